package dev.luxsteer.device.driver.thorlabs;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Focus;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.Table;
import dev.luxsteer.device.serial.SerialSettings;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Interval;
import java.util.List;

/**
 * The {@code thorlabs-mdt693} focus driver: an open-loop piezo on channel z.
 *
 * @param table from directivity to volts
 */
public record MdtFocus(SerialSettings serial, Table table) implements Focus {
  public static MdtFocus read(Section focus, Interval directivity) {
    return new MdtFocus(
        Mdt693.readPort(focus), Table.read(focus.required("table_v"), directivity, Mdt693.VOLTS));
  }

  @Override
  public DeviceAddress link() {
    return new Mdt693.Port(serial);
  }

  @Override
  public List<String> claims() {
    return List.of(serial.channel("z"));
  }

  @Override
  public SettlingRule settling() {
    return Mdt693.SETTLING;
  }

  @Override
  public Actuator<Double> on(Device device) {
    Mdt693 controller = (Mdt693) device;
    return new Actuator<>() {
      @Override
      public void powerUp() throws DeviceException {
        controller.require(table.outputs().max());
      }

      @Override
      public String set(Double directivity) throws DeviceException {
        return controller.set('z', table.output(directivity));
      }

      @Override
      public Arrival arrival() {
        return Arrival.ON_TARGET;
      }

      @Override
      public void powerDown(double settleMs) throws DeviceException {
        controller.set('z', 0);
      }
    };
  }
}

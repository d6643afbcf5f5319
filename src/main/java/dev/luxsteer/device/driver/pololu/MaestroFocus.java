package dev.luxsteer.device.driver.pololu;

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
 * The {@code pololu-maestro} focus driver: a servo that moves a lens.
 *
 * @param table from directivity to the pulse width in microseconds
 */
public record MaestroFocus(SerialSettings serial, int channel, Table table) implements Focus {
  public static MaestroFocus read(Section focus, Interval directivity) {
    return new MaestroFocus(
        Maestro.readPort(focus),
        focus.required("channel").integer(0, Maestro.MAX_CHANNEL),
        Table.read(focus.required("table_us"), directivity, Maestro.PULSES_US));
  }

  @Override
  public DeviceAddress link() {
    return new Maestro.Port(serial);
  }

  @Override
  public List<String> claims() {
    return List.of(serial.channel(channel));
  }

  @Override
  public SettlingRule settling() {
    return Maestro.SETTLING;
  }

  @Override
  public Actuator<Double> on(Device device) {
    Maestro maestro = (Maestro) device;
    return new Actuator<>() {
      @Override
      public void powerUp() {}

      @Override
      public String set(Double directivity) throws DeviceException {
        String output = maestro.setTarget(channel, table.output(directivity));
        maestro.check();
        return output;
      }

      @Override
      public Arrival arrival() throws DeviceException {
        return Arrival.of(maestro.sendsTarget(channel));
      }

      /** The widest beam is the least intense. */
      @Override
      public void powerDown(double settleMs) throws DeviceException {
        set(table.rows().get(0).setpoint());
      }
    };
  }
}

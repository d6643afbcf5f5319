package dev.luxsteer.device.driver.thorlabs;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Aim;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.Span;
import dev.luxsteer.device.kinematics.Mirror;
import dev.luxsteer.device.serial.SerialSettings;
import dev.luxsteer.input.Section;
import java.util.List;

/**
 * The {@code thorlabs-mdt693} aim driver: an open-loop piezo mirror on channels x and y.
 *
 * @param rangeV the voltages at the ends of the travel
 */
public record MdtAim(SerialSettings serial, Span rangeV, Mirror kinematics) implements Aim {
  public static MdtAim read(Section aim) {
    return new MdtAim(
        Mdt693.readPort(aim),
        Span.read(aim.required("range_v"), Mdt693.VOLTS),
        Mirror.readStage(aim, Mirror.readTravelMrad(aim)));
  }

  @Override
  public DeviceAddress link() {
    return new Mdt693.Port(serial);
  }

  @Override
  public List<String> claims() {
    return List.of(serial.channel("x"), serial.channel("y"));
  }

  @Override
  public SettlingRule settling() {
    return Mdt693.SETTLING;
  }

  @Override
  public Actuator<Axes> on(Device device) {
    Mdt693 controller = (Mdt693) device;
    return new Actuator<>() {
      @Override
      public void powerUp() throws DeviceException {
        controller.require(rangeV.max());
      }

      @Override
      public String set(Axes axes) throws DeviceException {
        double xV = rangeV.at(axes.x());
        double yV = rangeV.at(axes.y());
        return controller.set('x', xV) + " " + controller.set('y', yV);
      }

      @Override
      public Arrival arrival() {
        return Arrival.ON_TARGET;
      }

      @Override
      public void powerDown(double settleMs) throws DeviceException {
        controller.set('x', 0);
        controller.set('y', 0);
      }
    };
  }
}

package dev.luxsteer.device.driver.pololu;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Aim;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.Span;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.device.kinematics.PanAndTilt;
import dev.luxsteer.device.serial.SerialSettings;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import java.util.List;

/** The {@code pololu-maestro} aim driver: a pan servo for x and a tilt servo for y. */
public record MaestroAim(SerialSettings serial, Servo pan, Servo tilt, Kinematics kinematics)
    implements Aim {

  /**
   * One servo.
   *
   * @param travelDeg how far it turns from the shortest pulse to the longest
   */
  public record Servo(int channel, Span pulseUs, double travelDeg) {
    /** The controller's own limits, until they are changed in it. */
    private static final Span FACTORY_PULSE_US = new Span(992, 2000);

    static Servo read(Section servo) {
      return new Servo(
          servo.required("channel").integer(0, Maestro.MAX_CHANNEL),
          servo
              .optional("pulse_us")
              .map(v -> Span.read(v, Maestro.PULSES_US))
              .orElse(FACTORY_PULSE_US),
          servo.required("travel_deg").number(Bounds.of(1, 720)));
    }
  }

  public static MaestroAim read(Section aim) {
    Servo pan = Servo.read(aim.required("pan").section());
    Servo tilt = Servo.read(aim.required("tilt").section());
    Kinematics kinematics = PanAndTilt.read(aim, pan.travelDeg(), tilt.travelDeg());
    return new MaestroAim(Maestro.readPort(aim), pan, tilt, kinematics);
  }

  @Override
  public DeviceAddress link() {
    return new Maestro.Port(serial);
  }

  @Override
  public List<String> claims() {
    return List.of(serial.channel(pan.channel()), serial.channel(tilt.channel()));
  }

  @Override
  public SettlingRule settling() {
    return Maestro.SETTLING;
  }

  @Override
  public Actuator<Axes> on(Device device) {
    Maestro maestro = (Maestro) device;
    return new Actuator<>() {
      @Override
      public void powerUp() {}

      @Override
      public String set(Axes axes) throws DeviceException {
        double panUs = pan.pulseUs().at(axes.x());
        double tiltUs = tilt.pulseUs().at(axes.y());
        String output =
            maestro.setTarget(pan.channel(), panUs)
                + ", "
                + maestro.setTarget(tilt.channel(), tiltUs);
        maestro.check();
        return output;
      }

      @Override
      public Arrival arrival() throws DeviceException {
        return Arrival.of(
            maestro.sendsTarget(pan.channel()) && maestro.sendsTarget(tilt.channel()));
      }

      /** The pulses go on, because a head whose servos go slack may swing. */
      @Override
      public void powerDown(double settleMs) throws DeviceException {
        set(Axes.CENTRE);
      }
    };
  }
}

package dev.luxsteer.device.driver.robotis;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Aim;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.Span;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.device.kinematics.PanAndTilt;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.device.serial.SerialLink;
import dev.luxsteer.device.serial.SerialSettings;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.text.Text;
import java.util.List;

/** The {@code dynamixel} driver: a pan servo for x and a tilt servo for y, on a shared bus. */
public record DynamixelAim(
    SerialSettings serial, Joint pan, Joint tilt, Profile profile, Kinematics kinematics)
    implements Aim, SerialLink {
  private static final int FACTORY_BAUD = 57_600;

  /** A loaded shaft swings through its goal, so one reading there is not enough. */
  private static final double STABLE_MS = 20;

  /** What a move may take beyond its profile, to creep the last steps. */
  private static final double SPARE_MS = 1000;

  /**
   * One servo.
   *
   * @param shaftDeg the part of its turn that may be used, as the servo counts it, from 0 to 360
   */
  public record Joint(int id, Span shaftDeg) {
    private static final int MAX_ID = 252;

    static Joint read(Section joint) {
      int id = joint.required("id").integer(0, MAX_ID);
      double travelDeg = joint.required("travel_deg").number(Bounds.of(1, 360));
      double centreDeg = joint.number("centre_deg", 180, Bounds.of(0, 360));
      double roomDeg = 2 * Math.min(centreDeg, 360 - centreDeg);
      if (travelDeg > roomDeg) {
        throw joint.error(
            "travel_deg",
            "would take the shaft outside 0° to 360°; use at most "
                + Text.number(roomDeg)
                + ", or fit the horn nearer to a centre_deg of 180");
      }
      return new Joint(id, new Span(centreDeg - travelDeg / 2, centreDeg + travelDeg / 2));
    }

    double travelDeg() {
      return shaftDeg.max() - shaftDeg.min();
    }
  }

  /**
   * How both servos move.
   *
   * @param toleranceDeg how near its goal a shaft must come to rest
   */
  public record Profile(double speedDegPerS, double accelerationDegPerS2, double toleranceDeg) {
    /** The lower bounds are above one of the servo's units, since a 0 would mean no limit. */
    static Profile read(Section aim) {
      return new Profile(
          aim.number("speed_deg_per_s", 120, Bounds.of(5, 720)),
          aim.number("acceleration_deg_per_s2", 720, Bounds.of(25, 100_000)),
          aim.number("tolerance_deg", 1, Bounds.of(0.1, 10)));
    }

    /** At most this long: cruising all the way, plus what speeding up and braking lose. */
    double longestMs(double distanceDeg) {
      return 1000 * (distanceDeg / speedDegPerS + speedDegPerS / accelerationDegPerS2);
    }
  }

  public static DynamixelAim read(Section aim) {
    Joint pan = Joint.read(aim.required("pan").section());
    Joint tilt = Joint.read(aim.required("tilt").section());
    return new DynamixelAim(
        SerialSettings.read(aim, FACTORY_BAUD),
        pan,
        tilt,
        Profile.read(aim),
        PanAndTilt.read(aim, pan.travelDeg(), tilt.travelDeg()));
  }

  /** Each head is a link of its own, so that it fails, latches and is reset alone. */
  @Override
  public DeviceAddress link() {
    return this;
  }

  @Override
  public boolean canShareAddress(DeviceAddress other) {
    return other instanceof DynamixelAim head && head.serial.equals(serial);
  }

  @Override
  public Device open(Board board) throws DeviceException {
    return new DynamixelHead(DynamixelBus.join(serial), this);
  }

  @Override
  public Device greet(Line line) {
    return new DynamixelHead(DynamixelBus.over(line, serial), this);
  }

  @Override
  public List<String> claims() {
    return List.of(serial.port() + " servo " + pan.id(), serial.port() + " servo " + tilt.id());
  }

  @Override
  public SettlingRule settling() {
    double longestMs = profile.longestMs(Math.max(pan.travelDeg(), tilt.travelDeg()));
    // Rounding to the servo's units slows the gentlest profiles by up to half.
    return new SettlingRule(STABLE_MS, STABLE_MS, Math.ceil(1.5 * longestMs + SPARE_MS));
  }

  @Override
  public Actuator<Axes> on(Device device) {
    return (DynamixelHead) device;
  }
}

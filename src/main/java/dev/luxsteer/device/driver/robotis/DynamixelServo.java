package dev.luxsteer.device.driver.robotis;

import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.driver.robotis.ControlTable.Register;
import dev.luxsteer.device.driver.robotis.ControlTable.Shaft;
import dev.luxsteer.text.Text;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One servo in position mode. Its positions are steps, 4096 to a turn.
 *
 * <p>As it leaves the factory, a servo pushes in proportion to its miss, so a steady load holds the
 * shaft short: by 1° for 0.1 N m on an XL430. Sent to the same place again, it is therefore given a
 * goal that lies beyond by that miss. Its integral gain would do the same, but would push into a
 * jam with all its strength, and needs tuning to the load.
 */
final class DynamixelServo {
  private static final Logger LOG = LoggerFactory.getLogger(DynamixelServo.class);

  private static final int STEPS_PER_TURN = 4096;
  private static final double DEG_PER_STEP = 360.0 / STEPS_PER_TURN;

  /** 0.229 rev/min. */
  private static final double SPEED_UNIT_DEG_PER_S = 0.229 * 360 / 60;

  /** 214.577 rev/min². */
  private static final double ACCELERATION_UNIT_DEG_PER_S2 = 214.577 * 360 / 3600;

  private static final int POSITION_MODE = 3;
  private static final int TIME_BASED_PROFILE = 1 << 2;

  /** Two seconds in units of 20 ms, which is four of the rig's checks. */
  private static final int WATCHDOG_ON = 100;

  private static final int WATCHDOG_OFF = 0;
  private static final int WATCHDOG_TRIPPED = -1;

  /** A shaft at rest this many tolerances from its goal has been moved by something else. */
  private static final int DISPLACED_TOLERANCES = 3;

  /** 5°, which on an XL430 makes up for a third of its stall torque. */
  private static final int MAX_LEAD_STEPS = 57;

  private final ControlTable table;
  private final DynamixelAim.Joint joint;
  private final DynamixelAim.Profile profile;
  private State state = State.OFF;
  private int minGoal;
  private int maxGoal;

  /** Where the shaft should be. */
  private int target;

  /** What the servo was told, so that it gets there. */
  private int goal;

  private int lastPosition;
  private boolean warnedOfVoltage;

  private enum State {
    OFF,
    HOLDING,
    MOVING,
    /** At rest, but outside its tolerance. */
    BESIDE,
    ARRIVED
  }

  DynamixelServo(DynamixelPackets packets, DynamixelAim.Joint joint, DynamixelAim.Profile profile) {
    this.table = new ControlTable(packets, joint.id());
    this.joint = joint;
    this.profile = profile;
  }

  String identify() throws DeviceException {
    String model = table.requireKnownModel();
    requireSound();
    requireSetUp();
    // Without torque the count runs on past a whole turn.
    int position = Math.floorMod(table.read(Register.PRESENT_POSITION), STEPS_PER_TURN);
    return String.format(
        Locale.ROOT, "servo %d is %s, at %.1f°", joint.id(), model, position * DEG_PER_STEP);
  }

  /** Throws unless it can do the job. */
  void prepare() throws DeviceException {
    table.requireKnownModel();
    requireSound();
    requireSetUp();
  }

  /** Nothing else clears a hardware error. Returns whether it had one that called for this. */
  boolean rebootIfInError() throws DeviceException {
    table.requireKnownModel();
    ServoHealth health = table.readHealth();
    if (health.needsReboot()) {
      LOG.warn(
          "rebooting servo {} to clear its hardware error: {}",
          joint.id(),
          health.describeErrors());
      table.reboot();
    }
    return health.needsReboot();
  }

  /** The profile comes first, because a servo starts with no limit on its speed. */
  void switchOn() throws DeviceException {
    table.write(Register.BUS_WATCHDOG, WATCHDOG_OFF);
    writeProfile();
    table.write(Register.TORQUE_ENABLE, 1);
    state = State.HOLDING;
  }

  /** Starts toward a position from −1 to 1, and returns the goal that it was given. */
  int moveTo(double position) throws DeviceException {
    if (state == State.HOLDING) {
      table.write(Register.BUS_WATCHDOG, WATCHDOG_ON);
    } else {
      requireTorque();
      requireWatchdogQuiet();
    }
    if (state == State.HOLDING || steps(position) != target) {
      target = steps(position);
      goal = target;
    } else if (state == State.BESIDE) {
      goal = goalBeyondMiss();
    }
    table.write(Register.GOAL_POSITION, goal);
    state = State.MOVING;
    return goal;
  }

  /** A slow shaft does not count as moving, so a miss is believed only once it stays the same. */
  Arrival arrival() throws DeviceException {
    Shaft shaft = table.readShaft();
    boolean creeps = Math.abs((long) shaft.position() - lastPosition) > 1;
    lastPosition = shaft.position();
    boolean near = missDeg() <= profile.toleranceDeg();
    if (shaft.moving() || (creeps && !near)) {
      state = State.MOVING;
    } else {
      state = near ? State.ARRIVED : State.BESIDE;
    }
    return new Arrival(
        state != State.MOVING, near ? "" : "servo " + joint.id() + " " + describeMiss());
  }

  void check() throws DeviceException {
    if (state == State.OFF) {
      return;
    }
    requireTorque();
    if (state == State.ARRIVED) {
      lastPosition = table.readShaft().position();
      if (missDeg() > DISPLACED_TOLERANCES * profile.toleranceDeg()) {
        throw table.fault("has been pushed, and " + describeMiss());
      }
    }
  }

  /**
   * Sends it to the centre, where it keeps its torque, because a slack head swings. The watchdog
   * would stop it on the way once we have gone. A servo that is slack already is left so. One with
   * a hardware error is parked like any other, and then throws it.
   */
  void park() throws DeviceException {
    state = State.OFF;
    table.requireKnownModel();
    ServoHealth health = table.readHealth();
    if (health.hasTorque()) {
      requireSetUp();
      table.write(Register.BUS_WATCHDOG, WATCHDOG_OFF);
      writeProfile();
      table.write(Register.GOAL_POSITION, steps(0));
    }
    requireNoHardwareError(health);
  }

  private int goalBeyondMiss() throws DeviceException {
    long lead = Math.max(-MAX_LEAD_STEPS, Math.min(MAX_LEAD_STEPS, (long) goal - lastPosition));
    int next = (int) Math.max(minGoal, Math.min(maxGoal, target + lead));
    if (next == goal) {
      boolean atLimit = next == minGoal || next == maxGoal;
      throw table.fault(
          describeMiss()
              + (atLimit
                  ? ", and its position limit allows no more push"
                  : "; is it jammed or overloaded?"));
    }
    return next;
  }

  private void requireSetUp() throws DeviceException {
    if (table.read(Register.OPERATING_MODE) != POSITION_MODE) {
      throw table.fault("is not in position mode; set its Operating Mode to 3");
    }
    if ((table.read(Register.DRIVE_MODE) & TIME_BASED_PROFILE) != 0) {
      throw table.fault("has a time-based profile; set its Drive Mode to velocity-based");
    }
    minGoal = table.read(Register.MIN_POSITION);
    maxGoal = table.read(Register.MAX_POSITION);
    if (steps(-1) < minGoal || steps(1) > maxGoal) {
      throw table.fault(
          "is limited to steps %s to %s, but its travel_deg needs %s to %s"
              .formatted(minGoal, maxGoal, steps(-1), steps(1)));
    }
  }

  private void requireTorque() throws DeviceException {
    if (!requireSound().hasTorque()) {
      throw table.fault("has switched its torque off; did it lose power?");
    }
  }

  private ServoHealth requireSound() throws DeviceException {
    ServoHealth health = table.readHealth();
    requireNoHardwareError(health);
    if (health.hadBadVoltage()) {
      requireVoltageInRange();
    }
    return health;
  }

  private void requireNoHardwareError(ServoHealth health) throws DeviceException {
    if (health.needsReboot()) {
      throw DeviceException.latching(
          "servo " + joint.id() + " has a hardware error: " + health.describeErrors());
    }
  }

  /** The voltages are in tenths of a volt. */
  private void requireVoltageInRange() throws DeviceException {
    int present = table.read(Register.PRESENT_VOLTAGE);
    int min = table.read(Register.MIN_VOLTAGE);
    int max = table.read(Register.MAX_VOLTAGE);
    if (present < min || present > max) {
      throw table.fault(
          "has a supply voltage outside its range of %s to %s V"
              .formatted(Text.number(min / 10.0), Text.number(max / 10.0)));
    }
    if (!warnedOfVoltage) {
      warnedOfVoltage = true;
      LOG.warn("the supply voltage of servo {} has been out of range; it is back", joint.id());
    }
  }

  private void requireWatchdogQuiet() throws DeviceException {
    if (table.read(Register.BUS_WATCHDOG) == WATCHDOG_TRIPPED) {
      throw table.fault("was stopped by its watchdog, after 2 s of silence on the bus");
    }
  }

  private void writeProfile() throws DeviceException {
    table.write(
        Register.PROFILE_ACCELERATION,
        (int) Math.round(profile.accelerationDegPerS2() / ACCELERATION_UNIT_DEG_PER_S2));
    table.write(
        Register.PROFILE_VELOCITY, (int) Math.round(profile.speedDegPerS() / SPEED_UNIT_DEG_PER_S));
  }

  private int steps(double position) throws DeviceException {
    return (int)
        Math.min(STEPS_PER_TURN - 1, Math.round(joint.shaftDeg().at(position) / DEG_PER_STEP));
  }

  private double missDeg() {
    return Math.abs((double) lastPosition - target) * DEG_PER_STEP;
  }

  private String describeMiss() {
    return String.format(Locale.ROOT, "is %.1f° from its goal", missDeg());
  }
}

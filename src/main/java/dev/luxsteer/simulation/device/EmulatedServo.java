package dev.luxsteer.simulation.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * An XL430's control table and shaft. The shaft turns at its profile's speed, with no time to speed
 * up. The servo pushes in proportion to its miss, with the factory's gain, so its load holds it
 * short of the goal.
 */
final class EmulatedServo {
  static final int TABLE_BYTES = 148;

  private static final int FIRST_IN_RAM = 64;
  private static final int SHUTDOWN = 63;
  private static final int TORQUE = 64;
  private static final int HARDWARE_ERROR = 70;
  private static final int WATCHDOG = 98;
  private static final int ACCELERATION = 108;
  private static final int VELOCITY = 112;
  private static final int GOAL = 116;
  private static final int MOVING = 122;
  private static final int POSITION = 132;
  private static final int VOLTAGE = 144;

  private static final int RANGE_ERROR = 4;
  private static final int LENGTH_ERROR = 5;
  private static final int LIMIT_ERROR = 6;
  private static final int ACCESS_ERROR = 7;

  private static final int NO_LOAD_VELOCITY = 265;
  private static final double STEPS_PER_S_PER_UNIT = 0.229 * 4096 / 60;

  /** A gain of 640/128 and a full PWM of 885, at a stall torque of 1.5 N m. */
  private static final double STEPS_PER_N_M = 885 / (640 / 128.0) / 1.5;

  /** ROBOTIS says only that an overload must last. Both figures are ours. */
  private static final double OVERLOAD_N_M = 1.2;

  private static final long OVERLOAD_NANOS = 3_000_000_000L;
  private static final long WATCHDOG_UNIT_NANOS = 20_000_000;
  private static final long REBOOT_NANOS = 300_000_000;

  private final ByteBuffer table = ByteBuffer.allocate(TABLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final Consumer<String> violations;
  private double shaftSteps = 2000;
  private double loadNm = 0.1;
  private long strainedForNanos;
  private long heardAtNanos;
  private boolean rebooting;

  EmulatedServo(Consumer<String> violations) {
    this.violations = violations;
    table.putShort(0, (short) 1060).put(6, (byte) 45); // The model and its firmware.
    table.put(11, (byte) 3).putInt(48, 4095); // Position mode, over a whole turn.
    table.putShort(32, (short) 140).putShort(34, (short) 60); // Its supply: 14 V down to 6 V.
    table.put(SHUTDOWN, (byte) 52); // Heat, an electrical fault and overload, but not voltage.
  }

  /** For a test to set it up as another program might have. */
  ByteBuffer table() {
    return table;
  }

  /** A steady torque toward lower steps. */
  void load(double newLoadNm) {
    loadNm = newLoadNm;
  }

  /** Turns the shaft by hand. */
  void push(int steps) {
    shaftSteps += steps;
  }

  /** Catches up with the time since its last packet. False while it is rebooting. */
  boolean hears(Fault fault, long nowNanos) {
    long silentNanos = nowNanos - heardAtNanos;
    if (rebooting && silentNanos < REBOOT_NANOS) {
      return false;
    }
    rebooting = false;
    heardAtNanos = nowNanos;
    long allowedNanos = table.get(WATCHDOG) * WATCHDOG_UNIT_NANOS;
    boolean starved = hasTorque() && allowedNanos > 0 && silentNanos > allowedNanos;
    boolean stuck = fault == Fault.RESTLESS || fault == Fault.JAMMED;
    turn(stuck ? 0 : (starved ? allowedNanos : silentNanos) / 1e9);
    if (starved) {
      table.put(WATCHDOG, (byte) -1);
    }
    boolean strained = stuck && Math.abs(stepsToGo()) > OVERLOAD_N_M * STEPS_PER_N_M;
    strainedForNanos = strained && fault == Fault.JAMMED ? strainedForNanos + silentNanos : 0;
    table.put(HARDWARE_ERROR, (byte) (table.get(HARDWARE_ERROR) | errors(fault)));
    if (isShutDown()) {
      table.put(TORQUE, (byte) 0);
    }
    boolean moving = stuck ? fault == Fault.RESTLESS : stepsToGo() != 0;
    table.put(MOVING, (byte) (moving ? 1 : 0));
    table.putInt(POSITION, (int) Math.round(shaftSteps));
    table.putShort(VOLTAGE, (short) (fault == Fault.LOW_VOLTAGE ? 55 : 120));
    return true;
  }

  private int errors(Fault fault) {
    boolean overloaded =
        (fault == Fault.TRIPPED && hasTorque()) || strainedForNanos > OVERLOAD_NANOS;
    return (fault == Fault.LOW_VOLTAGE ? 0x01 : 0)
        | (fault == Fault.OVERHEATED ? 0x04 : 0)
        | (overloaded ? 0x20 : 0);
  }

  private boolean isShutDown() {
    return (table.get(HARDWARE_ERROR) & table.get(SHUTDOWN)) != 0;
  }

  boolean hasHardwareError() {
    return table.get(HARDWARE_ERROR) != 0;
  }

  String read(int address, int bytes) {
    return new String(table.array(), address, bytes, ISO_8859_1);
  }

  /** Returns the protocol's error number, or 0. */
  int write(int address, int bytes, int value) {
    if (bytes != (address < ACCELERATION ? 1 : 4)) {
      return refuse("a write of the wrong length at " + address, LENGTH_ERROR);
    }
    switch (address) {
      case TORQUE -> switchTorque(value != 0 && !isShutDown());
      case WATCHDOG -> table.put(WATCHDOG, (byte) value);
      case ACCELERATION, VELOCITY -> table.putInt(address, value);
      case GOAL -> {
        return setGoal(value);
      }
      default -> {
        return refuse("a write at " + address, ACCESS_ERROR);
      }
    }
    return 0;
  }

  /** Forgets all but its EEPROM, as after a power cut. */
  void reboot() {
    Arrays.fill(table.array(), FIRST_IN_RAM, TABLE_BYTES, (byte) 0);
    rebooting = true;
  }

  private void switchTorque(boolean on) {
    if (on && !hasTorque()) {
      table.putInt(GOAL, (int) Math.round(shaftSteps));
    }
    table.put(TORQUE, (byte) (on ? 1 : 0));
  }

  private int setGoal(int goal) {
    if (table.get(WATCHDOG) < 0) {
      return RANGE_ERROR;
    }
    if (goal < table.getInt(52) || goal > table.getInt(48)) {
      return refuse("a goal beyond the position limits", LIMIT_ERROR);
    }
    if (hasTorque() && (table.getInt(VELOCITY) == 0 || table.getInt(ACCELERATION) == 0)) {
      violations.accept("a goal with no limit on speed or acceleration");
    }
    table.putInt(GOAL, goal);
    return 0;
  }

  private void turn(double seconds) {
    int velocity = table.getInt(VELOCITY);
    double reach =
        seconds
            * STEPS_PER_S_PER_UNIT
            * (velocity == 0 ? NO_LOAD_VELOCITY : Math.min(velocity, NO_LOAD_VELOCITY));
    double toGo = stepsToGo();
    shaftSteps =
        Math.abs(toGo) <= reach
            ? Math.rint(shaftSteps + toGo)
            : shaftSteps + Math.copySign(reach, toGo);
  }

  private double stepsToGo() {
    return hasTorque() && table.get(WATCHDOG) >= 0
        ? Math.rint(table.getInt(GOAL) - loadNm * STEPS_PER_N_M) - shaftSteps
        : 0;
  }

  private boolean hasTorque() {
    return table.get(TORQUE) != 0;
  }

  private int refuse(String what, int error) {
    violations.accept(what);
    return error;
  }
}

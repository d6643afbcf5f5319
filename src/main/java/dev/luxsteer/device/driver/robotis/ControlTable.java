package dev.luxsteer.device.driver.robotis;

import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.driver.robotis.DynamixelPackets.Reply;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;

/** One servo's registers, as the X series lays them out. */
record ControlTable(DynamixelPackets packets, int id) {
  /** The MX-28, MX-64 and MX-106 with their 2.0 firmware. The X series is numbered from 1000. */
  private static final Set<Integer> MX_MODELS = Set.of(30, 311, 321);

  private static final int FIRST_FIRMWARE_WITH_WATCHDOG = 38;

  /** Those below 64 are in the EEPROM, which we only read. */
  enum Register {
    DRIVE_MODE(10, 1),
    OPERATING_MODE(11, 1),
    MAX_VOLTAGE(32, 2),
    MIN_VOLTAGE(34, 2),
    MAX_POSITION(48, 4),
    MIN_POSITION(52, 4),
    SHUTDOWN(63, 1),
    TORQUE_ENABLE(64, 1),
    HARDWARE_ERROR(70, 1),
    BUS_WATCHDOG(98, 1),
    PROFILE_ACCELERATION(108, 4),
    PROFILE_VELOCITY(112, 4),
    GOAL_POSITION(116, 4),
    MOVING(122, 1),
    PRESENT_POSITION(132, 4),
    PRESENT_VOLTAGE(144, 2);

    private final int address;
    private final int bytes;

    Register(int address, int bytes) {
      this.address = address;
      this.bytes = bytes;
    }

    private String describe() {
      return "its " + name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Where the shaft really is, in steps, and whether it or its profile is still under way. */
  record Shaft(int position, boolean moving) {}

  /** Its model and firmware. Other models keep other things at our addresses, and are refused. */
  String requireKnownModel() throws DeviceException {
    ByteBuffer data = accepted(packets.ping(id), "a ping").data();
    int model = Short.toUnsignedInt(data.getShort());
    int firmware = Byte.toUnsignedInt(data.get());
    if (model / 1000 != 1 && !MX_MODELS.contains(model)) {
      throw fault("is model " + model + ", not of the X or MX series");
    }
    if (firmware < FIRST_FIRMWARE_WITH_WATCHDOG) {
      throw fault("has firmware " + firmware + ", which has no bus watchdog; update it");
    }
    return "model " + model + ", firmware " + firmware;
  }

  /** A signed value. */
  int read(Register register) throws DeviceException {
    ByteBuffer data = read(register, register);
    return switch (register.bytes) {
      case 1 -> data.get();
      case 2 -> data.getShort();
      default -> data.getInt();
    };
  }

  Shaft readShaft() throws DeviceException {
    ByteBuffer data = read(Register.MOVING, Register.PRESENT_POSITION);
    return new Shaft(data.getInt(data.limit() - Integer.BYTES), data.get(0) != 0);
  }

  ServoHealth readHealth() throws DeviceException {
    ByteBuffer data = read(Register.SHUTDOWN, Register.HARDWARE_ERROR);
    return new ServoHealth(data.get(1) != 0, data.get(data.limit() - 1) & 0xFF, data.get(0) & 0xFF);
  }

  void write(Register register, int value) throws DeviceException {
    accepted(packets.write(id, register.address, register.bytes, value), register.describe());
  }

  /** It lets go of its load, and is deaf for a while. */
  void reboot() throws DeviceException {
    try {
      packets.reboot(id);
    } catch (DeviceException e) {
      // If only the reply was lost, the servo is already deaf to the repeats.
      if (!e.isLostInTransit()) {
        throw e;
      }
    }
  }

  DeviceException fault(String problem) {
    return new DeviceException("servo " + id + " " + problem);
  }

  /** Two registers and all between them, in one packet. */
  private ByteBuffer read(Register first, Register last) throws DeviceException {
    int bytes = last.address + last.bytes - first.address;
    return accepted(packets.read(id, first.address, bytes), last.describe()).data();
  }

  private Reply accepted(Reply reply, String what) throws DeviceException {
    if (reply.error() != 0) {
      throw fault("reported " + reply.describeError() + " for " + what);
    }
    return reply;
  }
}

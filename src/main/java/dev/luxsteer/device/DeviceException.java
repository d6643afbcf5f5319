package dev.luxsteer.device;

import dev.luxsteer.text.Text;

/** A device cannot be used. The message is the cause that operators see in the status. */
public final class DeviceException extends Exception {
  private static final long serialVersionUID = 1;

  private enum Kind {
    PASSING,
    LOST_IN_TRANSIT,
    LATCHING
  }

  private final Kind kind;

  /** A fault that may pass, so that the device is tried again. */
  public DeviceException(String cause) {
    this(cause, Kind.PASSING);
  }

  private DeviceException(String cause, Kind kind) {
    super(cause, null, false, false);
    this.kind = kind;
  }

  /** A fault, such as overheating, that trying again would make worse. */
  public static DeviceException latching(String cause) {
    return new DeviceException(cause, Kind.LATCHING);
  }

  /** A command or its reply was lost or damaged on the wire, so it is worth sending again. */
  public static DeviceException lost(String cause) {
    return new DeviceException(cause, Kind.LOST_IN_TRANSIT);
  }

  /** A reply that the protocol does not allow. */
  public static DeviceException garbled(String command, String reply) {
    return lost("garbled reply to " + Text.quote(command) + ": " + Text.quote(reply));
  }

  /** Whether the device stays off until an operator resets it. */
  public boolean latches() {
    return kind == Kind.LATCHING;
  }

  public boolean isLostInTransit() {
    return kind == Kind.LOST_IN_TRANSIT;
  }
}

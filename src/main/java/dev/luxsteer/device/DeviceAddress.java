package dev.luxsteer.device;

/**
 * How to reach one box of electronics. Implementations are records: outputs with equal links share
 * one {@link Device} and one thread.
 */
public interface DeviceAddress {
  /** The port or bus address, as messages name it. */
  String address();

  /** Whether another link may have the same {@link #address}. */
  default boolean canShareAddress(DeviceAddress other) {
    return equals(other);
  }

  /** Connects and shakes hands. Nothing moves or lights up. */
  Device open(Board board) throws DeviceException;
}

package dev.luxsteer.device;

import java.util.List;

/** An open connection to one box of electronics. One thread uses it. */
public interface Device extends AutoCloseable {
  /** What the box says it is. Nothing moves. */
  String identify() throws DeviceException;

  /** What an installer should put right, though the box answers. Nothing moves. */
  default List<String> warnings() throws DeviceException {
    return List.of();
  }

  /** Throws unless the box answers and reports no fault. It is called often, so keep it short. */
  void check() throws DeviceException;

  /**
   * Clears a fault that the box itself holds on to. Only an operator's reset leads here, in the
   * dark and before powering up, so it may let a head go slack.
   */
  default void reset() throws DeviceException {}

  /** Lets go of the link, and leaves the outputs as they are. */
  @Override
  void close();
}

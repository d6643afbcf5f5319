package dev.luxsteer.rig;

/** Every beam's devices, real or virtual, as an access point uses them. No method waits. */
public interface Devices {
  RigState state();

  /**
   * Sets every beam's target, and renews the permit for their light. A device that is still
   * settling takes the newest target when it is done.
   */
  void command(RigCommand command);

  /** Lets a beam's latched devices be tried again. */
  void reset(String beamId);

  /** Puts the light out, until a command comes whose permit knows of this many parks. */
  void parked(long parks);

  /** Puts the light out for good. */
  void end(String cause);
}

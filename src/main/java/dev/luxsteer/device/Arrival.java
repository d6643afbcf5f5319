package dev.luxsteer.device;

/**
 * What a device says of the move to its last setpoint.
 *
 * @param atRest whether the move has ended
 * @param miss what is off its target and by how much, for operators; empty if nothing is, or if the
 *     device cannot measure that
 */
public record Arrival(boolean atRest, String miss) {
  public static final Arrival ON_TARGET = new Arrival(true, "");

  /** For a device that only says whether it is there. */
  public static Arrival of(boolean onTarget) {
    return new Arrival(onTarget, "");
  }

  public boolean onTarget() {
    return atRest && miss.isEmpty();
  }
}

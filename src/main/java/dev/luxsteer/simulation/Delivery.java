package dev.luxsteer.simulation;

import dev.luxsteer.planning.Plan;

/**
 * What one person really gets in one slot.
 *
 * @param beam the index of the beam among those of {@code from}
 * @param sinr of their own signal, after any NOMA split; a ratio
 * @param frameRateBps the rate that they would have with the whole frame
 */
public record Delivery(
    String id, Transmitter from, int beam, Plan.Slot slot, double sinr, double frameRateBps) {
  public double share() {
    return slot.share();
  }

  public double rateBps() {
    return share() * frameRateBps;
  }
}

package dev.luxsteer.optics;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What is known of one user's links beyond their geometry, by the ids of the beams.
 *
 * @param gainFactors multiply the channel gain h from a beam, so the SNR goes with their square,
 *     for signal and interference alike; 0 is a blocked path, and a beam that is not listed has 1
 * @param servingBeams the only beams that may serve the user, if there is such a limit; the others
 *     still interfere
 * @param association the beam that they are on, if leaving it has a price
 */
public record BeamLinks(
    Map<String, Double> gainFactors,
    Optional<Set<String>> servingBeams,
    Optional<Association> association) {
  /**
   * A modem's link to one beam.
   *
   * @param keptElsewhere the part of a rate on another beam that the outage of the change leaves
   */
  public record Association(String beamId, double keptElsewhere) {}

  /** Every path is as the model has it, and any beam may serve. */
  public static final BeamLinks OPEN = new BeamLinks(Map.of(), Optional.empty(), Optional.empty());

  public BeamLinks {
    gainFactors = Map.copyOf(gainFactors);
    servingBeams = servingBeams.map(Set::copyOf);
    for (double factor : gainFactors.values()) {
      if (!(factor >= 0 && Double.isFinite(factor))) {
        throw new IllegalArgumentException("not a gain factor: " + factor);
      }
    }
  }

  public double gainFactor(String beamId) {
    return gainFactors.isEmpty() ? 1 : gainFactors.getOrDefault(beamId, 1.0);
  }

  /** The part of a rate on a beam that counts, after any change to that beam. */
  public double keptOn(String beamId) {
    return association.isEmpty() || association.get().beamId().equals(beamId)
        ? 1
        : association.get().keptElsewhere();
  }

  public boolean mayServe(String beamId) {
    return servingBeams.isEmpty() || servingBeams.get().contains(beamId);
  }
}

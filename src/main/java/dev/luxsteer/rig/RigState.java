package dev.luxsteer.rig;

import java.util.List;
import java.util.Optional;

/**
 * The devices at one moment.
 *
 * @param settledSequence the newest command if every working device is at rest on it, and else
 *     {@link #UNDER_WAY}
 * @param interlockOpen whether the interlock keeps every beam dark
 * @param problems where working devices have stayed on something else than their command
 * @param endedBy why there will be no more light, if so
 */
public record RigState(
    long settledSequence,
    boolean interlockOpen,
    List<String> problems,
    Optional<String> endedBy,
    List<BeamState> beams) {
  public static final long UNDER_WAY = -1;

  public RigState {
    beams = List.copyOf(beams);
  }

  /** What failed dimmers may still be giving off. */
  public double strandedPowerW() {
    double strandedW = 0;
    for (BeamState beam : beams) {
      strandedW += beam.strandedPowerW();
    }
    return strandedW;
  }
}

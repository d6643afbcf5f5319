package dev.luxsteer.planning;

import dev.luxsteer.optics.BeamSetting;
import java.util.List;

/**
 * How far a search has come that goes on in rounds while the users stay as they are.
 *
 * @param settings the best so far: a start for a plan, and never a plan
 * @param logGain about what they add to the logarithm of the merit of the plan in force
 */
public record Progress(List<BeamSetting> settings, double logGain, int rounds) {
  public Progress {
    settings = List.copyOf(settings);
  }
}

package dev.luxsteer.control;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.RigState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What is left for the planner once safety, and then the operator, have had their say. A beam that
 * either has taken is pinned to one setting, so the others plan around it with no special case.
 *
 * @param budgetW what the beams' powers may add up to
 * @param serving the ids of the beams that work and may shine
 */
record Availability(
    List<Beam> beams,
    double budgetW,
    Set<String> serving,
    Overrides overrides,
    boolean interlockOpen) {
  static final double ROUNDING = 1e-9;

  static Availability of(ControlSettings settings, Overrides overrides, RigState rig) {
    double totalW = settings.link().totalPowerW();
    double freeW = totalW - rig.strandedPowerW();
    boolean allDark = rig.interlockOpen() || freeW < ROUNDING * totalW;
    List<Beam> beams = new ArrayList<>();
    Set<String> serving = new HashSet<>();
    double unclaimedW = freeW;
    for (Beam beam : settings.beams()) {
      BeamState devices = rig.beams().get(beams.size());
      Beam wanted = overrides.apply(beam, unclaimedW);
      boolean fits = wanted.powerW().min() <= unclaimedW + ROUNDING * totalW;
      if (devices.health() == Health.READY && !allDark && fits) {
        beams.add(wanted);
        unclaimedW = Math.max(0, unclaimedW - wanted.powerW().min());
        if (wanted.powerW().max() > 0) {
          serving.add(beam.id());
        }
      } else {
        // Light that cannot be switched off stays in the plan, and still interferes.
        beams.add(beam.pinnedTo(devices.stranded().orElse(beam.parked())));
      }
    }
    double budgetW = Math.max(totalW, rig.strandedPowerW());
    return new Availability(beams, budgetW, serving, overrides, rig.interlockOpen());
  }

  /** Whether it allows the same as another. Trouble with a beam that is dark anyway is no news. */
  boolean allowsSameAs(Availability other) {
    return beams.equals(other.beams) && budgetW == other.budgetW && serving.equals(other.serving);
  }
}

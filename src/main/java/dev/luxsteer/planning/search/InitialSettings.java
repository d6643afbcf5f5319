package dev.luxsteer.planning.search;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.solver.NewtonOptimizer;

/**
 * Rough settings for changed clusters, from which the {@link NewtonOptimizer} needs only a few
 * steps.
 */
final class InitialSettings {
  private InitialSettings() {}

  /** Points a beam at its cluster, as wide as that is. Its power may overdraw the budget. */
  static void fit(Scene scene, Draft draft, int n) {
    Beam beam = scene.beam(n);
    int[] members = draft.members(n);
    if (beam.isPinned()) {
      return;
    } else if (members.length == 0) {
      draft.settings[n] = beam.resting();
      return;
    }
    Vec3 aim = scene.aimAlong(n, scene.sumOfRays(n, members));
    double spread = 1e-9;
    for (int k : members) {
      spread -= Math.log(Math.max(1e-3, Math.min(1, scene.ray(n, k).dot(aim)))) / members.length;
      spread += scene.angularVariance(n, k) / members.length;
    }
    // The product of the gains (γ + 1)·cos^γ φ peaks at γ + 1 = 1 / spread, the mean of −ln cos φ.
    double directivity = beam.directivity().clamp(1 / spread - 1);
    double part = (double) members.length / draft.servedCount();
    double powerW = beam.powerW().clamp(part * scene.link().totalPowerW());
    draft.settings[n] = new BeamSetting(aim, directivity, powerW);
  }

  /** Dims every beam without users to its floor, and rests it if that is darkness. */
  static void dimIdleBeams(Scene scene, Draft draft) {
    for (int n : scene.freeBeams()) {
      if (draft.load(n) == 0) {
        BeamSetting resting = scene.beam(n).resting();
        draft.settings[n] =
            resting.powerW() == 0 ? resting : draft.settings[n].withPowerW(resting.powerW());
      }
    }
  }

  /** Fits, in place and within the budget, each beam whose users are not those of the origin. */
  static Draft fitChanged(Scene scene, Draft origin, Draft draft) {
    boolean[] changed = new boolean[scene.beamCount()];
    for (int k = 0; k < scene.userCount(); k++) {
      int from = origin.beamOf(k);
      int to = draft.beamOf(k);
      if (from != to && from != Draft.NONE) {
        changed[from] = true;
      }
      if (from != to && to != Draft.NONE) {
        changed[to] = true;
      }
    }
    for (int n : scene.freeBeams()) {
      if (changed[n]) {
        fit(scene, draft, n);
      }
    }
    scene.fitBudget(draft.settings);
    return draft;
  }
}

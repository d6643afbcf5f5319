package dev.luxsteer.planning.search;

import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Reshapes a draft's clusters by direction alone, as k-means does. Each cluster has a centre, which
 * is a direction that its beam can reach, or zero if the beam is to be idle.
 */
final class Regrouping {
  static final int SETTLING_ROUNDS = 3;

  /** A new centre goes to the furthest of this many random users. */
  private static final int DRAWS = 4;

  private final Scene scene;
  private final Draft origin;
  private final Draft draft;
  private final Vec3[] centres;

  Regrouping(Scene scene, Draft origin) {
    this.scene = scene;
    this.origin = origin;
    draft = origin.copy();
    centres = new Vec3[scene.beamCount()];
    recentre();
  }

  /** Centres beam n on user k. Its old users go to their nearest centre, and it draws new ones. */
  Regrouping relocate(int n, int k) {
    centres[n] = scene.reaches(n, k) ? scene.cone(n).nearest(scene.ray(n, k)) : Vec3.ZERO;
    return gatherAround(n);
  }

  /** A user who is far from their cluster's centre, as a rule. */
  int farUser(SplittableRandom random) {
    int furthest = Draft.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < DRAWS; i++) {
      int k = scene.eligibility().anySteerableUser(random);
      double closeness = draft.beamOf(k) == Draft.NONE ? 0 : closeness(draft.beamOf(k), k);
      furthest = closeness < least ? k : furthest;
      least = Math.min(least, closeness);
    }
    return furthest;
  }

  Regrouping retire(int n) {
    centres[n] = Vec3.ZERO;
    return gatherAround(n);
  }

  /** Lets two beams swap their users. */
  Regrouping exchange(int n, int m) {
    for (int k : scene.eligibility().steerableUsers()) {
      int from = draft.beamOf(k);
      if (from == n || from == m) {
        draft.assign(k, from == n ? m : n);
      }
    }
    return this;
  }

  /** Runs rounds of k-means on all clusters. */
  Regrouping settle(int rounds) {
    for (int round = 0; round < rounds; round++) {
      recentre();
      for (int k : scene.eligibility().steerableUsers()) {
        draft.assign(k, nearestCentre(k));
      }
    }
    return this;
  }

  /** The result, with rough settings for the beams whose users have changed. */
  Draft draft() {
    return InitialSettings.fitChanged(scene, origin, draft);
  }

  private Regrouping gatherAround(int n) {
    for (int k : scene.eligibility().steerableUsers()) {
      int own = draft.beamOf(k);
      if (own == n || own == Draft.NONE) {
        draft.assign(k, nearestCentre(k));
      } else if (closeness(n, k) > Math.max(0, closeness(own, k))) {
        draft.assign(k, n);
      }
    }
    return this;
  }

  /** A user who lies behind every centre stays where they are. */
  private int nearestCentre(int k) {
    int nearest = draft.beamOf(k);
    double most = 0;
    for (int n = 0; n < centres.length; n++) {
      if (closeness(n, k) > most) {
        most = closeness(n, k);
        nearest = n;
      }
    }
    return nearest;
  }

  private double closeness(int n, int k) {
    return scene.closeness(n, k, centres[n]);
  }

  private void recentre() {
    Arrays.setAll(
        centres,
        n ->
            draft.load(n) == 0
                ? Vec3.ZERO
                : scene.aimAlong(n, scene.sumOfRays(n, draft.members(n))));
  }
}

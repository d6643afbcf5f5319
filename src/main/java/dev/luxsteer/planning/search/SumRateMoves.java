package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import java.util.SplittableRandom;

/** Changes to who is served when each beam has at most one user, as the sum rate has it. */
final class SumRateMoves implements Moves {
  /** A beam goes for the best of up to this many random users, plus a tenth of all users. */
  private static final int SHORTLIST = 3;

  private static final double RETIRE_CHANCE = 0.15;
  private static final double REPEAT_CHANCE = 0.4;
  private static final double SWAP_CHANCE = 0.5;

  private final Scene scene;
  private final SplittableRandom random;
  private final double[][] disturbance;
  private Draft origin;

  SumRateMoves(Scene scene, SplittableRandom random) {
    this.scene = scene;
    this.random = random;
    disturbance = new double[scene.beamCount()][scene.userCount()];
    origin = new Draft(scene.resting(), scene.userCount());
  }

  @Override
  public void startFrom(Draft draft, SnrMatrix snrs) {
    origin = draft;
    for (int n : scene.freeBeams()) {
      for (int k : scene.eligibility().steerableUsers()) {
        disturbance[n][k] = snrs.disturbance(n, k);
      }
    }
  }

  /** Sends one beam to another user or retires it, and may then do so again. */
  @Override
  public Draft propose() {
    Draft draft = origin.copy();
    do {
      int n = scene.eligibility().anyFreeBeam(random);
      send(draft, n, random.nextDouble() < RETIRE_CHANCE ? Draft.NONE : pickUser(n));
    } while (random.nextDouble() < REPEAT_CHANCE);
    scene.fitBudget(draft.settings);
    return draft;
  }

  private int pickUser(int n) {
    int best = Draft.NONE;
    double most = 0;
    for (int i = random.nextInt(SHORTLIST + scene.userCount() / 10); i >= 0; i--) {
      int k = scene.eligibility().anySteerableUser(random);
      double sinr = scene.bestSnr(n, k) / disturbance[n][k];
      if (sinr > most && origin.beamOf(k) != n) {
        best = k;
        most = sinr;
      }
    }
    return best;
  }

  /** If another beam has user k, that beam takes beam n's old user or goes idle. */
  private void send(Draft draft, int n, int k) {
    int robbed = k == Draft.NONE ? Draft.NONE : draft.beamOf(k);
    boolean swap =
        robbed != Draft.NONE && !scene.areAlike(n, robbed) && random.nextDouble() < SWAP_CHANCE;
    for (int old : draft.members(n)) {
      draft.assign(old, swap ? robbed : Draft.NONE);
    }
    if (k != Draft.NONE) {
      draft.assign(k, n);
    }
    InitialSettings.fit(scene, draft, n);
    if (robbed != Draft.NONE) {
      InitialSettings.fit(scene, draft, robbed);
    }
  }
}

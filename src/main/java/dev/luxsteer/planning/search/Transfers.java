package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import java.util.Arrays;

/** The moves of one user to another beam, handed out from the most promising down. */
final class Transfers {
  private final Scene scene;

  private final int[] users;

  /** For users[i] and beam n at i·N + n: that beam's signal over their own beam's; 0 once used. */
  private final double[] promise;

  Transfers(Scene scene) {
    this.scene = scene;
    users = scene.eligibility().steerableUsers();
    promise = new double[users.length * scene.beamCount()];
  }

  void rank(Draft draft, SnrMatrix snrs) {
    int beams = scene.beamCount();
    Arrays.setAll(promise, i -> promise(draft, snrs, i % beams, users[i / beams]));
  }

  private double promise(Draft draft, SnrMatrix snrs, int n, int k) {
    int own = draft.beamOf(k);
    boolean possible = own != Draft.NONE && n != own && scene.mayServe(n, k);
    return possible ? snrs.snr(n, k) / snrs.snr(own, k) : 0;
  }

  /** Makes the next move, if one is left, in a copy of the draft that was ranked. */
  Draft next(Draft ranked) {
    int best = 0;
    for (int i = 1; i < promise.length; i++) {
      best = promise[i] > promise[best] ? i : best;
    }
    Draft draft = ranked.copy();
    if (promise[best] > 0) {
      promise[best] = 0;
      draft.assign(users[best / scene.beamCount()], best % scene.beamCount());
    }
    return draft;
  }
}

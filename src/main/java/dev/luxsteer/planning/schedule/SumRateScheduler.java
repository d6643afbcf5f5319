package dev.luxsteer.planning.schedule;

import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.solver.LinearPrograms;
import dev.luxsteer.planning.solver.LinearPrograms.Edge;
import dev.luxsteer.planning.solver.Matching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The schedule with the highest sum rate. That sum is linear in the time shares, so each beam gives
 * its whole frame to one user, and no NOMA pair carries more than its strong user would alone. What
 * is left is a matching of beams with users.
 */
public final class SumRateScheduler implements Scheduler {
  /** Rates that differ by less than this part are a tie. */
  private static final double TIE = 1e-3;

  /** A beam is not tried for a user who hears another this many times louder. */
  private static final double OUTSHONE = 30;

  /** The LP has each beam's best users. With no more beams than this, that loses nothing. */
  private static final int CANDIDATES = 8;

  private final Scene scene;
  private final ExpectedUtility utility;
  private final double[][] rate;

  public SumRateScheduler(Scene scene, ExpectedUtility utility) {
    this.scene = scene;
    this.utility = utility;
    rate = new double[scene.beamCount()][scene.userCount()];
  }

  @Override
  public boolean improve(SnrMatrix snrs, Draft draft) {
    measure(snrs);
    Draft before = draft.copy();
    assign(draft, Matching.bestShares(rate));
    return !draft.hasSameClusters(before);
  }

  /**
   * The last word on the shares. A table gives many users the same rate, and those who tie with a
   * beam's chosen user share its frame equally, which costs the sum nothing and starves none of
   * them.
   */
  public void finish(SnrMatrix snrs, Draft draft) {
    measure(snrs);
    int[] userOf = sharesByLinearProgram();
    assign(draft, userOf);
    for (int n = 0; n < userOf.length; n++) {
      for (int k = 0; k < scene.userCount() && userOf[n] != Draft.NONE; k++) {
        if (draft.beamOf(k) == Draft.NONE && rate[n][k] >= (1 - TIE) * rate[n][userOf[n]]) {
          draft.assign(k, n);
        }
      }
    }
  }

  private int[] sharesByLinearProgram() {
    List<Edge> edges = new ArrayList<>();
    for (int n = 0; n < rate.length; n++) {
      int beam = n;
      IntStream.range(0, scene.userCount())
          .filter(k -> rate[beam][k] > 0)
          .mapToObj(k -> new Edge(beam, rate.length + k, rate[beam][k]))
          .sorted(Comparator.comparingDouble(edge -> -edge.gain()))
          .limit(CANDIDATES)
          .forEach(edges::add);
    }
    int[] userOf = new int[rate.length];
    Arrays.fill(userOf, Draft.NONE);
    LinearPrograms.bestMatching(edges)
        .forEach(edge -> userOf[edge.one()] = edge.other() - rate.length);
    return userOf;
  }

  private void measure(SnrMatrix snrs) {
    for (int k = 0; k < scene.userCount(); k++) {
      for (int n : scene.eligibility().candidates(k)) {
        rate[n][k] =
            snrs.snr(n, k) * OUTSHONE > snrs.strongestSnr(k) ? utility.worth(snrs, n, k, 1, 1) : 0;
      }
    }
  }

  private void assign(Draft draft, int[] userOf) {
    for (int k = 0; k < scene.userCount(); k++) {
      draft.assign(k, Draft.NONE);
    }
    for (int n = 0; n < userOf.length; n++) {
      if (userOf[n] != Draft.NONE) {
        draft.assign(userOf[n], n);
      }
    }
  }
}

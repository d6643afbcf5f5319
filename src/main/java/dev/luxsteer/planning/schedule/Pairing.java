package dev.luxsteer.planning.schedule;

import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.NomaPair;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.solver.LinearPrograms;
import dev.luxsteer.planning.solver.LinearPrograms.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Chooses NOMA pairs by ojAlgo's LP. Each possible pair is valued at its best split by the expected
 * result, so that a split keeps as much margin over the threshold of cancellation as the strong
 * user's error calls for.
 */
public final class Pairing {
  /** The possible pairs grow with the square of the users, so a full beam is paired in groups. */
  private static final int GROUP = 8;

  /**
   * The least gain in the sum of the two worths for which a pair is made. It covers what the curves
   * leave out: that the strong user may turn out the weaker, and then limits the weak user's rate.
   */
  private static final double LEAST_GAIN = 0.01;

  /** The strong fraction is tried in steps of this much in its logarithm, and then refined. */
  private static final double STRIDE = 0.5;

  private static final int MAX_STRIDES = 14;
  private static final int REFINEMENTS = 3;

  /** Strides go on until the gain has fallen this far, to get over the dips between table rows. */
  private static final double DIP = 0.15;

  private final Scene scene;
  private final ExpectedUtility utility;
  private final double minSinr;

  /** The strong user's part of the power, and what that gains over two single slots. */
  private record Split(double strongFraction, double gain) {
    static final Split NONE = new Split(0, 0);
  }

  public Pairing(Scene scene, PlannerSettings settings, ExpectedUtility utility) {
    this.scene = scene;
    this.utility = utility;
    minSinr = settings.nomaMinSinr();
  }

  /** Pairs every beam's users anew, and returns whether there is any pair. */
  public boolean pair(SnrMatrix snrs, Draft draft) {
    boolean paired = false;
    for (int n = 0; n < scene.beamCount(); n++) {
      int[] ranked = snrs.weakestFirst(n, draft.members(n));
      int groups = (ranked.length + GROUP - 1) / GROUP;
      for (int first = 0; first < groups; first++) {
        // Users are dealt out in turn, so that each group has weak and strong ones.
        int[] group = new int[(ranked.length - first + groups - 1) / groups];
        for (int i = 0; i < group.length; i++) {
          group[i] = ranked[first + i * groups];
        }
        paired |= group.length > 1 && pairGroup(snrs, draft, group);
      }
    }
    return paired;
  }

  /** Sees to it that every pair cancels at its stated position, after the settings have moved. */
  public void mendSplits(SnrMatrix snrs, Draft draft) {
    for (int k = 0; k < draft.userCount(); k++) {
      double fraction = draft.powerFraction(k);
      double most = fraction < 0.5 ? mostStrongFraction(snrs, draft, k) : 1;
      if (most == 0) {
        draft.unpair(k);
      } else if (fraction > most) {
        draft.pair(draft.partnerOf(k), k, most);
      }
    }
  }

  private boolean pairGroup(SnrMatrix snrs, Draft draft, int[] ranked) {
    double[] alone = new double[ranked.length];
    double[][] fraction = new double[ranked.length][ranked.length];
    List<Edge> edges = new ArrayList<>();
    for (int strong = 0; strong < ranked.length; strong++) {
      int k = ranked[strong];
      draft.unpair(k);
      alone[strong] = utility.worth(snrs, draft.beamOf(k), k, draft.share(k), 1);
      for (int weak = 0; weak < strong; weak++) {
        Split split = bestSplit(snrs, draft, ranked[weak], k, alone[weak] + alone[strong]);
        fraction[weak][strong] = split.strongFraction();
        if (split.gain() > LEAST_GAIN) {
          edges.add(new Edge(weak, strong, split.gain()));
        }
      }
    }
    for (Edge pair : LinearPrograms.bestMatching(edges)) {
      draft.pair(ranked[pair.one()], ranked[pair.other()], fraction[pair.one()][pair.other()]);
    }
    return !edges.isEmpty();
  }

  private double mostStrongFraction(SnrMatrix snrs, Draft draft, int k) {
    return Math.min(0.49, NomaPair.mostStrongFraction(snrs.sinr(draft.beamOf(k), k), minSinr));
  }

  private Split bestSplit(SnrMatrix snrs, Draft draft, int weak, int strong, double apart) {
    int n = draft.beamOf(weak);
    double most = mostStrongFraction(snrs, draft, strong);
    if (most <= 0) {
      return Split.NONE;
    }
    double share = draft.share(weak) + draft.share(strong);
    DoubleUnaryOperator gainAt =
        fraction ->
            utility.worth(snrs, n, weak, share, 1 - fraction)
                + utility.worth(snrs, n, strong, share, fraction)
                - apart;
    Split best = new Split(most, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < MAX_STRIDES; i++) {
      double fraction = most * Math.exp(-STRIDE * (i + 0.25));
      double gain = gainAt.applyAsDouble(fraction);
      if (gain > best.gain()) {
        best = new Split(fraction, gain);
      } else if (gain < best.gain() - (scene.link().modem().hasTable() ? DIP : 0)) {
        break;
      }
    }
    double stride = STRIDE;
    for (int i = 0; i < REFINEMENTS && best.gain() > -DIP; i++) {
      stride /= 2;
      double middle = best.strongFraction();
      best = better(best, Math.min(most, middle * Math.exp(stride)), gainAt);
      if (best.strongFraction() == middle) {
        best = better(best, middle * Math.exp(-stride), gainAt);
      }
    }
    return best;
  }

  private static Split better(Split best, double fraction, DoubleUnaryOperator gainAt) {
    double gain = gainAt.applyAsDouble(fraction);
    return gain > best.gain() ? new Split(fraction, gain) : best;
  }
}

package dev.luxsteer.planning.paper;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.model.Utility;

/**
 * What the paper maximises, for exact positions and Shannon's rates, with equal shares.
 *
 * <p>With S = ln(1 + eˣ) and σ = eˣ / (1 + eˣ), a fair user among K on a beam contributes ln(S /
 * K), as in the paper's equation (18). Its slope is σ/S and its bend is the slope times (1 − σ −
 * σ/S). Under the sum rate a user adds S / K to the sum, with slope σ / K and a bend of the slope
 * times (1 − σ).
 */
final class PaperUtility implements Utility {
  /** More than any difference in log merit, so that lighting one more user always comes first. */
  private static final double UNSERVED_PENALTY = 1000;

  private final boolean fair;
  private final double[] slope;
  private final double[] bend;
  private double scale;

  PaperUtility(Objective objective, int userCount) {
    fair = objective == Objective.FAIR;
    slope = new double[userCount];
    bend = new double[userCount];
  }

  /** Negative infinity if a user is on a beam that leaves them dark. */
  @Override
  public double evaluate(SnrMatrix snrs, Draft draft) {
    double sum = 0;
    for (int k = 0; k < slope.length; k++) {
      int n = draft.beamOf(k);
      if (n == Draft.NONE) {
        continue;
      }
      double sinr = snrs.sinr(n, k);
      if (sinr == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      double nats = LinkBudget.nats(sinr);
      double sigma = sinr / (1 + sinr);
      sum += fair ? Math.log(nats / draft.load(n)) : nats / draft.load(n);
      slope[k] = fair ? sigma / nats : sigma / draft.load(n);
      bend[k] = slope[k] * (1 - sigma - (fair ? slope[k] : 0));
    }
    int served = draft.servedCount();
    scale = fair ? 1.0 / Math.max(1, served) : 1 / sum;
    return fair ? sum * scale - UNSERVED_PENALTY * (slope.length - served) : Math.log(sum);
  }

  @Override
  public double slope(int k) {
    return scale * slope[k];
  }

  /** For the sum rate it is that of the sum itself, scaled, which has the same optimum. */
  @Override
  public double bend(int k) {
    return scale * bend[k];
  }
}

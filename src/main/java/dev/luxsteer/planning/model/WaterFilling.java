package dev.luxsteer.planning.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Shares a frame among slots whose worths are concave in their shares. At the best shares the last
 * bit of time is worth the same in every slot, and that level is found by bisection.
 */
final class WaterFilling {
  /** These span the marginal worths of both objectives: log rates, and bit/s. */
  private static final double LOWEST_LEVEL = 1e-3;

  private static final double HIGHEST_LEVEL = 1e14;
  private static final double LEAST_SHARE = 1e-6;

  /** Enough for a thousandth of a level or a share. */
  private static final int HALVINGS = 15;

  private WaterFilling() {}

  /**
   * Shares that add up to 1. Time that nobody wants goes to all in proportion.
   *
   * @param marginals for each slot, its worth's derivative at a share
   */
  static double[] shares(List<DoubleUnaryOperator> marginals) {
    double low = LOWEST_LEVEL;
    double high = HIGHEST_LEVEL;
    double[] atLow = sharesAt(low, marginals);
    double[] atHigh = new double[atLow.length];
    for (int i = 0; i < HALVINGS && sum(atLow) > 1; i++) {
      double level = Math.sqrt(low * high);
      double[] shares = sharesAt(level, marginals);
      if (sum(shares) > 1) {
        low = level;
        atLow = shares;
      } else {
        high = level;
        atHigh = shares;
      }
    }
    // Where a worth is linear its share jumps at one level, and takes what the others leave.
    double part = sum(atLow) == 0 ? 0 : (1 - sum(atHigh)) / (sum(atLow) - sum(atHigh));
    double[] shares = new double[atLow.length];
    for (int s = 0; s < shares.length; s++) {
      shares[s] = atHigh[s] + part * (atLow[s] - atHigh[s]);
    }
    return shares;
  }

  private static double[] sharesAt(double level, List<DoubleUnaryOperator> marginals) {
    return marginals.stream().mapToDouble(marginal -> shareAt(level, marginal)).toArray();
  }

  /** Rounds up, so that a demand is met in full. */
  private static double shareAt(double level, DoubleUnaryOperator marginal) {
    double low = LEAST_SHARE;
    double high = marginal.applyAsDouble(low) > level ? 1 : 0;
    for (int i = 0; i < HALVINGS && high > 0; i++) {
      double share = Math.sqrt(low * high);
      if (marginal.applyAsDouble(share) > level) {
        low = share;
      } else {
        high = share;
      }
    }
    return high;
  }

  private static double sum(double[] shares) {
    return Arrays.stream(shares).sum();
  }
}

package dev.luxsteer.planning.model;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.planning.Objective;

/**
 * Two users who share a slot by superposition. The weak user hears the strong user's signal as
 * noise. The strong user first decodes and cancels the weak user's signal (SIC), then their own.
 *
 * <p>With w and s for the two SINRs and f for the strong fraction, the paper's equations (26) and
 * (27) give the users A = ln((1 + w) / (1 + w·f)) and B = ln(1 + s·f) nats. By (28), cancellation
 * needs s·(1 − f) / (1 + s·f) ≥ T, which is f ≤ (1 − T/s) / (1 + T), and the weak user gets at
 * least half the power. This class solves the paper's problem (29) for exact positions and its
 * modem.
 *
 * @param weakSinr the SINR that the weak user would have alone in the slot; positive
 * @param strongSinr the same for the strong user; at least {@code weakSinr}
 * @param strongFraction ρ₂², the strong user's part of the electrical power
 */
public record NomaPair(double weakSinr, double strongSinr, double strongFraction) {
  /** Keeps a split at the threshold on the right side of it after rounding. */
  private static final double THRESHOLD_MARGIN = 1 + 1e-9;

  private static final int MAX_NEWTON_STEPS = 30;

  /** The best split. Its strong fraction is 0 if no split reaches the threshold {@code minSinr}. */
  public static NomaPair best(
      double weakSinr, double strongSinr, double minSinr, Objective objective) {
    double most = mostStrongFraction(strongSinr, minSinr);
    if (most == 0) {
      return new NomaPair(weakSinr, strongSinr, 0);
    }
    // A + B rises with f because s ≥ w, so the sum rate takes all that it may.
    double fraction = objective == Objective.FAIR ? fairFraction(weakSinr, strongSinr, most) : most;
    return new NomaPair(weakSinr, strongSinr, fraction);
  }

  /** The largest strong fraction at which cancellation works; 0 if there is none. */
  public static double mostStrongFraction(double strongSinr, double minSinr) {
    double threshold = minSinr * THRESHOLD_MARGIN;
    return strongSinr <= threshold
        ? 0
        : Math.min(0.5, (1 - threshold / strongSinr) / (1 + threshold));
  }

  /**
   * A·B peaks at the root of G(f) = (1/s + f)·B − (1/w + f)·A, which is convex with G′ = 2 + B − A.
   * Newton's method therefore descends to it without overshoot from any point on its right, such as
   * the root for s = w.
   */
  private static double fairFraction(double weak, double strong, double most) {
    double f = Math.min(most, 1 / (1 + Math.sqrt(1 + weak)));
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
      var pair = new NomaPair(weak, strong, f);
      double a = pair.weakNats();
      double b = pair.strongNats();
      double excess = (1 / strong + f) * b - (1 / weak + f) * a;
      if (excess <= 0) {
        break;
      }
      double step = excess / (2 + b - a);
      f -= step;
      if (step < 1e-2 * f) {
        break; // The error left is the square of this, and the loss in A·B the square of that.
      }
    }
    return f;
  }

  /** The weak user's SINR inside the pair. */
  public double weakPairedSinr() {
    return Modem.weakSignalSinr(weakSinr, strongFraction);
  }

  /** The strong user's SINR after cancellation. */
  public double strongPairedSinr() {
    return Modem.SHANNON.strongSignalSinr(strongSinr, strongFraction, true);
  }

  /** Whether sharing two slots serves the objective better than taking one each. */
  public boolean beatsTdma(Objective objective) {
    double weakAlone = LinkBudget.nats(weakSinr);
    double strongAlone = LinkBudget.nats(strongSinr);
    return switch (objective) {
      case FAIR -> 4 * (weakNats() / weakAlone) * (strongNats() / strongAlone) > 1;
      case SUM_RATE ->
          strongFraction > 0 && 2 * (weakNats() + strongNats()) > weakAlone + strongAlone;
    };
  }

  private double weakNats() {
    return LinkBudget.nats(weakPairedSinr());
  }

  private double strongNats() {
    return LinkBudget.nats(strongPairedSinr());
  }
}

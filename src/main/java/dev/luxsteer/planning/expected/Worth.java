package dev.luxsteer.planning.expected;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;

/**
 * What a rate r is worth to one user, in a form that a solver can climb. It is ln(1 + κ·c / floor)
 * under the fair objective, so that being unserved is worth 0, and κ·c under the sum rate. Here κ
 * is what a change of beam leaves, and c is the lesser of r and the demand d, with its corner
 * rounded:
 *
 * <pre>
 * c = r / (1 + (r/d)ᵖ)^(1/p)      e = ∂ ln c / ∂ ln r = 1 / (1 + (r/d)ᵖ)
 * </pre>
 */
public final class Worth {
  /**
   * The exponent p, which the roots and squares below rely on. At a sharp corner neither a share
   * nor the optics could move without the other.
   */
  public static final int SHARPNESS = 4;

  private final boolean fair;
  private final double floorBps;
  private final double demandBps;

  Worth(LinkBudget link, Objective objective, User user) {
    fair = objective == Objective.FAIR;
    floorBps = link.floorBps();
    demandBps = link.wantedBps(user);
  }

  double of(double rateBps, double kept) {
    double usedBps = kept * rateBps * usedPart(growth(rateBps));
    return fair ? Math.log(1 + usedBps / floorBps) : usedBps;
  }

  /** W′ = ∂ worth / ∂ rate. */
  double marginal(double rateBps, double kept) {
    double growth = growth(rateBps);
    double part = kept * usedPart(growth);
    return fair ? part * growth / (part * rateBps + floorBps) : part * growth;
  }

  /** −W″ / W′, given W′. */
  double concavity(double rateBps, double marginal) {
    double growth = growth(rateBps);
    return (fair ? marginal : 0) + (growth < 1 ? (1 + SHARPNESS) * (1 - growth) / rateBps : 0);
  }

  /** The e above. */
  private double growth(double rateBps) {
    double squared = rateBps * rateBps / (demandBps * demandBps);
    return 1 / (1 + squared * squared);
  }

  /** c / r, which is the p-th root of e. */
  private static double usedPart(double growth) {
    return growth == 1 ? 1 : Math.sqrt(Math.sqrt(growth));
  }
}

package dev.luxsteer.planning.expected;

import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.model.Utility;
import java.util.Arrays;

/**
 * What the joint method maximises: the mean over users of the expected {@link Worth}, or under the
 * sum rate the logarithm of its sum. Shares and splits are as the draft has them.
 */
public final class ExpectedUtility implements Utility {
  /** The weight of a favoured user: enough to decide a tie, and too little to bend a plan far. */
  private static final double FAVOUR = 1.2;

  private final Scene scene;
  private final PlannerSettings settings;
  private final Expectation expectation;
  private final RateCurve[] curves;
  private int favoured = Draft.NONE;
  private double scale;

  public ExpectedUtility(
      Scene scene, PlannerSettings settings, Resolution resolution, Samples samples) {
    this.scene = scene;
    this.settings = settings;
    expectation = new Expectation(resolution, samples);
    curves = new RateCurve[scene.userCount()];
    Arrays.setAll(curves, k -> new RateCurve(scene.link(), settings, scene.users().get(k)));
  }

  /** From now on counts one user's worth a little more than the others'. */
  public void favour(int k) {
    favoured = k;
  }

  public Objective objective() {
    return settings.objective();
  }

  @Override
  public double evaluate(SnrMatrix snrs, Draft draft) {
    double sum = 0;
    for (int k = 0; k < curves.length; k++) {
      if (draft.beamOf(k) != Draft.NONE) {
        sum += worth(snrs, draft.beamOf(k), k, draft.slotShare(k), draft.powerFraction(k));
      }
    }
    if (settings.objective() == Objective.FAIR) {
      scale = 1.0 / Math.max(1, curves.length);
      return sum * scale;
    }
    scale = 1 / sum;
    return sum > 0 ? Math.log(sum) : Double.NEGATIVE_INFINITY;
  }

  /** The mean worth of a place on beam n to user k. It overwrites that user's derivatives. */
  public double worth(SnrMatrix snrs, int n, int k, double share, double powerFraction) {
    double mean =
        expectation.mean(curves[k].of(share, powerFraction, scene.keptOn(n, k)), snrs, n, k);
    if (k != favoured) {
      return mean;
    }
    expectation.scaleDerivatives(k, FAVOUR);
    return FAVOUR * mean;
  }

  /** The derivative of the last {@link #worth} by the logarithm of its share. */
  public double elasticity() {
    return expectation.elasticity();
  }

  @Override
  public double slope(int i) {
    return scale * expectation.slope(i);
  }

  @Override
  public double bend(int i) {
    return scale * expectation.bend(i);
  }
}

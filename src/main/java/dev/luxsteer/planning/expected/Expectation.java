package dev.luxsteer.planning.expected;

import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.SnrMatrix;

/**
 * The mean of a {@link RateCurve} over one user's position error, with its derivatives by x = ln
 * SINR at each of the user's points.
 *
 * <p>A few points cannot tell how likely a step is to be met, and a step has no slope to climb. So
 * each point is blurred, and drawn toward the mean μ by just enough to keep the variance v of x:
 *
 * <pre>
 * x′ = μ + λ·(x − μ)      λ² = v / (v + c²)      blur² = (1 − λ²)·v + b²
 * </pre>
 *
 * Here c and b are the {@link Resolution}'s most and least blur. A small error, in which x is
 * linear, thus becomes one bell curve. A large one keeps the skew of its points.
 */
final class Expectation {
  /** The triweight kernel, (1 − u²)³ on |u| ≤ 1, is three standard deviations wide each way. */
  private static final double KERNEL_REACH = 3;

  /** Points further under the first step than this are equally dark, and would swamp v. */
  private static final double DARKNESS = 4;

  /** Up a staircase the true bend swings both ways, so it is kept under −this times the slope. */
  private static final double LEAST_BEND = 0.15;

  private final Resolution resolution;
  private final Samples samples;
  private final double[] logSinr;

  /** Derivatives of the last mean, at the points of the user it was for. */
  private final double[] slope;

  private final double[] bend;

  private double elasticity;

  Expectation(Resolution resolution, Samples samples) {
    this.resolution = resolution;
    this.samples = samples;
    logSinr = new double[samples.size()];
    slope = new double[samples.size()];
    bend = new double[samples.size()];
  }

  /** The mean worth for user k on beam n. */
  double mean(RateCurve curve, SnrMatrix snrs, int n, int k) {
    int[] points = samples.pointsOf(k);
    elasticity = 0;
    for (int i : points) {
      slope[i] = 0;
      bend[i] = 0;
    }
    double mean = curve.steps > 0 ? overSteps(curve, snrs, n, points) : 0;
    return curve.isSmooth() ? mean + overShannon(curve, snrs, n, points) : mean;
  }

  double slope(int i) {
    return slope[i];
  }

  double bend(int i) {
    return bend[i];
  }

  /**
   * ∂ mean / ∂ ln share. Under the fair objective it is about the chance of a link that is all
   * used.
   */
  double elasticity() {
    return elasticity;
  }

  void scaleDerivatives(int k, double factor) {
    for (int i : samples.pointsOf(k)) {
      slope[i] *= factor;
      bend[i] *= factor;
    }
  }

  /** With worth W(r): slope = W′·r′ and bend = W′·r″ + W″·r′². */
  private double overShannon(RateCurve curve, SnrMatrix snrs, int n, int[] points) {
    double mean = 0;
    for (int i : points) {
      double sinr = snrs.sinr(n, i);
      double weight = samples.weight(i);
      double rateBps = curve.shannonBps(curve.slotSinr(sinr));
      double marginal = curve.marginalWorth(rateBps);
      double slopeBps = curve.shannonSlopeBps(sinr);
      double pointSlope = marginal * slopeBps;
      double growth =
          curve.shannonSlopeGrowth(sinr) - curve.concavity(rateBps, marginal) * slopeBps;
      mean += weight * curve.worth(rateBps);
      elasticity += weight * marginal * rateBps;
      slope[i] += weight * pointSlope;
      bend[i] += weight * pointSlope * Math.min(0, growth);
    }
    return mean;
  }

  private double overSteps(RateCurve curve, SnrMatrix snrs, int n, int[] points) {
    double darkest = curve.edge[0] - DARKNESS;
    double centre = 0;
    for (int i : points) {
      double sinr = snrs.sinr(n, i);
      double x = sinr > 0 ? Math.log(sinr) : darkest;
      logSinr[i] = x > darkest ? x : darkest;
      centre += samples.weight(i) * logSinr[i];
    }
    double variance = 1e-12;
    for (int i : points) {
      variance += samples.weight(i) * (logSinr[i] - centre) * (logSinr[i] - centre);
    }
    double mostSquared = resolution.mostBlur() * resolution.mostBlur();
    double blurredPart = mostSquared / (variance + mostSquared);
    double shrink = Math.sqrt(variance / (variance + mostSquared));
    double blur =
        Math.sqrt(blurredPart * variance + resolution.leastBlur() * resolution.leastBlur());
    double perReach = 1 / (KERNEL_REACH * blur);

    // The mean, and its derivatives by μ, λ and ln blur. For now slope[i] is that by x′.
    double mean = 0;
    double byCentre = 0;
    double byShrink = 0;
    double byLogBlur = 0;
    for (int i : points) {
      double weight = samples.weight(i);
      double x = centre + shrink * (logSinr[i] - centre);
      int s = 0;
      while (s < curve.steps && (x - curve.edge[s]) * perReach >= 1) {
        s++;
      }
      double worth = curve.level[s];
      double pointElasticity = curve.levelElasticity[s];
      double density = 0;
      double densitySlope = 0;
      for (; s < curve.steps; s++) {
        double u = (x - curve.edge[s]) * perReach;
        if (u <= -1) {
          break;
        }
        double rise = curve.level[s + 1] - curve.level[s];
        double inside = 1 - u * u;
        double met = 0.5 + u * (16 + inside * (8 + inside * (6 + 5 * inside))) * (1.0 / 32);
        double kernel = rise * (35.0 / 32) * inside * inside;
        worth += rise * met;
        pointElasticity += (curve.levelElasticity[s + 1] - curve.levelElasticity[s]) * met;
        density += kernel * inside;
        densitySlope -= 6 * u * kernel;
        byLogBlur -= weight * kernel * inside * u;
      }
      mean += weight * worth;
      elasticity += weight * pointElasticity;
      slope[i] = weight * density * perReach;
      bend[i] = Math.min(weight * densitySlope * perReach * perReach, -LEAST_BEND * slope[i]);
      byCentre += slope[i];
      byShrink += slope[i] * (logSinr[i] - centre);
    }

    // ∂λ/∂v = (1 − λ²)² / (2λc²) and ∂ ln blur/∂v = (1 − λ²)² / (2·blur²), with ∂v/∂x = 2w·(x − μ).
    double byVariance =
        0.5
            * blurredPart
            * blurredPart
            * (byShrink / (shrink * mostSquared) + byLogBlur / (blur * blur));
    for (int i : points) {
      double throughOthers = (1 - shrink) * byCentre + 2 * (logSinr[i] - centre) * byVariance;
      slope[i] = logSinr[i] > darkest ? shrink * slope[i] + samples.weight(i) * throughOthers : 0;
    }
    return mean;
  }
}

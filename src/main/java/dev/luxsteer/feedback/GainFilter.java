package dev.luxsteer.feedback;

import dev.luxsteer.optics.Interval;
import java.util.stream.IntStream;

/**
 * An extended Kalman filter for how much more light than the model's one user gets from each head,
 * in electrical dB. Tilt acts alike on heads that hang together, so their corrections are
 * correlated: what is learnt of one is mostly believed of the others, and the planner does not try
 * each of them in turn.
 */
final class GainFilter {
  /** A report counts as no further from the prediction than this many standard deviations. */
  private static final double OUTLIER = 3;

  private static final Interval LIMITS_DB = new Interval(-30, 10);
  private static final double STEP_DB = 0.01;

  private final GainPrior prior;
  private final double[] meanDb;

  /**
   * P₀ − P, as a triangle of floats so that the filters of 1,000 users and 64 heads fit the heap.
   */
  private final float[] learnt;

  GainFilter(GainPrior prior) {
    this.prior = prior;
    meanDb = new double[prior.heads().size()];
    learnt = new float[index(meanDb.length, 0)];
  }

  double[] correctionsDb() {
    return meanDb.clone();
  }

  /** Forgets a part of what is known: x ← k·x and P ← k²·P + (1 − k²)·P₀, with k kept. */
  void fade(double kept) {
    for (int n = 0; n < meanDb.length; n++) {
      meanDb[n] *= kept;
    }
    for (int i = 0; i < learnt.length; i++) {
      learnt[i] = (float) (kept * kept * learnt[i]);
    }
  }

  /**
   * Takes in one measurement y with variance R. With the prediction h and its slopes H, the
   * innovation y − h(x) has variance S = H·P·Hᵀ + R; then x gains P·Hᵀ·(y − h(x)) / S, and P loses
   * P·Hᵀ·H·P / S.
   */
  void update(Prediction prediction, double measuredDb, double noiseVariance) {
    double[] slopes = slopes(prediction);
    double[] crossCovariance = timesCovariance(slopes);
    double variance = dot(slopes, crossCovariance) + noiseVariance;
    double mostDb = OUTLIER * Math.sqrt(variance);
    double innovationDb =
        new Interval(-mostDb, mostDb).clamp(measuredDb - prediction.sinrDb(meanDb));
    for (int n = 0; n < meanDb.length; n++) {
      meanDb[n] = LIMITS_DB.clamp(meanDb[n] + crossCovariance[n] * innovationDb / variance);
      for (int m = 0; m <= n; m++) {
        learnt[index(n, m)] += (float) (crossCovariance[n] * crossCovariance[m] / variance);
      }
    }
  }

  /** Of one correction, in dB². */
  double variance(int n) {
    return covariance(n, n);
  }

  /** H·P·Hᵀ, the variance of the corrected prediction in dB². */
  double variance(Prediction prediction) {
    double[] slopes = slopes(prediction);
    return dot(slopes, timesCovariance(slopes));
  }

  private double[] slopes(Prediction prediction) {
    double hereDb = prediction.sinrDb(meanDb);
    double[] slopes = new double[meanDb.length];
    for (int n = 0; n < slopes.length; n++) {
      double[] nudgedDb = meanDb.clone();
      nudgedDb[n] += STEP_DB;
      slopes[n] = (prediction.sinrDb(nudgedDb) - hereDb) / STEP_DB;
    }
    return slopes;
  }

  private double[] timesCovariance(double[] vector) {
    double[] product = new double[vector.length];
    for (int n = 0; n < product.length; n++) {
      for (int m = 0; m < product.length; m++) {
        product[n] += covariance(n, m) * vector[m];
      }
    }
    return product;
  }

  private double covariance(int n, int m) {
    return prior.covariance(n, m) - learnt[index(Math.max(n, m), Math.min(n, m))];
  }

  private static int index(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(n -> one[n] * other[n]).sum();
  }
}

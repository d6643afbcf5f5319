package dev.luxsteer.feedback;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An extended Kalman filter for how much more light than the model's one user gets from each head,
 * in electrical dB. Tilt acts alike on heads that hang together, so their corrections are
 * correlated: what is learnt of one is mostly believed of the others, and the planner does not try
 * each of them in turn.
 */
final class GainFilter {
  /** How far a path is from the model before anything is known, as by a receiver's tilt. */
  private static final double PATH_DB = 4;

  /** How far one head is from the others on that path, as by its aim or its lamp. */
  private static final double HEAD_DB = 1.5;

  /** Paths from heads this far apart have a correlation of 1/e. */
  private static final double PATH_SPACING_M = 2;

  /** A report counts as no further from the prediction than this many standard deviations. */
  private static final double OUTLIER = 3;

  private static final Interval LIMITS_DB = new Interval(-30, 10);
  private static final double STEP_DB = 0.01;

  private final double[][] prior;
  private final double[][] covariance;
  private final double[] meanDb;

  GainFilter(List<Beam> heads) {
    int size = heads.size();
    meanDb = new double[size];
    prior = new double[size][size];
    covariance = new double[size][];
    for (int n = 0; n < size; n++) {
      for (int m = 0; m < size; m++) {
        double apartM = heads.get(n).position().distanceTo(heads.get(m).position());
        prior[n][m] = PATH_DB * PATH_DB * Math.exp(-apartM / PATH_SPACING_M);
      }
      prior[n][n] += HEAD_DB * HEAD_DB;
      covariance[n] = prior[n].clone();
    }
  }

  double[] correctionsDb() {
    return meanDb.clone();
  }

  /** Of each correction, in dB². */
  List<Double> variances() {
    return IntStream.range(0, meanDb.length).mapToObj(n -> covariance[n][n]).toList();
  }

  /** Forgets a part of what is known: x ← k·x and P ← k²·P + (1 − k²)·P₀, with k kept. */
  void fade(double kept) {
    for (int n = 0; n < meanDb.length; n++) {
      meanDb[n] *= kept;
      for (int m = 0; m < meanDb.length; m++) {
        covariance[n][m] = prior[n][m] + kept * kept * (covariance[n][m] - prior[n][m]);
      }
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
      for (int m = 0; m < meanDb.length; m++) {
        covariance[n][m] -= crossCovariance[n] * crossCovariance[m] / variance;
      }
    }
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
    return Arrays.stream(covariance).mapToDouble(row -> dot(row, vector)).toArray();
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(n -> one[n] * other[n]).sum();
  }
}

package dev.luxsteer.feedback;

import java.util.Arrays;

/**
 * A filter's corrections as the planner has them. They follow only what is news, since to pass on
 * every report's noise would renew the plan for ever.
 */
final class SteadyCorrections {
  private static final double LEAST_NEWS_DB = 0.75;

  private final GainFilter filter;
  private double[] db;

  /** What the filter had for each correction when they were taken, in dB². */
  private final double[] variances;

  SteadyCorrections(GainFilter filter) {
    this.filter = filter;
    db = filter.correctionsDb();
    variances = new double[db.length];
    Arrays.setAll(variances, filter::variance);
  }

  double db(int head) {
    return db[head];
  }

  /** Takes the filter's if told to, if it has halved a variance, or if one is off beyond noise. */
  void follow(boolean inAnyCase) {
    double[] nowDb = filter.correctionsDb();
    for (int n = 0; n < db.length; n++) {
      double variance = filter.variance(n);
      double noiseDb = Math.max(LEAST_NEWS_DB, 2 * Math.sqrt(variance));
      if (inAnyCase || variance < variances[n] / 2 || Math.abs(nowDb[n] - db[n]) > noiseDb) {
        db = nowDb;
        Arrays.setAll(variances, filter::variance);
        return;
      }
    }
  }
}

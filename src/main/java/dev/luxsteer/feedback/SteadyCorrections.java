package dev.luxsteer.feedback;

import java.util.Arrays;
import java.util.List;

/**
 * A filter's corrections as the planner has them. They follow only what is news, since to pass on
 * every report's noise would renew the plan for ever.
 *
 * @param db one for each head
 * @param variances what the filter had for each when they were taken, in dB²
 */
record SteadyCorrections(List<Double> db, List<Double> variances) {
  private static final double LEAST_NEWS_DB = 0.75;

  static SteadyCorrections of(GainFilter filter) {
    return new SteadyCorrections(
        Arrays.stream(filter.correctionsDb()).boxed().toList(), filter.variances());
  }

  /** The filter's, if it has halved a variance, or one is off by more than noise. */
  SteadyCorrections following(GainFilter filter) {
    SteadyCorrections now = of(filter);
    for (int n = 0; n < db.size(); n++) {
      double variance = now.variances.get(n);
      double noiseDb = Math.max(LEAST_NEWS_DB, 2 * Math.sqrt(variance));
      if (variance < variances.get(n) / 2 || Math.abs(now.db.get(n) - db.get(n)) > noiseDb) {
        return now;
      }
    }
    return this;
  }
}

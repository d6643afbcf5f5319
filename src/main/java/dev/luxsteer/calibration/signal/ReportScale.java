package dev.luxsteer.calibration.signal;

import dev.luxsteer.feedback.SinrRange;

/**
 * The weakest and the strongest signal that a receiver has reported. A modem says nothing finer
 * beyond them: no signal is anything weaker, and the strongest may stand for anything stronger. So
 * a table's top row, and a link that is only up or down, need no case of their own.
 */
record ReportScale(double weakestDb, double strongestDb) {
  static final ReportScale UNKNOWN =
      new ReportScale(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** A report's noise. Where there is more, the residuals show it. */
  static final double NOISE_DB = 2.2;

  /** A residual beyond this counts for less, since it is more likely of another aim than noise. */
  private static final double OUTLIER = 2.5;

  /** Makes the logistic curve as steep as the normal one. */
  private static final double LOGISTIC_SLOPE = 1.7;

  ReportScale with(SinrRange range) {
    return Double.isFinite(range.lowDb())
        ? new ReportScale(Math.min(weakestDb, range.lowDb()), Math.max(strongestDb, range.lowDb()))
        : this;
  }

  boolean isUpOrDown() {
    return weakestDb == strongestDb;
  }

  boolean isTop(SinrRange range) {
    return range.lowDb() >= strongestDb;
  }

  /** Whether it is a value, and not just a bound. */
  boolean isMeasured(SinrRange range) {
    return Double.isFinite(range.lowDb()) && !isTop(range);
  }

  /** The value, or the bound. */
  double levelDb(SinrRange range) {
    return isMeasured(range)
        ? (range.lowDb() + range.highDb()) / 2
        : Math.max(weakestDb, range.lowDb());
  }

  /**
   * Its square is twice the report's negative log likelihood. Positive if the report is stronger.
   */
  double residual(SinrRange range, double predictedDb) {
    double excessDb = levelDb(range) - predictedDb;
    if (!isMeasured(range)) {
      double sign = isTop(range) ? 1 : -1;
      double against = sign * LOGISTIC_SLOPE * excessDb / NOISE_DB;
      return sign
          * Math.sqrt(2 * (Math.max(0, against) + Math.log1p(Math.exp(-Math.abs(against)))));
    }
    double stepDb = range.highDb() - range.lowDb();
    double size = Math.abs(excessDb) / Math.sqrt(NOISE_DB * NOISE_DB + stepDb * stepDb / 12);
    return Math.copySign(
        size <= OUTLIER ? size : Math.sqrt(OUTLIER * (2 * size - OUTLIER)), excessDb);
  }
}

package dev.luxsteer.feedback;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import java.util.List;

/**
 * What a report says of a SINR: that it lay in a range. A measured SINR is a point, a row of the
 * modem's table is a step, and the top row and "no signal" are open at one end.
 */
public record SinrRange(double lowDb, double highDb) {
  /** A receiver is not trusted to measure this SINR or less. */
  public static final double NO_SIGNAL_DB = -10;

  /** Reflections reach a shadowed receiver at least this far under the direct path. */
  private static final double REFLECTION_DB = 20;

  /** Tools print rates rounded, such as 114.7 for 114.71 Mbit/s. */
  private static final double ROUNDING = 1.01;

  /** How far inside an open range the SINR is taken to be, if the prediction was outside it. */
  private static final double OPEN_END_DB = 2;

  static SinrRange ofSinrDb(double sinrDb) {
    return sinrDb > NO_SIGNAL_DB ? new SinrRange(sinrDb, sinrDb) : below(NO_SIGNAL_DB);
  }

  /** The inverse of {@link LinkBudget#rateBps}. */
  static SinrRange ofRateBps(double rateBps, LinkBudget link) {
    List<Modem.Row> table = link.modem().table();
    if (table.isEmpty()) {
      return ofSinrDb(Decibels.of(Math.pow(2, rateBps / link.bandwidthHz()) - 1));
    }
    if (rateBps == 0) {
      return below(table.get(0).leastSinrDb());
    }
    int next = 1;
    while (next < table.size() && table.get(next).rateBps() <= rateBps * ROUNDING) {
      next++;
    }
    return new SinrRange(
        table.get(next - 1).leastSinrDb(),
        next < table.size() ? table.get(next).leastSinrDb() : Double.POSITIVE_INFINITY);
  }

  private static SinrRange below(double highDb) {
    return new SinrRange(Double.NEGATIVE_INFINITY, highDb);
  }

  boolean hasSignal() {
    return Double.isFinite(lowDb);
  }

  /** Whether there was no signal, or no more than reflections would bring. */
  boolean isDark(double predictedDb) {
    return !hasSignal() || highDb < Math.min(0, predictedDb - REFLECTION_DB);
  }

  /** The one SINR that stands for the range. An open range agrees with a prediction well inside. */
  double likelyDb(double predictedDb) {
    return isOpen()
        ? new Interval(lowDb + OPEN_END_DB, highDb - OPEN_END_DB).clamp(predictedDb)
        : (lowDb + highDb) / 2;
  }

  /** The variance of {@link #likelyDb} that comes from the width of a step, in dB². */
  double stepVariance() {
    return isOpen() ? 0 : (highDb - lowDb) * (highDb - lowDb) / 12;
  }

  private boolean isOpen() {
    return Double.isInfinite(highDb - lowDb);
  }
}

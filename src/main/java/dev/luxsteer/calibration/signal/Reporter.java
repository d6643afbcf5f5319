package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.ReceiverLog.Heard;
import dev.luxsteer.feedback.SinrRange;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** How a receiver's modem reports: how often, and what it says when it has no light. */
final class Reporter {
  private static final double USUAL_PERIOD_S = 0.5;
  private static final int SAMPLE = 5;
  private static final double PATIENCE_S = 12;
  private static final double POLL_S = 0.05;

  /** Reports of the light before may still come for this long. */
  private static final double LATE_S = 2;

  /** Noise in the dark stays under this many standard deviations. */
  private static final double DARK_REACH = 2.5;

  private final Site site;
  private final ReceiverLog log;
  private OptionalDouble periodS = OptionalDouble.empty();

  Reporter(Site site, ReceiverLog log) {
    this.site = site;
    this.log = log;
  }

  double periodS() {
    return periodS.orElse(USUAL_PERIOD_S);
  }

  /** Call it while the link is steady: in a scan, most gaps may be those of a lost link. */
  void learnPeriod() {
    if (periodS.isEmpty()) {
      List<Heard> heard = listen(site.nowS() - periodS(), PATIENCE_S);
      double[] gapsS =
          IntStream.range(1, heard.size())
              .mapToDouble(i -> heard.get(i).timeS() - heard.get(i - 1).timeS())
              .sorted()
              .toArray();
      periodS = gapsS.length == 0 ? periodS : OptionalDouble.of(gapsS[gapsS.length / 2]);
    }
  }

  /** One that falls silent in the dark has nothing to learn there. */
  boolean isTalking() {
    return !log.reportsAfter(site.nowS() - PATIENCE_S).isEmpty();
  }

  /**
   * Call it with the light off. Some modems then report their noise, or their lowest value, and a
   * ring of such reports would pass for a perfect aim.
   *
   * @return the level in dB, if it claims one
   */
  OptionalDouble learnDark() {
    site.pause(LATE_S);
    // A floor just under the limit of no signal is lifted over it by its noise.
    double[] levelsDb =
        listen(site.nowS(), 2 * LATE_S).stream()
            .mapToDouble(report -> Math.max(SinrRange.NO_SIGNAL_DB, report.range().lowDb()))
            .sorted()
            .toArray();
    if (levelsDb.length == 0) {
      return OptionalDouble.empty();
    }
    // The strongest may be a straggler.
    double levelDb = levelsDb[Math.max(0, levelsDb.length - 2)];
    boolean isClamped =
        levelsDb.length >= SAMPLE && levelDb > SinrRange.NO_SIGNAL_DB && levelsDb[0] == levelDb;
    log.setDarkDb(levelDb + (isClamped ? 0 : DARK_REACH * ReportScale.NOISE_DB));
    return levelDb > SinrRange.NO_SIGNAL_DB ? OptionalDouble.of(levelDb) : OptionalDouble.empty();
  }

  private List<Heard> listen(double sinceS, double patienceS) {
    while (log.reportsAfter(sinceS).size() < SAMPLE && site.nowS() - sinceS < patienceS) {
      site.pause(POLL_S);
    }
    return log.reportsAfter(sinceS);
  }
}

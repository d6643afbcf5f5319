package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a shut path is tried again, for someone at rest who reports twice a second. */
class ShadowTest {
  private static final double BRIGHT = 10;
  private static final int MOST_REPORTS = 240;

  private final Shadow shadow = new Shadow();
  private long nowNanos;

  /**
   * Under a probe that misses the part m of all openings, the odds of an open path go from 0.013 to
   * 1/3 in 40 s × ln((1/3 + m) / (0.013 + m)). These have m = 1, 0.853, 0.525, 0.197 and 0.05.
   */
  @ParameterizedTest
  @CsvSource({"-10, 11.0", "-1, 12.6", "0, 18.7", "1, 37.1", BRIGHT + ", 72.2"})
  void aBrighterProbePutsOffTheRetryButNotForEver(double margin, double retryAfterS) {
    for (int i = 0; i < 6; i++) {
      reportNoSignal(BRIGHT);
    }
    int reports = 1;
    for (; shadow.isGivenUp() && reports < MOST_REPORTS; reports++) {
      reportNoSignal(margin);
    }

    assertThat(reports * 0.5).isCloseTo(retryAfterS, within(2.0));
  }

  private void reportNoSignal(double margin) {
    shadow.seeNoSignal(margin, nowNanos);
    nowNanos += 500_000_000;
    shadow.advance(0.5, 0, nowNanos);
  }
}

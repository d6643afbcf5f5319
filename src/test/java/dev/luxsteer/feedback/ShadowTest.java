package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a shut path is tried again, for someone at rest who reports twice a second. */
class ShadowTest {
  private static final double BRIGHT = 10;
  private static final int MOST_REPORTS = 400;

  private final Shadow shadow = new Shadow();
  private long nowNanos;

  /**
   * Under a probe that is too dim with the chance m, the odds of an open path reach 1/3 after about
   * 40 s × ln(1 + 1/(3m)). These margins have m = 1, 0.846, 0.5, 0.154 and 0.006.
   */
  @ParameterizedTest
  @CsvSource({"-10, 11.5", "-1, 13.3", "0, 20.4", "1, 46.0", "3, 161.0"})
  void aBrighterProbePutsOffTheRetryButNotForEver(double margin, double retryAfterS) {
    for (int i = 0; i < 6; i++) {
      reportNoSignal(BRIGHT);
    }
    int reports = 0;
    for (; shadow.isGivenUp() && reports < MOST_REPORTS; reports++) {
      reportNoSignal(margin);
    }

    assertThat(reports * 0.5).isCloseTo(retryAfterS, within(0.6));
  }

  private void reportNoSignal(double margin) {
    shadow.seeNoSignal(margin, nowNanos);
    nowNanos += 500_000_000;
    shadow.advance(0.5, 0, nowNanos);
  }
}

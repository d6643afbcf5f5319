package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a shut path is tried again, for someone at rest who reports twice a second. */
class ShadowTest {
  private static final double BRIGHT = 10;
  private static final int MOST_REPORTS = 400;

  private final Shadow shadow = new Shadow();
  private long nowNanos;

  @BeforeEach
  void shutThePath() {
    for (int i = 0; i < 3; i++) {
      reportNoSignal(BRIGHT);
    }
  }

  /**
   * Under a probe that is too dim with the chance m, the odds of an open path reach 1/3 after 40 s
   * × ln(1 + 0.317 / m). These margins have m = 1, 0.846, 0.5, 0.154 and 0.006.
   */
  @ParameterizedTest
  @CsvSource({"-10, 11.0", "-1, 12.7", "0, 19.6", "1, 44.6", "3, 159.0"})
  void aBrighterProbePutsOffTheRetryButNotForEver(double margin, double retryAfterS) {
    assertThat(secondsUntilRetry(margin)).isCloseTo(retryAfterS, within(0.6));
  }

  @Test
  void aProbeThatComesAndGoesCountsAsItsBrightestAndNoMore() {
    assertThat(secondsUntilRetry(-10, 1)).isCloseTo(44.6, within(2.0));
  }

  @Test
  void aBrightProbeThatHasEndedPutsOffNothing() {
    reportNoSignal(BRIGHT);
    assertThat(shadow.isGivenUp()).isTrue();

    shadow.advance(11.5, 0, nowNanos + 11_500_000_000L);

    assertThat(shadow.isGivenUp()).isFalse();
  }

  /** The probe has these margins in turn. */
  private double secondsUntilRetry(double... margins) {
    int reports = 0;
    for (; shadow.isGivenUp() && reports < MOST_REPORTS; reports++) {
      reportNoSignal(margins[reports % margins.length]);
    }
    return reports * 0.5;
  }

  private void reportNoSignal(double margin) {
    shadow.seeNoSignal(margin, nowNanos);
    nowNanos += 500_000_000;
    shadow.advance(0.5, 0, nowNanos);
  }
}

package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a shut path is tried again, for someone at rest who reports twice a second. */
class ShadowTest {
  private static final double BRIGHT = 10;
  private static final int MOST_REPORTS = 240;

  private final Shadow shadow = new Shadow();
  private long nowNanos;

  /** The chance that it has opened passes a quarter after 40 s × ln(4/3) = 11.5 s. */
  @ParameterizedTest
  @CsvSource({"-10, 23", "-2, 23", "-1, 23", "-0.1, 23", BRIGHT + ", " + MOST_REPORTS})
  void onlyAProbeThatShouldHaveShownPutsOffTheRetry(double margin, int reportsUntilRetry) {
    for (int i = 0; i < 6; i++) {
      reportNoSignal(BRIGHT);
    }
    int reports = 1;
    for (; shadow.isGivenUp() && reports < MOST_REPORTS; reports++) {
      reportNoSignal(margin);
    }

    assertThat(reports).isEqualTo(reportsUntilRetry);
  }

  private void reportNoSignal(double margin) {
    shadow.seeNoSignal(margin, nowNanos);
    nowNanos += 500_000_000;
    shadow.advance(0.5, 0, nowNanos);
  }
}

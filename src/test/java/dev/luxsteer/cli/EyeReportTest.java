package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.config.Config;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EyeReportTest {
  private static Config twoBeams(String keys) {
    return Config.parse(
        Path.of("ap.yaml"),
        "{position: [4, 4, 4], beams: [{id: a, %s}, {id: b, %s}]}".formatted(keys, keys));
  }

  @Test
  void oneWattAtADirectivityOf15GivesItsFigureRoundedUp() {
    // 16 / (2π · 2.2²) = 0.5261
    assertThat(EyeReport.lines(twoBeams("power: {driver: simulated}"), 1.8))
        .containsExactly(
            "Worst irradiance at an eye height of 1.8 m: 0.527 W/m2, all beams summed.",
            "That is signal power: the modem's DC bias comes on top. It is no safety rating.");
  }

  @Test
  void beamsThatCannotBeDimmedAreAlsoCountedBeyondTheBudget() {
    assertThat(EyeReport.lines(twoBeams("max_power_w: 1"), 3).subList(0, 2))
        .containsExactly(
            "Worst irradiance at an eye height of 3 m: 2.55 W/m2, all beams summed.",
            "It is 5.1 W/m2 if the beams without a power driver stay at their max_power_w.");
  }

  @Test
  void aBeamWithinReachOfAnEyeHasNoFigure() {
    assertThat(EyeReport.lines(twoBeams("max_power_w: 1"), 4))
        .singleElement()
        .asString()
        .endsWith("no figure, since an eye can come right up to beam a.");
  }

  @Test
  void spillLowersThePeak() {
    // (0.52 · 16 + 0.48 · (15 / 5.6 + 1)) / (2π · 2.2²) = 0.3317
    assertThat(EyeReport.lines(twoBeams("spill: 0.48, power: {driver: simulated}"), 1.8))
        .anyMatch(line -> line.contains(": 0.332 W/m2"))
        .anyMatch(line -> line.startsWith("The stated spill lowers"));
  }
}

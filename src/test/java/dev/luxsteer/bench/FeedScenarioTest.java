package dev.luxsteer.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.bench.FeedScenario.Result;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the filter to its purpose, on other seeds than those of the benchmark. */
class FeedScenarioTest {
  private static Result mean(FeedNoise noise, double hz, int walkers, boolean smoothing) {
    return Result.mean(
        IntStream.range(50, 54)
            .mapToObj(
                seed ->
                    new FeedScenario(seed, 1, walkers, 120)
                        .replay(noise, hz, seed % 2 == 0, noise.feed(smoothing)))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"BLOCKED, 1", "BLOCKED, 10", "HOPPING, 10", "WANDERING_HEIGHT, 10", "FAR_RUNS, 10"})
  void aRestingTagCostsAtMostOneMoveAMinuteAndIsCloserThanItsFixes(FeedNoise noise, double hz) {
    Result filtered = mean(noise, hz, 0, true);
    Result raw = mean(noise, hz, 0, false);
    assertThat(filtered.movesPerMinute()).isLessThanOrEqualTo(Math.min(1, raw.movesPerMinute()));
    assertThat(filtered.errorM()).isLessThan(raw.errorM());
  }

  @ParameterizedTest
  @CsvSource({"BLOCKED, 2.5", "CLEAR, 10", "BLOCKED, 10"})
  void aWalkerIsCloserThanTheirFixes(FeedNoise noise, double hz) {
    assertThat(mean(noise, hz, 1, true).errorM()).isLessThan(mean(noise, hz, 1, false).errorM());
  }

  /** Correlated noise at 10 Hz costs more than the others; docs/benchmarks.md has about 4. */
  @ParameterizedTest
  @CsvSource({
    "WHITE_BLUETOOTH, 1, 3",
    "BLUETOOTH, 1, 3",
    "WHITE_BLUETOOTH, 10, 3",
    "BLUETOOTH, 10, 4"
  })
  void aTagAtRestWithAMetreOfStatedNoiseCostsFewMoves(
      FeedNoise noise, double hz, double perMinute) {
    Result filtered = mean(noise, hz, 0, true);

    assertThat(filtered.movesPerMinute()).isLessThanOrEqualTo(perMinute);
    assertThat(filtered.errorM()).isLessThan(0.5);
  }
}

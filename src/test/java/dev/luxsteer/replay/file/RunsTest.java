package dev.luxsteer.replay.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RunsTest {
  private static List<Runs.Start> runs(List<String> ids, List<Integer> seconds) {
    return Runs.in(
        ids, seconds.stream().map(Instant::ofEpochSecond).toList(), Duration.ofSeconds(1));
  }

  private static List<Runs.Start> runs(Integer... seconds) {
    return runs(Collections.nCopies(seconds.length, "a"), List.of(seconds));
  }

  @Test
  void eachRunFollowsTheLast() {
    assertThat(runs(0, 1, 2, 3, 0, 1, 2, 3, 4, 1, 2, 3, 4))
        .extracting(Runs.Start::index, start -> start.time().getEpochSecond())
        .containsExactly(tuple(4, 4L), tuple(9, 9L));
  }

  @Test
  void aCounterThatIsSetBackStartsARunButAnEarlierDateDoesNot() {
    assertThat(runs(500, 501, 502, 503, 2, 3, 4, 5))
        .extracting(Runs.Start::index, start -> start.time().getEpochSecond())
        .containsExactly(tuple(4, 504L));
    int date = 1_767_261_600;
    assertThat(runs(date + 500, date + 501, date + 502, date, date + 1, date + 2)).isEmpty();
  }

  @Test
  void aRunMayBeginWithAnotherTag() {
    assertThat(runs(List.of("aaaabababa".split("")), List.of(0, 1, 2, 3, 0, 0, 1, 1, 2, 2)))
        .extracting(Runs.Start::index)
        .containsExactly(4);
  }

  @Test
  void aLateRowAWrongOneAndLogsInTheWrongOrderAreNoRuns() {
    assertThat(runs(0, 1, 2, 3, 4, 6, 5, 7, 8, 9)).isEmpty();
    assertThat(runs(1, 2, 3, 4, 5, 0, 7, 8, 9)).isEmpty();
    assertThat(runs(10, 11, 12, 13, 0, 1, 2, 3)).isEmpty();
  }

  @Property(seed = "1", tries = 100)
  void norAreRowsInAnyOrder(@ForAll long seed) {
    List<Integer> seconds = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
    Collections.shuffle(seconds, new Random(seed));

    assertThat(runs(seconds.toArray(Integer[]::new))).isEmpty();
  }
}

package dev.luxsteer.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OperatorTest {
  private static final long MS = Cycles.MS;

  private final Cycles rig = new Cycles(TriggerSettings.DEFAULT, "b1");
  private final Operator operator = rig.operator;

  private void serve(long atMs) {
    operator.serve(rig.settings, Map::of, atMs * MS);
  }

  @Test
  void requestsAreServedInOrderAtTenASecond() {
    var hold = operator.submit(new Request.Hold(), 0);
    var resume = operator.submit(new Request.Resume(), 0);
    assertThat(operator.wakeAtNanos(7)).hasValue(7);

    serve(1000);
    serve(1099);
    assertThat(hold).isCompletedWithValue(Mode.HOLD);
    assertThat(resume).isNotDone();
    assertThat(operator.wakeAtNanos(1099 * MS)).hasValue(1100 * MS);
    serve(1100);
    assertThat(resume).isCompletedWithValue(Mode.AUTO);
    assertThat(operator.wakeAtNanos(1100 * MS)).isEmpty();
  }

  @Test
  void aParkNeedsNoCycleIsNeverRefusedAndCancelsWhatWaits() {
    var waiting =
        Stream.generate(() -> operator.submit(new Request.Resume(), 0)).limit(16).toList();
    assertThatThrownBy(() -> operator.submit(new Request.Resume(), 0).getNow(null))
        .hasMessageContaining("too many");

    var parks = Stream.generate(() -> operator.submit(new Request.Park(), 0)).limit(1000).toList();

    assertThat(parks).allMatch(park -> park.getNow(null) == Mode.PARK);
    assertThat(rig.told).as("a flood does not void the park's own command").containsOnly("park 1");
    assertThat(operator.overrides().parked()).isTrue();
    assertThat(waiting).allMatch(CompletableFuture::isCompletedExceptionally);
    assertThat(operator.wakeAtNanos(0)).isEmpty();
  }

  @Test
  void eachParkAfterLightIsANewOneAndSetsThePace() {
    var unused = operator.submit(new Request.Park(), 0);
    var resume = operator.submit(new Request.Resume(), 0);
    serve(99);
    assertThat(resume).isNotDone();
    serve(100);
    unused = operator.submit(new Request.Park(), 0);

    assertThat(rig.told).containsExactly("park 1", "park 2");
  }

  @Test
  void afterTheEndEveryRequestIsAnsweredAndOnlyAParkObeyed() {
    var waiting = operator.submit(new Request.Hold(), 0);
    assertThatThrownBy(() -> operator.serve(rig.settings, () -> Map.of("b1", null), 0))
        .isInstanceOf(NullPointerException.class);

    operator.end();

    assertThatThrownBy(() -> waiting.getNow(null)).hasMessageContaining("stopping");
    assertThatThrownBy(() -> operator.submit(new Request.Resume(), 0).getNow(null))
        .hasMessageContaining("stopping");
    assertThat(operator.submit(new Request.Park(), 0)).isCompletedWithValue(Mode.PARK);
  }
}

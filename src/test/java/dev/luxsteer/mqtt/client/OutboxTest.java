package dev.luxsteer.mqtt.client;

import static dev.luxsteer.mqtt.client.Publication.Kind.EVENT;
import static dev.luxsteer.mqtt.client.Publication.Kind.RETAINED;
import static dev.luxsteer.mqtt.client.Publication.Kind.STATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private final Outbox outbox = new Outbox();

  private List<String> take() {
    return outbox
        .take(it -> it.topic().equals("forbidden"), it -> it.topic().equals("suspect"))
        .stream()
        .map(it -> it.topic() + " " + it.payload())
        .toList();
  }

  @Test
  void aStatusNeverOvertakesThePlanAndBothGoAgainOnEachConnection() {
    outbox.add(new Publication("plan", "1", RETAINED));
    outbox.add(new Publication("status", "online", RETAINED));
    outbox.add(new Publication("plan", "2", RETAINED));

    for (int connection = 0; connection < 2; connection++) {
      assertThat(take()).containsExactly("plan 2", "status online");
      assertThat(take()).isEmpty();
      outbox.restart();
    }
  }

  @Test
  void ofStatesOnlyTheNewestGoesAndNotAheadOfAnEvent() {
    IntStream.range(0, 1000).forEach(n -> outbox.add(new Publication("peer", "" + n, STATE)));
    outbox.add(new Publication("handover", "u1", EVENT));
    outbox.add(new Publication("peer", "last", STATE));

    assertThat(take()).containsExactly("handover u1", "peer last");
  }

  @Test
  void eventsOutliveAConnectionAndStatesDoNot() {
    outbox.add(new Publication("handover", "u1", EVENT));
    outbox.add(new Publication("peer", "1", STATE));
    outbox.add(new Publication("plan", "1", RETAINED));

    outbox.restart();

    assertThat(take()).containsExactly("plan 1", "handover u1");
  }

  @Test
  void anEventThatWasNotConfirmedIsTriedTwiceMore() {
    outbox.add(new Publication("handover", "confirmed", EVENT));
    take();
    outbox.confirm();
    outbox.add(new Publication("handover", "lost", EVENT));
    take();

    assertThat(outbox.restart()).isEmpty();
    assertThat(take()).containsExactly("handover lost");
    assertThat(outbox.restart()).isEmpty();
    outbox.add(new Publication("handover", "later", EVENT));
    assertThat(take()).containsExactly("handover lost", "handover later");
    assertThat(outbox.restart()).containsExactly(new Publication("handover", "lost", EVENT));
    assertThat(take()).containsExactly("handover later");
  }

  @Test
  void beyondTheLimitTheOldestEventIsDroppedAndNamed() {
    for (int n = 0; n < Outbox.MAX_EVENTS; n++) {
      assertThat(outbox.add(new Publication("handover", "" + n, EVENT))).isEmpty();
    }

    assertThat(outbox.add(new Publication("handover", "new", EVENT)))
        .contains(new Publication("handover", "0", EVENT));
    assertThat(take()).startsWith("handover 1");
  }

  @Test
  void aSuspectGoesByItselfAndWhatIsHeldBackLetsTheRestPass() {
    for (String topic : List.of("forbidden", "plan", "suspect", "status", "boot")) {
      outbox.add(new Publication(topic, "1", RETAINED));
    }

    assertThat(take()).containsExactly("plan 1");
    assertThat(take()).containsExactly("suspect 1");
    assertThat(take()).containsExactly("status 1", "boot 1");
    assertThat(take()).isEmpty();
    assertThat(outbox.take(it -> false, it -> false))
        .extracting(Publication::topic)
        .containsExactly("forbidden");
  }

  @Test
  void anEventGetsItsNextTryThoughAnOlderOneWasDropped() {
    outbox.add(new Publication("handover", "old", EVENT));
    take();
    outbox.restart();
    take();
    outbox.restart();
    IntStream.range(0, Outbox.MAX_EVENTS)
        .forEach(n -> outbox.add(new Publication("handover", "" + n, EVENT)));
    take();

    assertThat(outbox.restart()).isEmpty();
  }
}

package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.Lab;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Offers and announcements over a poor network, between access points at (2, 2) and (6, 2). */
class AnnouncementsTest {
  private static final String AP0 = "luxsteer-peers/floor/0/0/ap0";

  private Predicate<String> lost = topicAndSubscriber -> false;
  private Duration delay = Duration.ofMillis(2);
  private final SquareFloor floor =
      new SquareFloor(
          2,
          1,
          (topic, to) -> lost.test(topic + " " + to) ? List.of() : List.of(delay),
          at -> SquareFloor.PEERS + Lab.EXACT);

  private List<String> announced() {
    return floor.handovers().stream().map(SquareFloor.Announced::to).toList();
  }

  @Test
  void anOfferThatIsNotTakenUpIsRepeatedLessAndLess() {
    floor.place("u1", 1, 2);
    floor.run(1);
    List<Long> offersNanos = new ArrayList<>();
    var offering = new AtomicBoolean();
    floor.listen(
        new VirtualFloor.Listener() {
          @Override
          public void published(String topic, String payload, long atNanos) {
            boolean offers = payload.contains("\"offer\"");
            if (topic.equals(AP0) && !offering.getAndSet(offers) && offers) {
              offersNanos.add(atNanos);
            }
          }
        });
    // The neighbour hears the owner's heartbeats, but never an offer.
    lost = route -> route.endsWith("ap0 ap1") && offering.get();

    floor.place("u1", 7, 2);
    floor.run(40);

    assertThat(floor.servers("u1")).containsExactly("ap0");
    assertThat(offersNanos).hasSize(3);
  }

  @Test
  void aHandoverThatIsUndoneIsAnnouncedToo() {
    floor.place("u1", 3, 2);
    floor.run(1);
    // The owner hears nothing from its offer on, until it has given that offer up.
    var offered = new AtomicBoolean();
    floor.listen(
        new VirtualFloor.Listener() {
          @Override
          public void published(String topic, String payload, long atNanos) {
            offered.compareAndSet(false, payload.contains("\"offer\""));
          }
        });
    lost = route -> route.endsWith(" ap0") && offered.get();
    floor.place("u1", 6, 2);
    for (int tick = 0; tick < 300 && !offered.get(); tick++) {
      floor.run(0.01);
    }
    floor.run(0.3);
    floor.place("u1", 2, 2);
    floor.run(1.3);
    lost = any -> false;
    floor.run(5);

    assertThat(floor.servers("u1")).containsExactly("ap0");
    assertThat(announced()).startsWith("ap1").endsWith("ap0");
  }

  @Test
  void anAcceptanceThatComesAfterTheOfferHasLapsedStillWins() {
    floor.place("u1", 1, 2);
    floor.run(1);
    delay = Duration.ofMillis(800);

    floor.place("u1", 7, 2);
    floor.run(20);

    assertThat(floor.servers("u1")).containsExactly("ap1");
    assertThat(announced()).containsExactly("ap1");
  }

  @Test
  void anAnnouncementThatWaitedOutALongOutageIsCorrected() {
    floor.place("u1", 1, 2);
    floor.run(1);
    floor.listen(
        new VirtualFloor.Listener() {
          @Override
          public void published(String topic, String payload, long atNanos) {
            if (topic.equals("luxsteer/ap1/handover")) {
              lost = route -> route.contains("ap1");
            }
          }
        });
    floor.place("u1", 7, 2);
    floor.run(5);
    floor
        .floor()
        .accessPoints()
        .get(1)
        .accept(
            new Message(
                "luxsteer/positions",
                "{\"id\":\"u1\",\"gone\":true}".getBytes(UTF_8),
                false,
                Instant.EPOCH),
            floor.nowNanos());
    floor.run(30);
    int before = announced().size();

    lost = any -> false;
    floor.run(2);

    assertThat(floor.servers("u1")).containsExactly("ap0");
    assertThat(announced().subList(before, announced().size())).containsExactly("ap0");
  }

  @Test
  void someoneWhoWasHandedOverAndComesBackElsewhereIsAnnounced() {
    floor.place("u1", 1, 2);
    floor.run(1);
    floor.place("u1", 7, 2);
    floor.run(3);
    floor.publish("luxsteer/positions", "{\"id\":\"u1\",\"gone\":true}");
    floor.run(60);

    floor.place("u1", 1, 2);
    floor.run(3);

    assertThat(announced()).containsExactly("ap1", "ap0");
  }

  @Test
  void handoversThatAgeOutOfTheListOfRelease020AreNoNews() throws IOException {
    Path frozen = Path.of("src/test/resources/released/0.2.0/floor/peer-message.json");
    var message =
        (ObjectNode)
            Json.MAPPER.readTree(Json.MAPPER.readTree(frozen.toFile()).path("payload").asText());
    message.putArray("users");
    ArrayNode listed = message.withArrayProperty("handovers");
    listed.add(listed.get(0));
    floor.place("u1", 1, 2);
    for (int beat = 0; beat < 12; beat++) {
      floor.publish("luxsteer-peers/floor/1/0/old", message.put("sequence", 100 + beat).toString());
      floor.run(0.5);
      if (beat == 5) {
        listed.remove(0);
      }
    }

    assertThat(announced())
        .as("only the first owner corrects what it heard")
        .containsExactly("ap0");
  }

  @Test
  void anOfferThatIsRepeatedWhileItsAcceptanceIsOnItsWayTakesNobodyBack() {
    floor.place("u1", 1, 2);
    floor.run(1);
    for (int ms = 100; ms <= 1300; ms += 100) {
      delay = Duration.ofMillis(ms);
      floor.run(0.5);
    }

    floor.place("u1", 7, 2);
    floor.run(30);

    assertThat(floor.servers("u1")).containsExactly("ap1");
    assertThat(announced()).containsOnly("ap1");
  }
}

package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.PeerInbox;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.simulation.Transmitter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two access points, at (2, 2) and (6, 2), on a virtual clock. */
class FloorTest {
  private static final String AP0 = "luxsteer-peers/floor/0/0/ap0";

  private Predicate<String> lost = topicAndSubscriber -> false;
  private SquareFloor floor = start("");

  private SquareFloor start(String more) {
    return new SquareFloor(
        2,
        1,
        (topic, to) -> lost.test(topic + " " + to) ? List.of() : List.of(Duration.ofMillis(2)),
        at -> SquareFloor.PEERS + Lab.EXACT + more);
  }

  private void oneEach() {
    floor.place("u1", 1, 2);
    floor.place("u2", 7, 2);
    floor.run(3);
    assertThat(floor.servers("u1")).containsExactly("ap0");
    assertThat(floor.servers("u2")).containsExactly("ap1");
  }

  /** Runs until a user's only server is an access point, and returns the seconds that took. */
  private double secondsUntilServed(String user, String by) {
    for (int tick = 0; tick < 1000; tick++) {
      if (floor.servers(user).equals(List.of(by))) {
        return tick / 100.0;
      }
      floor.run(0.01);
    }
    return Double.POSITIVE_INFINITY;
  }

  @Test
  void aNeighboursNewLightIsAnsweredWithAMove() {
    floor.place("u1", 3.2, 2);
    floor.run(3);

    floor.place("u2", 4.8, 2);
    floor.run(3);

    assertThat(floor.accessPoint("ap0").controlState().lastMove().orElseThrow().reason())
        .isEqualTo("a neighbour changed");
  }

  @Test
  void ratesFollowANeighboursLightWhileNoMoveIsAllowed() {
    floor = start("trigger: {min_interval_ms: 60000}\n");
    floor.place("u1", 3.2, 2);
    floor.run(3);
    Plan alone = floor.accessPoint("ap0").controlState().inForce().plan();

    floor.place("u2", 4.8, 2);
    floor.run(1);

    Plan dazzled = floor.accessPoint("ap0").controlState().inForce().plan();
    assertThat(dazzled.settings()).isEqualTo(alone.settings());
    assertThat(dazzled.sumRateBps()).isLessThan(0.95 * alone.sumRateBps());
  }

  private PeerInbox.Counts counts(String id) {
    return floor.accessPoint(id).peerMessages(floor.nowNanos()).orElseThrow();
  }

  private ObjectNode lastMessageOfAp0() throws IOException {
    var last = new AtomicReference<String>();
    floor.listen(
        new VirtualFloor.Listener() {
          @Override
          public void published(String topic, String payload, long atNanos) {
            if (topic.equals(AP0)) {
              last.set(payload);
            }
          }
        });
    floor.run(1);
    return (ObjectNode) Json.MAPPER.readTree(last.get());
  }

  @Test
  void theRatesOfAPlanAllowForTheNeighboursLight() {
    List<User> users =
        List.of(User.facingUp("u1", 3.2, 2, 0.85), User.facingUp("u2", 4.8, 2, 0.85));
    users.forEach(user -> floor.place(user.id(), user.position().x(), 2));
    floor.run(5);

    List<Decision> plans =
        Stream.of("ap0", "ap1").map(id -> floor.accessPoint(id).controlState().inForce()).toList();
    var planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);
    double deliveredBps =
        FloorPlan.of(List.of("ap0", "ap1"), plans).score(planner, users).sumRateBps();
    assertThat(plans.stream().mapToDouble(plan -> plan.plan().sumRateBps()).sum())
        .isCloseTo(deliveredBps, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shannon", "802.11bb"})
  void aWalkerIsHandedOverOnceAndIsNeverWithoutABeam(String rates) {
    floor = start("modem: {rates: " + rates + "}");
    floor.place("u1", 1, 2);
    floor.run(1);
    for (int step = 0; step <= 500; step++) {
      if (step % 10 == 0) {
        floor.place("u1", 1 + 0.012 * step, 2);
      }
      floor.run(0.01);
      assertThat(floor.servers("u1")).isNotEmpty();
    }

    assertThat(floor.servers("u1")).containsExactly("ap1");
    assertThat(floor.handovers())
        .extracting(done -> done.user() + " " + done.from() + " " + done.to() + " " + done.reason())
        .containsExactly("u1 ap0 ap1 gain");
  }

  @Test
  void aHandoverThatDidNotPayAtSpeedIsMadeOnceTheUserHasStopped() {
    oneEach();
    floor.run(0.45);
    floor.place("u1", 7, 3);

    assertThat(secondsUntilServed("u1", "ap1")).isLessThan(3);
  }

  @Test
  void someoneWhoPacesOnTheBorderIsNotBounced() {
    for (int step = 0; step < 200; step++) {
      floor.place("u1", 4 + 0.3 * Math.sin(step / 3.0), 2);
      floor.run(0.1);
    }
    assertThat(floor.handovers()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shannon", "802.11bb"})
  void aCrowdIsSharedWithAnIdleNeighbour(String rates) {
    floor = start("modem: {rates: " + rates + "}");
    for (int k = 0; k < 8; k++) {
      floor.place("u" + k, 0.5 + 0.45 * k, 0.5 + k % 4);
    }
    floor.run(8);

    assertThat(IntStream.range(0, 8).filter(k -> floor.owners("u" + k).equals(List.of("ap1"))))
        .hasSizeGreaterThan(1);
    List<Transmitter> plans = floor.transmitters();
    floor.run(5);
    assertThat(floor.transmitters()).isEqualTo(plans);
  }

  @Test
  void aServiceAreaIsALimit() {
    floor =
        new SquareFloor(
            2,
            1,
            VirtualFloor.Network.LOCAL,
            at ->
                SquareFloor.PEERS
                    + Lab.EXACT
                    + (at.x() < 4 ? "tracking: {area: {x_m: [0, 1]}}" : ""));
    floor.place("u1", 2, 2);
    floor.run(0.3);
    assertThat(floor.servers("u1")).containsExactly("ap1");

    floor.run(10);
    assertThat(floor.servers("u1")).containsExactly("ap1");
  }

  @Test
  void aKilledNeighboursUsersAreTakenOverAndGivenBack() {
    oneEach();
    floor.kill("ap0");
    assertThat(secondsUntilServed("u1", "ap1")).isLessThan(2.5);
    assertThat(floor.handovers())
        .extracting(SquareFloor.Announced::reason)
        .containsExactly("takeover");

    floor.start("ap0");
    floor.place("u1", 1, 2);
    assertThat(secondsUntilServed("u1", "ap0")).isLessThan(4);
  }

  @Test
  void aParkedNeighboursUsersAreTakenOver() {
    oneEach();
    floor.park("ap0");
    assertThat(secondsUntilServed("u1", "ap1")).isLessThan(0.5);
  }

  @Test
  void soAreThoseOfOneThatHasLostItsBeams() {
    oneEach();
    List.of("b1", "b2", "b3").forEach(beam -> floor.failAim("ap0", beam));
    assertThat(secondsUntilServed("u1", "ap1")).isLessThan(0.5);
  }

  @Test
  void aSilentBrokerIsNotTakenForDeadNeighbours() {
    oneEach();
    long moves = floor.moves();

    lost = any -> true;
    floor.run(20);
    // One of them takes longer to reconnect.
    lost = route -> route.contains("ap1");
    floor.run(4);
    lost = any -> false;
    floor.run(10);

    assertThat(floor.moves()).isEqualTo(moves);
  }

  @Test
  void aPartitionServesTwiceAndHeals() {
    oneEach();
    lost = route -> route.endsWith("ap0 ap1") || route.endsWith("ap1 ap0");
    floor.run(4);
    assertThat(floor.servers("u1")).containsExactly("ap0", "ap1");

    lost = any -> false;
    floor.run(8);
    assertThat(floor.servers("u1")).containsExactly("ap0");
    assertThat(floor.servers("u2")).containsExactly("ap1");
  }

  @Test
  void someoneOutsideAHeldBeamGoesToAnIdleNeighbour() {
    floor = start("modem: {rates: 802.11bb}");
    floor.place("u1", 0.3, 2);
    floor.run(1);
    floor.publish("luxsteer/ap0/request/hold", "{}");

    floor.place("u2", 2.6, 2.6);

    assertThat(secondsUntilServed("u2", "ap1")).isLessThan(1);
    floor.run(20);
    assertThat(floor.servers("u2")).containsExactly("ap1");
    assertThat(floor.handovers()).hasSize(1);
  }

  @Test
  void anIdThatAPrefixMakesVeryLongHasOneOwner() {
    floor =
        new SquareFloor(
            2,
            1,
            VirtualFloor.Network.LOCAL,
            at -> SquareFloor.PEERS + "feeds: [{format: native, id_prefix: uwb/}]");
    String id = "x".repeat(256);
    floor.place(id, 3, 2);
    floor.run(4);

    assertThat(floor.servers("uwb/" + id)).containsExactly("ap0");
    assertThat(counts("ap1").drops()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 20})
  void thereAreFortySubscriptionsAtMost(int heightM) {
    String yaml =
        "position: [2, 2, %d]\nbeams: [{id: b1}]\nmqtt: {commands: true}\nmodem: {reports: true}\n";
    Config config = Config.parse(Path.of("ap.yaml"), yaml.formatted(heightM) + SquareFloor.PEERS);

    assertThat(config.accessPoint().filters()).hasSizeLessThanOrEqualTo(40);
  }

  @Test
  void aMessageFromFarDownAColumnIsNotRead() throws IOException {
    oneEach();
    String message = lastMessageOfAp0().toString();
    var far =
        new Message("luxsteer-peers/floor/1/40/far", message.getBytes(UTF_8), false, Instant.EPOCH);
    long before = counts("ap1").messages();

    floor.accessPoint("ap1").accept(far, floor.nowNanos());

    assertThat(counts("ap1").messages()).isEqualTo(before);
  }

  @Test
  void retainedRepeatedAndNewerMessagesAreCountedAndChangeNothing() throws IOException {
    oneEach();
    ObjectNode message = lastMessageOfAp0();
    long moves = floor.moves();

    String ghost = "luxsteer-peers/floor/1/0/ghost";
    floor
        .floor()
        .publish(
            new Message(ghost, message.toString().getBytes(UTF_8), true, Instant.EPOCH),
            floor.nowNanos());
    floor.publish(AP0, message.toString());
    floor.publish(ghost, message.deepCopy().put("version", 2).toString());
    floor.publish(ghost, message.deepCopy().put("total_power_w", -1).toString());
    floor.run(1);

    assertThat(counts("ap1").drops())
        .isEqualTo(
            Map.of("retained", 1L, "out_of_order", 1L, "newer_version", 1L, "malformed", 1L));
    assertThat(counts("ap1").problems())
        .anyMatch(text -> text.startsWith("'ghost' speaks a newer protocol"))
        .anyMatch(text -> text.contains("total_power_w needs numbers from"));
    assertThat(floor.moves()).isEqualTo(moves);
  }

  @Test
  void aFloodOfNeighboursIsBoundedAndPushesNobodyOut() throws IOException {
    oneEach();
    ObjectNode message = lastMessageOfAp0();
    message.putArray("users");
    message.putArray("position").add(30).add(2).add(3);

    IntStream.range(0, 500)
        .forEach(n -> floor.publish("luxsteer-peers/floor/1/0/ghost" + n, message.toString()));
    floor.run(1);

    assertThat(floor.accessPoint("ap1").controlState().floor().orElseThrow().roster().peers())
        .hasSizeLessThanOrEqualTo(100)
        .anyMatch(peer -> peer.id().equals("ap0"));
    assertThat(counts("ap1").drops()).containsKey("too_many_peers");
  }

  /** {@link WatchedHeads} fails the test if a beam leaves its limits, and an exception does too. */
  @Property(seed = "15", tries = 60)
  void noMessageFromANeighbourDoesHarm(@ForAll long seed) throws IOException {
    floor = start("");
    oneEach();
    ObjectNode message = lastMessageOfAp0().put("boot", "other");
    var random = new Random(seed);
    List<String> absurd =
        List.of(
            "0", "-1", "1e-300", "1e-7", "1", "90", "1e5", "1e6", "1e7", "1e300", "null", "\"x\"",
            "[]");
    List<MatchResult> numbers =
        Pattern.compile("(?<=[:,\\[])-?\\d[\\d.E-]*")
            .matcher(message.toString())
            .results()
            .toList();
    var text = new StringBuilder(message.toString());
    for (int i = numbers.size() - 1; i > 0; i--) {
      if (random.nextInt(25) == 0) {
        text.replace(
            numbers.get(i).start(),
            numbers.get(i).end(),
            absurd.get(random.nextInt(absurd.size())));
      }
    }

    floor.publish("luxsteer-peers/floor/1/0/ghost", text.toString());
    for (int tick = 0; tick < 30; tick++) {
      floor.run(0.05);
      Decision inForce = floor.accessPoint("ap1").controlState().inForce();
      assertThat(inForce.plan().settings().stream().mapToDouble(BeamSetting::powerW).sum())
          .isLessThan(1 + 1e-6);
      assertThat(inForce.plan().settings())
          .allMatch(setting -> setting.aim().angleToDeg(Vec3.DOWN) < 50.001);
    }
    floor.run(15);
    assertThat(floor.servers("u2")).containsExactly("ap1");
  }
}

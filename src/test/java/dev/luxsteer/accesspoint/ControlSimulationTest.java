package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.config.Config;
import dev.luxsteer.config.Reload;
import dev.luxsteer.control.ControlState;
import dev.luxsteer.control.CycleOutput;
import dev.luxsteer.feed.Message;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.VirtualRig;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * The real access point and rig on a stepped clock, through random walks, settling times, requests,
 * faults and reloads. {@link WatchedHeads} checks the light at every setpoint.
 */
class ControlSimulationTest {
  private static final long MS = 1_000_000;
  private static final List<String> BEAMS = List.of("b1", "b2", "b3");
  private static final List<String> ROLES = List.of("aim", "focus", "power");

  private Random random;
  private final List<String> devices = new ArrayList<>();
  private double darkMoveDeg;
  private int intervalMs;
  private Config config;
  private WatchedHeads heads;
  private VirtualAccessPoint accessPoint;
  private final Map<String, Vec3> people = new TreeMap<>();
  private long nowNanos;
  private ControlState state;
  private boolean moveUnderWay;
  private long moveInForceNanos = Long.MIN_VALUE / 2;
  private long unforcedMoves;
  private long lastSequence;
  private List<BeamSetting> told = List.of();

  @Property(seed = "9", tries = 60)
  void theLightIsSafeAndEveryPlanIsTrue(@ForAll long seed) {
    new ControlSimulationTest().run(seed);
  }

  private void run(long seed) {
    start(seed);
    for (int step = 0; step < 400; step++) {
      nowNanos += (1 + random.nextInt(200)) * MS;
      walk();
      if (random.nextInt(12) == 0) {
        mishap();
      }
      accessPoint.runUntil(nowNanos + 1);
      nowNanos++;
      heads.checkDarkness();
    }

    mendEverything();
    publish("luxsteer/positions", Publisher.fix("last", 4, 4));
    nowNanos += 60_000 * MS;
    accessPoint.runUntil(nowNanos);
    long before = unforcedMoves;
    people
        .keySet()
        .forEach(id -> publish("luxsteer/positions", "{\"id\":\"" + id + "\",\"gone\":true}"));
    publish("luxsteer/positions", Publisher.fix("last", 6, 6));
    accessPoint.runUntil(nowNanos + 60_000 * MS);

    assertThat(unforcedMoves).as("it still steers").isGreaterThan(before);
    assertThat(accessPoint.isBusy()).isFalse();
    assertThat(state.inForce().plan().served())
        .extracting(Plan.UserRate::id)
        .containsExactly("last");
    heads.checkPlan(state.inForce().plan(), nowNanos + 60_000 * MS);
  }

  private void start(long seed) {
    random = new Random(seed);
    darkMoveDeg = random.nextBoolean() ? 180 : 20 * random.nextDouble();
    intervalMs = any(List.of(0, 10, 100, 1000));
    for (int i = 0; i < BEAMS.size(); i++) {
      devices.add(
          ROLES.stream()
              .map(role -> "%s: {driver: simulated, settle_ms: %d}".formatted(role, settleMs()))
              .collect(Collectors.joining(", ")));
    }
    config = config(1);
    heads = new WatchedHeads(config, darkMoveDeg);
    accessPoint =
        new VirtualAccessPoint(
            rig ->
                new AccessPoint(
                    config.accessPoint(),
                    rig,
                    false,
                    Host.withoutDisk(this::answered, warning -> {})),
            startNanos -> new VirtualRig(config.rig(), startNanos, heads),
            0,
            this::cycled);
    state = accessPoint.accessPoint().controlState();
  }

  /** From 1 ms to 2 s, evenly on a logarithmic scale. */
  private long settleMs() {
    return Math.round(Math.pow(2000, random.nextDouble()));
  }

  private Config config(double firstCapW) {
    var yaml = new StringBuilder("position: [4, 4, 4]\nmqtt: {commands: true}\n" + Lab.EXACT);
    yaml.append("trigger: {min_interval_ms: %d}\nbeams:\n".formatted(intervalMs));
    for (int i = 0; i < BEAMS.size(); i++) {
      yaml.append(
          "- {id: %s, max_power_w: %s, dark_move_deg: %s, %s}\n"
              .formatted(BEAMS.get(i), i == 0 ? firstCapW : 1, darkMoveDeg, devices.get(i)));
    }
    return Config.parse(Path.of("simulation.yaml"), yaml.toString());
  }

  private void cycled(long atNanos, AccessPoint.Result result) {
    CycleOutput output = result.output();
    if (output.state().moves() > state.moves()) {
      // Only a user's id starts with u, or with l for the last.
      if (output.state().lastMove().orElseThrow().reason().matches("(u\\d|last) .*")
          && !aims(output.command().settings()).equals(aims(told))) {
        unforcedMoves++;
        assertThat(moveUnderWay).as("the last move has been published").isFalse();
        assertThat(atNanos - moveInForceNanos).isGreaterThanOrEqualTo(intervalMs * MS);
      }
      moveUnderWay |= !aims(output.command().settings()).equals(aims(told));
    }
    told = output.command().settings();
    state = output.state();

    double capW = accessPoint.accessPoint().settings().control().beams().get(0).powerW().max();
    assertThat(output.command().permit().capsW().get(0)).isLessThanOrEqualTo(capW);
    output
        .inForce()
        .ifPresent(
            decision -> {
              heads.checkPlan(decision.plan(), atNanos);
              assertThat(decision.sequence()).isGreaterThan(lastSequence);
              lastSequence = decision.sequence();
              moveInForceNanos = moveUnderWay ? atNanos : moveInForceNanos;
              moveUnderWay = false;
            });
  }

  private static List<Vec3> aims(List<BeamSetting> settings) {
    return settings.stream().map(BeamSetting::aim).toList();
  }

  private void answered(String topic, String payload) {
    if (topic.endsWith("/response/park")) {
      assertThat(payload).contains("\"status\":\"ok\"");
    }
  }

  private void walk() {
    String id = "u" + random.nextInt(5);
    if (random.nextInt(20) == 0) {
      people.remove(id);
      publish("luxsteer/positions", "{\"id\":\"" + id + "\",\"gone\":true}");
      return;
    }
    var floor = new Interval(0.5, 7.5);
    Vec3 at =
        people.getOrDefault(id, new Vec3(8 * random.nextDouble(), 8 * random.nextDouble(), 0));
    at =
        new Vec3(
            floor.clamp(at.x() + random.nextGaussian() / 2),
            floor.clamp(at.y() + random.nextGaussian() / 2),
            0);
    people.put(id, at);
    publish("luxsteer/positions", Publisher.fix(id, at.x(), at.y()));
  }

  private void mishap() {
    switch (random.nextInt(9)) {
      case 0 -> {
        IntStream.range(0, random.nextInt(30)).forEach(n -> aim());
        accessPoint.runUntil(nowNanos);
        heads.parked().addAll(BEAMS);
        request("park", "{}");
      }
      case 1 -> request("hold", "{}");
      case 2 -> {
        // The watcher would not know when an aim takes a beam out of the park.
        if (heads.parked().isEmpty()) {
          aim();
        }
      }
      case 3 -> {
        String beam = any(BEAMS);
        String role = any(ROLES);
        change(
            rig -> {
              heads.fail(beam, role);
              rig.setHealth(beam, role, Health.FAULT, "unplugged");
            });
      }
      case 4 -> interlock(true);
      case 5 -> {
        AccessPointSettings next = Reload.of(config, config(0.05 + random.nextDouble())).settings();
        accessPoint.change(nowNanos, (point, rig) -> point.reconfigure(next));
      }
      default -> mendEverything();
    }
  }

  private void mendEverything() {
    interlock(false);
    change(
        rig ->
            BEAMS.forEach(
                beam -> ROLES.forEach(role -> rig.setHealth(beam, role, Health.READY, ""))));
    request("resume", "{}");
    heads.parked().clear();
  }

  private void interlock(boolean open) {
    change(
        rig -> {
          heads.interlock(open);
          rig.interlock(open);
        });
  }

  private void aim() {
    request(
        "aim",
        "{\"beam\":\"%s\",\"at\":[%d,%d,0]}"
            .formatted(any(BEAMS), 2 + random.nextInt(5), 2 + random.nextInt(5)));
  }

  private void change(Consumer<VirtualRig> change) {
    accessPoint.change(nowNanos, (point, rig) -> change.accept(rig));
  }

  private void request(String name, String payload) {
    publish("luxsteer/ap1/request/" + name, payload);
  }

  private void publish(String topic, String payload) {
    accessPoint.accept(new Message(topic, payload.getBytes(UTF_8), false, Instant.EPOCH), nowNanos);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

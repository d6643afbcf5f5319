package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.config.Config;
import dev.luxsteer.config.Reload;
import dev.luxsteer.feed.Message;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.VirtualRig;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.Role;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases in which two features once left the light wrong. The simulation looks for their kind. */
class WhereFeaturesMeetTest implements VirtualRig.Observer {
  private static final String PARTS = "aim: {driver: simulated}, focus: {driver: simulated}";
  private static final String DIMMER = "power: {driver: simulated}";

  private final VirtualFloor floor =
      new VirtualFloor(VirtualFloor.Network.LOCAL, new VirtualFloor.Listener() {});
  private final Map<String, Double> levelsW = new TreeMap<>();
  private final List<String> litMoves = new ArrayList<>();
  private final List<Double> sumsAtRisesW = new ArrayList<>();
  private Config config;
  private AccessPoint accessPoint;
  private long nowNanos;

  @Override
  public void sent(Part<?> part, Object setpoint, long atNanos) {
    double levelW = levelsW.getOrDefault(part.beam(), 0.0);
    if (part.role() == Role.POWER) {
      levelsW.put(part.beam(), (double) setpoint);
      if ((double) setpoint > levelW) {
        sumsAtRisesW.add(levelsW.values().stream().mapToDouble(watts -> watts).sum());
      }
    } else if (part.role() == Role.AIM && levelW > 0) {
      litMoves.add(part.beam());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLightGoesOutBehindSomeoneWhoLeavesTheFieldOfView(boolean turnsItDown) {
    start("link: {fov_deg: 60}\n" + beams(DIMMER));
    String fix = "{'id':'u1','x':%s,'y':4,'z':0.85,'error_m':0.1,'normal':[0,0,%d]}";
    publish("positions", fix.formatted(4, 1));
    assertThat(levelsW.get("b1")).isCloseTo(1, within(1e-6));

    for (int step = 1; step <= 80; step++) {
      publish("positions", turnsItDown ? fix.formatted(4, -1) : fix.formatted(4 + 0.1 * step, 1));
    }
    assertThat(levelsW).containsEntry("b1", 0.0);
    publish("positions", "{'id':'u1','gone':true}");

    assertThat(plan().settings()).containsExactly(config.beams().get(0).parked());
  }

  @Test
  void aSmallStepAcrossTheEndOfThePanIsMadeInTheDark() {
    start(
        """
        beams:
          - {id: b1, directivity: 15, dark_move_deg: 2, power: {driver: simulated},
             aim: {driver: pololu-maestro, port: none, mechanism: turret, pan_slack_deg: 0,
                   pan: {channel: 0, travel_deg: 180}, tilt: {channel: 1, travel_deg: 120}}}
        """);
    String aim = "{'beam':'b1','elevation_deg':-50,'azimuth_deg':%s}";
    publish("ap1/request/aim", aim.formatted(88.5));
    publish("ap1/request/aim", aim.formatted(89.5));
    assertThat(litMoves).as("a step that pans by a degree").hasSize(1);

    publish("ap1/request/aim", aim.formatted(90.5));

    assertThat(litMoves).hasSize(1);
    assertThat(levelsW).containsEntry("b1", 1.0);
  }

  @Test
  void withALimitOfZeroEveryMoveIsDarkAndASitterStaysLit() {
    // The sitter's beam shifts by less than a driver can send.
    String keys = DIMMER + ", dark_move_deg: 0";
    start(beams(keys, keys));
    publish("positions", Publisher.fix("sitter", 3, 4));

    for (int step = 0; step < 20; step++) {
      publish("positions", Publisher.fix("walker", 7, 3 + step % 3));
      for (Plan.BeamPlan beam : plan().beams()) {
        assertThat(beam.setting().powerW()).isGreaterThan(0.3);
        assertThat(levelsW.get(beam.id())).isCloseTo(beam.setting().powerW(), within(1e-6));
      }
    }
    assertThat(litMoves).isEmpty();
  }

  @Test
  void aLoweredTotalHoldsWhileASlowDimmerHandsItsPowerToAQuickOne() {
    start(
        beams(
            "power: {driver: simulated, ramp_ms: 2000}", "power: {driver: simulated, ramp_ms: 0}"));
    String aim = "{'beam':'%s','at':[4,4,0],'power_w':%s}";
    publish("ap1/request/aim", aim.formatted("b1", 1));
    Config lower = Config.parse(config.file(), config.text() + "link: {total_power_w: 0.5}\n");
    floor.change(
        "ap1", nowNanos, (same, rig) -> same.reconfigure(Reload.of(config, lower).settings()));
    run(0.01);
    assertThat(levelsW).containsEntry("b1", 0.5);
    sumsAtRisesW.clear();

    floor.publish(message("ap1/request/aim", aim.formatted("b1", 0)), nowNanos);
    publish("ap1/request/aim", aim.formatted("b2", 0.5));

    assertThat(levelsW).containsEntry("b2", 0.5);
    assertThat(sumsAtRisesW).isNotEmpty().allMatch(sumW -> sumW < 0.5 + 1e-9);
  }

  @Test
  void aHeldBeamWhoseDimmerFailsLosesItsSlots() {
    start(beams(DIMMER));
    publish("positions", Publisher.fix("u1", 4, 4));
    publish("ap1/request/hold", "{}");

    dimmer(Health.FAULT);

    assertThat(plan().beams().get(0).slots()).isEmpty();
    assertThat(plan().sumRateBps()).isZero();
    assertThat(plan().settings().get(0).powerW()).as("its light").isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHoldDoesNotPinTheLightOfALostDimmer(boolean parked) {
    start(beams(DIMMER));
    publish("positions", Publisher.fix("u1", 4, 4));
    dimmer(Health.FAULT);
    publish("ap1/request/" + (parked ? "park" : "resume"), "{}");
    publish("ap1/request/hold", "{}");

    dimmer(Health.READY);

    assertThat(plan().settings().get(0).powerW()).isZero();
  }

  private static String beams(String... keys) {
    return IntStream.range(0, keys.length)
        .mapToObj(i -> "  - {id: b%d, %s, %s}\n".formatted(i + 1, PARTS, keys[i]))
        .collect(Collectors.joining("", "beams:\n", ""));
  }

  private void start(String yaml) {
    String common = "position: [4, 4, 4]\nmqtt: {commands: true}\n" + Lab.EXACT;
    config = Config.parse(Path.of("ap1.yaml"), common + yaml);
    accessPoint = floor.start(config.accessPoint(), at -> new VirtualRig(config.rig(), at, this));
  }

  private void dimmer(Health health) {
    floor.change("ap1", nowNanos, (same, rig) -> rig.setHealth("b1", "power", health, ""));
    run(1);
  }

  /** Then runs for long enough that the slowest ramp is over. */
  private void publish(String topic, String payload) {
    floor.publish(message(topic, payload), nowNanos);
    run(3);
  }

  private static Message message(String topic, String payload) {
    byte[] json = payload.replace('\'', '"').getBytes(UTF_8);
    return new Message("luxsteer/" + topic, json, false, Instant.EPOCH);
  }

  private void run(double seconds) {
    nowNanos += Math.round(seconds * 1e9);
    floor.runUntil(nowNanos);
  }

  private Plan plan() {
    return accessPoint.controlState().inForce().plan();
  }
}

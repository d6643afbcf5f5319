package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.device.Axes;
import dev.luxsteer.optics.Vec3;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Holds one access point's published plans to its devices and to the people in the room. */
final class PlanJudge {
  private static final double ROUNDING = 1e-5;

  /** The manual lets a rate be off by 2 %. */
  private static final double RATE_PART = 0.025;

  private final Findings findings;
  private final LightJudge light;
  private final Orders orders;
  private final LongSupplier clock;
  private JsonNode plan = MissingNode.getInstance();
  private long publishedAtNanos;
  private long movedAtNanos;

  PlanJudge(Findings findings, LightJudge light, Orders orders, LongSupplier clock) {
    this.findings = findings;
    this.light = light;
    this.orders = orders;
    this.clock = clock;
  }

  JsonNode plan() {
    return plan;
  }

  Optional<JsonNode> entryOf(String user) {
    return plan.path("users")
        .valueStream()
        .filter(it -> it.path("id").asText().equals(user))
        .findFirst();
  }

  void restarted() {
    plan = MissingNode.getInstance();
  }

  void published(JsonNode next) {
    long nowNanos = clock.getAsLong();
    findings.require(
        next.path("sequence").asLong() == plan.path("sequence").asLong() + 1,
        "plans count from 1",
        next);
    if (!next.findValues("elevation_deg").equals(plan.findValues("elevation_deg"))) {
      // A device counts as ready a little after its first setpoint.
      long readyNanos =
          Math.round(
              1e9
                  * light.fixtures().stream()
                      .mapToDouble(Fixture::longestMoveS)
                      .max()
                      .orElseThrow());
      if (light.disturbedAtNanos() + readyNanos < movedAtNanos) {
        double sinceS = (nowNanos - movedAtNanos + 1) / 1e9;
        findings.require(
            sinceS >= light.rules().minIntervalS(), "moves keep their interval", sinceS);
      }
      movedAtNanos = nowNanos;
    }
    plan = next;
    publishedAtNanos = nowNanos;
    checkAgainstDevices(false);
  }

  /** Whether nothing has moved or been published for a moment. */
  boolean isQuiet() {
    long sinceNanos = clock.getAsLong() - Duration.ofMillis(1500).toNanos();
    return !plan.isMissingNode()
        && publishedAtNanos < sinceNanos
        && light.parts().allMatch(it -> !it.isWorking() || it.restsAtNanos() < sinceNanos);
  }

  /** Those who are left out take turns, which is no end of moves. */
  boolean leavesSomeoneOut() {
    return plan.findValues("rate_bps").stream().anyMatch(rate -> rate.asDouble() == 0);
  }

  /**
   * Checks the plan in force against the hardware.
   *
   * @param calm whether every device has long been as it is, so that idle beams must match too
   */
  void checkAgainstDevices(boolean calm) {
    for (int i = 0; i < light.fixtures().size(); i++) {
      Fixture fixture = light.fixtures().get(i);
      JsonNode beam = plan.path("beams").get(i);
      double powerW = beam.path("power_w").asDouble();
      boolean serves = !beam.path("slots").isEmpty();
      findings.require(
          !serves || !light.mustBeDark(fixture), "a beam that must be dark has no slots", beam);
      findings.require(
          light.mayEmitW(fixture) <= powerW * (1 + ROUNDING),
          "no plan denies light that is on",
          beam,
          light.mayEmitW(fixture));
      if (serves || (calm && fixture.parts().allMatch(light::obeys))) {
        checkSetting(fixture, beam);
        findings.require(
            powerW <= light.rules().capW(i) * (1 + ROUNDING), "a plan keeps to the caps", beam);
        boolean mayShine = serves || !orders.isAutomatic();
        findings.require(
            mayShine || powerW <= light.rules().floorW(i) * (1 + ROUNDING),
            "a beam with no slots is at its floor",
            beam);
      }
      JsonNode listed = fixture.config().path("serves");
      findings.require(
          listed.isMissingNode()
              || beam.path("slots").findValues("id").stream()
                  .allMatch(id -> listed.valueStream().anyMatch(id::equals)),
          "a beam with a list serves nobody else",
          beam);
      double shares = beam.findValues("share").stream().mapToDouble(JsonNode::asDouble).sum();
      findings.require(shares <= 1 + ROUNDING, "slots fit their frame", beam);
    }
  }

  /**
   * Checks the plan in force against people who have long sat still.
   *
   * @param shining the beams of every access point
   */
  void checkRates(Map<String, Person> people, List<JsonNode> shining) {
    Rules rules = light.rules();
    List<String> listed = plan.path("users").findValuesAsText("id");
    findings.require(
        people.keySet().containsAll(listed), "a plan lists nobody who has left", listed);
    if (!people.keySet().containsAll(listed)) {
      return;
    }
    Map<String, Channel.Range> ranges = new HashMap<>();
    var channel = new Channel(rules);
    for (JsonNode beam : beamsWithSpill()) {
      for (JsonNode slot : beam.path("slots")) {
        List<Person> members = slot.findValuesAsText("id").stream().map(people::get).toList();
        for (int k = 0; k < members.size(); k++) {
          ranges.put(members.get(k).id(), channel.rate(shining, beam, slot, members, k, rules));
        }
      }
    }
    for (JsonNode user : plan.path("users")) {
      Channel.Range range = ranges.getOrDefault(user.path("id").asText(), new Channel.Range(0, 0));
      double bps = user.path("rate_bps").asDouble();
      boolean isTrue =
          bps * (1 + RATE_PART) + 1e-6 >= range.leastBps()
              && bps * (1 - RATE_PART) - 1e-6 <= range.mostBps();
      findings.require(isTrue, "rates are true", user, range, plan);
    }
  }

  /** The beams of the plan in force, each with the {@code spill} of its config. */
  List<JsonNode> beamsWithSpill() {
    List<JsonNode> beams = new ArrayList<>();
    for (Fixture fixture : light.fixtures()) {
      ObjectNode beam = plan.path("beams").get(beams.size()).deepCopy();
      beams.add(beam.put("spill", spill(fixture)));
    }
    return beams;
  }

  private static double spill(Fixture fixture) {
    return fixture.config().path("spill").asDouble();
  }

  /** For a room in which no receiver can see a head. */
  void checkDark() {
    for (int i = 0; i < light.fixtures().size(); i++) {
      double mostW = light.rules().floorW(i) * (1 + ROUNDING);
      JsonNode beam = plan.path("beams").get(i);
      boolean dark =
          light.mayEmitW(light.fixtures().get(i)) <= mostW
              && beam.path("power_w").asDouble() <= mostW;
      findings.require(dark, "an empty room goes dark", beam);
    }
  }

  /** What one beam could surely give someone who is alone; 0 if there is any doubt of it. */
  double easyBps(Person person) {
    Rules rules = light.rules();
    var channel = new Channel(rules);
    boolean hindered =
        rules.latest().path("tracking").has("area")
            || light.fixtures().stream().anyMatch(fixture -> fixture.config().has("serves"))
            || IntStream.range(0, light.fixtures().size()).anyMatch(i -> rules.floorW(i) > 0);
    double[] bps = new double[light.fixtures().size()];
    for (int i = 0; i < light.fixtures().size() && !hindered; i++) {
      Fixture fixture = light.fixtures().get(i);
      Vec3 source = Channel.point(plan.path("beams").get(i).path("position"));
      Vec3 ray = person.position().minus(source);
      JsonNode range = fixture.config().path("directivity");
      double widest = (range.isArray() ? range.get(0) : range).asDouble();
      double doubtDeg = Math.toDegrees(3 * rules.errorM(person) / ray.norm());
      if (ray.angleToDeg(fixture.mechanism().direction(Axes.CENTRE))
              < fixture.config().path("max_tilt_deg").asDouble(50)
          && ray.times(-1).angleToDeg(person.normal()) + doubtDeg < channel.fovDeg()
          && doubtDeg < 20
          && Math.pow(Math.cos(Math.toRadians(doubtDeg)), widest) > 0.5) {
        double snr = channel.snr(source, ray.unit(), widest, spill(fixture), rules.capW(i), person);
        bps[i] = snr > 100 ? channel.rateBps(snr / 10) : 0;
      }
    }
    // The search may miss the best of several beams, and the paper's method does not look for one.
    boolean paper = rules.latest().at("/planner/method").asText().equals("paper");
    double easyBps = Arrays.stream(bps).filter(easy -> paper || easy > 0).min().orElse(0);
    return Math.min(easyBps, person.demandBps().orElse(easyBps));
  }

  private void checkSetting(Fixture fixture, JsonNode beam) {
    findings.require(
        fixture.parts().allMatch(Hardware::isAtRest), "devices are at rest on a plan", beam);
    double missDeg = fixture.direction().angleToDeg(Channel.aim(beam));
    findings.require(
        missDeg <= fixture.allowedMissDeg(), "a head points where the plan says", beam, missDeg);
    fixture.focus().ifPresent(focus -> checkLevel(focus, beam, "directivity"));
    fixture.dimmer().ifPresent(dimmer -> checkLevel(dimmer, beam, "power_w"));
  }

  private void checkLevel(Hardware device, JsonNode beam, String member) {
    double planned = beam.path(member).asDouble();
    findings.require(
        Math.abs(device.level() - planned) <= 1e-3 * planned,
        "focus and power are as the plan says",
        device,
        device.level(),
        beam);
  }
}

package dev.luxsteer.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Rooms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulated world against figures that were worked out apart from it. */
class TruthTest {
  private static final Vec3 CENTRE = new Vec3(4, 4, 4);

  /** The expected shares come from a separate Monte Carlo program with the same tilts and body. */
  @ParameterizedTest
  @CsvSource({"60, false, 58", "60, true, 51", "90, false, 22", "90, true, 18"})
  void tiltAndOwnBodyHideACentralLightFromTheKnownShare(
      double fovDeg, boolean walking, double percent) {
    var random = new Random(1);
    int hidden = 0;
    int people = 10_000;
    for (int seed = 0; seed < people; seed++) {
      var place = new Vec3(random.nextDouble(8), random.nextDouble(8), 0.85);
      var person = new Person(place, walking ? 0 : 1, 1, random);
      person.step(0, 1, () -> place.plus(Vec3.fromAngles(0, random.nextDouble(360))));
      var receiver = new User("u", person.position(), person.normal());
      var truth = new Truth(Map.of("u", receiver), List.of(person.body()), fovDeg);
      hidden += truth.sees("u", CENTRE) ? 0 : 1;
    }
    assertThat(100.0 * hidden / people).isCloseTo(percent, within(2.0));
  }

  @Test
  void aBodyShadesOnlyAPathThatPassesThroughIt() {
    var body = new Body(1, 0, 1.75);
    var receiver = new Vec3(0, 0, 1);

    assertThat(body.shades(receiver, new Vec3(4, 0, 4))).isTrue();
    assertThat(body.shades(receiver, new Vec3(3, 0, 4))).as("over the head").isFalse();
    assertThat(body.shades(receiver, new Vec3(4, 0.7, 4))).as("beside it").isFalse();
    assertThat(body.shades(receiver, new Vec3(-4, 0, 4))).as("away from it").isFalse();
    assertThat(body.shades(receiver, new Vec3(0, 0, 4))).as("straight up").isFalse();
  }

  @ParameterizedTest(name = "spill {0}")
  @ValueSource(doubles = {0, 0.48})
  void whereTheModelIsRightItDeliversWhatThePlannerClaims(double spill) {
    var crowd = new Crowd(Room.PAPER, Conditions.AS_MODELLED, 3);
    IntStream.range(0, 12).forEach(i -> crowd.add(10));
    Truth truth = crowd.truth();
    List<Beam> heads = spilling(Rooms.beams(3), spill);
    Plan plan =
        new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT).plan(heads, truth.receivers());

    // Pairs are planned on the very threshold, which rounding must not decide.
    List<Delivery> deliveries =
        truth.deliveries(List.of(new Transmitter("ap1", heads, 1, plan)), LinkBudget.PAPER, 2.999);

    assertThat(plan.beams().stream().flatMap(beam -> beam.slots().stream()))
        .anyMatch(slot -> slot.users().size() == 2);
    Map<String, Double> delivered =
        deliveries.stream().collect(Collectors.toMap(Delivery::id, Delivery::rateBps));
    for (Plan.UserRate claim : plan.users()) {
      assertThat(delivered.get(claim.id())).isCloseTo(claim.rateBps(), withinPercentage(1e-6));
    }
  }

  @Test
  void aSpillThatThePlannerIsNotToldOfDimsTheAxis() {
    var crowd = new Crowd(Room.PAPER, Conditions.AS_MODELLED, 1);
    crowd.add(4, 4, 1, 1);
    Truth truth = crowd.truth();
    List<Beam> told = Rooms.beams(1);
    Plan plan =
        new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT).plan(told, truth.receivers());
    var light = new Transmitter("a", spilling(told, 0.48), 1, plan);

    double peak = (0.52 * 16 + 0.48 * (15 / 5.6 + 1)) / 16;
    assertThat(truth.deliveries(List.of(light), LinkBudget.PAPER, 3).get(0).sinr())
        .isCloseTo(peak * peak * plan.users().get(0).sinr(), withinPercentage(0.01));
  }

  private static List<Beam> spilling(List<Beam> beams, double spill) {
    return beams.stream().map(beam -> beam.withShape(new BeamShape(spill))).toList();
  }

  @Test
  void aSecondAccessPointInterferes() {
    var crowd = new Crowd(Room.PAPER, Conditions.AS_MODELLED, 1);
    crowd.add(4, 4, 1, 1);
    Truth truth = crowd.truth();
    List<Beam> heads = Rooms.beams(1);
    Plan plan =
        new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT).plan(heads, truth.receivers());
    var both = List.of(new Transmitter("a", heads, 1, plan), new Transmitter("b", heads, 1, plan));

    double snr = plan.users().get(0).sinr();
    assertThat(truth.deliveries(both, LinkBudget.PAPER, 3))
        .hasSize(2)
        .allSatisfy(got -> assertThat(got.sinr()).isCloseTo(snr / (1 + snr), within(1e-9)));
  }

  @Test
  void aTagsBiasLastsAndASeedRepeats() throws IOException {
    List<String> runs = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      var crowd = new Crowd(Room.PAPER, new Conditions(0.3, 0, Conditions.Grip.STEADY, 60, 1), 5);
      crowd.add(0);
      Vec3 first = error(crowd);
      IntStream.range(0, 100).forEach(i -> crowd.step(0.1));
      assertThat(first.norm()).isGreaterThan(0.05);
      assertThat(error(crowd).distanceTo(first)).isLessThan(0.002);
      runs.add(crowd.fixes());
    }
    assertThat(runs.get(0)).isEqualTo(runs.get(1));
  }

  private static Vec3 error(Crowd crowd) throws IOException {
    JsonNode fix = Json.MAPPER.readTree(crowd.fixes()).path(0);
    return new Vec3(fix.path("x").asDouble(), fix.path("y").asDouble(), fix.path("z").asDouble())
        .minus(crowd.truth().receivers().get(0).position());
  }
}

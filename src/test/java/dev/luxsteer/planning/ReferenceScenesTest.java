package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares geometric-mean rates with those of an independent implementation in SciPy. */
class ReferenceScenesTest {
  @ParameterizedTest(name = "{0} reaches {3} of {2} in every set")
  @CsvSource({
    "PAPER, false, paper, 0.9999",
    "PAPER, true, paper_noma, 0.9999",
    "JOINT, false, best, 0.999",
    "JOINT, true, best_noma, 0.999999",
  })
  void matchesTheReference(PlannerKind method, boolean noma, String reference, double least)
      throws IOException {
    var settings = new PlannerSettings(method, Objective.FAIR, noma, 3);

    Map<String, Double> meanLogRatio =
        scenes("scenes.jsonl").stream()
            .collect(
                Collectors.groupingBy(
                    scene -> scene.get("set").asText(),
                    Collectors.averagingDouble(scene -> logRatio(scene, settings, reference))));

    assertThat(meanLogRatio)
        .hasSize(9)
        .allSatisfy((set, mean) -> assertThat(Math.exp(mean)).as(set).isGreaterThan(least));
  }

  private static double logRatio(JsonNode scene, PlannerSettings settings, String reference) {
    List<Beam> beams = Rooms.beams(scene.get("beams").asInt());
    List<User> users = new ArrayList<>();
    scene.get("users").forEach(user -> users.add(user(user)));
    Plan plan = new Planner(LinkBudget.PAPER, settings).plan(beams, users);
    new Physics(LinkBudget.PAPER, settings, beams, users).check(plan);
    return Math.log(
        meritBps(plan, settings.method()) / scene.at("/geomean_bps/" + reference).asDouble());
  }

  /** The fair score less its floor is never below the same plan's geometric mean. */
  private static double meritBps(Plan plan, PlannerKind method) {
    if (method == PlannerKind.JOINT) {
      return plan.fairScoreBps() - LinkBudget.PAPER.floorBps();
    }
    assertThat(plan.served()).hasSameSizeAs(plan.users());
    return plan.geometricMeanRateBps();
  }

  static User user(JsonNode user) {
    JsonNode normal = user.path("normal");
    return new User(
        user.get("id").asText(),
        new Vec3(user.get("x").asDouble(), user.get("y").asDouble(), user.get("z").asDouble()),
        new Vec3(normal.path(0).asDouble(), normal.path(1).asDouble(), normal.path(2).asDouble(1)));
  }

  static List<JsonNode> scenes(String name) throws IOException {
    try (InputStream file = ReferenceScenesTest.class.getResourceAsStream("/planning/" + name);
        MappingIterator<JsonNode> lines =
            new ObjectMapper().readerFor(JsonNode.class).readValues(file)) {
      return lines.readAll();
    }
  }
}

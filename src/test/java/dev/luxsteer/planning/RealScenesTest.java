package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.optics.User;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares fair scores with those of a SciPy search that knows the error, the table and the spill,
 * and that shares no code with the product. Its scores come from 1,000 draws, and are good to about
 * 1 %.
 */
class RealScenesTest {
  @ParameterizedTest
  @CsvSource({"real-scenes.jsonl, 7", "spill-scenes.jsonl, 2", "demand-scenes.jsonl, 3"})
  void everySetReachesTheReference(String file, int sets) throws IOException {
    Map<String, Double> meanLogRatio =
        ReferenceScenesTest.scenes(file).stream()
            .collect(
                Collectors.groupingBy(
                    scene -> scene.get("set").asText(),
                    Collectors.averagingDouble(RealScenesTest::logRatio)));

    assertThat(meanLogRatio)
        .hasSize(sets)
        .allSatisfy((set, mean) -> assertThat(Math.exp(mean)).as(set).isBetween(0.98, 1.15));
  }

  private static double logRatio(JsonNode scene) {
    Config config = Config.parse(Path.of("scene.yaml"), scene.get("config").toString());
    List<User> users = new ArrayList<>();
    scene
        .get("users")
        .forEach(
            user ->
                users.add(
                    ReferenceScenesTest.user(user)
                        .withErrorM(user.get("error_m").asDouble())
                        .withDemandBps(user.path("demand_bps").asDouble(User.UNLIMITED))));
    Plan plan = new Planner(config.link(), config.planner()).plan(config.beams(), users);
    new Physics(config.link(), config.planner(), config.beams(), users).check(plan);
    return Math.log(plan.fairScoreBps() / scene.at("/fair_bps/reference").asDouble());
  }
}

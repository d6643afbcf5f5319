package dev.luxsteer.soak;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.AskedKeys;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.replay.Replay;
import dev.luxsteer.replay.ReplayFile;
import dev.luxsteer.replay.file.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every feature at once, on a stepped clock. bin/simulate runs any number of seeds. */
class SimulationTest {
  private static final int SEEDS = Integer.getInteger("luxsteer.seeds", 150);

  @TempDir Path directory;

  @Test
  @Timeout(value = 15, unit = TimeUnit.MINUTES)
  void theLightIsSafeAndThingsComeRight() {
    var seeds = new Seeds(0, SEEDS);

    assertThat(seeds.violations()).isEmpty();
    assertThat(seeds.checks())
        .as("how often the rules applied that wait for a chance")
        .extractingByKeys(
            "an empty room goes dark",
            "rates are true",
            "someone who can easily be served is",
            "a long move is made in the dark",
            "a latched device is left alone",
            "a park is obeyed, and saved if it can be",
            "only a fault of its own ends a daemon")
        .allSatisfy(times -> assertThat(times).isGreaterThan(SEEDS / 20));
    assertThat(seeds.checks()).containsKey("the last announcement names the owner");
  }

  @Test
  void everyKeyThatTheProductReadsIsDrawn() {
    Set<String> asked = new TreeSet<>();
    Set<String> drawn = new TreeSet<>();
    for (long seed = 0; seed < 400; seed++) {
      var configs = new ConfigDraw(new Draw(new SplittableRandom(seed)), directory);
      JsonNode config = configs.site().get(0);
      AskedKeys.of(configs.file(config), config.toString())
          .forEach(key -> asked.add(key.replaceAll("\\[\\d+]", "")));
      addKeys("", config, drawn);
    }

    assertThat(asked).contains("link.fov_deg", "beams.aim.pan.centre_deg", "feeds.fields.x");
    assertThat(asked).as("add a new key to ConfigDraw").isSubsetOf(drawn);
  }

  @Test
  void aSeedRepeatsAndItsRecordingReplays() throws IOException {
    var simulation = new Simulation(1, Files.createDirectory(directory.resolve("first")));
    var again = new Simulation(1, Files.createDirectory(directory.resolve("again")));
    assertThat(simulation.run().checks()).isEqualTo(again.run().checks());
    Seeds.writeRecordings(simulation);
    Station station = simulation.stations().get(0);
    List<String> served = new ArrayList<>();

    ReplayFile.run(
        directory.resolve("first/ap0.jsonl"),
        List.of(Config.load(station.config.file()).replaySetup()),
        FileOptions.NONE,
        new Replay.Listener() {
          @Override
          public void planInForce(String accessPoint, double timeS, Decision decision) {
            decision.plan().served().forEach(user -> served.add(user.id()));
          }

          @Override
          public void warning(String text) {
            assertThat(text).doesNotContain("passed over the event");
          }
        });

    assertThat(served).contains("last");
  }

  private static void addKeys(String path, JsonNode node, Set<String> keys) {
    keys.add(path);
    if (node.isArray()) {
      node.forEach(item -> addKeys(path, item, keys));
    }
    node.forEachEntry(
        (key, value) -> addKeys(path.isEmpty() ? key : path + "." + key, value, keys));
  }
}

package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code replay} with several configs. */
class FloorReplayTest {
  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private Path config(String file, String id, double xM) throws IOException {
    String yaml = "id: %s\nposition: [%s, 2, 3]\nbeams: [{id: b1}]\npeers: {group: hall}\n";
    return Files.writeString(directory.resolve(file), yaml.formatted(id, xM));
  }

  private int replay(Path... configs) throws IOException {
    var trace = new StringBuilder("time,id,x,y\n");
    for (int step = 0; step <= 80; step++) {
      trace.append(step / 10.0).append(",walker,").append(1 + step / 8.0).append(",2\n");
    }
    return replay(trace.toString(), configs);
  }

  private int replay(String trace, Path... configs) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("replay"));
    Stream.of(configs).forEach(config -> arguments.addAll(List.of("--config", config.toString())));
    arguments.add(Files.writeString(directory.resolve("walk.csv"), trace).toString());
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(arguments.toArray(String[]::new));
  }

  @Test
  void aWalkerIsPassedAlongARowAndEveryRunIsTheSame() throws IOException {
    Path[] row = {config("a.yaml", "a", 2), config("b.yaml", "b", 6), config("c.yaml", "c", 10)};

    assertThat(replay(row)).as("%s", err).isZero();

    String plans = out.toString();
    List<String> owners = new ArrayList<>();
    for (String line : plans.lines().toList()) {
      JsonNode plan = Json.MAPPER.readTree(line);
      if (!plan.path("users").isEmpty()) {
        owners.add(plan.path("access_point").asText());
      }
    }
    assertThat(owners.stream().distinct()).containsExactly("a", "b", "c");
    assertThat(err.toString()).contains("Handovers         2 among 3 access points, 0 undone");

    assertThat(replay(row)).isZero();
    assertThat(out).hasToString(plans + plans);
  }

  @Test
  void eachLedHasThePowerOfItsOwnAccessPointsBeams() throws IOException {
    String yaml = "{id: %s, position: [%s, 2, 2.85], beams: [{id: b1, max_power_w: %s}]}";
    Path near = Files.writeString(directory.resolve("a.yaml"), yaml.formatted("a", 2, 0.05));
    Path far = Files.writeString(directory.resolve("b.yaml"), yaml.formatted("b", 100, 1));

    assertThat(replay("time,id,x,y\n0,u,2,2\n1,u,2,2\n", near, far)).as("%s", err).isZero();

    // 20 MHz · log₂(1 + (0.05 W · 6e-4 / (2π·2²))² / 5e-13).
    assertThat(err.toString()).contains("against 38.9 under unsteered LEDs");
  }

  @Test
  void twoConfigsWithOneIdAreRefused() throws IOException {
    assertThat(replay(config("a.yaml", "a", 2), config("b.yaml", "a", 6))).isEqualTo(2);
    assertThat(err.toString()).contains("b.yaml: id: a is also the id in ");
  }

  @Test
  void aMonthBetweenTwoLinesIsPlayedAndCausesNoHandover() throws IOException {
    Path[] pair = {config("a.yaml", "a", 2), config("b.yaml", "b", 6)};
    for (Path config : pair) {
      Files.writeString(
          config, "feeds: [{format: native, timeout_s: 1e9}]", StandardOpenOption.APPEND);
    }

    assertThat(replay("time,id,x,y\n0,u1,1,2\n0,u2,7,2\n2592000,u3,7,3\n2592000,u4,2,2\n", pair))
        .as("%s", err)
        .isZero();

    assertThat(err.toString()).contains("2592000.0 s").containsPattern("Handovers +0 among");
    assertThat(out.toString().lines().filter(line -> line.contains("u3")))
        .isNotEmpty()
        .allMatch(line -> line.contains("\"access_point\":\"b\""));
    assertThat(out.toString().lines().filter(line -> line.contains("u4")))
        .isNotEmpty()
        .allMatch(line -> line.contains("\"access_point\":\"a\""));
  }
}

package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Beams that can emit 0.05 W of a budget of 1 W. Straight below, an LED of that power gives 20 MHz
 * · log₂(1 + (0.05 · 6e-4 / (2π·2²))² / 5e-13), or 38.9 Mbit/s.
 */
class DimBaselineTest {
  private static final String CONFIG =
      "{position: [0, 0, 2.85], beams: [{id: a, max_power_w: 0.02}, {id: b, max_power_w: 0.03}]}";

  @TempDir Path directory;

  private String run(String command, String input, String... options) throws IOException {
    var arguments = new ArrayList<>(List.of(command, "--config", file("ap.yaml", CONFIG)));
    arguments.addAll(List.of(options));
    arguments.add(file("input", input));
    var text = new StringWriter();
    var both = new PrintWriter(text, true);
    int code =
        Main.commandLine().setOut(both).setErr(both).execute(arguments.toArray(String[]::new));
    assertThat(code).as("%s", text).isZero();
    return text.toString();
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }

  @Test
  void inThePlansTable() throws IOException {
    String scene = "{\"users\":[{\"id\":\"u\",\"x\":0,\"y\":0,\"z\":0.85}]}";

    assertThat(run("plan", scene, "--format", "table")).containsPattern("\nsum +\\S+ +38.9 ");
  }

  @Test
  void inAReplaysSummary() throws IOException {
    assertThat(run("replay", "time,id,x,y\n0,u,0,0\n1,u,0,0\n"))
        .contains("against 38.9 under an unsteered LED");
  }
}

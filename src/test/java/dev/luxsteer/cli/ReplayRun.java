package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What one run of {@code luxsteer replay} printed. */
record ReplayRun(int code, String out, String err) {
  static ReplayRun of(Path config, Path file, String... options) {
    List<String> args = new ArrayList<>(List.of("replay", "--config", "" + config, "" + file));
    args.addAll(List.of(options));
    var out = new StringWriter();
    var err = new StringWriter();
    int code =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(args.toArray(String[]::new));
    return new ReplayRun(code, out.toString(), err.toString());
  }

  List<JsonNode> plans() throws IOException {
    assertThat(code).as(err).isZero();
    return Json.MAPPER.readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
  }

  /** Each plan as its time, then who is where. */
  List<String> story() throws IOException {
    List<String> story = new ArrayList<>();
    for (JsonNode plan : plans()) {
      var line = new StringBuilder(plan.path("t").asText());
      for (JsonNode user : plan.path("users")) {
        line.append(" " + user.path("id").asText() + "@" + user.path("x") + "," + user.path("y"));
      }
      story.add(line.toString());
    }
    return story;
  }

  /** Who is where in each plan, to the decimetre. */
  List<String> places() throws IOException {
    return plans().stream()
        .map(
            plan ->
                plan.path("users")
                    .valueStream()
                    .map(ReplayRun::place)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static String place(JsonNode user) {
    return String.format(
        Locale.ROOT,
        "%s@%.1f,%.1f,%.1f",
        user.path("id").asText(),
        user.path("x").asDouble(),
        user.path("y").asDouble(),
        user.path("z").asDouble());
  }

  /** Who is served, once for each change. */
  List<String> cast() throws IOException {
    List<String> cast = new ArrayList<>();
    for (JsonNode plan : plans()) {
      String ids = String.join(" ", plan.path("users").findValuesAsText("id"));
      if (cast.isEmpty() || !cast.get(cast.size() - 1).equals(ids)) {
        cast.add(ids);
      }
    }
    return cast;
  }

  long moves() throws IOException {
    return plans().stream().filter(plan -> plan.path("moved").asBoolean()).count();
  }
}

package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Link reports through Mosquitto to the packaged daemon. */
class LinkReportsIT extends OnTheBench {
  private static final String LINK = "luxsteer/ap1/link";
  private static final String CONFIG =
      Lab.EXACT + "modem: {reports: true}\nplanner: {noma: false}\n";

  private static double share(JsonNode plan, String id) {
    for (JsonNode slot : plan.at("/beams/0/slots")) {
      if (slot.at("/users/0/id").asText().equals(id)) {
        return slot.path("share").asDouble();
      }
    }
    return 0;
  }

  private JsonNode placeTwo() throws IOException {
    tags.place("u1", 3, 4);
    modem.awaitServing("u1");
    tags.place("u2", 5, 4);
    return modem.awaitServing("u1", "u2");
  }

  private void report(JsonNode plan, String measurement) throws IOException {
    tags.publish(
        LINK, "{\"id\":\"u1\",%s,\"sequence\":%s}".formatted(measurement, plan.path("sequence")));
  }

  /** The times are those of the replay, which a busy machine cannot stretch. */
  @Test
  void aUserIsBlockedAndComesBackAndTheRecordingReplaysToTheSamePlans() throws Exception {
    DaemonProcess daemon = startAll(CONFIG + "record: {directory: recordings}");
    JsonNode both = placeTwo();

    report(both, "\"rate_bps\":0");
    JsonNode blocked = modem.awaitPlan(plan -> share(plan, "u1") <= 0.15);
    assertThat(share(blocked, "u1")).isPositive();
    mirror.awaitAimAt(5, 4);
    modem.awaitStatus(status -> status.at("/link_reports/blocked/0").asText().equals("u1"));
    report(blocked, "\"sinr_db\":14");
    JsonNode back = modem.awaitPlan(plan -> share(plan, "u1") > 0.49);
    daemon.terminate();

    List<JsonNode> replayed = new ArrayList<>();
    String output = lab.command("replay", "recordings").output();
    for (String line : output.lines().filter(line -> line.startsWith("{")).toList()) {
      replayed.add(Json.MAPPER.readTree(line));
    }
    List<JsonNode> last = replayed.subList(replayed.size() - 2, replayed.size());
    assertThat(output).containsPattern("Link reports +2 used");
    assertThat(last)
        .extracting(plan -> plan.path("reason").asText())
        .containsExactly("u1 is blocked", "u1 has a signal again");
    assertThat(last.get(0).at("/beams/0/directivity"))
        .isEqualTo(blocked.at("/beams/0/directivity"));
    assertThat(share(last.get(0), "u1")).isCloseTo(share(blocked, "u1"), within(0.005));
    assertThat(last.get(1).path("beams")).isEqualTo(back.path("beams"));
    List<Double> reportedS = recordedReportsS();
    for (int i = 0; i < 2; i++) {
      assertThat(last.get(i).path("t").asDouble() - reportedS.get(i)).isBetween(0.0, 2.0);
    }
  }

  @Test
  void badReportsAreCountedAndMoveNothing() throws Exception {
    startBroker();
    tags.retain(LINK, "{\"id\":\"u1\",\"rate_bps\":0}");
    DaemonProcess daemon = lab.run(CONFIG);
    modem.awaitState("online");
    JsonNode plan = placeTwo();
    double plannedDb =
        10 * Math.log10(Math.pow(2, 2 * plan.at("/users/0/rate_bps").asDouble() / 20e6) - 1);

    tags.publish(LINK, "{");
    tags.publish(LINK, "{\"id\":\"nobody\",\"rate_bps\":0}");
    tags.publish(LINK, "{\"id\":\"u2\",\"sinr_db\":1e6}");
    tags.publish(LINK, "{\"id\":\"u2\",\"rate_bps\":0,\"sequence\":99}");
    for (int i = 0; i < 500; i++) {
      report(plan, "\"sinr_db\":" + plannedDb);
    }

    JsonNode drops =
        modem
            .awaitStatus(
                status ->
                    status.at("/link_reports/used").asInt()
                            + status.at("/link_reports/drops/flood").asInt()
                        == 500)
            .at("/link_reports/drops");
    assertThat(List.of("retained", "malformed", "unknown_user", "out_of_range", "old_sequence"))
        .allSatisfy(reason -> assertThat(drops.path(reason).asInt()).as(reason).isOne());
    assertThat(drops.path("flood").asInt()).isPositive();
    assertThat(daemon.state().path("plan")).isEqualTo(plan);
    String metrics = daemon.get("/metrics").body();
    assertThat(metrics).contains("luxsteer_link_report_drops_total{reason=\"retained\"} 1.0");
    for (String name : List.of("measured", "planned")) {
      Matcher value =
          Pattern.compile("link_" + name + "_sinr_db\\{beam=\"b1\"} (\\S+)").matcher(metrics);
      assertThat(value.find()).isTrue();
      assertThat(Double.parseDouble(value.group(1))).isCloseTo(plannedDb, within(1e-3));
    }
  }

  /** Seconds since the first record, as a replay counts them. */
  private List<Double> recordedReportsS() throws IOException {
    List<Double> seconds = new ArrayList<>();
    List<String> lines;
    try (Stream<Path> files = Files.list(lab.directory().resolve("recordings"))) {
      lines =
          Files.readAllLines(
              files.filter(f -> f.toString().endsWith(".jsonl")).findAny().orElseThrow());
    }
    LocalDateTime first = time(lines.get(0));
    for (String line : lines.stream().filter(line -> line.contains(LINK)).toList()) {
      seconds.add(Duration.between(first, time(line)).toNanos() / 1e9);
    }
    return seconds;
  }

  private static LocalDateTime time(String record) throws IOException {
    return LocalDateTime.parse(Json.MAPPER.readTree(record).path("tst").asText().substring(0, 26));
  }
}

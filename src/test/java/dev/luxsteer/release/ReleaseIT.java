package dev.luxsteer.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.lab.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each release stored or sent still loads whole, and means the same. */
class ReleaseIT extends OnAReleasedSite {
  /** Where 0.2.0 ran when it named its state files. */
  private static final String RELEASED_CONFIG = "/tmp/site/site.yaml";

  private static final String RELEASED_BROKER = "tcp://127.0.0.1:18830";

  @ParameterizedTest
  @EnumSource
  void configsLoad(Release release) {
    copy(release, ".");

    for (String folder : List.of("config", "keys")) {
      String output =
          sh(
              """
              cd %s && export CREDENTIALS_DIRECTORY=$PWD && echo secret >mqtt-password
              openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test \\
                -keyout lab-east.key -out lab-east.pem 2>/dev/null && cp lab-east.pem ca.pem
              for config in *.yaml; do "$0" check --config "$config"; done"""
                  .formatted(folder));

      assertThat(output).contains(".yaml: ok").doesNotContain("unknown key");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theCalibrationStillPutsTheBeamOnItsPoints(Release release) throws Exception {
    copy(release, "site");
    startBroker();
    start("site.yaml", "commands: true");
    awaitHealth("ready");
    List<String> rows = Files.readAllLines(lab.directory().resolve("points.csv"));

    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      request("aim", "{'beam':'b1','at':[%s,%s,0]}".formatted(cells[0], cells[1]));
      Lab.eventually()
          .untilAsserted(
              () -> {
                List<EmulatedMirror.Move> moves = mirror.moves();
                assertThat(moves).isNotEmpty();
                EmulatedMirror.Move last = moves.get(moves.size() - 1);
                assertThat(last.x()).isCloseTo(Double.parseDouble(cells[2]), within(1e-3));
                assertThat(last.y()).isCloseTo(Double.parseDouble(cells[3]), within(1e-3));
              });
    }
    assertThat(sh("\"$0\" calibrate -c site.yaml --points points.csv --output new.yaml"))
        .contains("rotated by 20.0°");
  }

  @Test
  void theRecordingOfEveryFormatPlaysWhole() throws IOException {
    copy(Release.V0_1_0, "site");

    String summary = replay();

    List<JsonNode> plans = jsonLines("plans.jsonl");
    assertThat(summary).contains(jsonLines("recording.jsonl").size() + " messages");
    assertServesTheUsersOfEveryFormat(plans.get(plans.size() - 1));
  }

  @Test
  void recordedEventsRequestsAndLinkReportsAreRelived() throws IOException {
    copy(Release.V0_2_0, "site");
    sh("echo 'mqtt: {commands: true}' >>site.yaml");

    String summary = replay();

    long reports =
        jsonLines("recording.jsonl").stream()
            .filter(line -> line.path("topic").asText().equals("luxsteer/ap1/link"))
            .count();
    assertThat(summary).containsPattern("Link reports +" + reports + " used");
    assertThat(summary).containsPattern("Drops +0");
    assertThat(summary.lines().filter(line -> line.contains("warning")))
        .singleElement()
        .asString()
        .contains("reloaded its config");
    assertThat(jsonLines("plans.jsonl").stream().map(ReleaseIT::outline))
        .containsSubsequence(
            "1000 mW for [u1, u2]",
            "1000 mW for [u1]", // u2 reports no signal
            "1000 mW for [u1, u2]",
            "200 mW for []", // aim
            "0 mW for []", // park
            "1000 mW for [u1, u2]", // resume
            "0 mW for []", // the mirror fails
            "1000 mW for [u1, u2]", // reset
            "500 mW for [u1, u2, u3]"); // reload
  }

  @Test
  void theStateFileStillParksAndLatches() throws Exception {
    Path state = restoreState();
    String cause = Json.MAPPER.readTree(state.toFile()).at("/latched/0/cause").asText();

    start("site.yaml", "commands: true");

    JsonNode status = awaitHealth("latched");
    assertThat(status.path("mode").asText()).isEqualTo("park");
    assertThat(status.at("/beams/0/cause").asText()).contains(cause);
    assertThat(mirror.moves()).isEmpty();
    request("reset", "{}");
    request("resume", "{}");
    tags.place("u1", 4.5, 4.2);
    assertThat(modem.awaitServing("u1").at("/beams/0/power_w").asDouble()).isPositive();
  }

  @Test
  void aDimmerThatTheStateFileCallsLitIsStillCharged() throws Exception {
    // A simulated dimmer answers at once, unless the latch is its own.
    Path state = restoreState();
    Files.writeString(state, Files.readString(state).replace("\"aim\"", "\"power\""));

    start("site.yaml", "");

    awaitHealth("latched");
    assertThat(modem.awaitPlan(plan -> true).at("/beams/0/power_w").asDouble()).isEqualTo(1);
  }

  @Test
  void whatWasAnnouncedToHomeAssistantIsStillWithdrawn() throws Exception {
    copy(Release.V0_2_0, "site");
    restore("ap1-discovery", RELEASED_BROKER, "tcp://127.0.0.1:" + lab.broker().daemonPort());
    startBroker();
    String button = "homeassistant/lab/button/luxsteer_ap1/park/config";
    tags.retain(button, "{}");

    start("site.yaml", "");

    assertThat(modem.await(button, JsonNode::isMissingNode)).isEmpty();
  }

  @Test
  void aNeighbourOfTheReleaseIsUnderstoodAndItsOfferTaken() throws Exception {
    copy(Release.V0_2_0, "floor");
    JsonNode heard = jsonLines("peer-message.json").get(0);
    var message = (ObjectNode) Json.MAPPER.readTree(heard.path("payload").asText());
    startBroker();
    DaemonProcess daemon = start("ap1.yaml", "");
    awaitHealth("ready");

    Lab.eventually()
        .untilAsserted(
            () -> {
              // Each repeat is a heartbeat. Without them, its users would be taken over.
              tags.publish(heard.path("topic").asText(), message.toString());
              message.put("sequence", message.path("sequence").asLong() + 1);
              tags.place("u2", 1, 2);
              assertThat(modem.all("luxsteer/ap1/handover")).isNotEmpty();
            });
    JsonNode state = daemon.state();

    assertThat(modem.all("luxsteer/ap1/handover").get(0).toString())
        .contains("\"user\":\"u2\"", "\"from\":\"ap2\"", "\"reason\":\"gain\"");
    assertThat(state.at("/status/peer_messages/drops")).allMatch(count -> count.asLong() == 0);
    assertThat(state.at("/floor/handovers").findValuesAsText("user")).contains("u1");
    JsonNode neighbour = state.at("/floor/access_points/1");
    assertThat(neighbour.path("position")).isEqualTo(message.path("position"));
    assertThat(neighbour.at("/beams/0/power_w")).isEqualTo(message.at("/beams/0/power_w"));
    assertThat(neighbour.path("users").valueStream().map(ReleaseIT::whereabouts))
        .contains("u1 at 6.5, 2.5", "u3 at 6.0, 2.5", "u5 at 6.2, 1.5, blocked");
  }

  private String replay() {
    return sh("\"$0\" replay -c site.yaml recording.jsonl 2>&1 >plans.jsonl");
  }

  /** As much of a plan as any planner would agree on. */
  private static String outline(JsonNode plan) {
    List<String> served =
        plan.path("users")
            .valueStream()
            .filter(user -> user.path("rate_bps").asDouble() > 1e6)
            .map(user -> user.path("id").asText())
            .sorted()
            .toList();
    return Math.round(1000 * plan.at("/beams/0/power_w").asDouble()) + " mW for " + served;
  }

  private static String whereabouts(JsonNode user) {
    return "%s at %s, %s".formatted(user.path("id").asText(), user.path("x"), user.path("y"))
        + (user.path("blocked").asBoolean() ? ", blocked" : "");
  }

  /** Sets the site up as the crash of 0.2.0 left it, and returns the state file. */
  private Path restoreState() throws Exception {
    copy(Release.V0_2_0, "site");
    startBroker();
    return restore("ap1", RELEASED_CONFIG, lab.directory().resolve("site.yaml").toString());
  }

  /** One rule finds the frozen file and names its copy, so the rule is held to both releases. */
  private Path restore(String name, String releasedOwner, String owner) throws IOException {
    Files.createDirectories(lab.directory().resolve("state"));
    return Files.copy(
        Release.V0_2_0.file(stateFile(name, releasedOwner)),
        lab.directory().resolve(stateFile(name, owner)));
  }

  private static String stateFile(String name, String owner) {
    return "state/" + name + "-" + HexFormat.of().toHexDigits(owner.hashCode()) + ".json";
  }
}

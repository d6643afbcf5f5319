package dev.luxsteer.release;

import static dev.luxsteer.lab.DaemonProcess.LAUNCHER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every name that a release offered is still offered. Each run is held to all releases at once. */
class ReleasedNamesIT extends OnAReleasedSite {
  private final Names offered = new Names();

  @Test
  void plansAndReplaysKeepTheirMembers() throws IOException {
    copy(Release.V0_1_0, "site", "config");
    copy(Release.V0_2_0, "floor");

    sh(
        """
        "$0" replay -c site.yaml recording.jsonl >plans.jsonl
        "$0" replay -c ap1.yaml -c ap2.yaml recording.jsonl >floor.jsonl
        "$0" plan -c luxsteer.yaml scene.json >plan.jsonl""");

    jsonLines("plans.jsonl").forEach(plan -> offered.addJson("replay", plan));
    jsonLines("floor.jsonl").forEach(plan -> offered.addJson("floor replay", plan));
    offered.addJson("plan", jsonLines("plan.jsonl").get(0));
    assertStillOffered("files");
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    for (String command :
        "run demo check plan study replay park calibrate emulate".split(" ", -1)) {
      offered.addHelp(command, sh("\"$0\" " + command + " --help"));
    }

    assertStillOffered("commands");
  }

  @Test
  void theDaemonKeepsItsTopicsMembersMetricsAndRoutes() throws Exception {
    copy(Release.V0_1_0, "site");
    startBroker();
    DaemonProcess daemon = start("site.yaml", "commands: true, home_assistant: true");
    awaitHealth("ready");
    for (JsonNode line : jsonLines("recording.jsonl")) {
      tags.publish(line.path("topic").asText(), line.path("payload").asText());
    }
    tags.publish("luxsteer/positions", "\0\1\2");
    tags.publish("luxsteer/positions", " ".repeat(2_000_000));
    tags.publish("rtls/🙂/position", "{}");
    modem.awaitStatus(status -> status.at("/mqtt/drops").size() >= 2);
    assertServesTheUsersOfEveryFormat(modem.awaitPlan(plan -> plan.path("users").size() == 14));
    Lab.eventually().until(() -> !daemon.state().path("history").isEmpty());
    visitRoutes(daemon);
    request("hold", "{'transaction':'a7'}");
    request(
        "aim", "{'beam':'b1','elevation_deg':-80,'azimuth_deg':0,'directivity':5,'power_w':0.2}");
    request("aim", "{'beam':'no such beam','at':[2,3,0]}");
    request("park", "{}");
    request("resume", "{}");
    mirror.device().inject(Fault.SILENT);
    awaitHealth("fault");
    mirror.device().inject(Fault.OVERHEATED);
    awaitHealth("latched");
    mirror.device().inject(Fault.NONE);
    request("reset", "{'beam':'b1'}");
    awaitHealth("ready");
    assertThat(daemon.terminate()).isZero();
    modem.awaitState("offline");

    addWhatTheModemHeard();
    var late = lab.subscriber();
    late.awaitState("offline");
    late.awaitPlan(plan -> true);
    assertStillOffered("daemon");
  }

  @Test
  void linkReportsAndPeersKeepTheirNames() throws Exception {
    copy(Release.V0_2_0, "floor");
    startBroker();
    DaemonProcess eavesdropper = listenToPeers();
    DaemonProcess daemon = start("ap1.yaml", "");
    awaitHealth("ready");
    tags.place("u1", 2, 2);
    tags.place("u2", 2.5, 2);
    modem.awaitServing("u1", "u2");
    reportASignalAndABlockedUser(daemon);
    modem.awaitStatus(status -> !status.at("/link_reports/blocked").isEmpty());
    visitRoutes(daemon);

    DaemonProcess neighbour = start("ap2.yaml", "");
    modem.awaitStatus(status -> !status.path("peers").isEmpty());
    tags.place("u1", 6.5, 2);
    awaitHandover("ap2", "u1");
    tags.publish("luxsteer-peers/floor2/1/0/ap3", "{");
    tags.publish("luxsteer-peers/floor2/1/0/ap3", "{\"version\":1000}");
    modem.awaitStatus(status -> status.at("/peer_messages/drops").size() >= 2);
    visitRoutes(daemon);
    neighbour.close();
    tags.place("u1", 2, 2);
    awaitHandover("ap1", "u1");
    eavesdropper.awaitLog("\"from\":\"ap2\"");

    addWhatTheModemHeard();
    eavesdropper.close();
    for (String line : eavesdropper.log().lines().toList()) {
      String[] topicAndPayload = line.split(" ", 2);
      offered.add(topicAndPayload[0]);
      if (topicAndPayload[0].endsWith("/ap1")) {
        offered.addJson("peer ", Json.MAPPER.readTree(topicAndPayload[1]));
      }
    }
    assertStillOffered("floor");
  }

  @Test
  void theDemoKeepsItsControls() throws Exception {
    DaemonProcess demo = lab.start(LAUNCHER, "demo", "--listen", "127.0.0.1:0", "--duration", "5m");
    Lab.eventually().until(() -> !demo.state().path("users").isEmpty());
    String person = demo.state().at("/users/0/id").asText();

    control(demo, person, "add", "move", "turn", "remove");
    control(demo, "b1", "unplug", "plug");

    assertStillOffered("demo");
  }

  @Test
  void theDemoOfAFloorKeepsItsSwitches() throws Exception {
    DaemonProcess demo =
        lab.start(LAUNCHER, "demo", "--listen=127.0.0.1:0", "--duration=5m", "--access-points=2");
    Lab.eventually().until(() -> demo.state().at("/demo/switches").has("ap2"));

    control(demo, "ap2", "off", "on");

    assertStillOffered("demo-floor");
  }

  private void control(DaemonProcess demo, String id, String... actions) throws Exception {
    for (String action : actions) {
      String body = "{\"action\":\"%s\",\"id\":\"%s\",\"x\":2,\"y\":3}".formatted(action, id);
      HttpRequest.Builder post =
          HttpRequest.newBuilder(demo.page().resolve("/api/demo"))
              .header("Content-Type", "application/json")
              .POST(HttpRequest.BodyPublishers.ofString(body));
      offered.add("POST /api/demo " + action + " " + demo.send(post).statusCode());
      offered.addJson("/api/state .demo", demo.state().path("demo"));
    }
  }

  private DaemonProcess listenToPeers() throws IOException {
    String command = "mosquitto_sub -h 127.0.0.1 -p %d -v -t luxsteer-peers/# -t luxsteer/+/boot";
    return lab.start((Object[]) command.formatted(lab.broker().daemonPort()).split(" ", -1));
  }

  private void reportASignalAndABlockedUser(DaemonProcess daemon) {
    Lab.eventually()
        .pollInterval(Duration.ofMillis(200))
        .untilAsserted(
            () -> {
              tags.publish("luxsteer/ap1/link", "{\"id\":\"u1\",\"sinr_db\":8}");
              tags.publish("luxsteer/ap1/link", "{\"id\":\"u2\",\"rate_bps\":0}");
              JsonNode state = daemon.state();
              offered.addJson("/api/state ", state);
              assertThat(state.path("links").findValuesAsText("state")).contains("open", "blocked");
            });
  }

  private void awaitHandover(String to, String user) {
    Lab.eventually()
        .until(
            () ->
                modem.all("luxsteer/" + to + "/handover").stream()
                    .anyMatch(handover -> handover.path("user").asText().equals(user)));
  }

  private void addWhatTheModemHeard() {
    for (String topic : modem.topics()) {
      modem.all(topic).forEach(message -> offered.addJson(topic + " ", message));
    }
  }

  private void visitRoutes(DaemonProcess daemon) throws Exception {
    for (String route : List.of("/", "/api/state", "/metrics", "/healthz")) {
      HttpResponse<String> reply = daemon.get(route);
      String type = reply.headers().firstValue("Content-Type").orElse("").replaceAll(";.*", "");
      offered.add("GET " + route + " " + reply.statusCode() + " " + type);
    }
    offered.addJson("/api/state ", daemon.state());
    offered.addMetrics(daemon.get("/metrics").body());
  }

  private void assertStillOffered(String list) throws IOException {
    String name = list + ".txt";
    Files.write(Files.createDirectories(Path.of("target/offered")).resolve(name), offered.lines());
    List<Path> lists =
        Arrays.stream(Release.values())
            .map(release -> release.file("names/" + name))
            .filter(Files::exists)
            .toList();
    assertThat(lists).as("releases with %s", name).isNotEmpty();
    for (Path released : lists) {
      assertThat(Files.readAllLines(released))
          .isNotEmpty()
          .filteredOn(line -> !offered.lines().contains(line))
          .as("names in %s that are no longer offered", released)
          .isEmpty();
    }
  }
}

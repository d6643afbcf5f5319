package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Subscriber;
import dev.luxsteer.simulation.device.EmulatedDevice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What the daemon publishes is what its devices are doing, also around a crash. */
class TruePlansIT extends OnTheBench {
  private static final String PLAN = "luxsteer/ap1/plan";

  private static boolean has(JsonNode status, String problem) {
    return status.path("problems").toString().contains(problem);
  }

  @Test
  void everyPlanMatchesSlowMirrorsAsItArrives() throws Exception {
    List<EmulatedMirror> mirrors = List.of(mirror, lab.addMirror(250), lab.addMirror(600));
    startAll("");
    Queue<Subscriber.Arrival> arrivals = new ConcurrentLinkedQueue<>();
    modem.onArrival(arrivals::add);

    long startNanos = System.nanoTime();
    Lab.eventually()
        .pollInterval(Duration.ofMillis(100))
        .until(
            () -> {
              for (int user = 0; user < 6; user++) {
                double radiusM = 1 + 0.4 * user;
                double angle = user + 1.2 * (System.nanoTime() - startNanos) / 1e9 / radiusM;
                tags.place(
                    "u" + user, 4 + radiusM * Math.cos(angle), 4 + radiusM * Math.sin(angle));
              }
              return mirrors.get(2).moves().size() > 15;
            });

    List<Subscriber.Arrival> plans = arrivals.stream().filter(a -> a.topic().equals(PLAN)).toList();
    assertThat(plans).hasSizeGreaterThanOrEqualTo(12);
    assertThat(plans.stream().map(plan -> plan.payload().path("sequence").asLong()).toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(plans.get(0).payload().at("/beams/2/position")).hasToString("[4.0,4.0,4.0]");
    // A busy machine may hold a message up, so only the soak demands this of every arrival.
    assertThat(plans)
        .filteredOn(plan -> lab.mirrorsRestedOn(plan, 0))
        .hasSizeGreaterThan(plans.size() / 2);
    assertThat(plans)
        .as("all mirrors were at rest on each plan at one moment")
        .allMatch(lab::mirrorsRestedOn);
  }

  @Test
  void afterACrashTheNewPlanComesBeforeOnline() throws Exception {
    lab.addMirror(600);
    DaemonProcess daemon = startAll(Lab.EXACT);
    for (int restart = 0; restart < 3; restart++) {
      tags.place("u1", 2, 3);
      modem.awaitServing("u1");
      daemon.close();
      modem.awaitState("offline");
      Queue<Subscriber.Arrival> arrivals = new ConcurrentLinkedQueue<>();
      modem.onArrival(arrivals::add);

      daemon = lab.run(Lab.EXACT);
      modem.awaitState("online");

      assertThat(arrivals.element().topic()).isEqualTo(PLAN);
      assertThat(arrivals.element().payload().path("users")).isEmpty();
    }
  }

  @Test
  void aParkAndALatchOutliveACrashButNotARestart() throws Exception {
    lab.addMirror();
    String config = Lab.EXACT + lab.mqtt("commands: true");
    DaemonProcess daemon = startAll(config);
    mirror.device().inject(EmulatedDevice.Fault.OVERHEATED);
    modem.awaitStatus(status -> status.at("/beams/0/health").asText().equals("latched"));
    mirror.device().inject(EmulatedDevice.Fault.NONE);
    tags.publish("luxsteer/ap1/request/park", "{}");
    modem.await("luxsteer/ap1/response/park", response -> true);
    daemon.close();
    modem.awaitState("offline");
    assertThat(lab.command("park").code()).as("as systemd does").isZero();

    daemon = lab.run(config);
    JsonNode status = modem.awaitStatus(s -> s.has("mode"));
    assertThat(status.path("mode").asText()).isEqualTo("park");
    assertThat(status.at("/beams/0/health").asText()).isEqualTo("latched");
    assertThat(has(status, "too hot")).isTrue();

    assertThat(daemon.terminate()).isZero();
    modem.awaitState("offline");
    lab.run(config);
    status =
        modem.awaitStatus(s -> s.has("mode") && s.at("/beams/0/health").asText().equals("ready"));
    assertThat(status.path("mode").asText()).isEqualTo("auto");
  }

  @Test
  void aFloodOfRequestsDoesNotHoldUpAPark() throws Exception {
    startAll(Lab.EXACT + lab.mqtt("commands: true"));
    for (int i = 0; i < 40; i++) {
      tags.publish("luxsteer/ap1/request/aim", "{\"beam\":\"b1\",\"at\":[3,3,0]}");
    }
    tags.publish("luxsteer/ap1/request/park", "{}");

    JsonNode response = modem.await("luxsteer/ap1/response/park", any -> true);

    assertThat(response.at("/data/mode").asText()).isEqualTo("park");
    assertThat(modem.all("luxsteer/ap1/response/aim"))
        .hasSize(40)
        .anyMatch(aim -> aim.path("error").asText().equals("cancelled by a park request"));
  }

  @Test
  void aLogThatNobodyReadsStopsNothing() throws Exception {
    // The shell holds the pipe open, fills it, and never reads it.
    String stuck =
        "mkfifo log && exec 3<>log && { dd if=/dev/zero of=log bs=1 oflag=nonblock 2>/dev/null; exec \"$@\" 2>log; }";
    DaemonProcess daemon =
        startAll(
            Lab.EXACT + "trigger: {min_interval_ms: 0}\n" + lab.mqtt("commands: true"),
            "env",
            "LUXSTEER_LOG=debug",
            "sh",
            "-c",
            stuck,
            "sh");
    var random = new Random(1);
    Lab.eventually()
        .pollInterval(Duration.ofMillis(5))
        .until(
            () -> {
              tags.place("u1", 2 + 4 * random.nextDouble(), 2 + 4 * random.nextDouble());
              return modem.awaitStatus(any -> true).path("log_lines_lost").asInt() > 0;
            });

    assertFollowsTo(2, 3);
    tags.publish("luxsteer/ap1/request/park", "{}");
    mirror.awaitAimAt(4, 4);
    assertThat(daemon.terminate()).isZero();
  }

  @Test
  void aReloadShowsWhatWaitsAndAppliesTheRest() throws Exception {
    DaemonProcess daemon = startAll(Lab.EXACT);
    tags.place("u1", 2, 3);
    tags.place("u2", 3, 3);
    modem.awaitServing("u1", "u2");

    lab.configure(
        "feeds: [{format: native, smoothing: false, timeout_s: 600, deny_ids: [u2]}]\n"
            + "link: {total_power_w: 0.25, bandwidth_hz: 1e6}");
    daemon.signal("HUP");

    modem.awaitStatus(status -> has(status, "restart to apply the changes to: link"));
    modem.awaitServing("u1");
    modem.awaitPlan(plan -> Math.abs(plan.at("/beams/0/power_w").asDouble() - 0.25) < 1e-6);
    assertThat(daemon.state().at("/devices/2/output").asText()).isEqualTo("watts=0.250");
  }

  @Test
  void aFeedOfNothingButRubbishIsAProblem() throws Exception {
    startAll(Lab.EXACT);
    for (int i = 0; i < 20; i++) {
      tags.publish("luxsteer/positions", "{\"id\":\"u1\"}");
    }
    modem.awaitStatus(status -> has(status, "feed native: "));

    tags.place("u1", 2, 3);
    modem.awaitStatus(status -> status.path("problems").isEmpty());
  }

  @Test
  void entitiesThatAreSwitchedOffAreWithdrawn() throws Exception {
    String button = "homeassistant/button/luxsteer_ap1/park/config";
    String sensor = "homeassistant/sensor/luxsteer_ap1/users/config";
    DaemonProcess daemon = startAll(lab.mqtt("commands: true, home_assistant: true"));
    modem.await(button, JsonNode::isObject);
    daemon.terminate();

    daemon = lab.run(lab.mqtt("home_assistant: true"));
    modem.await(button, JsonNode::isMissingNode);
    modem.await(sensor, JsonNode::isObject);
    daemon.terminate();

    lab.run("");
    modem.await(sensor, JsonNode::isMissingNode);
  }

  @Test
  void aLiveRunWithAFaultAndAParkReplaysToTheSameMoves() throws Throwable {
    lab.addMirror(250);
    String live = Lab.EXACT + "record: {directory: recordings}\n" + lab.mqtt("commands: true");
    DaemonProcess daemon = startAll(live, "env", "LUXSTEER_LOG=debug");
    List<Executable> incident =
        List.of(
            () -> tags.place("u1", 2, 3),
            () -> tags.place("u2", 6, 5),
            () -> mirror.device().unplug(),
            () -> tags.place("u1", 5, 2),
            () -> mirror.device().plug(),
            () -> tags.publish("luxsteer/ap1/request/park", "{}"),
            () -> tags.publish("luxsteer/ap1/request/resume", "{}"),
            () -> {
              lab.configure(live.replace("record:", "link: {total_power_w: 0.5}\nrecord:"));
              daemon.signal("HUP");
            });
    for (Executable step : incident) {
      int plans = modem.all(PLAN).size();
      step.execute();
      Lab.eventually().until(() -> modem.all(PLAN).size() > plans);
    }
    List<JsonNode> published = modem.all(PLAN).subList(1, 1 + incident.size());
    daemon.awaitLog("Moved: the config was reloaded");
    daemon.terminate();
    List<String> reasons =
        daemon
            .log()
            .lines()
            .filter(line -> line.contains("Moved: "))
            .map(line -> line.split("Moved: ", -1)[1])
            .toList();

    lab.configure(live);
    List<JsonNode> replayed = new ArrayList<>();
    for (String line : lab.command("replay", "recordings").output().lines().toList()) {
      if (line.startsWith("{")) {
        replayed.add(Json.MAPPER.readTree(line));
      }
    }

    assertThat(reasons)
        .contains(
            "b1 failed", "b1 is ready", "an operator parked the beams", "the config was reloaded");
    assertThat(replayed.stream().filter(plan -> plan.path("moved").asBoolean()))
        .extracting(plan -> plan.path("reason").asText())
        .isEqualTo(reasons);
    for (String member : List.of("sequence", "beams")) {
      assertThat(replayed.stream().map(plan -> plan.path(member)).toList())
          .isEqualTo(published.stream().map(plan -> plan.path(member)).toList());
    }
  }
}

package dev.luxsteer.bench.network;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.bench.network.Scenario.Told;
import dev.luxsteer.config.Config;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.lab.Shell;
import dev.luxsteer.lab.Subscriber;
import dev.luxsteer.simulation.Conditions;
import dev.luxsteer.simulation.Crowd;
import dev.luxsteer.simulation.Reporters;
import dev.luxsteer.simulation.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * Plays one {@link Scenario} on the real clock, and prints its {@link Goodput}. It is the first
 * process of its {@link Namespaces}, so all that it starts ends with it. Fixes and reports reach
 * the broker by another way than the light.
 */
final class NetworkRun {
  private static final long STEP_MS = 50;
  private static final int STEPS_PER_FIX = 4;
  private static final long TRICKLE_BPS = 200_000;
  private static final Conditions TAGS = new Conditions(0.1, 0.02, Conditions.Grip.FLAT, 90, 1);
  private static final Path REPORTER = Path.of("examples/iw-link-reporter");

  private final Scenario scenario;
  private final Lab lab = new Lab();
  private final List<EmulatedMirror> mirrors =
      List.of(lab.addMirror(), lab.addMirror(), lab.addMirror());
  private final Path configFile;
  private final Crowd crowd;
  private final SimulatedLight light;
  private final Publisher tags;
  private volatile JsonNode plan = Json.object();
  private long steps;

  private NetworkRun(Scenario scenario) throws IOException {
    this.scenario = scenario;
    var wiring = new Wiring(scenario.ids());
    lab.broker().start();
    tags = lab.publisher();
    configFile = Files.writeString(lab.directory().resolve("office.yaml"), yaml());
    Config config = Config.load(configFile);
    crowd = new Crowd(config.room(), TAGS, scenario.room());
    scenario.ids().forEach(id -> crowd.add(Double.POSITIVE_INFINITY));
    light = new SimulatedLight(config, mirrors, wiring, scenario.room());
  }

  public static void main(String[] args) {
    try {
      if (ProcessHandle.current().pid() != 1) {
        throw new IllegalStateException(
            "this changes the network, so it runs only in namespaces of its own");
      }
      var run = new NetworkRun(Json.MAPPER.readValue(args[0], Scenario.class));
      System.out.println(Json.MAPPER.writeValueAsString(run.play()));
      Runtime.getRuntime().halt(0);
    } catch (Exception | AssertionError e) {
      Logger.getGlobal().log(Level.SEVERE, "the run failed", e);
      Runtime.getRuntime().halt(1);
    }
  }

  private String yaml() {
    var yaml =
        new StringBuilder(
            """
        id: ap1
        position: [2.5, 2.5, 3]
        room: {x_m: [0, 5], y_m: [0, 5]}
        modem: {rates: 802.11bb, switch_ms: 200, reports: true}
        planner: {method: %s, noma: false}
        feeds: [{format: native, error_m: %s}]
        http: {listen: 'off'}
        """
                .formatted(
                    scenario.light() == Scenario.Light.PAPER ? "paper" : "joint", TAGS.biasM()));
    double toldSpill = scenario.told() == Told.TRAFFIC_AND_SPILL ? SimulatedLight.SPILL : 0;
    yaml.append(lab.mqtt("")).append("beams:\n");
    for (EmulatedMirror mirror : mirrors) {
      yaml.append(
          """
            - id: %s
              directivity: [1, 60]
              spill: %s
              aim: {driver: optotune-mre, port: %s}
              focus: {driver: simulated}
              power: {driver: simulated}
          """
              .formatted(mirror.port().getFileName(), toldSpill, mirror.port()));
    }
    return yaml.toString();
  }

  private Goodput play() throws IOException, InterruptedException, MqttException {
    List<Download> downloads = new ArrayList<>();
    List<Download> trickles = new ArrayList<>();
    for (String id : scenario.ids()) {
      int port = 5201 + 2 * trickles.size();
      trickles.add(new Download(id, port));
      if (downloads.size() < scenario.busy()) {
        downloads.add(new Download(id, port + 1));
      }
    }
    if (scenario.light() != Scenario.Light.UNSTEERED) {
      startDaemon();
    }
    Download late = downloads.get(downloads.size() - 1);
    for (Download trickle : trickles) {
      trickle.start(TRICKLE_BPS);
    }
    for (Download download : downloads.subList(0, downloads.size() - 1)) {
      download.start(0);
    }
    if (scenario.told() != Told.NOTHING) {
      startReporters();
    }
    live(scenario.phaseS());
    long lateNanos = System.nanoTime();
    late.start(0);
    live(scenario.phaseS());
    long fromNanos = System.nanoTime();
    live(scenario.phaseS());
    long toNanos = System.nanoTime();
    return new Goodput(
        downloads.stream().map(it -> it.meanBps(fromNanos, toNanos)).toList(),
        trickles.stream()
            .skip(scenario.busy())
            .mapToDouble(it -> it.flowingPart(lateNanos, toNanos))
            .average()
            .orElse(1),
        late.secondsUntil(0.8 * late.meanBps(fromNanos, toNanos)));
  }

  private void startDaemon() throws IOException, InterruptedException, MqttException {
    Subscriber broker = lab.subscriber();
    broker.onArrival(
        arrival -> plan = arrival.topic().endsWith("/plan") ? arrival.payload() : plan);
    DaemonProcess daemon =
        lab.start(
            "env",
            "CACHE_DIRECTORY=" + lab.directory(),
            DaemonProcess.LAUNCHER,
            "run",
            "--config",
            configFile);
    while (plan.path("users").size() < Scenario.PEOPLE) {
      if (!daemon.isAlive()) {
        throw new IllegalStateException(daemon.log());
      }
      live(0.2);
    }
    live(1);
  }

  private void startReporters() throws IOException {
    for (String id : scenario.ids()) {
      ProcessBuilder.startPipeline(
          List.of(
              Wiring.on(id, REPORTER, Wiring.LINK, id),
              new ProcessBuilder(
                  Shell.words(
                      "mosquitto_pub",
                      "-h",
                      "127.0.0.1",
                      "-p",
                      lab.broker().daemonPort(),
                      "-t",
                      "luxsteer/ap1/link",
                      "-l"))));
    }
  }

  private void live(double seconds) throws IOException, InterruptedException {
    Truth truth = crowd.truth();
    for (long endNanos = System.nanoTime() + Math.round(seconds * 1e9);
        System.nanoTime() < endNanos;
        Thread.sleep(STEP_MS)) {
      if (steps++ % STEPS_PER_FIX == 0) {
        tags.publish("luxsteer/positions", crowd.fixes());
      }
      JsonNode last = plan;
      if (scenario.light() == Scenario.Light.UNSTEERED) {
        light.step(light.unsteered(truth), truth, System.nanoTime());
      } else if (last.has("beams")) {
        List<Reporters.Sent> signals = light.step(light.steered(last), truth, System.nanoTime());
        if (scenario.told() == Told.TRAFFIC_AND_SIGNAL) {
          for (Reporters.Sent signal : signals) {
            tags.publish(signal.topic(), signal.payload());
          }
        }
      }
    }
  }
}

package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.device.pi4j.MockPi;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.lab.Subscriber;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The service in the test's own JVM, where its threads can be held and its dimmers watched. It has
 * Mosquitto, an interlock, a beam b1 that is lit, and a beam b2 whose mirror has latched.
 */
final class EmbeddedService {
  private static final String CONFIG =
      """
      position: [4, 4, 4]
      http: {listen: off}
      interlock: {gpio: 17}
      beams:
        - id: b1
          aim: {driver: simulated}
          focus: {driver: simulated}
          power: {driver: pwm, pwm_channel: 0, table_percent: [[0, 0], [1, 100]]}
        - id: b2
          aim: {driver: optotune-mre, port: %s}
          focus: {driver: simulated}
          power: {driver: simulated}
      """;

  final MockPi pi = new MockPi();
  final Trap controlThread = new Trap();
  final Trap mainThread = new Trap();
  final Subscriber modem;
  final Publisher tags;

  private final Lab lab;
  private final Path config;
  private Service service;
  private CompletableFuture<Void> run;

  /** Closing the lab stops it. */
  EmbeddedService(Lab lab) throws Exception {
    this.lab = lab;
    lab.broker().start();
    modem = lab.subscriber();
    tags = lab.publisher();
    EmulatedMirror mirror = lab.addMirror();
    config =
        Files.writeString(
            lab.directory().resolve("luxsteer.yaml"),
            CONFIG.formatted(mirror.port()) + Lab.EXACT + lab.mqtt("commands: true"));
    pi.setInputs(true);
    mirror.device().inject(Fault.OVERHEATED);
    start();
    lab.keep(this::shutDown);
    modem.awaitStatus(status -> status.at("/beams/1/health").asText().equals("latched"));
    mirror.device().inject(Fault.NONE);
    tags.place("u1", 2, 3);
    modem.awaitServing("u1");
    assertThat(duties()).endsWith(100.0);
  }

  /** Holds the control thread as a plan for a second user comes into force, with the light on. */
  void holdControlThread() throws IOException {
    controlThread.set();
    tags.place("u2", 2.5, 3);
    controlThread.awaitCatch();
    assertThat(duties()).endsWith(100.0);
  }

  /** Returns once the request waits in line for a cycle. */
  void queue(String request) throws IOException {
    tags.request(request);
    // This one is refused as it arrives, and messages arrive in order.
    tags.request("nonsense");
    modem.awaitResponse("nonsense");
  }

  JsonNode park() throws IOException {
    tags.request("park");
    return modem.awaitResponse("park");
  }

  void stop() {
    service.stop();
  }

  /** Waits until b1's dimmer has gone from full to dark, with no ramp. */
  void awaitCut() {
    Lab.eventually().untilAsserted(() -> assertThat(duties()).containsSequence(100.0, 0.0));
    assertThat(duties()).endsWith(0.0);
  }

  /** Waits for {@link Service#run} to end, and returns what it threw. */
  Optional<Throwable> awaitEnd() {
    Lab.eventually().until(run::isDone);
    return run.handle((none, failure) -> Optional.ofNullable(failure).map(Throwable::getCause))
        .join();
  }

  /** Starts the next run, and returns its status once it has tried its devices. */
  JsonNode restart() {
    modem.awaitState("offline");
    start();
    return modem.awaitStatus(
        status -> status.has("mode") && !status.findValuesAsText("health").contains("starting"));
  }

  private void start() {
    var machine =
        new Machine(
            Map.of("STATE_DIRECTORY", lab.directory().resolve("state").toString()),
            pi.board(),
            () -> {
              // With no web server, only the main thread asks.
              mainThread.pass();
              return 0;
            });
    service = new Service(machine);
    run =
        CompletableFuture.runAsync(
            () ->
                service.run(() -> Config.load(config), Optional.empty(), p -> controlThread.pass()),
            job -> new Thread(job, "service").start());
  }

  private void shutDown() {
    stop();
    mainThread.release();
    controlThread.release();
    Lab.eventually().until(run::isDone);
  }

  private List<Double> duties() {
    return pi.journal().stream()
        .filter(entry -> entry.startsWith("pwm0"))
        .map(entry -> Double.valueOf(entry.split(" ", -1)[3]))
        .toList();
  }
}

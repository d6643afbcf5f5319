package dev.luxsteer.lab;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.eclipse.paho.client.mqttv3.MqttException;

/** A bench with the real parts: Mosquitto, mirrors on pseudo-terminals and the packaged daemon. */
public final class Lab {
  /** Long, so that a busy machine fails no test. Nothing here measures speed by it. */
  static final Duration PATIENCE = Duration.ofSeconds(40);

  /** Fixes take effect as they are, and at once. */
  public static final String EXACT =
      "feeds: [{format: native, smoothing: false, timeout_s: 600}]\n";

  private final Path directory = Files.createTempDirectory("luxsteer-lab");
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Mosquitto broker = keep(new Mosquitto(directory));
  private final List<EmulatedMirror> mirrors = new ArrayList<>();

  public Lab() throws IOException {}

  public static ConditionFactory eventually() {
    return Awaitility.await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20));
  }

  public Path directory() {
    return directory;
  }

  public Mosquitto broker() {
    return broker;
  }

  /** Adds a beam to the configs written from now on: b1, then b2 and so on. */
  public EmulatedMirror addMirror() {
    return addMirror(5);
  }

  public EmulatedMirror addMirror(int settleMs) {
    var mirror = new EmulatedMirror(directory.resolve("mirror" + (mirrors.size() + 1)), settleMs);
    keep(mirror.device());
    mirrors.add(mirror);
    return mirror;
  }

  /** Whether every mirror had settled where a plan says, so long before the plan arrived. */
  public boolean mirrorsRestedOn(Subscriber.Arrival plan, int agoMs) {
    long atNanos = plan.atNanos() - agoMs * 1_000_000L;
    return IntStream.range(0, mirrors.size())
        .allMatch(i -> mirrors.get(i).restedOn(plan.payload().path("beams").path(i), atNanos));
  }

  /** The same at any one moment of the last seconds, since a busy machine holds messages up. */
  public boolean mirrorsRestedOn(Subscriber.Arrival plan) {
    return IntStream.range(0, 5000).anyMatch(agoMs -> mirrorsRestedOn(plan, agoMs));
  }

  /** Writes the config: the beams, then {@code more}, then this broker unless it names one. */
  public Path configure(String more) throws IOException {
    var yaml =
        new StringBuilder("id: ap1\nposition: [4, 4, 4]\nhttp: {listen: '127.0.0.1:0'}\nbeams:\n");
    for (int i = 0; i < mirrors.size(); i++) {
      yaml.append(
          "  - {id: b%d, aim: {driver: optotune-mre, port: %s, settle_ms: %d},"
              .formatted(i + 1, mirrors.get(i).port(), mirrors.get(i).settleMs()));
      yaml.append(" focus: {driver: simulated}, power: {driver: simulated}}\n");
    }
    yaml.append(more).append('\n').append(more.contains("mqtt:") ? "" : mqtt(""));
    return Files.writeString(directory.resolve("luxsteer.yaml"), yaml);
  }

  /** The {@code mqtt} section for this broker, with more keys. */
  public String mqtt(String keys) {
    return "mqtt: {url: 'tcp://127.0.0.1:%d', %s}\n".formatted(broker.daemonPort(), keys);
  }

  /** Starts the daemon, behind a wrapper such as {@code env NAME=VALUE} if one is given. */
  public DaemonProcess run(String moreConfig, Object... wrapper) throws IOException {
    List<Object> command = new ArrayList<>(List.of(wrapper));
    command.addAll(List.of(DaemonProcess.LAUNCHER, "run", "--config", configure(moreConfig)));
    return start(command.toArray());
  }

  public DaemonProcess start(Object... command) throws IOException {
    return keep(new DaemonProcess(directory, Shell.words(command)));
  }

  /** Runs another command on the config written last. */
  public Shell.Result command(String name, String... options) {
    List<Object> command =
        new ArrayList<>(List.of(DaemonProcess.LAUNCHER, name, "--config", "luxsteer.yaml"));
    command.addAll(List.of(options));
    return Shell.attempt(directory, command.toArray());
  }

  public Publisher publisher() throws IOException {
    return publisher(broker.openPort());
  }

  public Publisher publisher(int loopbackPort) throws IOException {
    return keep(new Publisher(loopbackPort));
  }

  public Subscriber subscriber() throws MqttException {
    return subscriber(broker.openPort());
  }

  public Subscriber subscriber(int loopbackPort) throws MqttException {
    return keep(new Subscriber(loopbackPort));
  }

  public Browser browser(URI page) {
    return keep(new Browser(directory.resolve("browser"), page));
  }

  public <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  public void close() throws Exception {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}

package dev.luxsteer.bench;

import static dev.luxsteer.bench.DaemonBenchmark.print;
import static dev.luxsteer.bench.DaemonBenchmark.rank;

import dev.luxsteer.daemon.WatchedDaemon;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.lab.Subscriber;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * From the publish of a park request until the last lit dimmer has been told 0, while the largest
 * allowed scene is being planned. The mock I2C bus takes no time. Run it with bin/bench-daemon
 * park.
 */
public final class ParkBenchmark {
  private static final double TARGET_MS = 20;
  private static final int PARKS = 100;
  private static final int BEAMS = 64;
  private static final int USERS = 1000;

  /** Everyone reports five times a second, a hundred to a message. */
  private static final int USERS_PER_MESSAGE = 100;

  private static final long MESSAGE_PERIOD_MS = 20;
  private static final int LONGEST_LIGHT_MS = 600;

  private static final String SCENE =
      """
      position: [4, 4, 4]
      http: {listen: off}
      tracking: {max_users: %d}
      modem: {rates: 802.11bb}
      feeds: [{format: native, error_m: 0.1}]
      beams:
      """;
  private static final String BEAM =
      """
        - id: b%d
          aim: {driver: simulated}
          focus: {driver: simulated}
          power: {driver: mcp4728, i2c_bus: %d, i2c_address: %d, channel: %c, table_v: [[0, 0], [1, 2]]}
      """;

  private record Light(long atNanos, long dimmers) {}

  private record Span(long startNanos, long endNanos) {
    double ms() {
      return (endNanos - startNanos) / 1e6;
    }

    boolean startsIn(Span other) {
      return other.startNanos < startNanos && startNanos < other.endNanos;
    }

    double overlapMs(Span other) {
      return Math.max(
          0,
          new Span(Math.max(startNanos, other.startNanos), Math.min(endNanos, other.endNanos))
              .ms());
    }
  }

  private record Park(long dimmers, Span toFirstDimmer, Span toDark) {}

  private final Random random = new Random(1);
  private final List<Park> parks = new ArrayList<>();
  private final DaemonProcess daemon;
  private final Publisher operator;
  private final Subscriber modem;
  private int nextWalker;

  private ParkBenchmark(Lab lab) throws Exception {
    lab.broker().start();
    operator = lab.publisher();
    modem = lab.subscriber();
    daemon = start(lab);
    await(() -> !modem.all("luxsteer/ap1/status").isEmpty());
    Publisher tags = lab.publisher();
    ScheduledExecutorService crowd = Executors.newSingleThreadScheduledExecutor();
    lab.keep(crowd::shutdownNow);
    var unused =
        crowd.scheduleAtFixedRate(() -> walk(tags), 0, MESSAGE_PERIOD_MS, TimeUnit.MILLISECONDS);
  }

  public static void main(String[] args) throws Exception {
    var lab = new Lab();
    try {
      new ParkBenchmark(lab).run();
    } finally {
      lab.close();
    }
  }

  /** Through the launcher, for its flags. Java takes a main class in them in place of the jar. */
  private static DaemonProcess start(Lab lab) throws IOException {
    var yaml = new StringBuilder(lab.mqtt("commands: true") + SCENE.formatted(USERS));
    for (int i = 0; i < BEAMS; i++) {
      yaml.append(BEAM.formatted(i, 1 + i / 32, 0x60 + i / 4 % 8, 'a' + i % 4));
    }
    Path config = Files.writeString(lab.directory().resolve("luxsteer.yaml"), yaml);
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    String options = System.getenv().getOrDefault("LUXSTEER_JAVA_OPTS", "");
    return lab.start(
        "env",
        "CLASSPATH=" + classPath,
        "LUXSTEER_JAVA_OPTS=" + options + " " + WatchedDaemon.class.getName(),
        DaemonProcess.LAUNCHER,
        "run",
        config);
  }

  /** In circles round the middle of the room, at 1 m/s. */
  private void walk(Publisher tags) {
    double nowS = System.nanoTime() / 1e9;
    String fixes =
        IntStream.range(nextWalker, nextWalker + USERS_PER_MESSAGE)
            .mapToObj(
                user -> {
                  double radiusM = 4 * Math.sqrt((user + 10.0) / (USERS + 10));
                  double angle = 2.4 * user + (user % 2 == 0 ? nowS : -nowS) / radiusM;
                  return Publisher.fix(
                      "u" + user, 4 + radiusM * Math.cos(angle), 4 + radiusM * Math.sin(angle));
                })
            .collect(Collectors.joining(",", "[", "]"));
    nextWalker = (nextWalker + USERS_PER_MESSAGE) % USERS;
    try {
      tags.publish("luxsteer/positions", fixes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void run() throws Exception {
    await(() -> modem.awaitStatus(any -> true).path("users").asInt() == USERS);
    modem.close(); // Parsing such plans would take a core from the daemon.
    while (parks.size() < PARKS) {
      await(() -> litAt(System.nanoTime()) > 0);
      Thread.sleep(random.nextInt(LONGEST_LIGHT_MS));
      park().ifPresent(parks::add);
      operator.request("resume");
    }
    report();
  }

  /** Empty if the light happened to be off. */
  private Optional<Park> park() throws IOException, InterruptedException {
    long sentNanos = System.nanoTime();
    operator.request("park");
    Thread.sleep(200); // Reading the log sooner would compete with the daemon.
    await(() -> litAt(System.nanoTime()) == 0);
    long dimmers = litAt(sentNanos);
    List<Light> since = lights().stream().filter(light -> light.atNanos() > sentNanos).toList();
    return dimmers == 0
        ? Optional.empty()
        : Optional.of(
            new Park(
                dimmers,
                new Span(sentNanos, since.get(0).atNanos()),
                new Span(sentNanos, since.get(since.size() - 1).atNanos())));
  }

  private void report() {
    List<Span> cycles = spans("cycle");
    List<Span> pauses = spans("gc");
    List<Span> all = parks.stream().map(Park::toDark).toList();
    List<Span> inCycle = all.stream().filter(p -> cycles.stream().anyMatch(p::startsIn)).toList();
    print(
        "%d parks under %d beams and %d walkers, %d of them inside a running cycle",
        all.size(), BEAMS, USERS, inCycle.size());
    printSpread("Dimmers lit", "", parks.stream().mapToDouble(Park::dimmers));
    printTimes("Publish to the first dimmer", parks.stream().map(Park::toFirstDimmer).toList());
    printTimes("Publish to dark", all);
    printTimes("The same inside a cycle", inCycle);
    printTimes("Control cycles", cycles);
    printTimes("Pauses to collect garbage", pauses);
    for (Span park : all) {
      if (park.ms() > TARGET_MS) {
        print(
            "Over the target: %.1f ms, of which %.1f ms collecting garbage",
            park.ms(), pauses.stream().mapToDouble(park::overlapMs).sum());
      }
    }
    print("Resident: at most %.0f MB", daemon.peakResidentMb());
  }

  private static void printTimes(String name, List<Span> spans) {
    printSpread(name, " ms", spans.stream().mapToDouble(Span::ms));
  }

  private static void printSpread(String name, String unit, DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    if (sorted.length > 0) {
      print(
          "%1$s: median %3$.1f%2$s, p95 %4$.1f%2$s, at most %5$.1f%2$s",
          name, unit, rank(sorted, 0.5), rank(sorted, 0.95), rank(sorted, 1));
    }
  }

  private long litAt(long atNanos) {
    return lights().stream()
        .filter(light -> light.atNanos() <= atNanos)
        .mapToLong(Light::dimmers)
        .reduce(0, (earlier, later) -> later);
  }

  private List<Light> lights() {
    return printed("lit").stream().map(n -> new Light(n[0], n[1])).toList();
  }

  private List<Span> spans(String kind) {
    return printed(kind).stream().map(n -> new Span(n[0], n[1])).toList();
  }

  /** The numbers on the finished lines of one kind that {@link WatchedDaemon} has printed. */
  private List<long[]> printed(String kind) {
    String log = daemon.log();
    return log.substring(0, log.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> Arrays.stream(line.split(" ")).skip(1).mapToLong(Long::parseLong).toArray())
        .toList();
  }

  /** A daemon that runs out of memory or stalls is a result too, and its log says which. */
  private void await(Callable<Boolean> condition) {
    Lab.eventually()
        .pollInterval(Duration.ofMillis(50))
        .until(() -> !daemon.isAlive() || condition.call());
    if (!daemon.isAlive()) {
      throw new IllegalStateException(
          "the daemon ended after %d parks:%n%s"
              .formatted(parks.size(), daemon.log().replaceAll("(?m)^(lit|cycle|gc) .*\n", "")));
    }
  }
}

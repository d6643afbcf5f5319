package dev.luxsteer.bench;

import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.lab.Subscriber;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * The figures of docs/benchmarks.md: from an MQTT publish to the first serial byte, and what the
 * process costs. Run it with bin/bench-daemon.
 */
public final class DaemonBenchmark {
  private static final int USERS = 10;
  private static final int JUMPS = 300;
  private static final int HANDOVERS = 4;
  private static final List<Vec3> NEIGHBOURS =
      List.of(new Vec3(12, 4, 4), new Vec3(4, 12, 4), new Vec3(12, 12, 4));

  /** Long enough for the power to ramp and the processor to go idle, as between real moves. */
  private static final long PAUSE_MS = 250;

  private static final long START_UP_MS = 5000;
  private static final long IDLE_MS = 20_000;

  private final Random random = new Random(1);
  private final List<EmulatedMirror> mirrors;
  private final DaemonProcess daemon;
  private final Publisher tags;
  private final Subscriber modem;

  private final Scene scene;

  /** What the access point has to plan with. */
  private enum Scene {
    /** Each jump starts a new track, so that nobody counts as walking and has an error for that. */
    EXACT(Lab.EXACT),

    /** Someone whose jumps go on in one direction counts as walking. */
    WALKING(Lab.EXACT),
    REAL(
        "feeds: [{format: native, smoothing: false, timeout_s: 600, error_m: 0.1}]\nmodem: {rates: 802.11bb}\n"),

    /**
     * The ten users of {@link #WALKING} start as ours, and three neighbours 8 m off have five each.
     */
    FLOOR(Lab.EXACT + "peers: {group: floor}\n");

    private final String config;

    Scene(String config) {
      this.config = config;
    }
  }

  private DaemonBenchmark(Lab lab, Scene scene) throws Exception {
    this.scene = scene;
    mirrors = List.of(lab.addMirror(), lab.addMirror(), lab.addMirror());
    lab.broker().start();
    tags = lab.publisher();
    long startNanos = System.nanoTime();
    String level = scene == Scene.FLOOR ? "debug" : "info";
    daemon =
        lab.run(scene.config + "trigger: {min_interval_ms: 0}", "env", "LUXSTEER_LOG=" + level);
    modem = lab.subscriber();
    modem.awaitState("online");
    print("Start to online: %.1f s", (System.nanoTime() - startNanos) / 1e9);
    if (scene == Scene.FLOOR) {
      addNeighbours(lab);
    }
  }

  private void addNeighbours(Lab lab) throws IOException {
    String devices =
        "aim: {driver: simulated}, focus: {driver: simulated}, power: {driver: simulated}";
    for (Vec3 at : NEIGHBOURS) {
      String id = "ap" + (NEIGHBOURS.indexOf(at) + 2);
      String yaml =
          "id: %s\nposition: [%s, %s, 4]\nhttp: {listen: off}\nbeams: [{id: b1, %4$s}, {id: b2, %4$s}, {id: b3, %4$s}]\n"
              .formatted(id, at.x(), at.y(), devices);
      Path config =
          Files.writeString(
              lab.directory().resolve(id + ".yaml"), yaml + scene.config + lab.mqtt(""));
      lab.start(DaemonProcess.LAUNCHER, "run", "--config", config);
    }
    modem.awaitStatus(status -> status.path("peers").size() == NEIGHBOURS.size());
    for (int user = 0; user < 5 * NEIGHBOURS.size(); user++) {
      Vec3 at = NEIGHBOURS.get(user % NEIGHBOURS.size());
      tags.place(
          "n" + user, at.x() - 4 + 8 * random.nextDouble(), at.y() - 4 + 8 * random.nextDouble());
    }
  }

  /** The scene: exact, walking, real or floor. */
  public static void main(String[] args) throws Exception {
    var lab = new Lab();
    try {
      new DaemonBenchmark(
              lab, Scene.valueOf(args.length > 0 ? args[0].toUpperCase(Locale.ROOT) : "EXACT"))
          .run();
    } finally {
      lab.close();
    }
  }

  private void run() throws IOException, InterruptedException {
    Thread.sleep(START_UP_MS);
    print("First user: %.2f ms", jumpMs(0));
    for (int user = 1; user < USERS; user++) {
      jumpMs(user);
    }

    DoubleStream.Builder all = DoubleStream.builder();
    for (int jump = 0; jump < JUMPS; jump++) {
      all.add(jumpMs(random.nextInt(USERS)));
    }
    double[] ms = all.build().filter(Double::isFinite).sorted().toArray();
    print("%d jumps, of which %d earned a move", JUMPS, ms.length);
    print(
        "Publish to first serial byte: median %.2f ms, p95 %.2f ms, p99 %.2f ms, longest %.2f ms",
        rank(ms, 0.5), rank(ms, 0.95), rank(ms, 0.99), rank(ms, 1));

    double cpuBeforeS = daemon.cpuSeconds();
    Thread.sleep(IDLE_MS);
    print("Idle: %.2f %% of a core", 100 * (daemon.cpuSeconds() - cpuBeforeS) / (IDLE_MS / 1e3));
    print("Resident: %.0f MB, at most %.0f MB", daemon.residentMb(), daemon.peakResidentMb());

    if (scene != Scene.EXACT) {
      return;
    }
    EmulatedDevice device = mirrors.get(0).device();
    timeHandover("unplugged", device::unplug, device::plug);
    for (Fault fault : List.of(Fault.SILENT, Fault.GARBLED, Fault.ERROR)) {
      timeHandover(fault.name(), () -> device.inject(fault), () -> device.inject(Fault.NONE));
    }
  }

  /** From a fault of b1's mirror to a published plan without b1, while nobody moves. */
  private void timeHandover(String name, Runnable cause, Runnable mend)
      throws InterruptedException {
    double longestS = 0;
    for (int trial = 0; trial < HANDOVERS; trial++) {
      modem.awaitPlan(plan -> !plan.at("/beams/0/slots").isEmpty());
      Thread.sleep(random.nextInt(500)); // Anywhere between two of the daemon's checks.
      long startNanos = System.nanoTime();
      cause.run();
      modem.awaitPlan(plan -> plan.at("/beams/0/slots").isEmpty());
      longestS = Math.max(longestS, (System.nanoTime() - startNanos) / 1e9);
      mend.run();
    }
    print("Mirror %s to new plan: at most %.2f s", name.toLowerCase(Locale.ROOT), longestS);
  }

  /** Puts a user anywhere in the room. Infinite if no mirror moved. */
  private double jumpMs(int user) throws IOException, InterruptedException {
    String fix = Publisher.fix("u" + user, 8 * random.nextDouble(), 8 * random.nextDouble());
    if (scene == Scene.EXACT) {
      fix = "[{\"id\":\"u%d\",\"gone\":true},%s]".formatted(user, fix);
    }
    int logged = daemon.log().length();
    long sentNanos = System.nanoTime();
    tags.publish("luxsteer/positions", fix);
    Thread.sleep(scene == Scene.FLOOR ? 2 * PAUSE_MS : PAUSE_MS);
    if (scene == Scene.FLOOR && !firstMoveWasFor(user, daemon.log().substring(logged))) {
      return Double.POSITIVE_INFINITY;
    }
    return mirrors.stream()
        .flatMap(mirror -> mirror.moves().stream())
        .mapToDouble(move -> (move.atNanos() - sentNanos) / 1e6)
        .filter(ms -> ms > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** On a floor the mirrors also move for the neighbours, and the user may be theirs by now. */
  private static boolean firstMoveWasFor(int user, String log) {
    return log.lines()
        .filter(line -> line.contains("Moved: "))
        .limit(1)
        .anyMatch(line -> line.contains("Moved: u" + user + " moved"));
  }

  static double rank(double[] sorted, double part) {
    return sorted[(int) Math.ceil(part * sorted.length) - 1];
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}

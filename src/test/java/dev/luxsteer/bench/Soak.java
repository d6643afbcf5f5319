package dev.luxsteer.bench;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.lab.Subscriber;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Load and random faults for a bounded time; see docs/architecture.md. Run it with bin/soak. */
public final class Soak {
  private static final String CONFIG =
      """
      feeds: [{format: native, smoothing: false, timeout_s: 3}]
      trigger: {distance_m: 0.001, min_gain: 0, min_interval_ms: 100}
      record: {directory: recordings, max_file_mb: 1, max_total_mb: 5}
      """;
  private static final int USERS = 10;
  private static final int FIX_PERIOD_MS = 4;
  private static final int ROUND_S = 10;

  /** The daemon has acted on any fault within this time. */
  private static final long UPSET_NANOS = 1_500_000_000;

  /** The least of each over a stretch is what is never given back, and so shows a leak. */
  private record Sample(double residentMb, double heapMb, long threads, long openFiles) {}

  private final Lab lab;
  private final List<EmulatedMirror> mirrors;
  private final DaemonProcess daemon;
  private final Mishaps mishaps;
  private final Random random;
  private final List<Sample> samples = new ArrayList<>();
  private final Queue<Subscriber.Arrival> plans = new ConcurrentLinkedQueue<>();
  private long truePlans;
  private long overtakenPlans;
  private long falsePlans;
  private boolean passed = true;

  private Soak(Lab lab, long seed) throws Exception {
    this.lab = lab;
    random = new Random(seed);
    mirrors = List.of(lab.addMirror(5), lab.addMirror(40), lab.addMirror(250));
    lab.broker().start();
    daemon = lab.run(CONFIG + lab.mqtt("commands: true, keep_alive_s: 2"));
    mishaps = new Mishaps(lab, daemon, mirrors, random);
  }

  /** The minutes to run, and the seed. */
  public static void main(String[] args) throws Exception {
    int minutes = args.length > 0 ? Integer.parseInt(args[0]) : 20;
    var lab = new Lab();
    boolean passed;
    try {
      passed = new Soak(lab, args.length > 1 ? Long.parseLong(args[1]) : 1).run(minutes);
    } finally {
      lab.close();
    }
    System.exit(passed ? 0 : 1);
  }

  private boolean run(int minutes) throws Exception {
    System.out.println("minute  resident MB  heap MB  threads  files  setpoints");
    for (int round = 1; round <= minutes * 60 / ROUND_S; round++) {
      double faultS = 0.5 + 5 * random.nextDouble();
      AutoCloseable mend;
      long beganNanos = System.nanoTime();
      try (Subscriber modem = listen()) {
        mend = mishaps.begin();
        walkFor(faultS);
        modem.onArrival(arrival -> {});
      }
      long mendedNanos = System.nanoTime();
      mend.close();
      try (Subscriber modem = listen()) {
        walkFor(ROUND_S - faultS);
        modem.onArrival(arrival -> {});
      }
      checkPlans(List.of(beganNanos, mendedNanos));
      Sample now = new Sample(daemon.residentMb(), heapMb(), daemon.threads(), daemon.openFiles());
      samples.add(now);
      if (round * ROUND_S % 60 == 0) {
        System.out.printf(
            Locale.ROOT,
            "%6d  %11.1f  %7.1f  %7d  %5d  %9d%n",
            round * ROUND_S / 60,
            now.residentMb(),
            now.heapMb(),
            now.threads(),
            now.openFiles(),
            mirrors.stream().mapToInt(mirror -> mirror.moves().size()).sum());
      }
    }
    judge();
    return passed;
  }

  /** Everyone circles the room at about 1 m/s, and reports in turn. */
  private void walkFor(double seconds) throws InterruptedException {
    long endNanos = System.nanoTime() + Math.round(seconds * 1e9);
    for (int fix = 0; System.nanoTime() - endNanos < 0; fix++) {
      int user = fix % USERS;
      double radiusM = 0.8 + 0.3 * user;
      double angle = user + (user % 2 == 0 ? 1 : -1) * System.nanoTime() / 1e9 / radiusM;
      mishaps.publish(
          "luxsteer/positions",
          Publisher.fix("u" + user, 4 + radiusM * Math.cos(angle), 4 + radiusM * Math.sin(angle)));
      Thread.sleep(FIX_PERIOD_MS);
    }
  }

  /** A new connection each time, since the broker may have been killed. */
  private Subscriber listen() throws Exception {
    Subscriber modem = lab.subscriber();
    modem.onArrival(
        arrival -> {
          if (arrival.topic().endsWith("/plan") && !arrival.retained()) {
            plans.add(arrival);
          }
        });
    return modem;
  }

  /**
   * A fault, a park or a frozen broker may overtake a plan on its way. Such a plan must have been
   * true a little earlier, and any other as it arrives.
   */
  private void checkPlans(List<Long> upsetsNanos) {
    for (Subscriber.Arrival plan : List.copyOf(plans)) {
      boolean upset =
          upsetsNanos.stream().anyMatch(at -> Math.abs(plan.atNanos() - at) < UPSET_NANOS);
      if (wasTrue(plan, 0)) {
        truePlans++;
        continue;
      }
      OptionalInt agoMs =
          IntStream.range(0, 1000)
              .map(step -> 10 * step)
              .filter(ago -> wasTrue(plan, ago))
              .findFirst();
      if (upset && agoMs.isPresent()) {
        overtakenPlans++;
      } else {
        falsePlans++;
        System.out.printf(
            "A plan for %d users was %s%n",
            plan.payload().path("users").size(),
            agoMs.isPresent()
                ? "true until " + agoMs.getAsInt() + " ms before it came"
                : "never true");
      }
    }
    plans.clear();
  }

  /** A beam that serves someone must point where the plan says. */
  private boolean wasTrue(Subscriber.Arrival plan, int agoMs) {
    return IntStream.range(0, mirrors.size())
        .allMatch(
            i -> {
              JsonNode beam = plan.payload().path("beams").path(i);
              return beam.path("slots").isEmpty()
                  || mirrors.get(i).restedOn(beam, plan.atNanos() - agoMs * 1_000_000L);
            });
  }

  private double heapMb() throws IOException, InterruptedException {
    return daemon
        .get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith("luxsteer_heap_used_bytes "))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))) / 1e6)
        .sum();
  }

  private void judge() throws Exception {
    System.out.println("Faults: " + mishaps.tally());
    for (EmulatedMirror mirror : mirrors) {
      double gapMs = mirror.shortestGapMs();
      verdict(
          gapMs >= mirror.settleMs(),
          String.format(Locale.ROOT, "shortest gap %.2f ms, of %d ms", gapMs, mirror.settleMs()));
    }
    verdict(
        truePlans > 0 && falsePlans == 0,
        "plans: %d true on arrival, %d overtaken by a fault, %d false"
            .formatted(truePlans, overtakenPlans, falsePlans));
    String violations =
        mirrors.stream().flatMap(m -> m.device().violations().stream()).collect(joining("; "));
    verdict(violations.isEmpty(), "protocol violations: [" + violations + "]");
    verdict(!daemon.log().contains("\tat "), "no stack trace in the log");
    flat("resident MB", Sample::residentMb, 5);
    flat("heap MB", Sample::heapMb, 5);
    flat("threads", Sample::threads, 2);
    flat("open files", Sample::openFiles, 2);

    lab.subscriber().awaitStatus(status -> status.has("users") && status.at("/problems").isEmpty());
    mishaps.publish("luxsteer/positions", Publisher.fix("last", 1, 7));
    Lab.eventually().until(() -> daemon.state().at("/plan/users").toString().contains("last"));
    verdict(daemon.terminate() == 0, "recovered from every fault, and stopped cleanly");
  }

  /** Compares the last quarter with the second; the first holds the JIT compiler's work. */
  private void flat(String what, ToDoubleFunction<Sample> value, double slack) {
    double before = least(1, value);
    double after = least(3, value);
    verdict(
        after <= before + slack,
        String.format(Locale.ROOT, "%s %.1f, then %.1f", what, before, after));
  }

  private double least(int quarter, ToDoubleFunction<Sample> value) {
    return IntStream.range(quarter * samples.size() / 4, (quarter + 1) * samples.size() / 4)
        .mapToDouble(i -> value.applyAsDouble(samples.get(i)))
        .min()
        .orElseThrow();
  }

  private void verdict(boolean ok, String finding) {
    passed &= ok;
    System.out.println((ok ? "ok      " : "FAILED  ") + finding);
  }
}

package dev.luxsteer.bench.network;

import dev.luxsteer.bench.network.Scenario.Told;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Real TCP over simulated light, with and without reports of traffic. See docs/benchmarks.md. */
final class TrafficBenchmark {
  private static final double PHASE_S = 8;
  private static final int BUSY = 3;

  /** Lower seeds have served to find faults and to choose constants. */
  private static final long FIRST_ROOM = 201;

  /** A run takes about half a core, and its times hold only on a machine with some to spare. */
  private static final int RUNS_AT_ONCE = Runtime.getRuntime().availableProcessors();

  private final int rooms;
  private final long firstRoom;
  private final ExecutorService pool = Executors.newFixedThreadPool(RUNS_AT_ONCE);

  private TrafficBenchmark(int rooms, long firstRoom) {
    this.rooms = rooms;
    this.firstRoom = firstRoom;
  }

  public static void main(String[] args) {
    Optional<String> obstacle = Namespaces.obstacle();
    if (obstacle.isPresent()) {
      System.err.println(obstacle.get());
      System.exit(1);
    }
    var benchmark =
        new TrafficBenchmark(
            args.length > 0 ? Integer.parseInt(args[0]) : 12,
            args.length > 1 ? Long.parseLong(args[1]) : FIRST_ROOM);
    try {
      benchmark.print();
    } finally {
      benchmark.pool.shutdownNow();
    }
  }

  private void print() {
    System.out.println(
        "| Light | Busy | Goodput, Mbit/s | Slowest download | Trickles flowing | Rise, median | Rise, longest |");
    System.out.println("|---|---|---|---|---|---|---|");
    row("luxsteer, with traffic reports", Scenario.Light.JOINT, Told.TRAFFIC, BUSY);
    row(
        "The same, with reports of the signal",
        Scenario.Light.JOINT,
        Told.TRAFFIC_AND_SIGNAL,
        BUSY);
    row("The same, told the spill instead", Scenario.Light.JOINT, Told.TRAFFIC_AND_SPILL, BUSY);
    row("luxsteer, without reports", Scenario.Light.JOINT, Told.NOTHING, BUSY);
    row("The paper's method", Scenario.Light.PAPER, Told.NOTHING, BUSY);
    row("The unsteered LED", Scenario.Light.UNSTEERED, Told.NOTHING, BUSY);
    row("luxsteer, with traffic reports", Scenario.Light.JOINT, Told.TRAFFIC, Scenario.PEOPLE);
    row("luxsteer, without reports", Scenario.Light.JOINT, Told.NOTHING, Scenario.PEOPLE);
  }

  private void row(String label, Scenario.Light light, Told told, int busy) {
    List<CompletableFuture<Goodput>> started =
        LongStream.range(firstRoom, firstRoom + rooms)
            .mapToObj(room -> new Scenario(room, light, told, busy, PHASE_S))
            .map(scenario -> CompletableFuture.supplyAsync(() -> Namespaces.run(scenario), pool))
            .toList();
    List<Goodput> runs = started.stream().map(CompletableFuture::join).toList();
    runs.forEach(System.err::println);
    double[] risesS = runs.stream().mapToDouble(Goodput::riseS).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.1f | %.1f | %.0f %% | %.1f s | %.1f s |%n",
        label,
        busy,
        mean(runs, Goodput::sumBps) / 1e6,
        mean(runs, run -> Collections.min(run.busyBps())) / 1e6,
        100 * mean(runs, Goodput::trickleShare),
        risesS[rooms / 2],
        risesS[rooms - 1]);
  }

  private static double mean(List<Goodput> runs, ToDoubleFunction<Goodput> measure) {
    return runs.stream().mapToDouble(measure).average().orElseThrow();
  }
}

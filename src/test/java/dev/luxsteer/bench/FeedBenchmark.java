package dev.luxsteer.bench;

import dev.luxsteer.bench.FeedScenario.Result;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.replay.Replay;
import dev.luxsteer.text.Text;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** The figures of docs/benchmarks.md. Run it with bin/bench-feeds. */
public final class FeedBenchmark {
  private static final double[] RATES_HZ = {0.1, 1, 2.5, 10, 50};
  private static final int SEEDS = 6;
  private static final int FIXES_PER_S = 5000;

  private FeedBenchmark() {}

  /** The part to run, or all; then the first seed. */
  public static void main(String[] args) {
    String part = args.length > 0 ? args[0] : "all";
    if (!List.of("all", "resting", "walking", "turning", "room", "load").contains(part)
        || (args.length > 1 && !args[1].matches("\\d{1,9}"))) {
      System.err.println("usage: bench-feeds [all|resting|walking|turning|room|load] [FIRST_SEED]");
      System.exit(2);
    }
    int seed = args.length > 1 ? Integer.parseInt(args[1]) : 1;
    if (part.equals("all") || part.equals("resting")) {
      oneTag("resting", 0, seed);
    }
    if (part.equals("all") || part.equals("walking")) {
      oneTag("walking", 1, seed);
    }
    if (part.equals("all") || part.equals("turning")) {
      turning(seed);
    }
    if (part.equals("all") || part.equals("room")) {
      room(seed);
    }
    if (part.equals("all") || part.equals("load")) {
      building();
      flood();
    }
  }

  /** Every other seed has an uneven feed. A cell where the filter loses is marked. */
  private static void oneTag(String doing, int walkers, int firstSeed) {
    System.out.println(
        "One "
            + doing
            + " tag: re-steers a minute and cm of error, each filtered / with smoothing: false");
    System.out.printf("%-27s", "Noise");
    Arrays.stream(RATES_HZ).forEach(hz -> System.out.printf("| %-22s", Text.number(hz) + " Hz"));
    for (FeedNoise noise : FeedNoise.values()) {
      System.out.printf("%n%-27s", noise.label);
      for (double hz : RATES_HZ) {
        List<Result> filtered = new ArrayList<>();
        List<Result> raw = new ArrayList<>();
        for (int seed = firstSeed; seed < firstSeed + SEEDS; seed++) {
          var scenario = new FeedScenario(seed, 1, walkers, hz < 1 ? 900 : 180);
          filtered.add(scenario.replay(noise, hz, seed % 2 == 0, noise.feed(true)));
          raw.add(scenario.replay(noise, hz, seed % 2 == 0, noise.feed(false)));
        }
        printCell(Result.mean(filtered), Result.mean(raw));
      }
    }
    System.out.println();
  }

  private static void printCell(Result filtered, Result raw) {
    boolean worse =
        filtered.movesPerMinute() > raw.movesPerMinute() + 0.05
            || filtered.errorM() > raw.errorM() + 0.005;
    System.out.printf(
        Locale.ROOT,
        "|%5.1f/%-5.1f %4.0f/%-4.0f%s ",
        filtered.movesPerMinute(),
        raw.movesPerMinute(),
        100 * filtered.errorM(),
        100 * raw.errorM(),
        worse ? "!" : " ");
  }

  private static void turning(int firstSeed) {
    System.out.println(
        "A walker at 2.5 Hz who turns: cm of error, mean and worst, each filtered / with smoothing: false");
    for (FeedNoise noise :
        List.of(FeedNoise.NONE, FeedNoise.WHITE, FeedNoise.CLEAR, FeedNoise.BLOCKED)) {
      Function<Boolean, Result> run =
          smoothing ->
              Result.mean(
                  IntStream.range(firstSeed, firstSeed + SEEDS)
                      .mapToObj(
                          seed ->
                              FeedScenario.turning(seed, 180)
                                  .replay(noise, 2.5, seed % 2 == 0, noise.feed(smoothing)))
                      .toList());
      Result filtered = run.apply(true);
      Result raw = run.apply(false);
      System.out.printf(
          Locale.ROOT,
          "%-27s| %.0f / %.0f | %.0f / %.0f%n",
          noise.label,
          100 * filtered.errorM(),
          100 * raw.errorM(),
          100 * filtered.worstErrorM(),
          100 * raw.worstErrorM());
    }
  }

  private static void room(int firstSeed) {
    System.out.println(
        "Two of six walking at 10 Hz: share of the ideal rate and re-steers a minute, each filtered / with smoothing: false");
    List<FeedScenario> scenarios =
        IntStream.range(firstSeed, firstSeed + SEEDS)
            .mapToObj(seed -> new FeedScenario(seed, 6, 2, 90))
            .toList();
    Result ideal = Result.mean(scenarios.stream().map(FeedScenario::ideal).toList());
    for (FeedNoise noise : FeedNoise.values()) {
      Function<Boolean, Result> run =
          smoothing ->
              Result.mean(
                  scenarios.stream()
                      .map(s -> s.replay(noise, 10, false, noise.feed(smoothing, true)))
                      .toList());
      Result filtered = run.apply(true);
      Result raw = run.apply(false);
      System.out.printf(
          Locale.ROOT,
          "%-27s| %.1f / %.1f %% | %.0f / %.0f%n",
          noise.label,
          100 * filtered.rateBps() / ideal.rateBps(),
          100 * raw.rateBps() / ideal.rateBps(),
          filtered.movesPerMinute(),
          raw.movesPerMinute());
    }
  }

  private static void building() {
    System.out.println("5,000 fixes a second from 1,000 tags, 20 in the area, 5 of those walking");
    var random = new Random(1);
    List<Vec3> homes = new ArrayList<>();
    List<DoubleFunction<Vec3>> errors = new ArrayList<>();
    for (int tag = 0; tag < 1000; tag++) {
      errors.add(FeedNoise.CLEAR.tag(random));
      Vec3 elsewhere = new Vec3(10 * (1 + tag % 10), 10 * random.nextInt(10), 0);
      homes.add(FeedScenario.anywhere(random).plus(tag % 50 == 0 ? Vec3.ZERO : elsewhere));
    }
    load(
        "tracking: {area: {x_m: [-1, 9], y_m: [-1, 9]}}",
        fix -> {
          int tag = (int) (fix % 1000);
          Vec3 circle = Vec3.fromAngles(0, Math.toDegrees((double) fix / FIXES_PER_S));
          Vec3 at = homes.get(tag).plus(tag % 200 == 0 ? circle : Vec3.ZERO);
          return message(
              "tag-" + tag, at.plus(errors.get(tag).apply((double) fix / FIXES_PER_S)), fix);
        });
  }

  private static void flood() {
    System.out.println("5,000 fixes a second, each with a new id of 256 characters");
    var random = new Random(1);
    load(
        "tracking: {max_users: 10, area: {x_m: [0, 4]}}",
        fix -> message(fix + "λ".repeat(249), FeedScenario.anywhere(random), fix));
  }

  private static Message message(String id, Vec3 at, long fix) {
    return FeedScenario.message(id, at, fix * 1_000_000_000 / FIXES_PER_S);
  }

  /** A minute that takes less than a minute of processor time leaves no backlog behind. */
  private static void load(String settings, LongFunction<Message> fixes) {
    var replay = new Replay(FeedScenario.setup(settings), new Discard());
    long fix = 0;
    for (int minute = 1; minute <= 5; minute++) {
      long startNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      while (fix < minute * 60L * FIXES_PER_S) {
        replay.accept(fixes.apply(fix++));
      }
      long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNanos;
      ManagementFactory.getMemoryMXBean().gc();
      System.out.printf(
          Locale.ROOT,
          "  minute %d: %.1f s of processor time, %.1f MB of live heap%n",
          minute,
          nanos / 1e9,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    }
    replay.finish().lines().subList(0, 3).forEach(line -> System.out.println("  " + line));
  }

  private static final class Discard implements Replay.Listener {
    @Override
    public void planInForce(String accessPoint, double timeS, Decision decision) {}

    @Override
    public void warning(String text) {}
  }
}

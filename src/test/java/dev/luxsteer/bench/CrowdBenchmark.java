package dev.luxsteer.bench;

import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.ControlCycle;
import dev.luxsteer.control.CycleInput;
import dev.luxsteer.control.CycleOutput;
import dev.luxsteer.control.Decision;
import dev.luxsteer.control.Operator;
import dev.luxsteer.control.Overrides;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Roster;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Rooms;
import dev.luxsteer.rig.RigCommand;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.VirtualRig;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a crowd gets from the real control cycle, and how long its cycles take, at sizes up to the
 * limits. Each cycle's real duration passes on the virtual clock. Run it with bin/bench-crowd.
 */
public final class CrowdBenchmark {
  private static final long MS = 1_000_000;
  private static final List<String> SIZES =
      List.of("10x3", "20x4", "40x8", "100x16", "200x48", "400x64", "1000x64");

  /**
   * Exact positions and Shannon's rates, 10 cm of error and a table, and that with narrow beams.
   */
  private static final List<String> WORLDS = List.of("exact", "real", "narrow");

  private final Config config;
  private final ControlCycle cycle;
  private final Overrides overrides;
  private final VirtualRig rig;
  private long nowNanos;
  private long longestNanos;

  private CrowdBenchmark(Config config) {
    this.config = config;
    rig = new VirtualRig(config.rig(), 0);
    overrides = new Operator(rig, false).overrides();
    cycle = new ControlCycle(config.accessPoint().control(), overrides, rig.state(), "boot");
  }

  /** The arguments are a pattern for "SIZE WORLD", and a seed. */
  public static void main(String[] args) {
    String pattern = args.length > 0 ? args[0] : "";
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    System.out.println(
        "size     world   of plan's score: first, 10 s, walking   moves in 10 s   longest cycle in ms: seated, walking");
    for (String size : SIZES) {
      for (String world : WORLDS) {
        if (Pattern.compile(pattern).matcher(size + " " + world).find()) {
          measure(size, world, new Random(seed));
        }
      }
    }
  }

  private static void measure(String size, String world, Random random) {
    String[] counts = size.split("x", -1);
    Config config = config(Integer.parseInt(counts[1]), world);
    var crowd =
        new Rooms.Walk(random, Integer.parseInt(counts[0]), world.equals("exact") ? 0 : 0.1);
    new CrowdBenchmark(config(3, world)).run(3, new Rooms.Walk(random, 10, 0.1)::step);

    var bench = new CrowdBenchmark(config);
    List<User> seated = crowd.step();
    Plan first = bench.run(0, () -> seated).plan();
    Plan later = bench.run(10, () -> seated).plan();
    long moves = bench.cycle.state().moves();
    bench.run(25, () -> seated); // Long enough for those left out to have turns.
    long seatedNanos = bench.longestNanos;
    bench.longestNanos = 0;
    List<Decision> walking =
        IntStream.rangeClosed(28, 31).mapToObj(s -> bench.run(s, crowd::step)).toList();

    var planner = new Planner(config.link(), PlannerSettings.DEFAULT);
    double bestBps = planner.plan(config.beams(), seated).fairScoreBps();
    double walkingPart =
        walking.stream()
            .mapToDouble(
                it ->
                    it.plan().fairScoreBps()
                        / planner.plan(config.beams(), it.users()).fairScoreBps())
            .average()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%-8s %-7s %22.3f %6.3f %6.3f %12d %32d %6d%n",
        size,
        world,
        first.fairScoreBps() / bestBps,
        later.fairScoreBps() / bestBps,
        walkingPart,
        moves,
        seatedNanos / MS,
        bench.longestNanos / MS);
  }

  private static Config config(int beams, String world) {
    var yaml = new StringBuilder("position: [4, 4, 4]\nbeams:\n");
    String focus = world.equals("narrow") ? "[10, 500], spill: 0.3" : "[1, 15]";
    for (int n = 1; n <= beams; n++) {
      yaml.append("  - {id: b%d, max_tilt_deg: 70, directivity: %s,".formatted(n, focus));
      yaml.append(
          " aim: {driver: simulated}, focus: {driver: simulated}, power: {driver: simulated}}\n");
    }
    yaml.append(world.equals("exact") ? "" : "modem: {rates: 802.11bb}\n");
    return Config.parse(Path.of("crowd"), yaml.toString());
  }

  /**
   * Runs until a time, and at least until a plan serves someone. Returns the plan in force.
   *
   * @param people asked four times a second
   */
  private Decision run(int untilS, Supplier<List<User>> people) {
    long stepAtNanos = nowNanos;
    List<User> users = List.of();
    while (nowNanos < 1000 * MS * untilS || cycle.state().inForce().plan().served().isEmpty()) {
      for (; stepAtNanos <= nowNanos; stepAtNanos += 250 * MS) {
        users = people.get();
      }
      var input =
          new CycleInput(
              nowNanos,
              config.accessPoint().control(),
              users,
              List.of(),
              Roster.NONE,
              rig.state(),
              overrides);
      long startNanos = System.nanoTime();
      CycleOutput output = cycle.step(input, this::command);
      long tookNanos = System.nanoTime() - startNanos;
      longestNanos = Math.max(longestNanos, tookNanos);
      long tickNanos = nowNanos + AccessPoint.TICK_NANOS;
      long doneNanos = nowNanos + tookNanos;
      nowNanos = Math.max(doneNanos, Math.min(tickNanos, output.wakeAtNanos().orElse(tickNanos)));
      long settledSequence = rig.settledSequence();
      while (rig.wakeAtNanos().orElse(Long.MAX_VALUE) <= nowNanos
          && rig.settledSequence() == settledSequence) {
        long atNanos = rig.wakeAtNanos().getAsLong();
        rig.advanceTo(atNanos);
        nowNanos =
            rig.settledSequence() == settledSequence ? nowNanos : Math.max(atNanos, doneNanos);
      }
      rig.advanceTo(nowNanos);
    }
    return cycle.state().inForce();
  }

  private RigState command(RigCommand command) {
    rig.command(command);
    return rig.state();
  }
}

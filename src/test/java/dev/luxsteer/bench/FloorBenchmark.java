package dev.luxsteer.bench;

import dev.luxsteer.accesspoint.FloorPlan;
import dev.luxsteer.accesspoint.SquareFloor;
import dev.luxsteer.accesspoint.VirtualFloor;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.simulation.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The figures of docs/benchmarks.md, on a virtual clock. Run it with bin/bench-floor. */
public final class FloorBenchmark {
  private static final double RUN_S = 30;

  private final long firstSeed;
  private final int seeds;

  private FloorBenchmark(long firstSeed, int seeds) {
    this.firstSeed = firstSeed;
    this.seeds = seeds;
  }

  /** Which of rest, walk, handheld and scale to run, joined by commas; the first seed; how many. */
  public static void main(String[] args) {
    var benchmark =
        new FloorBenchmark(
            args.length > 1 ? Long.parseLong(args[1]) : 1,
            args.length > 2 ? Integer.parseInt(args[2]) : 5);
    for (String part : (args.length > 0 ? args[0] : "rest,walk,handheld,scale").split(",", -1)) {
      switch (part) {
        case "rest" -> benchmark.rest();
        case "walk" -> benchmark.walk();
        case "handheld" -> benchmark.handheld();
        case "scale" ->
            List.of(2, 4, 8)
                .forEach(
                    side -> System.out.println(new FloorScale(side, benchmark.firstSeed).run()));
        default -> throw new IllegalArgumentException(part);
      }
    }
  }

  private void rest() {
    double logRatios = 0;
    double logAloneRatios = 0;
    long restless = 0;
    for (long seed = firstSeed; seed < firstSeed + 4L * seeds; seed++) {
      var random = new Random(seed * 7919);
      List<User> users =
          IntStream.range(0, 20)
              .mapToObj(
                  k ->
                      User.facingUp(
                          "u" + k, 8 * random.nextDouble(), 8 * random.nextDouble(), 0.85))
              .toList();
      SquareFloor together = settled(users, at -> SquareFloor.PEERS);
      SquareFloor alone = settled(users, FloorRun::quarter);
      double centralBps = central(together, users);
      logRatios += Math.log(fairBps(together, users) / centralBps);
      logAloneRatios += Math.log(fairBps(alone, users) / centralBps);
      long moves = together.moves();
      together.run(10);
      restless += together.moves() - moves;
    }
    System.out.printf(
        Locale.ROOT,
        "At rest, after 5 s: %.3f of one central plan (fixed quarters %.3f); %d moves in the 10 s after%n",
        Math.exp(logRatios / (4 * seeds)),
        Math.exp(logAloneRatios / (4 * seeds)),
        restless);
  }

  private static SquareFloor settled(List<User> users, Function<Vec3, String> more) {
    var grid = new SquareFloor(2, 2, VirtualFloor.Network.LOCAL, at -> Lab.EXACT + more.apply(at));
    users.forEach(user -> grid.place(user.id(), user.position().x(), user.position().y()));
    grid.run(5);
    return grid;
  }

  private static double fairBps(SquareFloor grid, List<User> users) {
    List<Decision> plans =
        grid.floor().accessPoints().stream().map(point -> point.controlState().inForce()).toList();
    return FloorPlan.of(grid.configs().keySet().stream().toList(), plans)
        .score(new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT), users)
        .fairScoreBps();
  }

  /**
   * One planner with all twelve beams. Each has a third of a watt at most, so no budget is
   * exceeded.
   */
  private static double central(SquareFloor grid, List<User> users) {
    List<Beam> beams = new ArrayList<>();
    for (Config config : grid.configs().values()) {
      for (Beam beam : config.beams()) {
        beams.add(
            new Beam(
                "b" + beams.size(),
                beam.position(),
                beam.rest(),
                50,
                beam.directivity(),
                new Interval(0, 1 / 3.0)));
      }
    }
    return new Planner(LinkBudget.PAPER.withTotalPowerW(4), PlannerSettings.DEFAULT)
        .plan(beams, users)
        .fairScoreBps();
  }

  private void walk() {
    Conditions world = Conditions.AS_MODELLED.withWalkMPerS(1.4);
    FloorRun.Score quarters = score(world, 0, false, false);
    FloorRun.Score together = score(world, 0, true, false);
    System.out.println("Twenty walkers at 1.4 m/s");
    print("fixed quarters", quarters, quarters);
    print("peers", together, quarters);
  }

  private void handheld() {
    for (double meanSitS : List.of(Double.POSITIVE_INFINITY, 30.0)) {
      System.out.println(
          "Twenty tilted handhelds with bodies, " + (meanSitS > 30 ? "seated" : "changing seats"));
      FloorRun.Score quarters = score(Conditions.HANDHELD, meanSitS, false, true);
      print("fixed quarters, reports", quarters, quarters);
      print("peers, no reports", score(Conditions.HANDHELD, meanSitS, true, false), quarters);
      print("peers, reports", score(Conditions.HANDHELD, meanSitS, true, true), quarters);
    }
  }

  private FloorRun.Score score(
      Conditions world, double meanSitS, boolean cooperate, boolean reports) {
    var score = new FloorRun.Score();
    for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
      new FloorRun(world, meanSitS, cooperate, reports, seed).addTo(score, RUN_S);
    }
    return score;
  }

  private void print(String name, FloorRun.Score score, FloorRun.Score baseline) {
    System.out.printf(
        Locale.ROOT,
        "  %-24s fair %5.2f Mbit/s (%.3f), over 10 s %5.2f, dark %4.1f %%, unseen %4.1f %%, %4.1f moves/s, %d handovers, %d returns, unowned %.0f ms%n",
        name,
        score.fairBps() / 1e6,
        score.fairBps() / baseline.fairBps(),
        score.fairMeanBps() / 1e6,
        100.0 * score.dark / score.samples,
        100.0 * score.unseen / score.samples,
        score.moves / (RUN_S * seeds),
        score.handovers,
        score.returns,
        1000 * score.longestUnownedS);
  }
}

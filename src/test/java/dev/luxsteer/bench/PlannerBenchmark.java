package dev.luxsteer.bench;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PinnedNeighbours;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Progress;
import dev.luxsteer.planning.Rooms;
import dev.luxsteer.planning.paper.Clusters;
import dev.luxsteer.planning.paper.PaperStages;
import dev.luxsteer.planning.paper.SingleBeamSolver;
import dev.luxsteer.study.paper.AngleGrid;
import dev.luxsteer.study.paper.GridSteering;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * The speed figures of docs/benchmarks.md. Run it with bin/bench-planner. Cold plans and grids have
 * the JVM flags of {@code plan}, and the others those of the daemon.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 2)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xmx64m", "-Xmn8m", "-XX:TieredStopAtLevel=1"})
public class PlannerBenchmark {
  private static final List<Beam> THREE = Rooms.beams(3);

  private static final LinkBudget TABLE =
      LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));
  private static final double ERROR_M = 0.1;

  private final Random random = new Random(1);
  private final Planner planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);
  private final PaperStages stages = new PaperStages(LinkBudget.PAPER);
  private final SingleBeamSolver angleGrid = new AngleGrid();
  private final SingleBeamSolver halfGrid = GridSteering.exhaustive(LinkBudget.PAPER, 1, 1);

  /** A room in which a third of the people walk. */
  @State(Scope.Thread)
  public static class Crowd {
    /** The floor is {@link PinnedNeighbours}. */
    @Param({"10x3", "20x4", "40x8", "100x16", "floor"})
    public String usersByBeams;

    /** Exact positions and Shannon's rates, or 10 cm of error and the 802.11bb table. */
    @Param({"exact", "real"})
    public String world;

    private Planner planner;
    private List<Beam> beams;
    private Supplier<List<User>> walk;
    private Plan inForce;

    @Setup
    public void gather(PlannerBenchmark bench) {
      LinkBudget link = world.equals("real") ? TABLE : LinkBudget.PAPER;
      double errorM = world.equals("real") ? ERROR_M : 0;
      if (usersByBeams.equals("floor")) {
        var floor = new PinnedNeighbours(bench.random, link, errorM);
        planner = new Planner(floor.link, PlannerSettings.DEFAULT);
        beams = floor.beams;
        walk = floor::step;
        inForce = floor.start;
        return;
      }
      String[] size = usersByBeams.split("x", -1);
      planner = new Planner(link, PlannerSettings.DEFAULT);
      beams = Rooms.beams(Integer.parseInt(size[1]));
      walk = new Rooms.Walk(bench.random, Integer.parseInt(size[0]), errorM)::step;
      inForce = settled(planner, beams, walk.get());
    }
  }

  /** Ten users and three beams, one stride on from a searched plan. */
  @State(Scope.Thread)
  public static class Strides {
    private record Stride(Plan inForce, List<User> users) {}

    @Param({"exact", "real"})
    public String world;

    private final List<Stride> strides = new ArrayList<>();
    private Planner planner;
    private int turn;

    @Setup
    public void walk(PlannerBenchmark bench) {
      planner =
          new Planner(world.equals("real") ? TABLE : LinkBudget.PAPER, PlannerSettings.DEFAULT);
      var walk = new Rooms.Walk(bench.random, 10, world.equals("real") ? ERROR_M : 0);
      Plan plan = settled(planner, THREE, walk.step());
      while (strides.size() < 500) {
        List<User> users = walk.step();
        strides.add(new Stride(plan, users));
        plan = planner.replan(THREE, users, plan);
      }
    }

    private Stride next() {
      turn = (turn + 1) % strides.size();
      return strides.get(turn);
    }
  }

  /** What the daemon comes to have for people who are there at its start, and sit still. */
  private static Plan settled(Planner planner, List<Beam> beams, List<User> users) {
    Plan first = planner.replan(beams, users, planner.plan(beams, List.of()));
    Progress best =
        Stream.iterate(
                Optional.of(new Progress(first.settings(), 0, 0)),
                Optional::isPresent,
                it -> planner.improve(beams, users, it.orElseThrow()))
            .flatMap(Optional::stream)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    return planner.replan(beams, users, best.settings(), first);
  }

  @Benchmark
  public Plan warm(Crowd crowd) {
    crowd.inForce = crowd.planner.replan(crowd.beams, crowd.walk.get(), crowd.inForce);
    return crowd.inForce;
  }

  @Benchmark
  public Plan follow(Strides strides) {
    Strides.Stride stride = strides.next();
    return strides.planner.follow(THREE, stride.users(), stride.inForce());
  }

  @Benchmark
  public Plan schedule(Strides strides) {
    Strides.Stride stride = strides.next();
    return strides.planner.schedule(THREE, stride.inForce().settings(), stride.users());
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
  public Plan cold() {
    return planner.plan(THREE, Rooms.uniform(random, 10));
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
  public Plan paperGrid() {
    return pipeline(angleGrid);
  }

  /** With each direction once. */
  @Benchmark
  @Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
  public Plan halfGrid() {
    return pipeline(halfGrid);
  }

  /** Only the steering is on the grid; power and NOMA have our fast solvers, in its favour. */
  private Plan pipeline(SingleBeamSolver steering) {
    List<User> users = Rooms.uniform(random, 10);
    Clusters clusters = stages.cluster(THREE, users, steering);
    Clusters powered = stages.allocatePower(THREE, users, clusters, Objective.FAIR);
    return stages.rates(THREE, users, powered, PlannerSettings.DEFAULT);
  }

  public static void main(String[] args) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(PlannerBenchmark.class.getName())
            .include(SolverBenchmark.class.getName());
    var results = new Runner(options.build()).run();
    System.out.println("\nbenchmark          size    world  median ms   p95 ms");
    for (RunResult result : results) {
      var times = result.getPrimaryResult().getStatistics();
      System.out.printf(
          Locale.ROOT,
          "%-18s %-7s %-6s %9.3f %8.3f%n",
          result.getPrimaryResult().getLabel(),
          Objects.requireNonNullElse(result.getParams().getParam("usersByBeams"), "10x3"),
          Objects.requireNonNullElse(result.getParams().getParam("world"), ""),
          times.getPercentile(50),
          times.getPercentile(95));
    }
    printQuality();
    printNomaGains();
  }

  static void printQuality() {
    System.out.printf(
        Locale.ROOT,
        "%nWarm over cold merit in ten minutes of walking, 10x3: exact %.4f, real %.4f%n",
        new Rooms.Walk(new Random(2), 10, 0)
            .warmOverCold(new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT), THREE, 4),
        new Rooms.Walk(new Random(2), 10, ERROR_M)
            .warmOverCold(new Planner(TABLE, PlannerSettings.DEFAULT), THREE, 4));
    System.out.println("\nwalking crowd  told of error  fair Mbit/s  pairs  failing");
    for (boolean told : List.of(false, true)) {
      for (boolean noma : List.of(false, true)) {
        WalkingCrowd.Result result = WalkingCrowd.run(noma, told, 20, 30);
        System.out.printf(
            Locale.ROOT,
            "%-14s %-14s %11.2f %6.1f %7.1f%%%n",
            noma ? "NOMA" : "TDMA",
            told,
            result.fairScoreBps() / 1e6,
            result.pairs(),
            100 * result.pairsFailing());
      }
    }
  }

  /** The fair score with NOMA over that without, for ten users and three beams in 50 rooms. */
  static void printNomaGains() {
    System.out.println("\nNOMA over TDMA  residual  power W  at 0, 0.1 and 1 m of error");
    for (List<Modem.Row> table : List.of(List.<Modem.Row>of(), Modem.IEEE_802_11BB)) {
      for (double residual : List.of(0.0, 0.02)) {
        for (double powerW : List.of(1.0, 10.0)) {
          LinkBudget link =
              LinkBudget.PAPER.withModem(new Modem(table, residual)).withTotalPowerW(powerW);
          System.out.printf(
              Locale.ROOT,
              "%-15s %8.2f %8.0f  %.3f  %.3f  %.3f%n",
              table.isEmpty() ? "shannon" : "802.11bb",
              residual,
              powerW,
              nomaGain(link, 0),
              nomaGain(link, 0.1),
              nomaGain(link, 1));
        }
      }
    }
  }

  private static double nomaGain(LinkBudget link, double errorM) {
    var noma = new Planner(link, PlannerSettings.DEFAULT);
    var tdma = new Planner(link, new PlannerSettings(PlannerKind.JOINT, Objective.FAIR, false, 0));
    var uncapped = new Interval(0, link.totalPowerW());
    List<Beam> beams =
        THREE.stream()
            .map(
                b ->
                    new Beam(
                        b.id(), b.position(), b.rest(), b.maxTiltDeg(), b.directivity(), uncapped))
            .toList();
    var random = new Random(3);
    double meanLogGain =
        Stream.generate(
                () -> Rooms.uniform(random, 10).stream().map(u -> u.withErrorM(errorM)).toList())
            .limit(50)
            .mapToDouble(
                users ->
                    Math.log(
                        noma.merit(noma.plan(beams, users)) / tdma.merit(tdma.plan(beams, users))))
            .average()
            .orElseThrow();
    return Math.exp(meanLogGain);
  }
}

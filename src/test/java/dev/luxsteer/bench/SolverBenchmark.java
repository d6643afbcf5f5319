package dev.luxsteer.bench;

import dev.luxsteer.planning.solver.RandomProblems;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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

/** The hand-written solvers beside ojAlgo's, with the daemon's JVM flags: docs/benchmarks.md. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xmx64m", "-Xmn8m", "-XX:TieredStopAtLevel=1"})
public class SolverBenchmark {
  @Param({"10x3", "100x16"})
  public String usersByBeams;

  private final RandomProblems[] problems = new RandomProblems[32];
  private int turn;

  @Setup
  public void draw() {
    String[] size = usersByBeams.split("x", -1);
    var random = new Random(1);
    Arrays.setAll(
        problems,
        i -> new RandomProblems(random, Integer.parseInt(size[0]), Integer.parseInt(size[1])));
  }

  private RandomProblems next() {
    turn = (turn + 1) % problems.length;
    return problems[turn];
  }

  @Benchmark
  public double[] stepByActiveSet() {
    return next().stepByActiveSet();
  }

  @Benchmark
  public double[] stepByOjAlgo() {
    return next().stepByOjAlgo();
  }

  @Benchmark
  public double sharesByHungarian() {
    return next().sumRateByHungarian();
  }

  @Benchmark
  public double sharesByOjAlgo() {
    return next().sumRateByOjAlgo();
  }
}

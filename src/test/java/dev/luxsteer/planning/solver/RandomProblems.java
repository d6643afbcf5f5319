package dev.luxsteer.planning.solver;

import dev.luxsteer.planning.model.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** Random problems of the two kinds that have both a general and a special solver. */
public final class RandomProblems {
  private final Quadratic step;
  private final BoundedStep bounded;
  private final QuadraticProgram program;
  private final double[][] rate;

  public RandomProblems(Random random, int users, int beams) {
    step = newtonStep(random, beams);
    bounded = new BoundedStep(new CholeskySolver(), step);
    program = new QuadraticProgram(new CholeskySolver(), step);
    rate = new double[beams][users];
    for (int k = 0; k < users; k++) {
      // As under a table: a few distinct rates, so that there are ties, and most beams give
      // nothing.
      for (int lit = 0; lit < 2; lit++) {
        rate[random.nextInt(beams)][k] = 8.6e6 * random.nextInt(12);
      }
    }
  }

  /** Like a real step: some variables at a bound, some fixed, and a budget that is nearly spent. */
  private static Quadratic newtonStep(Random random, int beams) {
    var problem = new Quadratic(TangentCoordinates.SIZE * beams);
    int size = problem.size();
    for (int term = 0; term < size; term++) {
      double[] factor = random.doubles(size, -1, 1).toArray();
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          problem.curvature[i][j] += factor[i] * factor[j] / size;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      problem.curvature[i][i] += 0.1 + random.nextDouble();
      problem.gradient[i] = 0.3 * random.nextGaussian();
      problem.lower[i] = random.nextInt(5) == 0 ? 0 : -random.nextDouble(1.5);
      problem.upper[i] = random.nextInt(5) == 0 ? 0 : random.nextDouble(1.5);
      problem.cost[i] =
          i % TangentCoordinates.SIZE == TangentCoordinates.POWER ? random.nextDouble() : 0;
    }
    problem.slack = random.nextBoolean() ? 0 : random.nextDouble(0.1);
    return problem;
  }

  Quadratic step() {
    return step;
  }

  public double[] stepByActiveSet() {
    return Objects.requireNonNull(bounded.solve(0));
  }

  public double[] stepByOjAlgo() {
    return Objects.requireNonNull(program.solve(0));
  }

  public double sumRateByHungarian() {
    return sumRate(Matching.bestShares(rate));
  }

  public double sumRateByOjAlgo() {
    List<LinearPrograms.Edge> edges = new ArrayList<>();
    for (int n = 0; n < rate.length; n++) {
      for (int k = 0; k < rate[n].length; k++) {
        if (rate[n][k] > 0) {
          edges.add(new LinearPrograms.Edge(n, rate.length + k, rate[n][k]));
        }
      }
    }
    return LinearPrograms.bestMatching(edges).stream().mapToDouble(LinearPrograms.Edge::gain).sum();
  }

  private double sumRate(int[] userOf) {
    int[] served = Arrays.stream(userOf).filter(k -> k != Draft.NONE).toArray();
    if (Arrays.stream(served).distinct().count() != served.length) {
      throw new AssertionError("a user is on two beams");
    }
    double sum = 0;
    for (int n = 0; n < userOf.length; n++) {
      sum += userOf[n] == Draft.NONE ? 0 : rate[n][userOf[n]];
    }
    return sum;
  }
}

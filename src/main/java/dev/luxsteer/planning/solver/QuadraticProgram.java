package dev.luxsteer.planning.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** A Newton step by ojAlgo's QP solver. These are the steps that make a published plan. */
final class QuadraticProgram implements StepSolver {
  private static final double AT_BOUND = 1e-9;

  private final CholeskySolver cholesky;
  private final Quadratic problem;

  QuadraticProgram(CholeskySolver cholesky, Quadratic problem) {
    this.cholesky = cholesky;
    this.problem = problem;
  }

  @Override
  public double @Nullable [] solve(double damping) {
    double[] step = new double[problem.size()];
    // The objective often curves the wrong way beyond a limit, so what presses on one stays there.
    int[] free =
        IntStream.range(0, step.length).filter(i -> !problem.isPressed(i, AT_BOUND)).toArray();
    if (free.length == 0) {
      return step;
    }
    // ojAlgo does not check that a problem is convex.
    CholeskySolver.Workspace system = cholesky.ofSize(free.length);
    problem.copyCurvature(free, damping, system.matrix);
    if (!system.decompose()) {
      return null;
    }
    // Its tolerances are absolute, so each variable is scaled to a curvature of 1.
    double[] unit = new double[free.length];
    Arrays.setAll(unit, row -> 1 / Math.sqrt(system.matrix[row][row]));
    Optimisation.Result result =
        program(free, unit, system.matrix)
            .build(LinearPrograms.OPTIONS)
            .solve(Optimisation.Result.of(Optimisation.State.FEASIBLE, new double[free.length]));
    if (!result.getState().isOptimal()) {
      return null;
    }
    for (int row = 0; row < free.length; row++) {
      step[free[row]] = unit[row] * result.doubleValue(row);
    }
    return step;
  }

  /** Each bound is a row of the inequalities, and the budget is the last. */
  private ConvexSolver.Builder program(int[] free, double[] unit, double[][] lowerTriangle) {
    int size = free.length;
    R064Store curvature = R064Store.FACTORY.make(size, size);
    R064Store gradient = R064Store.FACTORY.make(size, 1);
    R064Store rows = R064Store.FACTORY.make(2 * size + 1, size);
    R064Store limits = R064Store.FACTORY.make(2 * size + 1, 1);
    double allCosts = Double.MIN_NORMAL;
    for (int row = 0; row < size; row++) {
      allCosts += problem.cost[free[row]] * unit[row];
    }
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double entry = lowerTriangle[row][column] * unit[row] * unit[column];
        curvature.set(row, column, entry);
        curvature.set(column, row, entry);
      }
      int i = free[row];
      gradient.set(row, 0, problem.gradient[i] * unit[row]);
      rows.set(row, row, 1);
      limits.set(row, 0, problem.upper[i] / unit[row]);
      rows.set(size + row, row, -1);
      limits.set(size + row, 0, -problem.lower[i] / unit[row]);
      rows.set(2 * size, row, problem.cost[i] * unit[row] / allCosts);
    }
    limits.set(2 * size, 0, Math.min(1e6, problem.slack / allCosts));
    return ConvexSolver.newBuilder().objective(curvature, gradient).inequalities(rows, limits);
  }
}

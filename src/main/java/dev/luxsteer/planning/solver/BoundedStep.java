package dev.luxsteer.planning.solver;

import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Quadratic} by the primal-dual active-set method: guess which variables stay at a
 * bound, solve for the others with a Cholesky decomposition, and correct the guess. The first guess
 * is usually right, which makes this far quicker than a general QP solver at these sizes.
 */
final class BoundedStep implements StepSolver {
  private static final int MAX_GUESSES = 6;

  /** A variable this near to a bound is guessed to be at it. */
  private static final double NEAR = 1e-3;

  private final CholeskySolver solver;
  private final Quadratic problem;
  private final double[] step;
  private final boolean[] held;
  private final int[] free;

  /** The held variables whose step is not 0, of which there are seldom any. */
  private final int[] movedToBound;

  private double damping;
  private double price;

  BoundedStep(CholeskySolver solver, Quadratic problem) {
    this.solver = solver;
    this.problem = problem;
    step = new double[problem.size()];
    held = new boolean[problem.size()];
    free = new int[problem.size()];
    movedToBound = new int[problem.size()];
  }

  @Override
  public double @Nullable [] solve(double newDamping) {
    damping = newDamping;
    guess();
    for (int i = 0; i < MAX_GUESSES; i++) {
      if (!solveFree()) {
        return null;
      }
      if (!holdViolators() && !releaseHeld()) {
        break;
      }
    }
    return step;
  }

  private void guess() {
    for (int i = 0; i < step.length; i++) {
      held[i] = problem.isPressed(i, NEAR);
      step[i] = held[i] ? problem.pressedToward(i) : 0;
    }
  }

  /** Solves C·d = g for the free variables, with the held ones' part of C·d moved to the right. */
  private boolean solveFree() {
    int size = 0;
    int moved = 0;
    for (int i = 0; i < step.length; i++) {
      if (!held[i]) {
        free[size++] = i;
        step[i] = 0;
      } else if (step[i] != 0) {
        movedToBound[moved++] = i;
      }
    }
    price = 0;
    if (size == 0) {
      return true;
    }
    CholeskySolver.Workspace system = solver.ofSize(size);
    problem.copyCurvature(free, damping, system.matrix);
    for (int row = 0; row < size; row++) {
      int i = free[row];
      double fromHeld = 0;
      for (int m = 0; m < moved; m++) {
        fromHeld += problem.curvature(i, movedToBound[m]) * step[movedToBound[m]];
      }
      system.first[row] = problem.gradient[i] - fromHeld;
      system.second[row] = problem.cost[i];
    }
    if (!system.decompose()) {
      return false;
    }
    system.solve(system.first);
    for (int row = 0; row < size; row++) {
      step[free[row]] = system.first[row];
    }
    meetBudget(system);
    return true;
  }

  /**
   * If the step overspends, moves it along −C⁻¹·cost, the cheapest way back to the limit. The
   * distance is the budget's multiplier: price = (costᵀd − slack) / (costᵀC⁻¹·cost).
   */
  private void meetBudget(CholeskySolver.Workspace system) {
    double overspend = -problem.slack;
    for (int i = 0; i < step.length; i++) {
      overspend += problem.cost[i] * step[i];
    }
    if (overspend <= 0) {
      return;
    }
    double[] direction = system.second;
    system.solve(direction);
    double savedPerUnit = 0;
    for (int row = 0; row < direction.length; row++) {
      savedPerUnit += problem.cost[free[row]] * direction[row];
    }
    price = savedPerUnit > 0 ? overspend / savedPerUnit : problem.price;
    for (int row = 0; row < direction.length; row++) {
      step[free[row]] -= price * direction[row];
    }
  }

  private boolean holdViolators() {
    boolean changed = false;
    for (int i = 0; i < step.length; i++) {
      if (step[i] < problem.lower[i] || step[i] > problem.upper[i]) {
        step[i] = step[i] < 0 ? problem.lower[i] : problem.upper[i];
        held[i] = true;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Frees each held variable whose Lagrangian slope, g − price·cost − C·d, points into its range.
   */
  private boolean releaseHeld() {
    boolean changed = false;
    for (int i = 0; i < step.length; i++) {
      if (held[i] && problem.lower[i] < problem.upper[i]) {
        double curved = problem.curvatureTimes(i, step) + problem.stiffness(i, damping) * step[i];
        double slope = problem.gradient[i] - price * problem.cost[i] - curved;
        held[i] = step[i] < problem.upper[i] ? slope <= 0 : slope >= 0;
        changed |= !held[i];
      }
    }
    return changed;
  }
}

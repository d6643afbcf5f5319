package dev.luxsteer.planning.solver;

import org.jspecify.annotations.Nullable;

/** Solves the {@link Quadratic} of one Newton step. */
interface StepSolver {
  /**
   * A step within the bounds, or null if the problem has no maximum.
   *
   * @param damping Marquardt's: the part by which the diagonal of the curvature is raised
   */
  double @Nullable [] solve(double damping);
}

package dev.luxsteer.planning.solver;

import java.util.function.Function;

/** Who solves the QP of each Newton step. */
public final class Steps {
  private final Function<Quadratic, StepSolver> solver;

  private Steps(Function<Quadratic, StepSolver> solver) {
    this.solver = solver;
  }

  /** For a plan that is published. */
  public static Steps byOjAlgo(CholeskySolver cholesky) {
    return new Steps(problem -> new QuadraticProgram(cholesky, problem));
  }

  /** For the search's many drafts, and for the paper's method. */
  public static Steps byGuessing(CholeskySolver cholesky) {
    return new Steps(problem -> new BoundedStep(cholesky, problem));
  }

  StepSolver solverOf(Quadratic problem) {
    return solver.apply(problem);
  }
}

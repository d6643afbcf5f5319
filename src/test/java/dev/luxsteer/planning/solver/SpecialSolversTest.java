package dev.luxsteer.planning.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds the two hand-written solvers to ojAlgo's general ones. */
class SpecialSolversTest {
  private static final int PROBLEMS = 500;
  private static final double TOLERANCE = 1e-7;

  @Property(seed = "1", tries = 200)
  void theHungarianMethodFindsTheOptimumOfTheLinearProgram(@ForAll long seed) {
    var random = new Random(seed);
    var problems = new RandomProblems(random, random.nextInt(15), 1 + random.nextInt(6));

    assertThat(problems.sumRateByHungarian()).isCloseTo(problems.sumRateByOjAlgo(), within(1.0));
  }

  /** It makes a fixed number of guesses, so a few steps fall short; the next step makes that up. */
  @Test
  void theActiveSetStepNearlyAlwaysEqualsOjAlgosAndNeverBeatsIt() {
    var random = new Random(1);
    int equal = 0;
    for (int i = 0; i < PROBLEMS; i++) {
      var problems = new RandomProblems(random, 0, 1 + random.nextInt(8));
      Quadratic problem = problems.step();
      fixPressedVariables(problem);
      double[] guessed = problems.stepByActiveSet();
      double[] solved = problems.stepByOjAlgo();
      double shortfall = problem.valueAt(solved) - problem.valueAt(guessed);

      assertWithinBounds(problem, guessed, 0);
      assertWithinBounds(problem, solved, TOLERANCE);
      assertThat(overspend(problem, solved)).isLessThan(TOLERANCE);
      if (overspend(problem, guessed) < 1e-12) {
        assertThat(shortfall).as("problem %d", i).isGreaterThan(-TOLERANCE);
      }
      equal += Math.abs(shortfall) < TOLERANCE ? 1 : 0;
    }
    assertThat(equal).isGreaterThanOrEqualTo(PROBLEMS * 95 / 100);
  }

  @Test
  void neitherStepsUpAValleyUntilItIsDamped() {
    var problem = new Quadratic(1);
    problem.gradient[0] = 0.1;
    problem.curvature[0][0] = -1;
    problem.lower[0] = -1;
    problem.upper[0] = 1;

    for (StepSolver solver :
        List.of(
            new BoundedStep(new CholeskySolver(), problem),
            new QuadraticProgram(new CholeskySolver(), problem))) {
      assertThat(solver.solve(0)).isNull();
      // Damped, the curvature is −1 + 3·1.
      assertThat(solver.solve(3)).containsExactly(new double[] {0.05}, within(1e-3));
    }
  }

  /** ojAlgo's step leaves them at their bounds, where the active set may free them again. */
  private static void fixPressedVariables(Quadratic problem) {
    for (int i = 0; i < problem.size(); i++) {
      if (problem.pressedToward(i) == 0) {
        problem.lower[i] = 0;
        problem.upper[i] = 0;
      }
    }
  }

  private static void assertWithinBounds(Quadratic problem, double[] step, double tolerance) {
    for (int i = 0; i < step.length; i++) {
      assertThat(step[i]).isBetween(problem.lower[i] - tolerance, problem.upper[i] + tolerance);
    }
  }

  private static double overspend(Quadratic problem, double[] step) {
    return IntStream.range(0, step.length).mapToDouble(i -> problem.cost[i] * step[i]).sum()
        - problem.slack;
  }
}

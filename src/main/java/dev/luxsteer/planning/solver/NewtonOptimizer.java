package dev.luxsteer.planning.solver;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.model.Utility;

/**
 * Takes the aim, focus and power of all beams to a local optimum for given clusters and pairs, by a
 * damped Newton method. A step counts only if the true utility rises, so a draft never gets worse.
 * Whatever should stay fixed is pinned in the scene's beams.
 */
public final class NewtonOptimizer {
  /** The gain in log merit below which a finished plan is taken to have converged. */
  public static final double FINE = 1e-8;

  /** A whole climb seldom gains more than this many times what its next step promises. */
  private static final double OPTIMISM = 2;

  private static final int MAX_TRIALS = 100;
  private static final double LEAST_DAMPING = 0.02;
  private static final double MAX_DAMPING = 1e6;

  private final Scene scene;
  private final SnrMatrix snrs;
  private final Utility utility;
  private final Steps steps;
  private final LocalModel model;
  private final StepSolver solver;
  private final BeamSetting[] before;
  private double damping;
  private int trials;

  public NewtonOptimizer(Scene scene, SnrMatrix snrs, Utility utility, Steps steps) {
    this.scene = scene;
    this.snrs = snrs;
    this.utility = utility;
    this.steps = steps;
    model = new LocalModel(scene);
    solver = steps.solverOf(model.problem());
    before = new BeamSetting[scene.beamCount()];
  }

  /** The same for a scene in which more beams are pinned. */
  public NewtonOptimizer within(Scene part) {
    return new NewtonOptimizer(part, snrs, utility, steps);
  }

  /** The SNRs of a draft, after taking users off a beam that leaves them dark. */
  public SnrMatrix light(Draft draft) {
    snrs.light(draft.settings);
    for (int k = 0; k < draft.userCount(); k++) {
      int n = draft.beamOf(k);
      if (n != Draft.NONE && (snrs.snr(n, k) == 0 || !scene.mayServe(n, k))) {
        draft.assign(k, Draft.NONE);
      }
    }
    return snrs;
  }

  /** Sets and returns the draft's value. */
  public double evaluate(Draft draft) {
    draft.value = utility.evaluate(light(draft), draft);
    return draft.value;
  }

  /** Improves the draft in place until a step promises less than {@code tolerance}. */
  public void climb(Draft draft, double tolerance) {
    climb(draft, tolerance, Double.NEGATIVE_INFINITY);
  }

  /** The same, but gives up as soon as the draft is unlikely to reach the value {@code goal}. */
  public void climb(Draft draft, double tolerance, double goal) {
    boolean advancing = begin(draft);
    while (advancing) {
      advancing = advance(draft, tolerance, goal);
    }
  }

  /** One step of such a climb. */
  public void step(Draft draft, double tolerance) {
    if (begin(draft)) {
      advance(draft, tolerance, Double.NEGATIVE_INFINITY);
    }
  }

  private boolean begin(Draft draft) {
    damping = 0;
    trials = 0;
    model.limitFocus(draft, snrs.samples());
    return evaluate(draft) > Double.NEGATIVE_INFINITY;
  }

  private boolean advance(Draft draft, double tolerance, double goal) {
    model.expand(draft, snrs, utility);
    for (; damping < MAX_DAMPING && trials++ < MAX_TRIALS; stiffen()) {
      double[] step = solver.solve(damping);
      if (step == null) {
        continue;
      }
      double promise = model.problem().valueAt(step);
      boolean hopeless = damping == 0 && promise > 0 && draft.value + OPTIMISM * promise < goal;
      if (Math.abs(promise) < tolerance || hopeless) {
        if (promise > FINE && goal == Double.NEGATIVE_INFINITY) {
          take(step, draft); // It is solved already, and squares the error that is left.
        }
        return false;
      }
      if (promise > 0 && take(step, draft)) {
        damping = damping > LEAST_DAMPING ? damping / 4 : 0;
        return true;
      }
    }
    return false;
  }

  private void stiffen() {
    damping = Math.max(LEAST_DAMPING, 4 * damping);
  }

  private boolean take(double[] step, Draft draft) {
    System.arraycopy(draft.settings, 0, before, 0, before.length);
    model.move(step, draft.settings);
    double value = utility.evaluate(snrs.light(draft.settings), draft);
    if (value > draft.value) {
      draft.value = value;
      return true;
    }
    System.arraycopy(before, 0, draft.settings, 0, before.length);
    return false;
  }
}

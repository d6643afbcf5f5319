package dev.luxsteer.planning.solver;

import static dev.luxsteer.planning.solver.TangentCoordinates.ACROSS;
import static dev.luxsteer.planning.solver.TangentCoordinates.FOCUS;
import static dev.luxsteer.planning.solver.TangentCoordinates.OUTWARD;
import static dev.luxsteer.planning.solver.TangentCoordinates.POWER;
import static dev.luxsteer.planning.solver.TangentCoordinates.SIZE;

import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.planning.model.Sightlines;

/**
 * The terms of the {@link LocalModel} that belong to single beams, for one point at a time: the
 * derivatives of a beam's log SNR ℓ by its {@link TangentCoordinates}. Free beam f has the
 * variables from SIZE·f on.
 */
final class BeamTerms {
  private final Quadratic problem;
  private final TangentCoordinates[] coordinates;

  /** The r_n of the point in hand, one after the other. */
  private final double[] rise;

  /** The tangents of the angle from the aim to the last ray: outward, and across. */
  private double u;

  private double v;

  private final BeamShape.Slopes lobe = new BeamShape.Slopes();

  BeamTerms(Quadratic problem, TangentCoordinates[] coordinates) {
    this.problem = problem;
    this.coordinates = coordinates;
    rise = new double[problem.size()];
  }

  /**
   * Keeps r_n in {@link #rise}, and adds slope·r_n to the gradient. With the variables in the order
   * outward, across, focus and power, ∇ℓ = 2·(a·u, a·v, b, 1), where a and b are the lobe's {@link
   * BeamShape.Slopes} by ln cos φ and by the focus.
   */
  void addSlope(int f, Sightlines rays, int i, double logCos, double influence, double slope) {
    TangentCoordinates frame = coordinates[f];
    double perCos = 1 / rays.along(i, frame.origin().aim());
    u = rays.along(i, frame.outward()) * perCos;
    v = rays.along(i, frame.across()) * perCos;
    lobe.set(frame.beam().shape(), logCos, frame.origin().directivity());
    int at = SIZE * f;
    rise[at + OUTWARD] = 2 * influence * lobe.byCos * u;
    rise[at + ACROSS] = 2 * influence * lobe.byCos * v;
    rise[at + FOCUS] = 2 * influence * lobe.byFocus;
    rise[at + POWER] = 2 * influence;
    double[] gradient = problem.gradient;
    gradient[at + OUTWARD] += slope * rise[at + OUTWARD];
    gradient[at + ACROSS] += slope * rise[at + ACROSS];
    gradient[at + FOCUS] += slope * rise[at + FOCUS];
    gradient[at + POWER] += slope * rise[at + POWER];
  }

  /**
   * For the last ray, adds slope·c_n·∇²ℓ_n to the Hessian, whose negative is the curvature. Power
   * has no part in it. By the aim, ln cos φ has the gradient w = (u, v) and the Hessian −I − w·wᵀ.
   */
  void addBend(int f, double influence, double slope) {
    int at = SIZE * f;
    double scale = 2 * slope * influence;
    double everyWay = scale * lobe.byCos;
    double alongRay = everyWay - scale * lobe.byCosCos;
    double[] outward = problem.curvature[at + OUTWARD];
    double[] across = problem.curvature[at + ACROSS];
    double[] focus = problem.curvature[at + FOCUS];
    outward[at + OUTWARD] += everyWay + alongRay * u * u;
    across[at + OUTWARD] += alongRay * u * v;
    across[at + ACROSS] += everyWay + alongRay * v * v;
    focus[at + OUTWARD] -= scale * lobe.byCosFocus * u;
    focus[at + ACROSS] -= scale * lobe.byCosFocus * v;
    focus[at + FOCUS] -= scale * lobe.byFocusFocus;
  }

  /** Adds factor·r_f·r_gᵀ to the Hessian, for g ≤ f. Unrolled, being the hot spot. */
  void addOuter(int f, int g, double factor) {
    int at = SIZE * g;
    double outward = factor * rise[at + OUTWARD];
    double across = factor * rise[at + ACROSS];
    double focus = factor * rise[at + FOCUS];
    double power = factor * rise[at + POWER];
    for (int j = SIZE * f; j < SIZE * f + SIZE; j++) {
      double[] row = problem.curvature[j];
      double own = rise[j];
      row[at + OUTWARD] -= own * outward;
      row[at + ACROSS] -= own * across;
      row[at + FOCUS] -= own * focus;
      row[at + POWER] -= own * power;
    }
  }
}

package dev.luxsteer.planning.solver;

import static dev.luxsteer.planning.solver.TangentCoordinates.POWER;
import static dev.luxsteer.planning.solver.TangentCoordinates.SIZE;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.model.Utility;
import java.util.Arrays;

/**
 * The second-order expansion of the {@link Utility} in the aim, focus and power of the free beams.
 *
 * <p>By the paper's equation (4), the log SNR from one beam is ℓ = 2·(ln p + ln lobe) + constant.
 * By (16), a point served by beam b has x = ln SINR = ℓ_b − ln(1 + Σ exp ℓ_n), summed over the
 * other beams. Let each beam's influence c_n = ∂x/∂ℓ_n, which is 1 for b and otherwise minus its
 * part of the disturbance. Let r_n = c_n·∇ℓ_n, and z = Σ r_n over the other beams. Then
 *
 * <pre>
 * ∇x  = r_b + z
 * ∇²x = Σ c_n·∇²ℓ_n (all beams) + Σ r_n·r_nᵀ / c_n (other beams) + z·zᵀ
 * </pre>
 *
 * and the point adds slope·∇x to the gradient and slope·∇²x + bend·∇x·∇xᵀ to the Hessian.
 */
final class LocalModel {
  /** Beams with a smaller influence on a point are left out of the gradient. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Beams with a smaller influence couple with no other beam, which keeps large scenes sparse. */
  private static final double UNCOUPLED = 1e-3;

  /** Only small errors get rules of so few points. */
  private static final int MOST_CLOSE_POINTS = 7;

  /** A spot covers about 1 / (γ · angular variance) of an error, and needs this many points. */
  private static final double POINTS_PER_SPOT = 4;

  private final Scene scene;
  private final Quadratic problem;

  /** The beams that have variables. Beam free[f] has those from SIZE·f on. */
  private final int[] free;

  private final TangentCoordinates[] coordinates;
  private final Interval[] directivities;

  private final BeamTerms terms;

  private final int[] coupled;

  LocalModel(Scene scene) {
    this.scene = scene;
    free = scene.freeBeams();
    problem = new Quadratic(SIZE * free.length);
    coordinates = new TangentCoordinates[free.length];
    directivities = new Interval[free.length];
    Arrays.setAll(directivities, f -> scene.beam(free[f]).directivity());
    terms = new BeamTerms(problem, coordinates);
    coupled = new int[free.length];
  }

  Quadratic problem() {
    return problem;
  }

  /**
   * Keeps each beam too wide to fall between the points of its best-known user. A narrower one
   * would seem to gain by sitting on one point, which stands for places that it then misses.
   */
  void limitFocus(Draft draft, Samples samples) {
    double[] most = new double[scene.beamCount()];
    for (int k = 0; k < scene.userCount(); k++) {
      int n = draft.beamOf(k);
      if (n != Draft.NONE) {
        int points = samples.pointsOf(k).length;
        double variance = points == 1 ? 0 : scene.angularVariance(n, k);
        most[n] = Math.max(most[n], points / POINTS_PER_SPOT / variance);
      }
    }
    for (int f = 0; f < free.length; f++) {
      Interval offered = scene.beam(free[f]).directivity();
      double limit = most[free[f]] == 0 ? offered.max() : offered.clamp(most[free[f]]);
      directivities[f] = new Interval(offered.min(), limit);
      BeamSetting setting = draft.settings[free[f]];
      if (setting.directivity() > limit) {
        draft.settings[free[f]] = new BeamSetting(setting.aim(), limit, setting.powerW());
      }
    }
  }

  /** Expands about a draft, for which the SNRs and the utility have just been evaluated. */
  void expand(Draft draft, SnrMatrix snrs, Utility utility) {
    problem.clear();
    for (int f = 0; f < free.length; f++) {
      coordinates[f] =
          TangentCoordinates.at(scene, free[f], directivities[f], draft.settings[free[f]]);
    }
    for (int k = 0; k < scene.userCount(); k++) {
      if (draft.beamOf(k) != Draft.NONE) {
        addUser(k, draft.beamOf(k), snrs, utility);
      }
    }
    for (int f = 0; f < free.length; f++) {
      coordinates[f].bound(problem, SIZE * f);
    }
    addBudget(draft);
  }

  /** Writes the settings that lie one step from the point of expansion. */
  void move(double[] step, BeamSetting[] settings) {
    for (int f = 0; f < free.length; f++) {
      BeamSetting origin = coordinates[f].origin();
      settings[free[f]] = origin.powerW() == 0 ? origin : coordinates[f].move(step, SIZE * f);
    }
    scene.fitBudget(settings);
  }

  /**
   * The points of a small error have nearly the same Hessian, which is most of the work, so it is
   * taken once, at the stated position. The gradient, and with it the optimum, stays exact.
   */
  private void addUser(int k, int own, SnrMatrix snrs, Utility utility) {
    int[] points = snrs.samples().pointsOf(k);
    if (points.length == 1 || points.length > MOST_CLOSE_POINTS) {
      for (int i : points) {
        addPoint(i, own, snrs, utility.slope(i), utility.bend(i));
      }
      return;
    }
    double slope = 0;
    double bend = 0;
    for (int i : points) {
      slope += utility.slope(i);
      bend += utility.bend(i);
    }
    addPoint(k, own, snrs, slope, bend);
    for (int i : points) {
      addGradient(i, own, snrs, utility.slope(i) - (i == k ? slope : 0));
    }
  }

  private void addGradient(int i, int own, SnrMatrix snrs, double slope) {
    if (slope == 0 || snrs.snr(own, i) == 0) {
      return;
    }
    double perDisturbance = 1 / snrs.disturbance(own, i);
    for (int f = 0; f < free.length; f++) {
      int n = free[f];
      double influence = n == own ? 1 : -snrs.snr(n, i) * perDisturbance;
      if (Math.abs(influence) >= NEGLIGIBLE) {
        terms.addSlope(f, snrs.samples().from(n), i, snrs.logCos(n, i), influence, slope);
      }
    }
  }

  private void addPoint(int i, int own, SnrMatrix snrs, double slope, double bend) {
    if ((slope == 0 && bend == 0) || snrs.snr(own, i) == 0) {
      return;
    }
    // The factors of r_n·r_mᵀ in the Hessian: bend from ∇x·∇xᵀ, and slope from z·zᵀ.
    double withOwnBeam = bend;
    double betweenInterferers = bend + slope;
    double perDisturbance = 1 / snrs.disturbance(own, i);
    int count = 0;
    for (int f = 0; f < free.length; f++) {
      int n = free[f];
      double influence = n == own ? 1 : -snrs.snr(n, i) * perDisturbance;
      if (Math.abs(influence) < NEGLIGIBLE) {
        continue;
      }
      terms.addSlope(f, snrs.samples().from(n), i, snrs.logCos(n, i), influence, slope);
      terms.addBend(f, influence, slope);
      terms.addOuter(f, f, n == own ? withOwnBeam : betweenInterferers + slope / influence);
      if (Math.abs(influence) >= UNCOUPLED) {
        for (int c = 0; c < count; c++) {
          boolean hasOwn = n == own || free[coupled[c]] == own;
          terms.addOuter(f, coupled[c], hasOwn ? withOwnBeam : betweenInterferers);
        }
        coupled[count++] = f;
      }
    }
  }

  /**
   * The budget Σ p ≤ P of the paper's equation (18) is curved in ln p. The step obeys its tangent,
   * Σ p·d ≤ P − Σ p. Its curvature enters as in any Lagrangian, as price·p, where the price is what
   * a watt earns the beams that are between their limits.
   */
  private void addBudget(Draft draft) {
    double earning = 0;
    double adjustableW = 0;
    for (int j = POWER; j < problem.size(); j += SIZE) {
      if (problem.lower[j] < -1e-3 && problem.upper[j] > 1e-3) {
        earning += problem.gradient[j];
        adjustableW += problem.cost[j];
      }
    }
    double spareW = scene.link().totalPowerW();
    for (BeamSetting setting : draft.settings) {
      spareW -= setting.powerW();
    }
    problem.slack = Math.max(0, spareW);
    boolean binds = problem.slack < 1e-3 * adjustableW;
    problem.price = binds ? Math.max(0, earning / adjustableW) : 0;
    for (int j = POWER; j < problem.size(); j += SIZE) {
      problem.curvature[j][j] += problem.price * problem.cost[j];
    }
  }
}

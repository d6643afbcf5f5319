package dev.luxsteer.planning.solver;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Cone;
import dev.luxsteer.planning.model.Scene;

/**
 * Local coordinates about one beam's setting, in which each of its limits is a plain bound. The aim
 * moves in its tangent plane, away from the rest direction and across; unlike azimuth and
 * elevation, that is well behaved straight down. Focus is ln(γ + 1) and power is ln p, in which the
 * fair objective is concave.
 */
record TangentCoordinates(
    Beam beam, Cone cone, Interval directivity, BeamSetting origin, Vec3 outward, Vec3 across) {
  static final int OUTWARD = 0;
  static final int ACROSS = 1;
  static final int FOCUS = 2;
  static final int POWER = 3;
  static final int SIZE = 4;

  /** The longest steps over which a quadratic model is worth trying. */
  private static final double MAX_TURN = 0.5;

  private static final double MAX_LOG_STEP = 1.5;

  static TangentCoordinates at(Scene scene, int n, Interval directivity, BeamSetting origin) {
    Vec3 outward = scene.cone(n).outward(origin.aim());
    return new TangentCoordinates(
        scene.beam(n), scene.cone(n), directivity, origin, outward, origin.aim().cross(outward));
  }

  /**
   * Sets the bounds of this beam's variables, which start at index {@code at}. A dark beam stays.
   */
  void bound(Quadratic problem, int at) {
    boolean dark = origin.powerW() == 0;
    double turn = dark || cone.isFixed() ? 0 : Math.min(MAX_TURN, 2 * width());
    double room = cone.room(origin.aim());
    problem.lower[at + OUTWARD] = -turn;
    problem.upper[at + OUTWARD] = Math.min(turn, room);
    problem.lower[at + ACROSS] = -turn;
    problem.upper[at + ACROSS] = turn;
    double peak = origin.directivity() + 1;
    problem.lower[at + FOCUS] = dark ? 0 : logStep((directivity.min() + 1) / peak);
    problem.upper[at + FOCUS] = dark ? 0 : logStep((directivity.max() + 1) / peak);
    problem.lower[at + POWER] = dark ? 0 : logStep(beam.powerW().min() / origin.powerW());
    problem.upper[at + POWER] = dark ? 0 : logStep(beam.powerW().max() / origin.powerW());
    problem.cost[at + POWER] = origin.powerW();
    if (turn > 0 && room < 1e-3) {
      // The rim of a cone of half angle α falls away from a step d across it by d²·cot α / 2, and
      // coming back by that much costs the outward slope.
      double outwardSlope = Math.max(0, problem.gradient[at + OUTWARD]);
      problem.curvature[at + ACROSS][at + ACROSS] +=
          outwardSlope * cone.cosLimit() / cone.sinLimit();
    }
  }

  /** The setting after a step, brought within the beam's limits. */
  BeamSetting move(double[] step, int at) {
    Vec3 turn = outward.times(step[at + OUTWARD]).plus(across.times(step[at + ACROSS]));
    double peak = (origin.directivity() + 1) * Math.exp(step[at + FOCUS]);
    return new BeamSetting(
        cone.nearest(origin.aim().plus(turn).unit()),
        directivity.clamp(peak - 1),
        beam.powerW().clamp(origin.powerW() * Math.exp(step[at + POWER])));
  }

  private double width() {
    return cone.cosLimit() > 0 ? cone.sinLimit() : 1;
  }

  private static double logStep(double ratio) {
    return Math.max(-MAX_LOG_STEP, Math.min(MAX_LOG_STEP, Math.log(ratio)));
  }
}

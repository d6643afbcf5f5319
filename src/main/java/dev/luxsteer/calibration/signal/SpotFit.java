package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.LeastSquares;
import dev.luxsteer.calibration.signal.Scan.Probe;
import dev.luxsteer.device.kinematics.Rotation;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The aim at which a receiver's signal peaks. The beam's width and strength are fitted with it, so
 * a wrong shape moves it only as far as the probes lie to one side.
 *
 * @param errorRad the standard deviation of {@code centre} in any one direction
 * @param cost twice the negative log likelihood, but for a constant
 */
record SpotFit(Vec3 centre, double errorRad, SpotModel spot, double cost) {
  private static final double LOG_DIRECTIVITY_ERROR = 0.4;
  private static final double GAIN_ERROR_DB = 8;

  /** Keeps a fit to a few probes from running off, in half angles. */
  private static final double CENTRE_ERROR = 3;

  /** Searches from an aim, and from the spot that is expected. */
  static SpotFit of(List<Probe> probes, ReportScale scale, Vec3 start, SpotModel expected) {
    double halfAngleRad = expected.halfAngleRad();
    Function<double[], Vec3> centre =
        at -> offset(start, at[0] * halfAngleRad, at[1] * halfAngleRad);
    Function<double[], SpotModel> spot =
        at ->
            new SpotModel(
                expected.directivity() * Math.exp(at[2] * LOG_DIRECTIVITY_ERROR),
                expected.spill(),
                expected.gainDb() + at[3] * GAIN_ERROR_DB);
    UnaryOperator<double[]> residuals =
        at -> {
          double[] all =
              Arrays.copyOf(
                  residuals(probes, scale, centre.apply(at), spot.apply(at)), probes.size() + 4);
          System.arraycopy(
              new double[] {at[0] / CENTRE_ERROR, at[1] / CENTRE_ERROR, at[2], at[3]},
              0,
              all,
              probes.size(),
              4);
          return all;
        };
    double[] best = LeastSquares.minimise(residuals, 4);
    double cost = LeastSquares.cost(residuals.apply(best));
    double[] variances = LeastSquares.variances(residuals, best, at -> Arrays.copyOf(at, 2));
    double noisier = Math.max(1, cost / Math.max(1, probes.size()));
    return new SpotFit(
        centre.apply(best),
        halfAngleRad * Math.sqrt(noisier * (variances[0] + variances[1]) / 2),
        spot.apply(best),
        cost);
  }

  static double[] residuals(List<Probe> probes, ReportScale scale, Vec3 centre, SpotModel spot) {
    double[] residuals = new double[probes.size()];
    for (int i = 0; i < residuals.length; i++) {
      Probe probe = probes.get(i);
      residuals[i] =
          scale.residual(probe.range(), spot.sinrDb(probe.aim().dot(centre), probe.evenDb()));
    }
    return residuals;
  }

  /** The direction that lies so far from another, along two axes that depend on that alone. */
  static Vec3 offset(Vec3 from, double xRad, double yRad) {
    // Vec3.perpendicular jumps at 45°, which would tear a ring that is being walked.
    Vec3 x = Rotation.fromDownTo(from).x();
    Vec3 sideways = x.times(xRad).plus(x.cross(from).times(yRad));
    double angle = sideways.norm();
    return from.times(Math.cos(angle)).plus(sideways.unit().times(Math.sin(angle)));
  }
}

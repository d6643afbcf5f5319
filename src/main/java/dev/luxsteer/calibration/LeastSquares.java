package dev.luxsteer.calibration;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** Levenberg–Marquardt on a few parameters, with ojAlgo's QR for each step. */
public final class LeastSquares {
  private static final int MAX_STEPS = 100;
  private static final double NUDGE = 1e-6;
  private static final double MAX_DAMPING = 1e12;

  /** Residuals are in standard deviations, so a smaller gain than this means nothing. */
  private static final double ENOUGH_GAIN = 1e-4;

  private LeastSquares() {}

  /** The parameters, searched from zero, at which the sum of squared residuals is locally least. */
  public static double[] minimise(UnaryOperator<double[]> residuals, int parameters) {
    double[] at = new double[parameters];
    double cost = cost(residuals.apply(at));
    double damping = 1;
    for (int i = 0; i < MAX_STEPS && damping < MAX_DAMPING; i++) {
      double[] trial = step(residuals, at, damping);
      double gain = cost - cost(residuals.apply(trial));
      damping *= gain > 0 ? 0.1 : 10;
      if (gain > 0) {
        at = trial;
        cost -= gain;
      }
      if (Math.abs(gain) <= ENOUGH_GAIN) {
        break;
      }
    }
    return at;
  }

  public static double cost(double[] residuals) {
    return Arrays.stream(residuals).map(r -> r * r).sum();
  }

  /**
   * The variance of each of some values that depend on the parameters, as far as the residuals pin
   * those down.
   */
  public static double[] variances(
      UnaryOperator<double[]> residuals, double[] at, UnaryOperator<double[]> values) {
    R064Store jacobian = jacobian(residuals, at, 0);
    Cholesky<Double> information = Cholesky.R064.make(at.length, at.length);
    R064Store slopes = jacobian(values, at, 0);
    double[] variances = new double[slopes.getRowDim()];
    if (!information.decompose(jacobian.transpose().multiply(jacobian))
        || !information.isSolvable()) {
      Arrays.fill(variances, Double.POSITIVE_INFINITY);
      return variances;
    }
    MatrixStore<Double> covariance = slopes.multiply(information.getSolution(slopes.transpose()));
    Arrays.setAll(variances, i -> covariance.doubleValue(i, i));
    return variances;
  }

  private static double[] step(UnaryOperator<double[]> residuals, double[] at, double damping) {
    double[] here = residuals.apply(at);
    R064Store jacobian = jacobian(residuals, at, at.length);
    R064Store wanted = R064Store.FACTORY.make(here.length + at.length, 1);
    for (int row = 0; row < here.length; row++) {
      wanted.set(row, 0, -here[row]);
    }
    for (int column = 0; column < at.length; column++) {
      jacobian.set(here.length + column, column, Math.sqrt(damping));
    }
    QR<Double> qr = QR.R064.make(jacobian);
    qr.decompose(jacobian);
    double[] step = qr.getSolution(wanted).toRawCopy1D();
    return IntStream.range(0, at.length).mapToDouble(i -> at[i] + step[i]).toArray();
  }

  private static R064Store jacobian(UnaryOperator<double[]> function, double[] at, int spareRows) {
    double[] here = function.apply(at);
    R064Store jacobian = R064Store.FACTORY.make(here.length + spareRows, at.length);
    for (int column = 0; column < at.length; column++) {
      double[] nudged = at.clone();
      nudged[column] += NUDGE;
      double[] there = function.apply(nudged);
      for (int row = 0; row < here.length; row++) {
        jacobian.set(row, column, (there[row] - here[row]) / NUDGE);
      }
    }
    return jacobian;
  }
}

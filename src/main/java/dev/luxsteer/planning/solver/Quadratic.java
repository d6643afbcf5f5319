package dev.luxsteer.planning.solver;

import java.util.Arrays;

/**
 * The problem of one Newton step: maximise gᵀd − ½·dᵀCd subject to lower ≤ d ≤ upper and costᵀd ≤
 * slack. The step d = 0 is always feasible.
 */
final class Quadratic {
  /** Gives damping a hold on variables that have no curvature of their own. */
  private static final double LEAST_CURVATURE = 1e-3;

  final double[] gradient;

  /** C, the negative Hessian. Only its lower triangle is read. */
  final double[][] curvature;

  final double[] lower;
  final double[] upper;
  final double[] cost;
  double slack;

  /** An estimate of the multiplier of the cost constraint. */
  double price;

  Quadratic(int size) {
    gradient = new double[size];
    curvature = new double[size][size];
    lower = new double[size];
    upper = new double[size];
    cost = new double[size];
  }

  int size() {
    return gradient.length;
  }

  void clear() {
    Arrays.fill(gradient, 0);
    for (double[] row : curvature) {
      Arrays.fill(row, 0);
    }
  }

  /** Whether a variable is within {@code near} of the bound that its slope presses it against. */
  boolean isPressed(int i, double near) {
    return Math.abs(pressedToward(i)) < near;
  }

  double pressedToward(int i) {
    return gradient[i] - price * cost[i] > 0 ? upper[i] : lower[i];
  }

  /**
   * Fills the lower triangle of a matrix with the damped curvature among the first variables
   * listed.
   */
  void copyCurvature(int[] variables, double damping, double[][] matrix) {
    for (int row = 0; row < matrix.length; row++) {
      double[] source = curvature[variables[row]];
      for (int column = 0; column <= row; column++) {
        matrix[row][column] = source[variables[column]];
      }
      matrix[row][row] += stiffness(variables[row], damping);
    }
  }

  double curvature(int i, int j) {
    return j <= i ? curvature[i][j] : curvature[j][i];
  }

  /** Entry i of C·d. */
  double curvatureTimes(int i, double[] step) {
    double sum = 0;
    for (int j = 0; j <= i; j++) {
      sum += curvature[i][j] * step[j];
    }
    for (int j = i + 1; j < size(); j++) {
      sum += curvature[j][i] * step[j];
    }
    return sum;
  }

  double valueAt(double[] step) {
    double value = 0;
    for (int i = 0; i < size(); i++) {
      if (step[i] == 0) {
        continue;
      }
      double[] row = curvature[i];
      // Entry i of ½·dᵀCd, with each term off the diagonal counted once for both.
      double halfCurved = 0.5 * row[i] * step[i];
      for (int j = 0; j < i; j++) {
        halfCurved += row[j] * step[j];
      }
      value += step[i] * (gradient[i] - halfCurved);
    }
    return value;
  }

  /** What Marquardt's damping adds to entry i of C's diagonal. */
  double stiffness(int i, double damping) {
    return damping * (Math.abs(curvature[i][i]) + LEAST_CURVATURE) + 1e-12;
  }
}

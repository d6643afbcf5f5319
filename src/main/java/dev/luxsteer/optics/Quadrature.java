package dev.luxsteer.optics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted points that stand for a position error: a Gaussian on x and on y, in units of its
 * standard deviation. The mean of a quantity over the error is its weighted sum over the points.
 * The first point of every rule is the stated position, and the weights add up to 1.
 */
public final class Quadrature {
  /** For a position that is exact. */
  public static final Quadrature POINT = new Quadrature(new double[1], new double[1], 1);

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** A spiral is drawn from a Gaussian this much wider, to see the rare misses that cost most. */
  private static final double SPIRAL_WIDTH = 1.3;

  private final double[] x;
  private final double[] y;
  private final double[] weight;

  private Quadrature(double[] x, double[] y, double... weight) {
    this.x = x;
    this.y = y;
    this.weight = weight;
  }

  /**
   * The centre with half of the weight, and a regular polygon of radius 2. It is exact for
   * polynomials up to degree 2 with three corners, degree 4 with five, and degree 5 with six.
   */
  public static Quadrature polygon(int corners) {
    var rule =
        new Quadrature(new double[corners + 1], new double[corners + 1], new double[corners + 1]);
    rule.weight[0] = 0.5;
    for (int i = 1; i <= corners; i++) {
      rule.place(i, 2, 2 * Math.PI * i / corners, 0.5 / corners);
    }
    return rule;
  }

  /**
   * A sunflower spiral. No two points share a radius or a direction, which suits quantities that
   * jump, such as a table's rate.
   */
  public static Quadrature spiral(int size) {
    var rule = new Quadrature(new double[size], new double[size], new double[size]);
    for (int i = 0; i < size; i++) {
      // Point i stands for a ring, with that ring's probability and its mean squared radius.
      // Half the squared radius is exponentially distributed, which gives both in closed form.
      double inner = halfSquaredRadius(i - 0.5, size);
      double outer = halfSquaredRadius(i + 0.5, size);
      double weight = Math.exp(-inner) - Math.exp(-outer);
      double mean = ((inner + 1) * Math.exp(-inner) - (outer + 1) * Math.exp(-outer)) / weight;
      rule.place(i, i == 0 ? 0 : Math.sqrt(2 * mean), i * GOLDEN_ANGLE, weight);
    }
    rule.standardise();
    return rule;
  }

  /**
   * This rule together with a shrunken copy, for a quantity that changes quickly around one place.
   * Each point is weighted by the error's density over the sum of the two rules' densities.
   *
   * @param width of the copy, as a part of this rule's
   */
  public Quadrature denserAround(double centreX, double centreY, double width) {
    var rule =
        new Quadrature(new double[2 * size()], new double[2 * size()], new double[2 * size()]);
    double sum = 0;
    for (int i = 0; i < rule.size(); i++) {
      int from = i % size();
      rule.x[i] = i < size() ? x[from] : centreX + width * x[from];
      rule.y[i] = i < size() ? y[from] : centreY + width * y[from];
      double offX = (rule.x[i] - centreX) / width;
      double offY = (rule.y[i] - centreY) / width;
      double logRatio = rule.x[i] * rule.x[i] + rule.y[i] * rule.y[i] - offX * offX - offY * offY;
      rule.weight[i] = weight[from] / (1 + Math.exp(logRatio / 2) / (width * width));
      sum += rule.weight[i];
    }
    for (int i = 0; i < rule.size(); i++) {
      rule.weight[i] /= sum;
    }
    return rule;
  }

  private static double halfSquaredRadius(double index, int size) {
    double beyond = Math.max(1e-12, 1 - Math.max(0, index) / (size - 0.5));
    return -SPIRAL_WIDTH * SPIRAL_WIDTH * Math.log(beyond);
  }

  private void place(int i, double radius, double angle, double pointWeight) {
    x[i] = radius * Math.cos(angle);
    y[i] = radius * Math.sin(angle);
    weight[i] = pointWeight;
  }

  /** Shifts and shears all points but the first, to mean 0, variance 1 and no correlation. */
  private void standardise() {
    double[] offCentre = new double[size()];
    Arrays.fill(offCentre, 1, size(), 1);
    removePartAlong(offCentre, x);
    removePartAlong(offCentre, y);
    removePartAlong(x, y);
    for (double[] axis : List.of(x, y)) {
      double deviation = Math.sqrt(meanProduct(axis, axis));
      Arrays.setAll(axis, i -> axis[i] / deviation);
    }
  }

  private void removePartAlong(double[] direction, double[] values) {
    double part = meanProduct(direction, values) / meanProduct(direction, direction);
    Arrays.setAll(values, i -> values[i] - part * direction[i]);
  }

  private double meanProduct(double[] one, double[] other) {
    return IntStream.range(0, size()).mapToDouble(i -> weight[i] * one[i] * other[i]).sum();
  }

  public int size() {
    return weight.length;
  }

  public double weight(int i) {
    return weight[i];
  }

  /** In standard deviations. */
  public double x(int i) {
    return x[i];
  }

  public double y(int i) {
    return y[i];
  }

  /** Where a user is if their error is that of point i. */
  public Vec3 position(User user, int i) {
    return user.position().plus(new Vec3(x[i], y[i], 0).times(user.errorM()));
  }
}

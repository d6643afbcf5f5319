package dev.luxsteer.planning.expected;

import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import java.util.Arrays;
import java.util.List;

/**
 * How closely an {@link Expectation} follows the truth. A blur is a standard deviation of ln SINR,
 * in which 0.23 is 1 dB.
 *
 * @param leastBlur the blur of a step when the position is exact
 * @param mostBlur the most blur that stands in for the gaps between points
 */
public record Resolution(
    int pointsOfSmallErrors, int pointsOfLargeErrors, double leastBlur, double mostBlur) {
  /** For comparing clusters: few points, and steps blurred enough for Newton's method to climb. */
  public static final Resolution COARSE = new Resolution(4, 10, 0.3, 0.8);

  /** For the plan itself, in real time. */
  public static final Resolution FINE = new Resolution(7, 24, 0.1, 0.45);

  /** The same where there is time. */
  public static final Resolution FINEST = new Resolution(24, 50, 0.05, 0.3);

  /** From the fewest points up. A polygon is the better rule for a small error. */
  private static final List<Quadrature> RULES =
      List.of(
          Quadrature.polygon(3),
          Quadrature.polygon(6),
          Quadrature.spiral(10),
          Quadrature.spiral(24),
          Quadrature.spiral(50));

  /** Bounds points × beams. Each takes up to 48 bytes, and is lit again at each step. */
  private static final int MOST_SIGHTLINES = 100_000;

  /** Bounds the points of all users. In a crowd, the luck of single points averages out. */
  private static final int MOST_POINTS = 4_000;

  /** Up to this loss of log gain at the narrowest focus, ln SINR is nearly linear in the error. */
  private static final double SMALL_LOSS = 0.1;

  /** For users whose error is too small to blur a step, and who can therefore sit just above it. */
  public Resolution sharpened() {
    return new Resolution(pointsOfSmallErrors, pointsOfLargeErrors, 0.02, mostBlur);
  }

  /** The points for each user of a scene. */
  public Samples samples(Scene scene) {
    var rules = new Quadrature[scene.userCount()];
    int mostPoints =
        Math.min(MOST_POINTS, MOST_SIGHTLINES / Math.max(1, scene.beamCount()))
            / Math.max(1, rules.length);
    Arrays.setAll(rules, k -> rule(scene, k, mostPoints));
    return scene.samples(rules);
  }

  private Quadrature rule(Scene scene, int k, int mostPoints) {
    if (scene.users().get(k).errorM() == 0) {
      return Quadrature.POINT;
    }
    int points =
        Math.min(mostPoints, isSmall(scene, k) ? pointsOfSmallErrors : pointsOfLargeErrors);
    Quadrature best = RULES.get(0);
    for (Quadrature rule : RULES) {
      best = rule.size() <= points ? rule : best;
    }
    return best;
  }

  private static boolean isSmall(Scene scene, int k) {
    for (int n : scene.freeBeams()) {
      if (scene.beam(n).directivity().max() * scene.angularVariance(n, k) > SMALL_LOSS) {
        return false;
      }
    }
    return true;
  }
}

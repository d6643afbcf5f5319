package dev.luxsteer.planning.paper;

import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Scene;

/**
 * Finds an aim that lights a whole cluster, which the fair objective needs in order to be finite.
 */
final class CoveringAim {
  private static final int MAX_CORRECTIONS = 100;

  /** The faintest cos^γ φ that counts as light, as a logarithm; well clear of underflow. */
  private static final double FAINTEST_LOG_GAIN = -150;

  private CoveringAim() {}

  /**
   * The aim at the members' mean direction, corrected if that leaves some of them dark. Like a
   * perceptron, it adds the direction of the worst-lit member again and again, and so tends to the
   * aim that is best for the worst. If no aim lights all, the result lights as many as were seen.
   */
  static Vec3 aim(Scene scene, int n, int[] members) {
    double widest = scene.beam(n).directivity().min();
    double leastCos = Math.max(1e-9, Math.exp(FAINTEST_LOG_GAIN / widest));
    Vec3 sum = scene.sumOfRays(n, members);
    Vec3 best = scene.aimAlong(n, scene.ray(n, members[0]));
    int mostLit = 0;
    for (int i = 0; i < MAX_CORRECTIONS && mostLit < members.length; i++) {
      Vec3 aim = scene.aimAlong(n, sum);
      Vec3 worst = aim;
      int lit = 0;
      for (int k : members) {
        Vec3 ray = scene.ray(n, k);
        lit += ray.dot(aim) > leastCos ? 1 : 0;
        worst = scene.pathSnr(n, k) > 0 && ray.dot(aim) < worst.dot(aim) ? ray : worst;
      }
      if (lit > mostLit) {
        best = aim;
        mostLit = lit;
      }
      sum = sum.plus(worst);
    }
    return best;
  }
}

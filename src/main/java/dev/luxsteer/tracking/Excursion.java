package dev.luxsteer.tracking;

import dev.luxsteer.optics.Vec3;

/**
 * The fixes since a resting tag was last at its mean, weighted by the time that each stands for.
 */
final class Excursion {
  static final double LASTING_S = 3;
  private static final int LASTING_FIXES = 3;

  private Vec3 peak = Vec3.ZERO;
  private Vec3 sum = Vec3.ZERO;
  private double squaresM2;
  private double durationS;
  private int fixes;

  /** Whether a fix at this offset from the mean has come three quarters of the way back. */
  boolean endsWith(Vec3 offset) {
    return offset.dot(peak) <= peak.dot(peak) / 4;
  }

  void add(Vec3 fix, Vec3 offset, double weightS) {
    peak = offset.norm() > peak.norm() ? offset : peak;
    sum = sum.plus(fix.times(weightS));
    squaresM2 += offset.dot(offset) * weightS;
    durationS += weightS;
    fixes++;
  }

  Vec3 centre() {
    return sum.times(1 / durationS);
  }

  /** Of the offsets from the mean. */
  double meanSquareM2() {
    return squaresM2 / durationS;
  }

  boolean isLasting() {
    return length() >= 1;
  }

  /** In multiples of the shortest excursion that can show a move. */
  double length() {
    return Math.min(durationS / LASTING_S, (double) fixes / LASTING_FIXES);
  }

  double peakM() {
    return peak.norm();
  }

  double durationS() {
    return durationS;
  }
}

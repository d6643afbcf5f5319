package dev.luxsteer.tracking;

import dev.luxsteer.optics.Vec3;

/**
 * One fix as a filter sees it: either x and y or z, with the other coordinates zero.
 *
 * @param timeS when it was measured; never earlier than the sample before
 */
record Sample(Vec3 point, double timeS) {
  /** Fixes further apart than this are a slow feed's, where one step may be a whole walk. */
  static final double SLOW_GAP_S = 0.6;

  /** Fixes no further apart than this are a quick feed's, where a walk shows in small steps. */
  static final double QUICK_GAP_S = 0.3;

  double distanceTo(Sample other) {
    return point.distanceTo(other.point);
  }

  /** The mean velocity since an earlier sample; zero if no time has passed. */
  Vec3 velocitySince(Sample earlier) {
    double seconds = timeS - earlier.timeS;
    return seconds > 1e-3 ? point.minus(earlier.point).times(1 / seconds) : Vec3.ZERO;
  }
}

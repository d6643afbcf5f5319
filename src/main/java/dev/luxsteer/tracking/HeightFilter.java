package dev.luxsteer.tracking;

import java.util.List;

/**
 * Follows z, which is far noisier than x and y and changes far less. It has no velocity, so it
 * never coasts: the height is the mean of the fixes, until they have stayed somewhere else for
 * seconds.
 */
final class HeightFilter {
  /** Nobody rises this far at once, but anchors in one plane give a mirror image about it. */
  static final double FLIP_M = 2;

  private static final double USUAL_NOISE_M = 0.4;

  /** Below this, a feed's heights are set or surveyed rather than measured by radio. */
  private static final double EXACT_M = 0.01;

  private final Noise noise = new Noise(USUAL_NOISE_M, FLIP_M);
  private final RestFilter rest;

  HeightFilter(Sample first) {
    rest = new RestFilter(first, noise);
  }

  void add(Sample fix) {
    rest.add(fix);
  }

  /** A jump back to where the mean still is leaves that as it is. */
  void jump(List<Sample> path) {
    Sample newest = path.get(path.size() - 1);
    if (newest.point().distanceTo(rest.mean()) > FLIP_M) {
      rest.restartAt(newest.point(), newest);
    }
  }

  double heightM() {
    return (rest.isSlow() || noise.rmsM() < EXACT_M ? rest.position() : rest.mean()).z();
  }
}

package dev.luxsteer.tracking;

import dev.luxsteer.optics.Vec3;

/**
 * Finds where a tag at rest is, by averaging.
 *
 * <p>Real noise lingers and hops, so one fix cannot tell it from a move. Time can: an excursion
 * from the mean counts as noise once it has come back, and as a move once it has stayed away. Two
 * such moves in one direction are a drift, too slow to show as a walk, which an average would
 * trail.
 */
final class RestFilter {
  /** A lasting excursion is a move if its centre is this many times the noise from the mean. */
  private static final double LASTING_REACH = 2.4;

  static final double MEMORY_S = 30;
  private static final double DRIFT_MEMORY_S = 0.4;

  /** Moves further apart than this are no drift. */
  private static final double DRIFT_GAP_S = 20;

  /** Fixes further apart than this are independent, so that none is worth more time. */
  private static final double INDEPENDENT_S = 2;

  /** Fixes that are exactly the same for this long have no noise. */
  private static final double REPEATED_S = 1.5;

  private final Noise noise;
  private Excursion excursion = new Excursion();
  private Sample last;
  private double gapS;
  private double changedAtS;
  private Vec3 mean;
  private double meanWeightS;
  private Vec3 recent;
  private Vec3 lastMove = Vec3.ZERO;
  private double movedAtS;
  private double driftsUntilS = Double.NEGATIVE_INFINITY;

  RestFilter(Sample first, Noise noise) {
    this.noise = noise;
    last = first;
    mean = first.point();
    recent = mean;
  }

  /** Forgets the place, and keeps the noise. */
  void restartAt(Vec3 place, Sample newest) {
    settleAt(place, 0);
    recent = place;
    last = newest;
    changedAtS = newest.timeS();
  }

  void add(Sample fix) {
    gapS = fix.timeS() - last.timeS();
    double weightS = Math.max(0.01, Math.min(gapS, INDEPENDENT_S));
    boolean repeats = fix.distanceTo(last) == 0;
    noise.noteFix(gapS, repeats);
    changedAtS = repeats ? changedAtS : fix.timeS();
    last = fix;
    if (fix.timeS() - changedAtS >= REPEATED_S) {
      restartAt(fix.point(), fix);
      return;
    }

    recent =
        recent.plus(
            fix.point().minus(recent).times(isSlow() ? 1 : -Math.expm1(-weightS / DRIFT_MEMORY_S)));
    Vec3 offset = fix.point().minus(mean);
    if (excursion.endsWith(offset)) {
      noise.learnFrom(excursion);
      excursion = new Excursion();
    }
    excursion.add(fix.point(), offset, weightS);
    if (offset.norm() <= noise.reachM()) {
      meanWeightS = Math.min(MEMORY_S, Math.max(meanWeightS, weightS) + weightS);
      mean = mean.plus(offset.times(weightS / meanWeightS));
    }
    if (hasMoved()) {
      move();
    }
  }

  /** Whether the last gap was a slow feed's. */
  boolean isSlow() {
    return gapS >= Sample.SLOW_GAP_S;
  }

  Vec3 mean() {
    return mean;
  }

  /** The mean, or the newest fix if that is no noise. On a quick feed one shades into the other. */
  Vec3 position() {
    Vec3 base = last.timeS() < driftsUntilS ? recent : mean;
    Vec3 offset = last.point().minus(base);
    if (offset.norm() >= (gapS > Sample.QUICK_GAP_S ? 1 : 2) * noise.reachM()) {
      return last.point();
    }
    return base.plus(offset.times(Math.max(0, offset.norm() / noise.reachM() - 1)));
  }

  /** The centre of a longer excursion is surer, by the root of its length. */
  private boolean hasMoved() {
    return excursion.isLasting()
        && excursion.centre().distanceTo(mean)
            > LASTING_REACH * noise.rmsM() / Math.sqrt(excursion.length());
  }

  private void move() {
    Vec3 move = excursion.centre().minus(mean);
    double sinceS = last.timeS() - movedAtS;
    if (sinceS < DRIFT_GAP_S && move.dot(lastMove) > move.norm() * lastMove.norm() / 2) {
      driftsUntilS = last.timeS() + 2 * sinceS;
    }
    lastMove = move;
    movedAtS = last.timeS();
    settleAt(excursion.centre(), Excursion.LASTING_S);
  }

  private void settleAt(Vec3 place, double weightS) {
    mean = place;
    meanWeightS = weightS;
    excursion = new Excursion();
  }
}

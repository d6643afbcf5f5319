package dev.luxsteer.tracking;

import dev.luxsteer.optics.Vec3;

/**
 * Makes one position of a tag's fixes. Height is gated and filtered apart from x and y, because it
 * is far less reliable, and a fix with a wild z usually has a good x and y.
 *
 * <p>{@code nowS} is the time of arrival, and {@code timeS} that of measurement.
 */
final class PositionFilter {
  private static final double SETTING_OFF_M_PER_S = 1.8;
  private static final double OUT_OF_ROOM_M = 10;

  private final Silence silence = new Silence();
  private final JumpGate placeGate;
  private final JumpGate heightGate;
  private final HorizontalFilter place;
  private final HeightFilter height;

  PositionFilter(Vec3 first) {
    placeGate = new JumpGate(across(first, 0), SETTING_OFF_M_PER_S, OUT_OF_ROOM_M);
    heightGate = new JumpGate(upward(first, 0), 0, HeightFilter.FLIP_M);
    place = new HorizontalFilter(placeGate.believed());
    height = new HeightFilter(heightGate.believed());
  }

  /**
   * @param errorM as the feed states it, on x and on y
   */
  void update(Vec3 fix, double errorM, double timeS, double nowS) {
    takeJumps(nowS);
    silence.breakAt(nowS);
    place.state(errorM);
    if (placeGate.passes(across(fix, timeS), place.marginM(), nowS)) {
      place.add(placeGate.believed());
    }
    if (heightGate.passes(upward(fix, timeS), HeightFilter.FLIP_M, nowS)) {
      height.add(heightGate.believed());
    }
    takeJumps(nowS);
  }

  /** Whether the last fix is held back as a likely outlier. */
  boolean doubtsPlace() {
    return placeGate.isHolding();
  }

  boolean doubtsHeight() {
    return heightGate.isHolding();
  }

  /** Once the fixes have stopped, the last of them is all there is to go by. */
  Vec3 position(double nowS) {
    takeJumps(nowS);
    return silence.hasFallen(nowS)
        ? placeGate.believed().point().plus(heightGate.believed().point())
        : place.position().plus(new Vec3(0, 0, height.heightM()));
  }

  Vec3 velocity(double nowS) {
    return silence.hasFallen(nowS) ? Vec3.ZERO : place.velocity();
  }

  boolean isMoving() {
    return place.isMoving();
  }

  double meanGapS() {
    return place.meanGapS();
  }

  private void takeJumps(double nowS) {
    placeGate.takeJump(nowS).ifPresent(place::jump);
    heightGate.takeJump(nowS).ifPresent(height::jump);
  }

  private static Sample across(Vec3 fix, double timeS) {
    return new Sample(new Vec3(fix.x(), fix.y(), 0), timeS);
  }

  private static Sample upward(Vec3 fix, double timeS) {
    return new Sample(new Vec3(0, 0, fix.z()), timeS);
  }
}

package dev.luxsteer.rig;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.settings.Part;
import java.util.Locale;
import java.util.Optional;

/** A beam's aim. */
final class AimState extends OpticState<Axes> {
  /** Half of the finest step that a driver sends, as a part of the travel. */
  private static final double RESOLUTION = 1e-5;

  private final Head head;
  private Vec3 direction;
  private Vec3 sentDirection;
  private Axes axes = Axes.CENTRE;
  private Axes sentAxes = Axes.CENTRE;
  private final double darkMoveDeg;
  private boolean needsDark;

  AimState(Part<Axes> part, Head head, double darkMoveDeg) {
    super(part);
    this.head = head;
    this.darkMoveDeg = darkMoveDeg;
    direction = head.mounting().rest();
    sentDirection = direction;
  }

  /** Takes a direction within the beam's cone. */
  void want(Vec3 newDirection) {
    if (newDirection.equals(direction)) {
      return;
    }
    // The cone's rim was checked at intervals, and may graze the end of the travel between them.
    Vec3 slightlyInward = newDirection.plus(head.mounting().rest().times(1e-3)).unit();
    Optional<Axes> reached =
        head.axes(newDirection, sentAxes).or(() -> head.axes(slightlyInward, sentAxes));
    if (reached.isPresent()) {
      direction = newDirection;
      // What is too small to be sent is no move, and must not wait for darkness either.
      axes = same(sentAxes, reached.get()) ? sentAxes : reached.get();
      needsDark = darkMoveDeg < 180 && head.sweepDeg(sentAxes, axes) > darkMoveDeg;
    }
  }

  /** Where it points, or is on its way to. */
  Vec3 sentDirection() {
    return sentDirection;
  }

  /** The same, but as the newest command put it, if that asks for no move. */
  Vec3 direction() {
    return axes.equals(sentAxes) ? direction : sentDirection;
  }

  /** Whether the move that it has yet to begin must be made in the dark. */
  boolean needsDark() {
    return needsDark;
  }

  @Override
  void setOff() {
    sentDirection = direction;
    sentAxes = axes;
    needsDark = false;
  }

  @Override
  Axes target() {
    return axes;
  }

  @Override
  boolean same(Axes setpoint, Axes target) {
    return setpoint.minus(target).extent() < RESOLUTION;
  }

  @Override
  String describeTarget() {
    Vec3 inHead = head.mounting().headToRoom().undo(direction);
    return String.format(
        Locale.ROOT, "%.1f°, %.1f°", degrees(inHead.x(), inHead), degrees(inHead.y(), inHead));
  }

  /** Rounded here, so that no zero gets a minus sign. */
  private static double degrees(double across, Vec3 inHead) {
    return Math.round(10 * Math.toDegrees(Math.atan2(across, -inHead.z()))) / 10.0;
  }
}

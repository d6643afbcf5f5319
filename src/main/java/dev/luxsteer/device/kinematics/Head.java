package dev.luxsteer.device.kinematics;

import dev.luxsteer.device.Axes;
import dev.luxsteer.optics.Vec3;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A mounted mechanism: from room directions to device axes and back. */
public record Head(Kinematics kinematics, Mounting mounting) {
  /** Rounding must not put the very edge of the travel out of reach. */
  private static final double EDGE = 1 + 1e-9;

  /** Steps along a side in {@link #sweepDeg}. It is then under 2 % short for two turns of pan. */
  private static final int SWEEP_STEPS = 32;

  public Vec3 direction(Axes axes) {
    Axes actual = axes.times(mounting.xScale(), mounting.yScale());
    return mounting.headToRoom().apply(kinematics.direction(actual));
  }

  /** The position nearest to the present one that gives a direction; empty if out of reach. */
  public Optional<Axes> axes(Vec3 direction, Axes present) {
    Vec3 inHead = mounting.headToRoom().undo(direction);
    return kinematics
        .solutions(inHead, present.times(mounting.xScale(), mounting.yScale()))
        .stream()
        .map(actual -> actual.times(1 / mounting.xScale(), 1 / mounting.yScale()))
        .filter(axes -> kinematics.travelUsed(axes) <= EDGE)
        .min(Comparator.comparingDouble(axes -> axes.minus(present).radius()))
        .map(this::insideTravel);
  }

  /**
   * The furthest that the beam can get from where it starts, on the way between two positions. Each
   * axis goes at its own pace, so the way may lie anywhere in the rectangle that they span.
   */
  public double sweepDeg(Axes from, Axes to) {
    Vec3 start = direction(from);
    Axes way = to.minus(from);
    double mostDeg = 0;
    for (int step = 0; step <= SWEEP_STEPS; step++) {
      double x = from.x() + way.x() * step / SWEEP_STEPS;
      double y = from.y() + way.y() * step / SWEEP_STEPS;
      for (Axes edge :
          List.of(
              new Axes(x, from.y()),
              new Axes(x, to.y()),
              new Axes(from.x(), y),
              new Axes(to.x(), y))) {
        mostDeg = Math.max(mostDeg, start.angleToDeg(direction(edge)));
      }
    }
    return mostDeg;
  }

  /** Whether it can point everywhere within an angle of its rest direction. */
  public boolean reaches(double tiltDeg) {
    // The travel has no holes, so the rim of the cone decides.
    Rotation toRoom = mounting.headToRoom();
    return IntStream.range(0, 360)
        .mapToObj(azimuthDeg -> toRoom.apply(Vec3.fromAngles(tiltDeg - 90, azimuthDeg)))
        .allMatch(direction -> axes(direction, Axes.CENTRE).isPresent());
  }

  /** The half-angle of the widest cone that it {@link #reaches}, rounded down to 0.01°. */
  public double reachDeg() {
    int reached = 0;
    int missed = 180_00;
    while (missed - reached > 1) {
      int middle = (reached + missed) / 2;
      if (reaches(middle / 100.0)) {
        reached = middle;
      } else {
        missed = middle;
      }
    }
    return reached / 100.0;
  }

  private Axes insideTravel(Axes axes) {
    double used = kinematics.travelUsed(axes);
    return used <= 1 ? axes : axes.times(1 / (used * EDGE), 1 / (used * EDGE));
  }
}

package dev.luxsteer.calibration;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a head's beam can land, on the level at which it was calibrated. */
final class Reach {
  private static final int AZIMUTHS = 24;

  /** A beam that is nearly level would land anywhere, so it is followed only so far. */
  private static final double MOST_RANGES = 4;

  private Reach() {}

  /** Points around the edge of the reach, each with its axes. */
  static List<Sighting> rim(
      Calibration pose, Kinematics kinematics, double maxTiltDeg, List<Sighting> known) {
    var head = new Head(kinematics, pose.mounting());
    double dropM =
        known.stream()
            .mapToDouble(it -> it.point().z() - pose.position().z())
            .average()
            .orElseThrow();
    double farthestM =
        MOST_RANGES
            * known.stream()
                .mapToDouble(it -> it.point().distanceTo(pose.position()))
                .max()
                .orElseThrow();
    List<Sighting> rim = new ArrayList<>();
    for (int i = 0; i < AZIMUTHS; i++) {
      // A head may turn out to reach less than its config asks.
      for (double tiltDeg = maxTiltDeg; tiltDeg >= 0; tiltDeg--) {
        Vec3 direction =
            pose.mounting().headToRoom().apply(Vec3.fromAngles(tiltDeg - 90, 360.0 * i / AZIMUTHS));
        Optional<Axes> axes = head.axes(direction, Axes.CENTRE);
        if (axes.isPresent()) {
          Vec3 beam = head.direction(axes.get());
          double rangeM = dropM / beam.z() > 0 ? Math.min(farthestM, dropM / beam.z()) : farthestM;
          rim.add(new Sighting(pose.position().plus(beam.times(rangeM)), axes.get()));
          break;
        }
      }
    }
    return rim;
  }
}

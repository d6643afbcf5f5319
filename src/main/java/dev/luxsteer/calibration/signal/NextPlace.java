package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Rotation;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Suggests where the receiver should go: far out, where a head still reaches and has a link. */
final class NextPlace {
  /** Any nearer, and a careless step might not count as a new place. */
  static final double LEAST_STEP_M = 0.9;

  private static final int AZIMUTHS = 24;

  /** Further out a small angle is a long way on the floor, and most rooms have ended. */
  private static final double WIDEST_DEG = 42;

  /** What a head may hang askew by, until its pose is known. */
  private static final double ASKEW_DEG = 12;

  /** How far a person may miss the place by. */
  private static final double CARELESS_DEG = 3;

  private static final double LEAST_PEAK_DB = 4;

  /** A step saved is worth this part of a step away from the known points. */
  private static final double WALKING_COST = 0.25;

  private NextPlace() {}

  /** The first is in the middle, where it does not matter which way round the head hangs. */
  static Vec3 first(Beam beam, double heightM) {
    return landing(beam.position(), beam.rest(), heightM);
  }

  /**
   * @param tried the places where it has been, whether or not it was found there
   */
  static Vec3 after(SurveyedHead head, List<Vec3> tried, Vec3 present, Predicate<Vec3> tracked) {
    Beam beam = head.beam();
    Optional<Calibration> pose = head.poseSoFar().map(Fit::after);
    Rotation toRoom = Rotation.fromDownTo(pose.map(it -> it.mounting().rest()).orElse(beam.rest()));
    double marginDeg =
        Math.toDegrees(head.spot().halfAngleRad()) + (pose.isPresent() ? CARELESS_DEG : ASKEW_DEG);
    double tiltDeg = Math.max(beam.maxTiltDeg() / 2, beam.maxTiltDeg() - marginDeg);
    return IntStream.range(0, AZIMUTHS)
        .mapToObj(i -> farthest(head, toRoom, tiltDeg, 360.0 * i / AZIMUTHS, present.z(), tracked))
        .max(
            Comparator.comparing(
                    (Vec3 place) -> present.horizontalDistanceTo(place) >= LEAST_STEP_M)
                .thenComparingDouble(
                    place ->
                        tried.stream()
                                .mapToDouble(known -> known.horizontalDistanceTo(place))
                                .min()
                                .orElse(0)
                            - WALKING_COST * present.horizontalDistanceTo(place)))
        .orElseThrow();
  }

  private static Vec3 farthest(
      SurveyedHead head,
      Rotation toRoom,
      double mostTiltDeg,
      double azimuthDeg,
      double heightM,
      Predicate<Vec3> tracked) {
    for (double tiltDeg = mostTiltDeg; ; tiltDeg--) {
      Vec3 direction = toRoom.apply(Vec3.fromAngles(tiltDeg - 90, azimuthDeg));
      Vec3 place =
          landing(
              head.poseSoFar().map(fit -> fit.after().position()).orElse(head.beam().position()),
              direction,
              heightM);
      double peakDb =
          head.spot().sinrDb(1, head.evenDb(new User("", place, Vec3.UP), head.powerW().max()));
      boolean isFit = direction.angleToDeg(head.rest()) <= WIDEST_DEG && peakDb >= LEAST_PEAK_DB;
      boolean isNear = tiltDeg <= Math.min(mostTiltDeg, WIDEST_DEG) / 2;
      if (tiltDeg <= 0 || (tracked.test(place) && (isFit || isNear))) {
        return place;
      }
    }
  }

  /** A direction that never gets to that height is followed for a few metres. */
  private static Vec3 landing(Vec3 from, Vec3 direction, double heightM) {
    double rangeM = (heightM - from.z()) / direction.z();
    Vec3 end = from.plus(direction.times(rangeM > 0 ? Math.min(rangeM, 20) : 3));
    return new Vec3(end.x(), end.y(), heightM);
  }
}

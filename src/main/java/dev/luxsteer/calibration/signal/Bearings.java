package dev.luxsteer.calibration.signal;

import dev.luxsteer.device.kinematics.Rotation;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a head may have to aim to light a point, as weighted guesses. It may hang turned any way,
 * or with an axis reversed, and each sighting rules more of those ways out.
 */
final class Bearings {
  private static final int TURNS = 72;
  private static final int GUESSES = 1500;
  private static final int AIMS_TRIED = 120;

  /** For a head that is 10° and 30 cm off, on each axis. */
  private static final double TIP_ERROR_RAD = Math.toRadians(9);

  /** What a shifted head and wrong scales do to the angle between two points, as a part of it. */
  private static final double PARALLAX = 0.08;

  private static final double LEAST_ERROR_RAD = Math.toRadians(1.5);

  /** Most heads hang about as their config says. */
  private static final double AS_CONFIGURED = 0.3;

  /** One guess in so many is this many times further off. */
  private static final int WILD = 4;

  /** The chance that a receiver in the light stays unheard. */
  private static final double OVERLOOKED = 0.03;

  /** A known point, and the aim that lights it. */
  record Known(Vec3 point, Vec3 aim) {}

  private record Way(Vec3 aim, double errorRad, double weight) {}

  private final Beam beam;
  private final List<Vec3> guesses = new ArrayList<>();
  private final double[] weights = new double[GUESSES];

  /**
   * @param fitted the aim by the fitted pose, once there is one
   */
  Bearings(Beam beam, List<Known> known, Optional<Vec3> fitted, Vec3 point) {
    this.beam = beam;
    List<Way> ways =
        fitted
            .map(aim -> List.of(new Way(aim, 2 * LEAST_ERROR_RAD, 1)))
            .orElseGet(() -> ways(known, point));
    double total = ways.stream().mapToDouble(Way::weight).sum();
    var random = new Random(1);
    double covered = 0;
    for (Way way : ways) {
      covered += GUESSES * way.weight() / total;
      while (guesses.size() < Math.min(GUESSES, Math.round(covered))) {
        double errorRad = way.errorRad() * (guesses.size() % WILD == 0 ? WILD : 1);
        guesses.add(
            SpotFit.offset(
                way.aim(), errorRad * random.nextGaussian(), errorRad * random.nextGaussian()));
      }
    }
    Collections.shuffle(guesses, random);
    Arrays.fill(weights, 0, guesses.size(), 1.0 / guesses.size());
  }

  /** The aim whose light, reaching so far, is the likeliest to find the receiver. */
  Vec3 best(double radiusRad) {
    double cos = Math.cos(radiusRad);
    Vec3 best =
        IntStream.range(0, guesses.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weights[i]))
            .limit(AIMS_TRIED)
            .map(i -> beam.nearestAim(guesses.get(i)))
            .max(
                Comparator.comparingDouble(aim -> weighted(guess -> guess.dot(aim) >= cos ? 1 : 0)))
            .orElseThrow();
    Vec3 middle = Vec3.ZERO;
    for (int i = 0; i < guesses.size(); i++) {
      middle =
          guesses.get(i).dot(best) >= cos ? middle.plus(guesses.get(i).times(weights[i])) : middle;
    }
    return middle.norm() > 0 ? beam.nearestAim(middle) : best;
  }

  /** Notes that nothing was heard at an aim. */
  void ruleOut(Vec3 aim, double radiusRad) {
    for (int i = 0; i < guesses.size(); i++) {
      weights[i] *= guesses.get(i).dot(aim) >= Math.cos(radiusRad) ? OVERLOOKED : 1;
    }
  }

  /** The chance that the receiver is where the head can aim, and has not been passed. */
  double chanceLeft() {
    double cos = Math.cos(Math.toRadians(beam.maxTiltDeg()));
    return weighted(guess -> guess.dot(beam.rest()) >= cos ? 1 : 0);
  }

  /** The aim that puts the least light on the receiver. */
  Vec3 farthest(SpotModel spot) {
    Rotation toRoom = Rotation.fromDownTo(beam.rest());
    return Stream.concat(
            Stream.of(beam.rest()),
            IntStream.range(0, 12)
                .mapToObj(i -> toRoom.apply(Vec3.fromAngles(beam.maxTiltDeg() - 90, 30 * i))))
        .min(
            Comparator.comparingDouble(
                aim -> weighted(guess -> Math.pow(10, spot.sinrDb(guess.dot(aim), 0) / 20))))
        .orElseThrow();
  }

  private double weighted(ToDoubleFunction<Vec3> value) {
    double sum = 0;
    for (int i = 0; i < guesses.size(); i++) {
      sum += weights[i] * value.applyAsDouble(guesses.get(i));
    }
    return sum;
  }

  private List<Way> ways(List<Known> known, Vec3 point) {
    List<Way> ways = new ArrayList<>();
    for (int way = 0; way < 2 * TURNS; way++) {
      double turnDeg = 360.0 * way / TURNS;
      double mirror = way < TURNS ? 1 : -1;
      UnaryOperator<Vec3> hang = at -> turned(at.minus(beam.position()).unit(), turnDeg, mirror);
      ways.add(
          tipped(
              hang,
              known,
              point,
              (way == 0 ? AS_CONFIGURED : 0) + (1 - AS_CONFIGURED) / (2 * TURNS)));
    }
    return ways;
  }

  private Vec3 turned(Vec3 direction, double turnDeg, double mirror) {
    Rotation toRoom = Rotation.fromDownTo(beam.rest());
    Vec3 inHead = toRoom.undo(direction);
    return toRoom.apply(
        Rotation.about(Vec3.UP, turnDeg)
            .apply(new Vec3(mirror * inHead.x(), inHead.y(), inHead.z())));
  }

  /** Tips a way of hanging so that it explains the nearest sighting, and weighs it by them all. */
  private static Way tipped(
      UnaryOperator<Vec3> hang, List<Known> known, Vec3 point, double weight) {
    if (known.isEmpty()) {
      return new Way(hang.apply(point), TIP_ERROR_RAD, weight);
    }
    Known nearest =
        Collections.min(known, Comparator.comparingDouble(it -> it.point().distanceTo(point)));
    Vec3 from = hang.apply(nearest.point());
    Rotation tip = Rotation.about(from.cross(nearest.aim()).unit(), from.angleToDeg(nearest.aim()));
    double squares = Math.pow(Math.toRadians(from.angleToDeg(nearest.aim())) / TIP_ERROR_RAD, 2);
    for (Known other : known) {
      Vec3 aim = tip.apply(hang.apply(other.point()));
      squares += Math.pow(Math.toRadians(aim.angleToDeg(other.aim())) / errorRad(aim, nearest), 2);
    }
    Vec3 aim = tip.apply(hang.apply(point));
    // Heavy tails, since a head may be further off than we allow for.
    return new Way(aim, errorRad(aim, nearest), weight * Math.pow(1 + squares / 12, -7));
  }

  private static double errorRad(Vec3 aim, Known nearest) {
    return Math.hypot(LEAST_ERROR_RAD, PARALLAX * Math.toRadians(aim.angleToDeg(nearest.aim())));
  }
}

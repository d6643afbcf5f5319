package dev.luxsteer.calibration;

import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.device.kinematics.Rotation;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a head's position, orientation and two axis scales to sightings.
 *
 * <p>Points on one floor cannot tell a higher head from smaller scales. So the configured position
 * and scales take part as weak measurements, which decide only what the points leave open.
 */
public final class PoseFit {
  private static final double PLACE_ERROR_M = 0.3;
  private static final double HEIGHT_ERROR_M = 0.15;
  private static final double LOG_SCALE_ERROR = 0.2;

  /** Three for the position, three for a rotation vector, and the logarithms of the two scales. */
  private static final int PARAMETERS = 8;

  /** A beam flatter than this is taken to be on a wall rather than on a level surface. */
  private static final double MIN_STEEPNESS = 0.2;

  /** The sightings' own word on their errors counts as much as this many residuals. */
  private static final double WEIGHT_OF_STATED_ERRORS = 4;

  /** A few residuals can be small by luck, so they may lower the stated errors only this far. */
  private static final double LEAST_ERROR_FACTOR = 0.8;

  /** The worst miss of many places is seldom over this many times the least sure one's RMS. */
  private static final double LIKELY_WORST = 2.5;

  /** In standard deviations. */
  private static final double MISTAKE = 4;

  private final Calibration configured;
  private final Kinematics kinematics;
  private final List<Sighting> sightings;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Candidate(Mounting start, double[] change, double cost) {}

  private PoseFit(Calibration configured, Kinematics kinematics, List<Sighting> sightings) {
    this.configured = configured;
    this.kinematics = kinematics;
    this.sightings = sightings;
  }

  /** Throws {@link InputException} with the reason if the sightings cannot fix the pose. */
  public static Fit fit(Beam beam, Head head, List<Sighting> sightings) {
    Degeneracy.refuse(sightings, beam.position());
    var configured = new Calibration(beam.id(), beam.position(), head.mounting());
    var problem = new PoseFit(configured, head.kinematics(), sightings);
    Candidate best = problem.best();
    Calibration pose = problem.changed(best.start(), best.change());
    List<Double> errorsM = sightings.stream().map(s -> problem.miss(pose, s).norm()).toList();
    List<Sighting> rim = Reach.rim(pose, head.kinematics(), beam.maxTiltDeg(), sightings);
    return new Fit(
        configured,
        pose,
        sightings,
        errorsM,
        problem.expectedMissM(best, sightings),
        problem.expectedMissM(best, rim));
  }

  /** The index of a sighting without which the others fit far better than chance would have it. */
  public static Optional<Integer> mistake(Head head, Fit fit) {
    List<Sighting> sightings = fit.sightings();
    // A wrong point pulls the pose toward itself, so the largest residual may be its neighbour's.
    Mounting start = fit.after().mounting();
    var unscaled =
        new Mounting(
            start.rest(),
            start.rotationDeg(),
            Math.copySign(head.mounting().xScale(), start.xScale()),
            Math.copySign(head.mounting().yScale(), start.yScale()));
    double[] costs = new double[sightings.size() + 1];
    for (int left = 0; left < costs.length; left++) {
      List<Sighting> others = new ArrayList<>(sightings);
      if (left < sightings.size()) {
        others.remove(left);
      }
      costs[left] =
          new PoseFit(fit.before(), head.kinematics(), others).descendFrom(unscaled).cost();
    }
    int worst =
        IntStream.range(0, sightings.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> costs[i]))
            .orElseThrow();
    double noise = Math.max(1, costs[worst] / (2 * (sightings.size() - 1) - (PARAMETERS - 1)));
    return Optional.of(worst)
        .filter(any -> costs[sightings.size()] - costs[worst] > MISTAKE * MISTAKE * noise);
  }

  /** At the least sure of some places, from how well the sightings pin the pose down. */
  private double expectedMissM(Candidate best, List<Sighting> places) {
    double[] variances =
        LeastSquares.variances(
            change -> residuals(best.start(), change),
            best.change(),
            change -> misses(changed(best.start(), change), places).toArray());
    double worstM2 =
        IntStream.range(0, places.size())
            .mapToDouble(
                i ->
                    Math.pow(places.get(i).errorM(), 2)
                        * Arrays.stream(variances, 3 * i, 3 * i + 3).sum())
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    // The height and the common scale are one unknown to points on a floor.
    double spare = 2 * sightings.size() - (PARAMETERS - 1);
    double factor =
        Math.sqrt((WEIGHT_OF_STATED_ERRORS + best.cost()) / (WEIGHT_OF_STATED_ERRORS + spare));
    return LIKELY_WORST * Math.max(LEAST_ERROR_FACTOR, factor) * Math.sqrt(worstM2);
  }

  /** Tries each quarter turn and each axis reversed, since installers need not know them. */
  private Candidate best() {
    Mounting mounting = configured.mounting();
    Candidate best = descendFrom(mounting);
    for (int i = 1; i < 16; i++) {
      Candidate other =
          descendFrom(
              new Mounting(
                  mounting.rest(),
                  mounting.rotationDeg() + 90 * (i % 4),
                  mounting.xScale() * ((i & 4) == 0 ? 1 : -1),
                  mounting.yScale() * ((i & 8) == 0 ? 1 : -1)));
      // Reversing both axes can equal a half turn; the simpler account then stands.
      best = other.cost() < best.cost() - 1 ? other : best;
    }
    return best;
  }

  private Candidate descendFrom(Mounting start) {
    UnaryOperator<double[]> residuals = change -> residuals(start, change);
    double[] change = LeastSquares.minimise(residuals, PARAMETERS);
    return new Candidate(start, change, LeastSquares.cost(residuals.apply(change)));
  }

  private Calibration changed(Mounting start, double[] change) {
    Vec3 shift = new Vec3(change[0], change[1], change[2]);
    Vec3 turn = new Vec3(change[3], change[4], change[5]);
    Rotation rotation =
        start.headToRoom().then(Rotation.about(turn.unit(), Math.toDegrees(turn.norm())));
    return new Calibration(
        configured.beam(),
        configured.position().plus(shift),
        Mounting.of(
            rotation, start.xScale() * Math.exp(change[6]), start.yScale() * Math.exp(change[7])));
  }

  /** Each in units of its expected error. */
  private double[] residuals(Mounting start, double[] change) {
    return DoubleStream.concat(
            misses(changed(start, change), sightings),
            DoubleStream.of(
                change[0] / PLACE_ERROR_M,
                change[1] / PLACE_ERROR_M,
                change[2] / HEIGHT_ERROR_M,
                change[6] / LOG_SCALE_ERROR,
                change[7] / LOG_SCALE_ERROR))
        .toArray();
  }

  /** Three numbers for each, in units of its error. */
  private DoubleStream misses(Calibration pose, List<Sighting> some) {
    DoubleStream.Builder misses = DoubleStream.builder();
    for (Sighting sighting : some) {
      Vec3 miss = miss(pose, sighting).times(1 / sighting.errorM());
      misses.add(miss.x()).add(miss.y()).add(miss.z());
    }
    return misses.build();
  }

  /** From the point to the spot, on the level of the point. Exact to first order in the miss. */
  private Vec3 miss(Calibration pose, Sighting sighting) {
    Vec3 toPoint = sighting.point().minus(pose.position());
    Vec3 beam = new Head(kinematics, pose.mounting()).direction(sighting.axes());
    Vec3 across = beam.times(toPoint.norm()).minus(toPoint);
    boolean steep =
        Math.abs(sighting.point().minus(configured.position()).unit().z()) > MIN_STEEPNESS;
    Vec3 slide = toPoint.times(across.z() / toPoint.z());
    // A beam that points away from the point must not pass for a hit.
    return steep && slide.norm() < toPoint.norm() / 2 ? across.minus(slide) : across;
  }
}

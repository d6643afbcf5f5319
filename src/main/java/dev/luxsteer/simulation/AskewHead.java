package dev.luxsteer.simulation;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.device.kinematics.Rotation;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A head that hangs otherwise than its config says, with a beam that is not of the planner's shape:
 * it is slightly oval, and falls off by a power of the angle.
 *
 * @param halfAngleRad where the light is half its peak
 * @param squareness 2 for a round top, and more for a flat one
 * @param peakLobe the intensity on the axis for each watt, times 2π
 */
public record AskewHead(
    Vec3 position, Head head, double halfAngleRad, double squareness, double peakLobe) {
  private static final double TIPPED_DEG = 10;
  private static final double SHIFTED_M = 0.3;
  private static final double OVAL = 1.04;

  /**
   * With this, the light at twice and three times the half angle is about that of measured spots.
   */
  private static final double FALL = 4.6;

  /** It is 10° and 30 cm off, turned any way, 3 % off in scale, and may have an axis reversed. */
  public static AskewHead draw(Beam beam, Kinematics kinematics, Random random) {
    Vec3 rest =
        Rotation.fromDownTo(beam.rest())
            .apply(Vec3.fromAngles(TIPPED_DEG - 90, random.nextDouble(360)));
    double xScale = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.97, 1.03);
    var mounting =
        new Mounting(rest, random.nextDouble(-180, 180), xScale, random.nextDouble(0.97, 1.03));
    Vec3 shift =
        new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
            .unit()
            .times(SHIFTED_M);
    double directivity = beam.directivity().max();
    return new AskewHead(
        beam.position().plus(shift),
        new Head(kinematics, mounting),
        Math.acos(Math.pow(0.5, 1 / directivity)) * random.nextDouble(0.85, 1.15),
        random.nextDouble(1.8, 3),
        // Measured peaks lie from 4.1 dB under the single lobe's to 0.7 dB over, and mostly near
        // 1.6.
        (directivity + 1) * Math.pow(10, random.nextDouble(-0.25, -0.05)));
  }

  /** The current in a receiver, in amperes for each watt. */
  public double gain(Axes axes, User receiver, LinkBudget link) {
    Vec3 aim = head.direction(axes);
    Vec3 ray = receiver.position().minus(position).unit();
    double along = ray.minus(aim.times(ray.dot(aim))).unit().dot(head.mounting().headToRoom().x());
    double widths =
        Math.toRadians(ray.angleToDeg(aim)) / halfAngleRad * Math.pow(OVAL, 2 * along * along - 1);
    double power = FALL / squareness;
    double level =
        Math.pow(1 + (Math.pow(2, 1 / power) - 1) * Math.pow(widths, squareness), -power);
    return peakLobe * level * link.pathGain(position, receiver);
  }

  /**
   * How far from a point the beam lands on that point's level, under a calibration; NaN out of
   * reach.
   */
  public double missM(Calibration believed, Vec3 point) {
    return new Head(head.kinematics(), believed.mounting())
        .axes(point.minus(believed.position()).unit(), Axes.CENTRE)
        .map(axes -> missM(axes, point))
        .orElse(Double.NaN);
  }

  /** The same for a setting of the axes. */
  public double missM(Axes axes, Vec3 point) {
    Vec3 beam = head.direction(axes);
    return position.plus(beam.times((point.z() - position.z()) / beam.z())).distanceTo(point);
  }

  /** The worst such miss within a square of so many metres around a point. */
  public double worstMissM(Calibration believed, Vec3 middle, double sideM) {
    return IntStream.range(0, 25)
        .mapToObj(
            i -> middle.plus(new Vec3(i % 5 - 2, Math.floorDiv(i, 5) - 2, 0).times(sideM / 4)))
        .mapToDouble(point -> missM(believed, point))
        .filter(Double::isFinite)
        .max()
        .orElseThrow();
  }
}

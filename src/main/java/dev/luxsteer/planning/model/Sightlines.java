package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;

/**
 * The paths from one source to some points where receivers may be. This is the solvers' form of
 * {@link LinkBudget#snr}: the geometry is worked out once, and then lit under many settings.
 */
public final class Sightlines {
  private final LinkBudget link;

  /** The unit vector to point i is at 3·i. It is zero if the receiver cannot see the source. */
  private final double[] rays;

  private final double[] pathSnr;
  private double mostPathSnr;

  Sightlines(LinkBudget link, int size) {
    this.link = link;
    rays = new double[3 * size];
    pathSnr = new double[size];
  }

  /** Whether two beams have the same lines of sight to a user. */
  static boolean areShared(Beam one, Beam other, User user) {
    return one.position().equals(other.position())
        && user.links().gainFactor(one.id()) == user.links().gainFactor(other.id());
  }

  /** Traces the points of a user's rule, and keeps them at the given indices. */
  void trace(Beam beam, User user, Quadrature rule, int[] indices) {
    double factor = user.links().gainFactor(beam.id());
    double leastCos = link.leastCosIncidence();
    Vec3 normal = user.normal();
    Vec3 stated = user.position().minus(beam.position());
    double z = stated.z();
    for (int j = 0; j < rule.size(); j++) {
      double x = stated.x() + user.errorM() * rule.x(j);
      double y = stated.y() + user.errorM() * rule.y(j);
      double distanceM = Math.sqrt(x * x + y * y + z * z);
      double cosIncidence = -(x * normal.x() + y * normal.y() + z * normal.z()) / distanceM;
      double gain = cosIncidence > leastCos ? factor * link.pathGain(cosIncidence, distanceM) : 0;
      double perM = gain > 0 ? 1 / distanceM : 0;
      int i = indices[j];
      rays[3 * i] = x * perM;
      rays[3 * i + 1] = y * perM;
      rays[3 * i + 2] = z * perM;
      pathSnr[i] = gain * gain / link.noiseA2();
      mostPathSnr = Math.max(mostPathSnr, pathSnr[i]);
    }
  }

  /**
   * Fills in SNR = (p·lobe)² · pathSnr for as many points as the arrays have.
   *
   * @param faintestSnr anything less counts as darkness, and most of that is never worked out
   * @param logCos receives ln cos φ, which is meaningful where the SNR is positive
   */
  void shine(
      BeamShape shape, BeamSetting setting, double faintestSnr, double[] snr, double[] logCos) {
    double powerW = setting.powerW();
    double directivity = setting.directivity();
    double leastCos = shape.cosBelow(Math.sqrt(faintestSnr / mostPathSnr) / powerW, directivity);
    // Apart, the logarithms and the exponentials overlap in the processor, which saves a third.
    for (int i = 0; i < snr.length; i++) {
      double cos = along(i, setting.aim());
      logCos[i] = cos > leastCos ? Math.log(cos) : Double.NEGATIVE_INFINITY;
    }
    for (int i = 0; i < snr.length; i++) {
      double amplitude =
          logCos[i] > Double.NEGATIVE_INFINITY
              ? powerW * shape.lobeAtLog(logCos[i], directivity)
              : 0;
      double value = amplitude * amplitude * pathSnr[i];
      snr[i] = value >= faintestSnr ? value : 0;
    }
  }

  /** The dot product of the ray to a point with a vector. */
  public double along(int i, Vec3 vector) {
    return rays[3 * i] * vector.x() + rays[3 * i + 1] * vector.y() + rays[3 * i + 2] * vector.z();
  }

  Vec3 ray(int i) {
    return new Vec3(rays[3 * i], rays[3 * i + 1], rays[3 * i + 2]);
  }

  double pathSnr(int i) {
    return pathSnr[i];
  }
}

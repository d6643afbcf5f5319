package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;

/**
 * The paths from one source to some points where receivers may be. This is the solvers' form of
 * {@link LinkBudget#snr}: the geometry is worked out once, and then lit under many settings.
 */
public final class Sightlines {
  /** Anything fainter counts as darkness, which keeps rates and their logarithms from underflow. */
  private static final double FAINTEST_SNR = 1e-200;

  private final LinkBudget link;
  private final Vec3[] rays;
  private final double[] pathSnr;

  Sightlines(LinkBudget link, int size) {
    this.link = link;
    rays = new Vec3[size];
    pathSnr = new double[size];
  }

  /** Whether two beams have the same lines of sight to a user. */
  static boolean areShared(Beam one, Beam other, User user) {
    return one.position().distanceTo(other.position()) == 0
        && user.links().gainFactor(one.id()) == user.links().gainFactor(other.id());
  }

  /** Traces the points of a user's rule, and keeps them at the given indices. */
  void trace(Beam beam, User user, Quadrature rule, int[] indices) {
    double factor = user.links().gainFactor(beam.id());
    double leastCos = link.leastCosIncidence();

    Vec3 normal = user.normal();
    Vec3 stated = user.position().minus(beam.position());
    for (int j = 0; j < rule.size(); j++) {
      double x = stated.x() + user.errorM() * rule.x(j);
      double y = stated.y() + user.errorM() * rule.y(j);
      double distanceM = Math.sqrt(x * x + y * y + stated.z() * stated.z());
      var ray = new Vec3(x / distanceM, y / distanceM, stated.z() / distanceM);
      double cosIncidence =
          -(x * normal.x() + y * normal.y() + stated.z() * normal.z()) / distanceM;
      double gain = cosIncidence > leastCos ? factor * link.pathGain(cosIncidence, distanceM) : 0;
      rays[indices[j]] = gain > 0 ? ray : Vec3.ZERO;
      pathSnr[indices[j]] = gain * gain / link.noiseA2();
    }
  }

  /**
   * Fills in SNR = (p·lobe)² · pathSnr for as many points as the arrays have.
   *
   * @param logCos receives ln cos φ, which is meaningful where the SNR is positive
   */
  void shine(BeamShape shape, BeamSetting setting, double[] snr, double[] logCos) {
    if (setting.powerW() == 0) {
      Arrays.fill(snr, 0);
      return;
    }
    // Apart, the logarithms and the exponentials overlap in the processor, which saves a third.
    Vec3 aim = setting.aim();
    for (int i = 0; i < snr.length; i++) {
      double cos = rays[i].dot(aim);
      logCos[i] = cos > 0 ? Math.log(cos) : Double.NEGATIVE_INFINITY;
    }
    for (int i = 0; i < snr.length; i++) {
      double amplitude = setting.powerW() * shape.lobeAtLog(logCos[i], setting.directivity());
      double value = amplitude * amplitude * pathSnr[i];
      snr[i] = value >= FAINTEST_SNR ? value : 0;
    }
  }

  /** The unit vector to a point; zero if the receiver there cannot see the source. */
  public Vec3 ray(int i) {
    return rays[i];
  }

  double pathSnr(int i) {
    return pathSnr[i];
  }
}

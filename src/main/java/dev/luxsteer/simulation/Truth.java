package dev.luxsteer.simulation;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Where the simulated people really are at one moment, and what light reaches them. It works the
 * channel out by itself and takes only constants from the link budget, so that it can show up a
 * mistake in the planner's model. Reflections are left out.
 */
public final class Truth {
  /** How many times less directive than its core a beam's spill is. */
  private static final double SPILL_RATIO = 5.6;

  private final Map<String, User> receivers;
  private final List<Body> bodies;
  private final double fovDeg;

  Truth(Map<String, User> receivers, List<Body> bodies, double fovDeg) {
    this.receivers = receivers;
    this.bodies = bodies;
    this.fovDeg = fovDeg;
  }

  /** Every receiver, with its true position and normal. */
  public List<User> receivers() {
    return List.copyOf(receivers.values());
  }

  /** Whether a light there is within someone's field of view, with nobody's body in between. */
  public boolean sees(String id, Vec3 light) {
    User receiver = receivers.get(id);
    return receiver != null
        && receiver.normal().angleToDeg(light.minus(receiver.position())) < fovDeg
        && bodies.stream().noneMatch(body -> body.shades(receiver.position(), light));
  }

  /**
   * What each slot delivers while all of these shine at once. Someone without a slot is not listed,
   * and someone whom two access points serve is listed twice.
   *
   * @param nomaMinSinr the least SINR at which the strong user of a pair can cancel the weak one
   */
  public List<Delivery> deliveries(List<Transmitter> all, LinkBudget link, double nomaMinSinr) {
    List<Delivery> deliveries = new ArrayList<>();
    for (Transmitter from : all) {
      for (int n = 0; n < from.heads().size(); n++) {
        for (Plan.Slot slot : from.plan().beams().get(n).slots()) {
          List<Plan.Member> members = slot.users();
          double[] alone = new double[members.size()];
          for (int k = 0; k < alone.length; k++) {
            alone[k] = sinr(members.get(k).id(), from, n, all, link);
          }
          double[] own = alone.length == 1 ? alone : split(alone, members, link, nomaMinSinr);
          for (int k = 0; k < own.length; k++) {
            String id = members.get(k).id();
            if (receivers.containsKey(id)) {
              deliveries.add(new Delivery(id, from, n, slot, own[k], rateBps(own[k], link)));
            }
          }
        }
      }
    }
    return deliveries;
  }

  /** The SINRs of a NOMA pair, weak user first, from what each would have alone. */
  private static double[] split(
      double[] alone, List<Plan.Member> pair, LinkBudget link, double minSinr) {
    double weak = pair.get(0).powerFraction();
    double strong = pair.get(1).powerFraction();
    double atWeak = alone[0] * weak / (1 + alone[0] * strong);
    double atStrong = alone[1] * weak / (1 + alone[1] * strong);
    boolean cancelled = atStrong >= minSinr;
    double left = cancelled ? link.modem().sicResidual() : 1;
    return new double[] {
      cancelled ? Math.min(atWeak, atStrong) : atWeak,
      alone[1] * strong / (1 + alone[1] * weak * left)
    };
  }

  private double sinr(
      String id, Transmitter from, int beam, List<Transmitter> all, LinkBudget link) {
    double signalA2 = 0;
    double disturbanceA2 = link.noiseA2PerHz() * link.bandwidthHz();
    for (Transmitter other : all) {
      for (int n = 0; n < other.heads().size(); n++) {
        BeamSetting setting = other.plan().beams().get(n).setting();
        double currentA = currentA(id, other.heads().get(n), setting, link);
        boolean wanted = n == beam && other.id().equals(from.id());
        signalA2 += wanted ? currentA * currentA : 0;
        disturbanceA2 += wanted ? 0 : currentA * currentA;
      }
    }
    return signalA2 / disturbanceA2;
  }

  private double currentA(String id, Beam head, BeamSetting setting, LinkBudget link) {
    Vec3 light = head.position();
    User receiver = receivers.get(id);
    if (receiver == null || !sees(id, light)) {
      return 0;
    }
    Vec3 ray = receiver.position().minus(light);
    double cosOffAxis = ray.unit().dot(setting.aim());
    if (cosOffAxis <= 0) {
      return 0;
    }
    double spillW = setting.powerW() * head.shape().spill();
    double intensityWPerSr =
        lambertianWPerSr(setting.powerW() - spillW, setting.directivity(), cosOffAxis)
            + lambertianWPerSr(spillW, setting.directivity() / SPILL_RATIO, cosOffAxis);
    double facingM2 = link.receiverAreaM2() * -ray.unit().dot(receiver.normal());
    double receivedW = intensityWPerSr * facingM2 / ray.dot(ray);
    return link.responsivityAPerW() * receivedW;
  }

  private static double lambertianWPerSr(double powerW, double directivity, double cosOffAxis) {
    return powerW * (directivity + 1) / (2 * Math.PI) * Math.pow(cosOffAxis, directivity);
  }

  static double rateBps(double sinr, LinkBudget link) {
    if (!link.modem().hasTable()) {
      return link.bandwidthHz() * Math.log1p(sinr) / Math.log(2);
    }
    return link.modem().table().stream()
        .filter(row -> sinr >= row.leastSinr())
        .mapToDouble(Modem.Row::rateBps)
        .max()
        .orElse(0);
  }
}

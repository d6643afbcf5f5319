package dev.luxsteer.planning;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;

/** The manual's model of light and rates, written again. It takes only data from the product. */
record Channel(LinkBudget link, List<Beam> beams, List<BeamSetting> settings) {
  private static final double SPILL_RATIO = 5.6;
  private static final double NEAREST_M = 1e-3;

  /** For a user on beam {@code own} who is really at some place. */
  double sinr(int own, User user, Vec3 place) {
    double disturbance = 1;
    for (int n = 0; n < beams.size(); n++) {
      disturbance += n == own ? 0 : snr(n, user, place);
    }
    return snr(own, user, place) / disturbance;
  }

  /** With the whole frame. */
  double rateBps(double sinr) {
    if (link.modem().table().isEmpty()) {
      return link.bandwidthHz() * Math.log1p(sinr) / Math.log(2);
    }
    double best = 0;
    for (Modem.Row row : link.modem().table()) {
      best = sinr >= row.leastSinr() ? row.rateBps() : best;
    }
    return best;
  }

  double snr(int n, User user, Vec3 place) {
    Beam beam = beams.get(n);
    BeamSetting setting = settings.get(n);
    Vec3 ray = place.minus(beam.position());
    double distanceM = ray.norm();
    double cosOut = ray.dot(setting.aim()) / distanceM;
    double cosIn = -ray.dot(user.normal()) / distanceM;
    if (setting.powerW() == 0
        || distanceM < NEAREST_M
        || cosOut <= 0
        || cosIn <= Math.cos(Math.toRadians(link.fovDeg()))) {
      return 0;
    }
    double spill = beam.shape().spill();
    double perSr =
        (1 - spill) * lambertian(cosOut, setting.directivity())
            + (spill == 0 ? 0 : spill * lambertian(cosOut, setting.directivity() / SPILL_RATIO));
    double receivedW =
        setting.powerW() * perSr * link.receiverAreaM2() * cosIn / (distanceM * distanceM);
    double currentA = receivedW * link.responsivityAPerW() * user.links().gainFactor(beam.id());
    return currentA * currentA / (link.noiseA2PerHz() * link.bandwidthHz());
  }

  private static double lambertian(double cos, double index) {
    return (index + 1) / (2 * Math.PI) * Math.pow(cos, index);
  }
}

package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** A user's SINR under a plan's settings, at each of the places where they may be. */
final class SinrSampler {
  /** No search uses these points, so none can have tuned a plan to them. */
  private static final Quadrature RULE = Quadrature.spiral(64);

  private static final int[] IN_ORDER = IntStream.range(0, 2 * RULE.size()).toArray();

  /** A spot that is narrower than this part of the error gets points of its own. */
  private static final double NARROW = 0.7;

  /** No point of the rule is further out than this many standard deviations. */
  private static final double REACH = 4.5;

  /** An interferer that stays under this part of the disturbance is taken to be constant. */
  private static final double FAINT = 0.02;

  /** The SINR at each point of a rule, the stated position first. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Sampled(Quadrature rule, double[] sinrs) {}

  private final LinkBudget link;
  private final List<Beam> beams;
  private final List<BeamSetting> settings;
  private final Sightlines sightlines;

  SinrSampler(LinkBudget link, List<Beam> beams, List<BeamSetting> settings) {
    this.link = link;
    this.beams = beams;
    this.settings = settings;
    sightlines = new Sightlines(link, IN_ORDER.length);
  }

  /** The paper's equation (16) for a user on beam {@code own}. */
  Sampled sample(int own, User user) {
    double[] stated = new double[beams.size()];
    double disturbance = 1;
    for (int n = 0; n < stated.length; n++) {
      stated[n] = settings.get(n).powerW() > 0 ? link.snr(beams.get(n), settings.get(n), user) : 0;
      disturbance += n == own ? 0 : stated[n];
    }
    if (user.errorM() == 0) {
      return new Sampled(Quadrature.POINT, new double[] {stated[own] / disturbance});
    }
    Quadrature rule = rule(beams.get(own), settings.get(own), user);
    double[] signal = new double[rule.size()];
    double[] interference = new double[rule.size()];
    double[] snr = new double[rule.size()];
    double[] logCos = new double[rule.size()];
    double noiseAndFaint = 1;
    int traced = Draft.NONE;
    for (int n = 0; n < stated.length; n++) {
      Beam beam = beams.get(n);
      if (n != own && mostSnr(beam, settings.get(n), user) < FAINT * disturbance) {
        noiseAndFaint += stated[n];
        continue;
      }
      if (traced == Draft.NONE || !Sightlines.areShared(beams.get(traced), beam, user)) {
        sightlines.trace(beam, user, rule, IN_ORDER);
        traced = n;
      }
      sightlines.shine(beam.shape(), settings.get(n), 1e-9, n == own ? signal : snr, logCos);
      for (int i = 0; i < snr.length && n != own; i++) {
        interference[i] += snr[i];
      }
    }
    for (int i = 0; i < signal.length; i++) {
      signal[i] /= noiseAndFaint + interference[i];
    }
    return new Sampled(rule, signal);
  }

  /** A narrow spot would hit one point or none, and either would be far from the truth. */
  private static Quadrature rule(Beam beam, BeamSetting setting, User user) {
    double heightM = user.position().z() - beam.position().z();
    double lengthM = heightM / setting.aim().z();
    // The beam's intensity has a standard deviation of 1/√γ, and a link reaches to about twice it.
    double spotM = lengthM / Math.sqrt(setting.directivity());
    // However wide the beam, its light fades with the distance from the point below it.
    double fadeM = user.position().distanceTo(beam.position());
    boolean hasSpot = spotM > 0 && spotM < fadeM;
    double width = 1.5 * (hasSpot ? spotM : fadeM) / user.errorM();
    Vec3 ray = hasSpot ? setting.aim().times(lengthM) : new Vec3(0, 0, heightM);
    Vec3 spot = beam.position().plus(ray).minus(user.position());
    return width > 0 && width < NARROW && spot.norm() < REACH * user.errorM()
        ? RULE.denserAround(spot.x() / user.errorM(), spot.y() / user.errorM(), width)
        : RULE;
  }

  /**
   * Bounds the SNR by turning the ray toward the aim as far as the error can: cos(φ − α) ≤ cos φ +
   * α·sin φ.
   */
  private double mostSnr(Beam beam, BeamSetting setting, User user) {
    if (setting.powerW() == 0) {
      return 0;
    }
    Vec3 ray = user.position().minus(beam.position());
    double distanceM = ray.norm();
    double nearestM = distanceM - REACH * user.errorM();
    if (nearestM < distanceM / 2) {
      return Double.POSITIVE_INFINITY;
    }
    double turn = 1.05 * REACH * user.errorM() / distanceM; // asin x < 1.05·x up to ½
    double cos = ray.dot(setting.aim()) / distanceM;
    double mostCos = Math.min(1, cos + turn * Math.sqrt(Math.max(0, 1 - cos * cos)));
    double mostCurrentA =
        setting.powerW()
            * user.links().gainFactor(beam.id())
            * beam.shape().lobe(mostCos, setting.directivity())
            * link.pathGain(1, nearestM);
    return mostCurrentA * mostCurrentA / link.noiseA2();
  }
}

package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** One user's SINR under a plan's settings, at each of the places where they may be. */
final class SinrSampler {
  private static final Quadrature RULE = Quadrature.spiral(64);
  private static final int[] IN_ORDER = IntStream.range(0, RULE.size()).toArray();

  /** No point of the rule is further out than this many standard deviations. */
  private static final double REACH = 4.5;

  /**
   * An interferer that stays under this SNR is taken to be everywhere as at the stated position.
   */
  private static final double FAINT_SNR = 0.02;

  private final LinkBudget link;
  private final List<Beam> beams;
  private final List<BeamSetting> settings;
  private final Sightlines sightlines;

  SinrSampler(LinkBudget link, List<Beam> beams, List<BeamSetting> settings) {
    this.link = link;
    this.beams = beams;
    this.settings = settings;
    sightlines = new Sightlines(link, RULE.size());
  }

  static Quadrature rule(User user) {
    return user.errorM() > 0 ? RULE : Quadrature.POINT;
  }

  /** The paper's equation (16) for a user on beam {@code own}, at each point of their rule. */
  double[] sinrs(int own, User user) {
    Quadrature rule = rule(user);
    double[] signal = new double[rule.size()];
    double[] interference = new double[rule.size()];
    double[] snr = new double[rule.size()];
    double[] logCos = new double[rule.size()];
    double noiseAndFaint = 1;
    int traced = Draft.NONE;
    for (int n = 0; n < beams.size(); n++) {
      Beam beam = beams.get(n);
      if (n != own && rule.size() > 1 && staysFaint(beam, settings.get(n), user)) {
        noiseAndFaint += link.snr(beam, settings.get(n), user);
        continue;
      }
      if (traced == Draft.NONE || !Sightlines.areShared(beams.get(traced), beam, user)) {
        sightlines.trace(beam, user, rule, IN_ORDER);
        traced = n;
      }
      sightlines.shine(beam.shape(), settings.get(n), n == own ? signal : snr, logCos);
      for (int i = 0; i < snr.length && n != own; i++) {
        interference[i] += snr[i];
      }
    }
    for (int i = 0; i < signal.length; i++) {
      signal[i] /= noiseAndFaint + interference[i];
    }
    return signal;
  }

  /**
   * Bounds the SNR by turning the ray toward the aim as far as the error can: cos(φ − α) ≤ cos φ +
   * α·sin φ.
   */
  private boolean staysFaint(Beam beam, BeamSetting setting, User user) {
    Vec3 ray = user.position().minus(beam.position());
    double distanceM = ray.norm();
    double nearestM = distanceM - REACH * user.errorM();
    if (nearestM < distanceM / 2) {
      return false;
    }
    double turn = 1.05 * REACH * user.errorM() / distanceM; // asin x < 1.05·x up to ½
    double cos = ray.dot(setting.aim()) / distanceM;
    double mostCos = Math.min(1, cos + turn * Math.sqrt(Math.max(0, 1 - cos * cos)));
    double mostCurrentA =
        setting.powerW()
            * user.links().gainFactor(beam.id())
            * beam.shape().lobe(mostCos, setting.directivity())
            * link.pathGain(1, nearestM);
    return mostCurrentA * mostCurrentA < FAINT_SNR * link.noiseA2();
  }
}

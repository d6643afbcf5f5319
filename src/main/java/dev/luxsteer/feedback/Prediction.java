package dev.luxsteer.feedback;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The SINR that one plan predicts for one user's own signal, as a function of corrections to the
 * heads' light. A correction is in electrical dB, and there is one for each head in the order of
 * the beams.
 */
final class Prediction {
  private static final Quadrature POSITIONS = Quadrature.polygon(3);

  private final LinkBudget link;
  private final List<Beam> heads;
  private final Plan plan;
  private final User user;
  private final int head;
  private final Plan.Slot slot;
  private final double[] snr;
  private final double[] plannedDb;

  /** Noise, and any light in the plan's SINR that is not from these heads, over noise. */
  private final double background;

  private Prediction(
      LinkBudget link, List<Beam> heads, Plan plan, User user, int head, Plan.Slot slot) {
    this.link = link;
    this.heads = heads;
    this.plan = plan;
    this.user = user;
    this.head = head;
    this.slot = slot;
    snr = snrs(user);
    plannedDb = new double[heads.size()];
    // A probe's SINR is the plain model's; see Clients.
    if (user.links().gainFactor(heads.get(head).id()) > 0) {
      Arrays.setAll(plannedDb, n -> 2 * Decibels.of(user.links().gainFactor(heads.get(n).id())));
    }
    double plannedSinr =
        plan.users().stream()
            .filter(rate -> rate.id().equals(user.id()))
            .mapToDouble(Plan.UserRate::sinr)
            .sum();
    double signal = snr[head] * Decibels.toRatio(plannedDb[head]);
    background =
        plannedSinr > 0 ? Math.max(1, signal / plannedSinr - interference(snr, plannedDb)) : 1;
  }

  /** Empty if the plan gives the user no slot. Its first beams must be the heads, in order. */
  static Optional<Prediction> of(LinkBudget link, List<Beam> heads, Plan plan, User user) {
    for (int n = 0; n < heads.size(); n++) {
      for (Plan.Slot slot : plan.beams().get(n).slots()) {
        if (slot.users().stream().anyMatch(member -> member.id().equals(user.id()))) {
          return Optional.of(new Prediction(link, heads, plan, user, n, slot));
        }
      }
    }
    return Optional.empty();
  }

  /** The index of the head that serves the user. */
  int head() {
    return head;
  }

  /** With the corrections that the plan was made with. */
  double plannedDb() {
    return sinrDb(plannedDb);
  }

  /** With no corrections. */
  double modelDb() {
    return sinrDb(new double[snr.length]);
  }

  double sinrDb(double[] correctionsDb) {
    return sinrDb(snr, correctionsDb);
  }

  /** How much the user's position error makes the prediction vary, in dB². */
  double positionVariance() {
    double stated = plannedDb();
    double variance = 0;
    for (int i = 1; i < POSITIONS.size() && user.errorM() > 0; i++) {
      double shift = sinrDb(snrs(user.at(POSITIONS.position(user, i))), plannedDb) - stated;
      variance += POSITIONS.weight(i) * shift * shift;
    }
    return variance;
  }

  private double sinrDb(double[] snrs, double[] correctionsDb) {
    double signal = snrs[head] * Decibels.toRatio(correctionsDb[head]);
    double alone = signal / (background + interference(snrs, correctionsDb));
    if (slot.users().size() == 1) {
      return Decibels.of(alone);
    }
    Plan.Member strong = slot.users().get(1);
    return Decibels.of(
        strong.id().equals(user.id())
            ? link.modem().strongSignalSinr(alone, strong.powerFraction(), true)
            : Modem.weakSignalSinr(alone, strong.powerFraction()));
  }

  private double interference(double[] snrs, double[] correctionsDb) {
    double sum = 0;
    for (int n = 0; n < snrs.length; n++) {
      sum += n == head ? 0 : snrs[n] * Decibels.toRatio(correctionsDb[n]);
    }
    return sum;
  }

  private double[] snrs(User there) {
    double[] snrs = new double[heads.size()];
    Arrays.setAll(snrs, n -> link.modelSnr(heads.get(n), plan.beams().get(n).setting(), there));
    return snrs;
  }
}

package dev.luxsteer.feedback;

import dev.luxsteer.feedback.TrafficCounts.Span;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What one user wants, judged by what they receive. A counter shows only what got through, and TCP
 * takes what it is given. So the demand is several times the traffic, which leaves room to show
 * that more is wanted. On a link that is too weak for that, a download shows by rising and falling
 * with the planned rate.
 */
final class DemandEstimate {
  private static final double HEADROOM = 5;

  /** Traffic must last this long to count, which the load of a web page does not. */
  private static final long LASTING_NANOS = 1_800_000_000L;

  /** A burst can straddle two reports, however far apart they are. */
  private static final int LASTING_REPORTS = 3;

  /** A demand outlasts the pauses of a stream, and TCP's wait after an outage. */
  private static final long HOLD_NANOS = 5_000_000_000L;

  /** A link that carries this part of its planned rate is probably what limits the traffic. */
  private static final double FULL = 0.5;

  /** Less than this part of the planned rate is taken for chatter, and never for a full link. */
  private static final double LEAST_FULL = 0.04;

  /** New traffic that may be filling a weak link is offered this many times the demand. */
  private static final double TRIAL = 3;

  /** Traffic, or the part of a link that it uses, may waver by this factor and be the same. */
  private static final double WAVER = 1.4;

  /** The traffic that led to a change of the demand. */
  private record Change(Span cause, long atNanos) {}

  private final double leastBps;

  /** So long may a link carry nothing although it has a rate in the plan. */
  private final long switchNanos;

  /** Since the demand last rose. */
  private final TrafficCounts counts;

  private final UnlinkedWait unlinked;
  private double demandBps;

  /** Whether the demand rests on traffic. A guess gives way sooner. */
  private boolean isMeasured;

  /** Traffic up to this is no news, since it has had room to grow. */
  private double usualBps = Double.POSITIVE_INFINITY;

  /** Traffic over this part of the planned rate may be all that the link carries. */
  private double roomyPart = 1 / HEADROOM;

  private Optional<Change> lastChange = Optional.empty();
  private OptionalLong roseAtNanos = OptionalLong.empty();
  private OptionalDouble trafficBps = OptionalDouble.empty();
  private double plannedBps;
  private long heardAtNanos;

  DemandEstimate(LinkBudget link, double firstBps, long nowNanos) {
    leastBps = HEADROOM * link.floorBps();
    switchNanos = Math.round(link.modem().switchS() * 1e9);
    counts = new TrafficCounts(HOLD_NANOS + switchNanos, LASTING_REPORTS);
    demandBps = firstBps;
    heardAtNanos = nowNanos;
    unlinked = new UnlinkedWait(nowNanos);
  }

  double demandBps() {
    return demandBps;
  }

  /** As last reported. */
  OptionalDouble trafficBps() {
    return trafficBps;
  }

  long heardAtNanos() {
    return heardAtNanos;
  }

  /** Call it each cycle, with the user's rate in the plan in force. */
  void advance(double newPlannedBps, long nowNanos) {
    plannedBps = newPlannedBps;
    counts.planned(plannedBps);
    if (unlinked.runsOut(plannedBps > 0, nowNanos)) {
      double guessBps = HEADROOM * Math.max(leastBps, demandBps);
      demandBps = guessBps > User.RATES_BPS.max() ? User.UNLIMITED : guessBps;
      isMeasured = false;
      counts.clear();
    }
  }

  void hear(LinkReport report) {
    report.trafficBps().ifPresent(bps -> measure(bps, report.atNanos()));
    double askedBps = report.askedBps().orElse(-1);
    // Where the model has brought nothing, a little more of it might bring nothing too.
    boolean getsNothing = report.trafficBps().equals(OptionalDouble.of(0));
    // Without a link, the demand so far is stale or a guess, and no bar to asking.
    if (askedBps >= (getsNothing && plannedBps == 0 ? leastBps : demandBps)) {
      rise(getsNothing ? User.UNLIMITED : askedBps, report.atNanos());
    }
    heardAtNanos = report.atNanos();
  }

  /** Someone who fills their link, or outgrows a demand that is new, wants all that there is. */
  private void measure(double bps, long nowNanos) {
    trafficBps = OptionalDouble.of(bps);
    counts.add(bps, heardAtNanos, nowNanos);
    Optional<Span> lasting = counts.last(LASTING_NANOS, LASTING_REPORTS);
    double lastingBps = lasting.map(span -> span.trafficBps().getMin()).orElse(0.0);
    if (outgrows(bps) && roseAtNanos.stream().anyMatch(at -> isRecent(at, nowNanos))) {
      rise(User.UNLIMITED, nowNanos);
    } else if (lasting.filter(span -> followsPlan(span, nowNanos)).isPresent()) {
      roomyPart = Math.min(1 / HEADROOM, FULL * lasting.orElseThrow().usedPart());
      rise(User.UNLIMITED, nowNanos);
    } else if (outgrows(lastingBps)) {
      rise(bps >= FULL * plannedBps ? User.UNLIMITED : HEADROOM * bps, nowNanos);
    } else if (lastingBps > Math.max(WAVER * usualBps, LEAST_FULL * demandBps)) {
      rise(TRIAL * demandBps, nowNanos);
      lastChange = Optional.of(new Change(lasting.orElseThrow(), nowNanos));
    } else {
      (isMeasured
              ? counts.last(HOLD_NANOS + switchNanos, 1)
              : counts.last(LASTING_NANOS + switchNanos, LASTING_REPORTS))
          .ifPresent(span -> fall(span, nowNanos));
    }
  }

  private boolean outgrows(double bps) {
    return HEADROOM * bps > User.NOTABLE_DEMAND_RATIO * demandBps;
  }

  /** Whether the planned rate has just doubled or halved, and the same part of it is used. */
  private boolean followsPlan(Span now, long nowNanos) {
    return lastChange
        .filter(change -> isRecent(change.atNanos(), nowNanos))
        .map(Change::cause)
        .filter(then -> then.usedPart() >= LEAST_FULL)
        .filter(then -> factor(then.usedPart(), now.usedPart()) < WAVER)
        .filter(then -> factor(then.plannedBps().getAverage(), now.plannedBps().getAverage()) > 2)
        .isPresent();
  }

  private void rise(double newBps, long nowNanos) {
    demandBps = newBps;
    roseAtNanos = OptionalLong.of(nowNanos);
    lastChange = Optional.empty();
    usualBps = Double.POSITIVE_INFINITY;
    unlinked.lightWasWanted();
    isMeasured = true;
    counts.clear();
  }

  /** Traffic says how little is wanted only if the link had room for much more all the time. */
  private void fall(Span recent, long nowNanos) {
    double mostBps = recent.trafficBps().getMax();
    double roomBps = recent.plannedBps().getMin();
    double wantedBps = Math.max(leastBps, HEADROOM * mostBps);
    usualBps = Math.min(usualBps, mostBps);
    isMeasured |= roomBps > 0;
    if (mostBps < roomyPart * roomBps && wantedBps < demandBps / 2) {
      demandBps = wantedBps;
      roomyPart = 1 / HEADROOM;
      lastChange = Optional.of(new Change(recent, nowNanos));
      unlinked.lightWentUnused();
    }
  }

  private boolean isRecent(long atNanos, long nowNanos) {
    return nowNanos - atNanos < HOLD_NANOS + switchNanos;
  }

  /** The larger over the smaller; NaN for two zeros. */
  private static double factor(double one, double other) {
    return Math.max(one, other) / Math.min(one, other);
  }
}

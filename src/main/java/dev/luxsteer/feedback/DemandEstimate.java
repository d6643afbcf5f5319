package dev.luxsteer.feedback;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What one user wants, judged by what they receive. A counter shows only what got through, and TCP
 * takes what it is given. So the demand is several times the traffic, which leaves room to show
 * that more is wanted even where the model promises four times too much.
 */
final class DemandEstimate {
  private static final double HEADROOM = 5;

  /** Traffic must last this long to count, which the load of a web page does not. */
  private static final long LASTING_NANOS = 1_800_000_000L;

  /** A burst can straddle two reports, however far apart they are. */
  private static final int LASTING_REPORTS = 3;

  /** A demand outlasts the pauses of a stream, and TCP's wait after an outage. */
  private static final long HOLD_NANOS = 5_000_000_000L;

  /** Someone who has no link cannot show traffic, so their demand grows each time this passes. */
  private static final long UNLINKED_NANOS = 15_000_000_000L;

  /** A link that carries this part of its planned rate is probably what limits the traffic. */
  private static final double FULL = 0.5;

  /** What was received since the count before, and the least that was planned meanwhile. */
  private record Count(double trafficBps, double plannedBps, long fromNanos) {}

  private final double leastBps;

  /** So long may a link carry nothing although it has a rate in the plan. */
  private final long switchNanos;

  /** Since the demand last rose, and no more than a hold needs; newest first. */
  private final Deque<Count> counts = new ArrayDeque<>();

  private double demandBps;

  /** Whether the demand rests on traffic. A guess gives way sooner. */
  private boolean isMeasured;

  private OptionalLong roseAtNanos = OptionalLong.empty();
  private OptionalDouble trafficBps = OptionalDouble.empty();
  private double plannedBps;
  private double leastPlannedBps = Double.POSITIVE_INFINITY;
  private long heardAtNanos;
  private long linkedAtNanos;

  DemandEstimate(LinkBudget link, double firstBps, long nowNanos) {
    leastBps = HEADROOM * link.floorBps();
    switchNanos = Math.round(link.modem().switchS() * 1e9);
    demandBps = firstBps;
    heardAtNanos = nowNanos;
    linkedAtNanos = nowNanos;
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
    leastPlannedBps = Math.min(leastPlannedBps, plannedBps);
    if (plannedBps > 0) {
      linkedAtNanos = nowNanos;
    } else if (nowNanos - linkedAtNanos >= UNLINKED_NANOS) {
      linkedAtNanos = nowNanos;
      guess(HEADROOM * Math.max(leastBps, demandBps));
    }
  }

  void hear(LinkReport report) {
    report.trafficBps().ifPresent(bps -> measure(bps, report.atNanos()));
    if (report.askedBps().orElse(-1) >= demandBps) {
      rise(report.askedBps().getAsDouble(), report.atNanos());
    }
    heardAtNanos = report.atNanos();
  }

  /** Someone who fills their link, or outgrows a demand that is new, wants all that there is. */
  private void measure(double bps, long nowNanos) {
    trafficBps = OptionalDouble.of(bps);
    counts.addFirst(new Count(bps, leastPlannedBps, heardAtNanos));
    leastPlannedBps = Double.POSITIVE_INFINITY;
    List<Count> held = spanning(HOLD_NANOS + switchNanos, 1, nowNanos);
    while (!held.isEmpty() && counts.size() > Math.max(held.size(), LASTING_REPORTS)) {
      counts.removeLast();
    }
    double lastingBps =
        spanning(LASTING_NANOS, LASTING_REPORTS, nowNanos).stream()
            .mapToDouble(Count::trafficBps)
            .min()
            .orElse(0);
    boolean isRising =
        roseAtNanos.stream().anyMatch(at -> nowNanos - at < HOLD_NANOS + switchNanos);
    if (isRising && outgrows(bps)) {
      rise(User.UNLIMITED, nowNanos);
    } else if (outgrows(lastingBps)) {
      rise(bps >= FULL * plannedBps ? User.UNLIMITED : HEADROOM * bps, nowNanos);
    } else {
      fall(isMeasured ? held : spanning(LASTING_NANOS + switchNanos, LASTING_REPORTS, nowNanos));
    }
  }

  private boolean outgrows(double bps) {
    return HEADROOM * bps > User.NOTABLE_DEMAND_RATIO * demandBps;
  }

  private void rise(double newBps, long nowNanos) {
    demandBps = newBps;
    roseAtNanos = OptionalLong.of(nowNanos);
    isMeasured = true;
    counts.clear();
  }

  /** Traffic says how little is wanted only if the link had room for much more all the time. */
  private void fall(List<Count> recent) {
    double mostBps = recent.stream().mapToDouble(Count::trafficBps).max().orElse(0);
    double roomBps = recent.stream().mapToDouble(Count::plannedBps).min().orElse(0);
    double wantedBps = Math.max(leastBps, HEADROOM * mostBps);
    if (HEADROOM * mostBps < roomBps && wantedBps < demandBps / 2) {
      demandBps = wantedBps;
      isMeasured = true;
    }
    isMeasured |= roomBps > 0;
  }

  private void guess(double bps) {
    demandBps = bps > User.RATES_BPS.max() ? User.UNLIMITED : bps;
    isMeasured = false;
    counts.clear();
  }

  /** The fewest of the newest counts that cover a time and a number; none if there are too few. */
  private List<Count> spanning(long nanos, int reports, long nowNanos) {
    List<Count> taken = new ArrayList<>();
    for (Count count : counts) {
      taken.add(count);
      if (taken.size() >= reports && nowNanos - count.fromNanos() >= nanos) {
        return taken;
      }
    }
    return List.of();
  }
}

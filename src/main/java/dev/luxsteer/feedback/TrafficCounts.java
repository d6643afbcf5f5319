package dev.luxsteer.feedback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** One user's latest reports of traffic, each beside the rate that was planned while it counted. */
final class TrafficCounts {
  /** What was received since the count before, and the least that was planned meanwhile. */
  private record Count(double trafficBps, double plannedBps, long fromNanos, long toNanos) {}

  /** The fewest of the newest counts that cover a time and a number of reports. */
  record Span(DoubleSummaryStatistics trafficBps, DoubleSummaryStatistics plannedBps) {
    /** The part of the planned rate that was received. */
    double usedPart() {
      return trafficBps.getSum() / plannedBps.getSum();
    }
  }

  private final long keptNanos;
  private final int keptReports;

  /** Newest first. */
  private final Deque<Count> counts = new ArrayDeque<>();

  private double leastPlannedBps = Double.POSITIVE_INFINITY;

  /** It keeps enough for a span of that time and that many reports. */
  TrafficCounts(long keptNanos, int keptReports) {
    this.keptNanos = keptNanos;
    this.keptReports = keptReports;
  }

  void planned(double bps) {
    leastPlannedBps = Math.min(leastPlannedBps, bps);
  }

  void add(double trafficBps, long fromNanos, long toNanos) {
    counts.addFirst(new Count(trafficBps, leastPlannedBps, fromNanos, toNanos));
    leastPlannedBps = Double.POSITIVE_INFINITY;
    while (counts.size() > keptReports && toNanos - counts.getLast().toNanos() >= keptNanos) {
      counts.removeLast();
    }
  }

  void clear() {
    counts.clear();
  }

  /** Empty if there are too few counts. */
  Optional<Span> last(long nanos, int reports) {
    var span = new Span(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
    for (Count count : counts) {
      span.trafficBps().accept(count.trafficBps());
      span.plannedBps().accept(count.plannedBps());
      if (span.trafficBps().getCount() >= reports
          && counts.getFirst().toNanos() - count.fromNanos() >= nanos) {
        return Optional.of(span);
      }
    }
    return Optional.empty();
  }
}

package dev.luxsteer.control;

import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Progress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** The best aim found so far, whether or not it has earned a move, and when to search on. */
record Prospect(Progress progress, long dueAtNanos) {
  /** Rounds wait this long after a search, so that they hold up nobody who walks. */
  private static final long CALM_NANOS = Duration.ofMillis(500).toNanos();

  /** Under a tick, so that each tick has a round and a flood of fixes has few more. */
  private static final long GAP_NANOS = Duration.ofMillis(80).toNanos();

  /** What a search leaves: a plan, and its gain over the one that is chosen. */
  static Prospect of(Plan plan, double logGain, int rounds, long nowNanos) {
    return new Prospect(new Progress(plan.settings(), logGain, rounds), nowNanos + CALM_NANOS);
  }

  Prospect afterRound(Function<Progress, Optional<Progress>> round, long nowNanos) {
    return nowNanos < dueAtNanos
        ? this
        : round
            .apply(progress)
            .map(next -> new Prospect(next, nowNanos + GAP_NANOS))
            .orElse(new Prospect(progress, Long.MAX_VALUE));
  }
}

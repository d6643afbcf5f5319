package dev.luxsteer.control;

import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Progress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** The best aim found so far, whether or not it has earned a move, and when to search on. */
record Prospect(Progress progress, long searchedAtNanos, long roundAtNanos) {
  /** Under a tick, so that each tick has a round and a flood of fixes has few more. */
  private static final long GAP_NANOS = Duration.ofMillis(80).toNanos();

  /** Someone who walks causes another search within this time, which takes a find along. */
  private static final long CALM_NANOS = Duration.ofMillis(500).toNanos();

  /** Rounds solve roughly, so they must beat a price by this much. */
  private static final double MARGIN = 0.01;

  /** What a search leaves: a plan, and its gain over the one that is chosen. */
  static Prospect of(Plan plan, double logGain, int rounds, long nowNanos) {
    return new Prospect(
        new Progress(plan.settings(), logGain, rounds), nowNanos, nowNanos + GAP_NANOS);
  }

  Prospect afterRound(Function<Progress, Optional<Progress>> round, long nowNanos) {
    if (nowNanos < roundAtNanos) {
      return this;
    }
    Optional<Progress> next = round.apply(progress);
    long nextAtNanos = next.isPresent() ? nowNanos + GAP_NANOS : Long.MAX_VALUE;
    return new Prospect(next.orElse(progress), searchedAtNanos, nextAtNanos);
  }

  Optional<Steering.Look> look(double price, long nowNanos) {
    return progress.logGain() > price + MARGIN && nowNanos - searchedAtNanos >= CALM_NANOS
        ? Optional.of(new Steering.Look("a better plan was found", nowNanos))
        : Optional.empty();
  }
}

package dev.luxsteer.control;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The one decision that waits for its devices, and the pace that follows from it: nothing but a
 * change of limits starts until the last move has settled and has been in force for a while.
 */
final class PendingPlan {
  /** Any plan lasts this long before a move, so that it is still true when the modem has it. */
  private static final long SHORTEST_LIFE_NANOS = Duration.ofMillis(100).toNanos();

  /** The weight of the newest move in the running mean of how long moves take. */
  private static final double NEWEST_WEIGHT = 0.25;

  /** What a cycle does about the plan. */
  enum Work {
    NONE,
    RENEWAL,
    SEARCH
  }

  private @Nullable Decision waiting;
  private OptionalLong steeredAtNanos = OptionalLong.empty();
  private long plans;
  private long inForceAtNanos;
  private long checkedAtNanos;
  private OptionalLong moveInForceAtNanos = OptionalLong.empty();
  private double moveNanos;

  PendingPlan(Decision first) {
    waiting = first;
  }

  boolean isWaiting() {
    return waiting != null;
  }

  /**
   * The wait until a search may start: 0 if it may now, and empty if the rig has to be waited for.
   */
  OptionalLong untilSearchNanos(Optional<Steering.Look> look, Situation now, long nowNanos) {
    if (look.filter(Steering.Look::urgent).isPresent()) {
      return OptionalLong.of(0);
    } else if (look.isEmpty() || isWaiting()) {
      return OptionalLong.empty();
    }
    long intervalNanos = now.settings().trigger().minIntervalNanos();
    long forPlan = Math.min(intervalNanos, SHORTEST_LIFE_NANOS) - (nowNanos - inForceAtNanos);
    long forMove = moveInForceAtNanos.stream().map(at -> intervalNanos - (nowNanos - at)).sum();
    return LongStream.of(0, forPlan, forMove, look.get().dueAtNanos() - nowNanos).max();
  }

  Work due(Optional<Steering.Look> look, Situation now, boolean atRest, long nowNanos) {
    long untilSearchNanos = untilSearchNanos(look, now, nowNanos).orElse(Long.MAX_VALUE);
    if (untilSearchNanos <= SHORTEST_LIFE_NANOS) {
      // A new schedule would hold up a search that is nearly due.
      return untilSearchNanos == 0 ? Work.SEARCH : Work.NONE;
    }
    long intervalNanos = now.settings().trigger().scheduleIntervalNanos();
    // Light for an empty room waits for no slow modem.
    long mostNanos = now.clients().everyone().isEmpty() ? SHORTEST_LIFE_NANOS : Long.MAX_VALUE;
    // People may have walked on while a slow head turned, so its plan is checked as it arrives.
    boolean renew =
        isWaiting() ? atRest : nowNanos - checkedAtNanos >= Math.min(intervalNanos, mostNanos);
    return renew ? Work.RENEWAL : Work.NONE;
  }

  /**
   * Takes what a cycle did, and returns the plan that comes into force, if any. An older decision
   * that still waits is never published.
   */
  Optional<Decision> advance(Work work, Optional<Decision> decided, boolean atRest, long nowNanos) {
    boolean moves = decided.filter(Decision::moved).isPresent();
    decided.ifPresent(next -> waiting = waiting == null ? next : next.replacing(waiting));
    checkedAtNanos = work == Work.NONE ? checkedAtNanos : nowNanos;
    // Merely dimming an idle beam holds up no later move.
    steeredAtNanos = moves && work == Work.SEARCH ? OptionalLong.of(nowNanos) : steeredAtNanos;
    if (waiting == null || moves || !atRest) {
      return Optional.empty();
    }
    Decision inForce = waiting.numbered(++plans);
    waiting = null;
    inForceAtNanos = nowNanos;
    if (steeredAtNanos.isPresent()) {
      moveInForceAtNanos = OptionalLong.of(nowNanos);
      moveNanos += NEWEST_WEIGHT * (nowNanos - steeredAtNanos.getAsLong() - moveNanos);
      steeredAtNanos = OptionalLong.empty();
    }
    return Optional.of(inForce);
  }

  double horizonS(TriggerSettings settings) {
    return (moveNanos + settings.minIntervalNanos()) / 1e9;
  }
}

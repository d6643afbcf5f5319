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

  private @Nullable Decision waiting;
  private OptionalLong steeredAtNanos = OptionalLong.empty();
  private long plans;
  private long inForceAtNanos;
  private long checkedAtNanos;
  private OptionalLong moveInForceAtNanos = OptionalLong.empty();
  private double moveNanos;

  boolean isWaiting() {
    return waiting != null;
  }

  /** An older decision that still waits is never published. */
  void await(Decision decision) {
    waiting = waiting == null ? decision : decision.replacing(waiting);
  }

  /** A search has led to a move. Merely dimming an idle beam holds up no later one. */
  void steered(long nowNanos) {
    steeredAtNanos = OptionalLong.of(nowNanos);
  }

  /** The schedule has been looked at. */
  void checked(long nowNanos) {
    checkedAtNanos = nowNanos;
  }

  /** Returns the decision that waited, if any, now that the devices have settled. */
  Optional<Decision> putInForce(long nowNanos) {
    if (waiting == null) {
      return Optional.empty();
    }
    Decision decision = waiting.numbered(++plans);
    waiting = null;
    inForceAtNanos = nowNanos;
    checkedAtNanos = nowNanos;
    if (steeredAtNanos.isPresent()) {
      moveInForceAtNanos = OptionalLong.of(nowNanos);
      moveNanos += NEWEST_WEIGHT * (nowNanos - steeredAtNanos.getAsLong() - moveNanos);
      steeredAtNanos = OptionalLong.empty();
    }
    return Optional.of(decision);
  }

  /** The wait until a search may start: 0 if it may now, and empty while a move is under way. */
  OptionalLong untilSearchNanos(Steering.Look look, TriggerSettings settings, long nowNanos) {
    if (look.urgent()) {
      return OptionalLong.of(0);
    }
    long intervalNanos = settings.minIntervalNanos();
    long forPlan = Math.min(intervalNanos, SHORTEST_LIFE_NANOS) - (nowNanos - inForceAtNanos);
    long forMove = moveInForceAtNanos.stream().map(at -> intervalNanos - (nowNanos - at)).sum();
    return isWaiting()
        ? OptionalLong.empty()
        : LongStream.of(0, forPlan, forMove, look.dueAtNanos() - nowNanos).max();
  }

  /** Whether the schedule may be looked at. Light for an empty room waits for no slow modem. */
  boolean mayRenew(Situation now, OptionalLong untilSearchNanos, long nowNanos) {
    long intervalNanos = now.settings().trigger().scheduleIntervalNanos();
    long mostNanos = now.demand().everyone().isEmpty() ? SHORTEST_LIFE_NANOS : Long.MAX_VALUE;
    // A new schedule would hold up a search that is nearly due.
    return nowNanos - checkedAtNanos >= Math.min(intervalNanos, mostNanos)
        && untilSearchNanos.orElse(Long.MAX_VALUE) > SHORTEST_LIFE_NANOS;
  }

  double horizonS(TriggerSettings settings) {
    return (moveNanos + settings.minIntervalNanos()) / 1e9;
  }
}

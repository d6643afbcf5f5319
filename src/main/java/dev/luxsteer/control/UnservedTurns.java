package dev.luxsteer.control;

import dev.luxsteer.planning.Plan;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Gives those whom the plan leaves out a turn each at being let in. When a beam can reach only one
 * of two users, the plans tie, and the one in force would otherwise win for ever.
 */
final class UnservedTurns {
  private static final long TURN_NANOS = Duration.ofSeconds(10).toNanos();

  private long turnBeganNanos;
  private String lastId = "";
  private boolean wentLast;

  /** A turn and other looks that can wait go by turns, so that neither holds the other up. */
  Optional<Steering.Look> before(Optional<Steering.Look> other, Plan plan, long nowNanos) {
    return other
        .filter(look -> look.urgent() || wentLast)
        .or(() -> due(plan, nowNanos))
        .or(() -> other);
  }

  /** The turn that is due, if any. They go round by id, from when someone was first left out. */
  Optional<Steering.Look> due(Plan plan, long nowNanos) {
    List<String> waiting = waiting(plan);
    if (waiting.isEmpty() || nowNanos - turnBeganNanos < TURN_NANOS) {
      return Optional.empty();
    }
    String id =
        waiting.stream().filter(it -> it.compareTo(lastId) > 0).findFirst().orElse(waiting.get(0));
    return Optional.of(
        new Steering.Look(id + " has waited for a turn", nowNanos, false, Optional.of(id)));
  }

  /** Takes the plan that a cycle began with, and the look that it took, if any. */
  void advance(Plan plan, Optional<Steering.Look> taken, long nowNanos) {
    Optional<String> waiter = taken.flatMap(Steering.Look::waiter);
    wentLast = taken.isPresent() ? waiter.isPresent() : wentLast;
    lastId = waiter.orElse(lastId);
    turnBeganNanos = waiter.isPresent() || waiting(plan).isEmpty() ? nowNanos : turnBeganNanos;
  }

  private static List<String> waiting(Plan plan) {
    return plan.users().stream()
        .filter(user -> user.rateBps() == 0)
        .map(Plan.UserRate::id)
        .toList();
  }
}

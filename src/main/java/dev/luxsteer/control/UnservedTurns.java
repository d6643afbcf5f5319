package dev.luxsteer.control;

import dev.luxsteer.planning.Plan;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Gives those whom the plan leaves out a turn each at being let in. When a beam can reach only one
 * of two users, the plans tie, and the one in force would otherwise win for ever.
 */
final class UnservedTurns {
  private static final long TURN_NANOS = Duration.ofSeconds(10).toNanos();

  /** In the order in which they began to wait. */
  private final Set<String> waiting = new LinkedHashSet<>();

  private long turnBeganNanos;

  /** The turn that is due, if any. Asking changes nothing but the list of those who wait. */
  Optional<Steering.Look> due(Plan plan, long nowNanos) {
    if (waiting.isEmpty()) {
      turnBeganNanos = nowNanos;
    }
    Set<String> unserved = new LinkedHashSet<>();
    plan.users().stream().filter(user -> user.rateBps() == 0).forEach(u -> unserved.add(u.id()));
    waiting.retainAll(unserved);
    waiting.addAll(unserved);
    return waiting.stream()
        .findFirst()
        .filter(id -> nowNanos - turnBeganNanos >= TURN_NANOS)
        .map(
            id ->
                new Steering.Look(id + " has waited for a turn", nowNanos, false, Optional.of(id)));
  }

  void taken(String id, long nowNanos) {
    turnBeganNanos = nowNanos;
    waiting.remove(id);
  }
}

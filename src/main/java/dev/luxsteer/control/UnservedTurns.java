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

  /** The turn that is due, if any. They go round by id, from when someone was first left out. */
  Optional<Steering.Look> due(Plan plan, long nowNanos) {
    List<String> waiting =
        plan.users().stream().filter(user -> user.rateBps() == 0).map(Plan.UserRate::id).toList();
    turnBeganNanos = waiting.isEmpty() ? nowNanos : turnBeganNanos;
    if (nowNanos - turnBeganNanos < TURN_NANOS) {
      return Optional.empty();
    }
    String id =
        waiting.stream().filter(it -> it.compareTo(lastId) > 0).findFirst().orElse(waiting.get(0));
    return Optional.of(
        new Steering.Look(id + " has waited for a turn", nowNanos, false, Optional.of(id)));
  }

  /** If a look that is now taken was someone's turn, the next one's begins. */
  void taken(Steering.Look look, long nowNanos) {
    if (look.waiter().isPresent()) {
      lastId = look.waiter().get();
      turnBeganNanos = nowNanos;
    }
  }
}

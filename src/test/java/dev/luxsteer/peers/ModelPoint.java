package dev.luxsteer.peers;

import dev.luxsteer.peers.Claim.Progress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * An access point as {@link ModelFloor} has it: the real {@link Ownership} of one user, and the
 * newest message that it has taken from each neighbour whom it has not given up.
 */
record ModelPoint(
    String id, int restarts, boolean able, Ownership ownership, Map<String, Ownership.Word> table) {
  /** The point after a step, and whether it announced itself. */
  record Stepped(ModelPoint point, boolean announced) {}

  Ownership.Word message() {
    return new Ownership.Word(
        id + "." + restarts, ownership.claim(), ownership.mark().map(Ownership.Mark::sequence));
  }

  boolean owns() {
    return ownership.claim().isPresent();
  }

  ModelPoint restarted() {
    return new ModelPoint(id, restarts + 1, able, Ownership.NONE, Map.of());
  }

  Stepped hear(String peer, Optional<Ownership.Word> message) {
    Map<String, Ownership.Word> next = new HashMap<>(table);
    next.compute(peer, (any, old) -> message.orElse(null));
    return new ModelPoint(id, restarts, able, ownership, Map.copyOf(next)).idle(0);
  }

  Stepped toggleAbility() {
    return new ModelPoint(id, restarts, !able, ownership, table).idle(0);
  }

  Stepped idle(long nanos) {
    return step(nanos, Long.MAX_VALUE, Progress.PENDING, Optional.empty());
  }

  Stepped claimIfVacant() {
    return step(0, 0, Progress.PENDING, Optional.empty());
  }

  Stepped plan(Progress planned) {
    return step(0, Long.MAX_VALUE, planned, Optional.empty());
  }

  Stepped offerTo(String peer) {
    return step(
        0,
        Long.MAX_VALUE,
        Progress.PENDING,
        Optional.of(new Claim.Offer(peer, Handover.Reason.GAIN)));
  }

  private Stepped step(
      long nanos, long patienceNanos, Progress planned, Optional<Claim.Offer> wish) {
    Map<String, String> boots = new HashMap<>();
    table.forEach((peer, word) -> boots.put(peer, word.boot()));
    Map<String, Ownership.Word> words = new HashMap<>(table);
    words.values().removeIf(word -> word.claim().isEmpty() && word.mark().isEmpty());
    long sequence = message().mark().orElse(0L) + 1;
    Ownership.Step step =
        ownership.step(
            new Ownership.Floor(id, sequence, boots, nanos, false),
            new Ownership.Facts(able, Map.copyOf(words), patienceNanos, planned, wish));
    return new Stepped(
        new ModelPoint(id, restarts, able, step.next(), table), step.announcement().isPresent());
  }
}

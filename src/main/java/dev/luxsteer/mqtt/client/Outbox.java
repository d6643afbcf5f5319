package dev.luxsteer.mqtt.client;

import dev.luxsteer.mqtt.client.Publication.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What is still to be sent. A retained message takes the place of an older one of its topic, since
 * a status must never overtake the plan that it vouches for. A state goes to the end of the line,
 * since it may tell of the events before it.
 */
final class Outbox {
  /** Enough for every user of a neighbour that fails, and the answers to a flood of requests. */
  static final int MAX_EVENTS = 256;

  /** Well under the 100 unconfirmed messages that some brokers allow. */
  private static final int MAX_BATCH = 64;

  private final Map<String, Publication> retained = new LinkedHashMap<>();
  private final List<Publication> waiting = new ArrayList<>();
  private List<Publication> unconfirmed = List.of();

  /** How many of the next events have been sent once before. */
  private int repeats;

  /** Returns the oldest event, if it had to be dropped to make room. */
  synchronized Optional<Publication> add(Publication message) {
    Predicate<Publication> older =
        it -> it.kind() == message.kind() && it.topic().equals(message.topic());
    if (message.retained()) {
      retained.put(message.topic(), message);
      if (waiting.stream().anyMatch(older)) {
        waiting.replaceAll(it -> older.test(it) ? message : it);
        return Optional.empty();
      }
    } else if (message.kind() == Kind.STATE) {
      waiting.removeIf(older);
    }
    waiting.add(message);
    List<Publication> events = events(waiting);
    Optional<Publication> dropped =
        events.stream().findFirst().filter(any -> events.size() > MAX_EVENTS);
    dropped.ifPresent(waiting::remove);
    return dropped;
  }

  /** Sending these together costs a slow broker one round trip. Then {@link #confirm} them. */
  synchronized List<Publication> take() {
    List<Publication> next = waiting.subList(0, Math.min(MAX_BATCH, waiting.size()));
    List<Publication> batch = List.copyOf(next);
    next.clear();
    unconfirmed = events(batch);
    return batch;
  }

  synchronized void confirm() {
    repeats = Math.max(0, repeats - unconfirmed.size());
    unconfirmed = List.of();
  }

  /**
   * For a new connection. The broker may have lost what it retained, which goes in the order in
   * which the topics were first set. An unconfirmed event gets only one more try, for it may be
   * what made the broker hang up.
   *
   * @return the events that are given up
   */
  synchronized List<Publication> restart() {
    List<Publication> givenUp = unconfirmed.subList(0, Math.min(repeats, unconfirmed.size()));
    List<Publication> events =
        new ArrayList<>(unconfirmed.subList(givenUp.size(), unconfirmed.size()));
    repeats += events.size() - givenUp.size();
    events.addAll(events(waiting));
    unconfirmed = List.of();
    waiting.clear();
    waiting.addAll(retained.values());
    waiting.addAll(events);
    return givenUp;
  }

  private static List<Publication> events(List<Publication> messages) {
    return messages.stream().filter(it -> it.kind() == Kind.EVENT).toList();
  }
}

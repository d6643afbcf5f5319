package dev.luxsteer.mqtt.client;

import dev.luxsteer.mqtt.client.Publication.Kind;
import java.util.ArrayList;
import java.util.Iterator;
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

  private record Waiting(Publication message, int failures) {
    /** One try among others, and then as many alone as it takes to show a refusal. */
    boolean isOnLastTry() {
      return failures == Refusals.HANG_UPS_TO_BE_SURE;
    }

    boolean isEvent() {
      return message.kind() == Kind.EVENT;
    }
  }

  private final Map<String, Publication> retained = new LinkedHashMap<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private List<Waiting> unconfirmed = List.of();

  /** Returns the oldest event, if it had to be dropped to make room. */
  synchronized Optional<Publication> add(Publication message) {
    var newest = new Waiting(message, 0);
    Predicate<Waiting> older =
        it -> it.message().kind() == message.kind() && it.message().topic().equals(message.topic());
    if (message.retained()) {
      retained.put(message.topic(), message);
      if (waiting.stream().anyMatch(older)) {
        waiting.replaceAll(it -> older.test(it) ? newest : it);
        return Optional.empty();
      }
    } else if (message.kind() == Kind.STATE) {
      waiting.removeIf(older);
    }
    waiting.add(newest);
    List<Waiting> events = events(waiting);
    Optional<Waiting> dropped =
        events.stream().findFirst().filter(any -> events.size() > MAX_EVENTS);
    dropped.ifPresent(waiting::remove);
    return dropped.map(Waiting::message);
  }

  /** Takes out the events that cannot be sent now, and would be stale later. */
  synchronized List<Publication> dropEvents(Predicate<Publication> heldBack) {
    List<Waiting> dropped =
        events(waiting).stream().filter(it -> heldBack.test(it.message())).toList();
    waiting.removeAll(dropped);
    return messages(dropped);
  }

  /**
   * Sending these together costs a slow broker one round trip. Then {@link #confirm} them.
   *
   * @param heldBack those that stay, and let the others pass
   * @param alone those that need a batch to themselves
   */
  synchronized List<Publication> take(
      Predicate<Publication> heldBack, Predicate<Publication> alone) {
    List<Waiting> batch = new ArrayList<>();
    for (Iterator<Waiting> line = waiting.iterator();
        line.hasNext() && batch.size() < MAX_BATCH; ) {
      Waiting next = line.next();
      if (heldBack.test(next.message())) {
        continue;
      }
      if (!batch.isEmpty() && (alone.test(next.message()) || alone.test(batch.get(0).message()))) {
        break;
      }
      batch.add(next);
      line.remove();
    }
    unconfirmed = events(batch);
    return messages(batch);
  }

  synchronized boolean holds(Predicate<Publication> test) {
    return messages(waiting).stream().anyMatch(test);
  }

  synchronized void confirm() {
    unconfirmed = List.of();
  }

  /**
   * For a new connection. The broker may have lost what it retained, which goes in the order in
   * which the topics were first set. An unconfirmed event gets only two more tries, for it may be
   * what made the broker hang up.
   *
   * @return the events that are given up
   */
  synchronized List<Publication> restart() {
    List<Waiting> givenUp = unconfirmed.stream().filter(Waiting::isOnLastTry).toList();
    List<Waiting> events = events(waiting);
    waiting.clear();
    retained.values().forEach(message -> waiting.add(new Waiting(message, 0)));
    unconfirmed.stream()
        .filter(event -> !event.isOnLastTry())
        .forEach(event -> waiting.add(new Waiting(event.message(), event.failures() + 1)));
    waiting.addAll(events);
    unconfirmed = List.of();
    return messages(givenUp);
  }

  private static List<Waiting> events(List<Waiting> all) {
    return all.stream().filter(Waiting::isEvent).toList();
  }

  private static List<Publication> messages(List<Waiting> all) {
    return all.stream().map(Waiting::message).toList();
  }
}

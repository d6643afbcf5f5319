package dev.luxsteer.peers;

import dev.luxsteer.optics.User;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs an {@link Ownership} for each user, on what the neighbours' messages say of them. */
final class Owners {
  /** Each neighbour that is nearer to an unowned user gets this long to claim them first. */
  private static final long STAGGER_NANOS = Duration.ofMillis(60).toNanos();

  /** With us, the four heads around a user. */
  private static final int MOST_STAGGERS = 3;

  /** Two trackers differ a little, and both sides must not think that the other is nearer. */
  private static final double CLEARLY_NEARER_M = 0.3;

  private static final int MOST_ABSENT = 2 * PeerSettings.MAX_USERS;
  private static final long FOR_EVER = Long.MAX_VALUE;

  private final PeerSettings settings;
  private final Map<String, Ownership> byUser = new TreeMap<>();

  /**
   * Those who have left, oldest first, and whose traffic still goes to a neighbour if they return.
   */
  private final Map<String, Ownership> absent = new LinkedHashMap<>();

  private Map<String, String> boots = Map.of();
  private long steppedAtNanos;

  /**
   * What came of listening.
   *
   * @param foundVacant whether someone has turned up without an owner, or we have claimed such a
   *     one
   * @param claimInNanos the wait until our turn to claim someone
   */
  record Heard(boolean foundVacant, long claimInNanos) {}

  Owners(PeerSettings settings) {
    this.settings = settings;
  }

  /** Takes on and lets go of users. {@code able} is whether we have a beam that may shine. */
  Heard listen(Map<String, User> tracked, Roster roster, boolean able, long nowNanos) {
    boots =
        roster.peers().stream().collect(Collectors.toMap(Peer::id, peer -> peer.state().boot()));
    Map<String, Map<String, Ownership.Word>> words = words(roster.peers());
    var floor =
        new Ownership.Floor(settings.id(), 0, boots, nowNanos - steppedAtNanos, roster.deaf());
    steppedAtNanos = nowNanos;
    boolean foundVacant = false;
    long claimInNanos = FOR_EVER;
    Set<String> ids = new HashSet<>(tracked.keySet());
    ids.addAll(byUser.keySet());
    for (String id : ids) {
      User user = tracked.get(id);
      Ownership before = Optional.ofNullable(absent.remove(id)).orElseGet(() -> of(id));
      Map<String, Ownership.Word> said = words.getOrDefault(id, Map.of());
      boolean vacant =
          before.claim().isEmpty()
              && said.values().stream().allMatch(word -> word.claim().isEmpty());
      long patienceNanos = vacant && user != null ? patienceNanos(user, roster) : FOR_EVER;
      var facts =
          new Ownership.Facts(
              able && user != null, said, patienceNanos, Claim.Progress.PENDING, Optional.empty());
      Ownership next = before.step(floor, facts).next();
      foundVacant |=
          vacant && facts.able() && (before.vacantNanos().isEmpty() || next.claim().isPresent());
      if (next.vacantNanos().isPresent() && patienceNanos != FOR_EVER) {
        claimInNanos = Math.min(claimInNanos, patienceNanos - next.vacantNanos().getAsLong());
      }
      byUser.put(id, next);
      if (user == null && next.mark().isEmpty()) {
        setAside(id);
      }
    }
    return new Heard(foundVacant, claimInNanos);
  }

  /**
   * Takes in what our own cycle has made of one of our users.
   *
   * @param sequence of our next message
   * @return the handover that this completes
   */
  Optional<Handover> act(
      String id, Claim.Progress planned, Optional<Claim.Offer> wish, long sequence) {
    Ownership before = of(id);
    Ownership.Step step =
        before.step(
            new Ownership.Floor(settings.id(), sequence, boots, 0, false),
            new Ownership.Facts(true, before.heard(), FOR_EVER, planned, wish));
    byUser.put(id, step.next());
    return step.announcement()
        .map(from -> new Handover(id, from.peer(), settings.id(), from.reason(), steppedAtNanos));
  }

  Ownership of(String id) {
    return byUser.getOrDefault(id, Ownership.NONE);
  }

  /** See {@link PeerState#announced}. */
  Map<String, Long> marks() {
    Map<String, Long> marks = new TreeMap<>();
    byUser.forEach((id, user) -> user.mark().ifPresent(mark -> marks.put(id, mark.sequence())));
    return marks.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(PeerReader.MAX_MARKS)
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** A term of 1 is a first owner's, who was never announced. */
  private void setAside(String id) {
    Ownership last = Objects.requireNonNull(byUser.remove(id));
    if (last.named().isPresent() && last.term() > 1) {
      absent.put(id, last);
    }
    if (absent.size() > MOST_ABSENT) {
      absent.remove(absent.keySet().iterator().next());
    }
  }

  /** The nearest goes first, so that two seldom claim together. */
  private long patienceNanos(User user, Roster roster) {
    double ownM = settings.position().distanceTo(user.position());
    int ahead = 0;
    for (Peer peer : roster.peers()) {
      double theirM = peer.state().position().distanceTo(user.position());
      if (peer.state().isAvailable()
          && (theirM < ownM || (theirM == ownM && peer.id().compareTo(settings.id()) < 0))) {
        if (theirM < ownM - CLEARLY_NEARER_M && peer.state().sees().contains(user.id())) {
          return FOR_EVER; // It will claim them, or knows of an owner who is out of our hearing.
        }
        ahead++;
      }
    }
    return roster.hasListened() ? Math.min(ahead, MOST_STAGGERS) * STAGGER_NANOS : FOR_EVER;
  }

  /** By user, and then by neighbour. */
  private static Map<String, Map<String, Ownership.Word>> words(List<Peer> peers) {
    Map<String, Map<String, Ownership.Word>> words = new HashMap<>();
    for (Peer peer : peers) {
      PeerState state = peer.state();
      Map<String, Claim> claims = state.claims();
      Stream.concat(claims.keySet().stream(), state.announced().keySet().stream())
          .forEach(
              id -> {
                var word =
                    new Ownership.Word(
                        state.boot(),
                        Optional.ofNullable(claims.get(id)),
                        Optional.ofNullable(state.announced().get(id)));
                words.computeIfAbsent(id, unused -> new HashMap<>()).put(peer.id(), word);
              });
    }
    return words;
  }
}

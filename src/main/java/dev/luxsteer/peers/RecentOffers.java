package dev.luxsteer.peers;

import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Holds back an offer that has just been made for a user in the same place. A trial is a forecast,
 * and where it is wrong the user would be refused or sent back, and offered again, for ever.
 */
final class RecentOffers {
  private static final long FIRST_HOLD_NANOS = Duration.ofSeconds(2).toNanos();

  /** Each repeat is held this many times as long, so that the third is the longest. */
  private static final int GROWTH = 4;

  private static final long LONGEST_HOLD_NANOS = Duration.ofSeconds(32).toNanos();

  /** Further off than this, bodies and angles are not what they were. */
  private static final double SAME_PLACE_M = 1;

  private record Made(Vec3 place, long atNanos, long holdNanos) {}

  private final Map<HandoverSearch.Pair, Made> made = new HashMap<>();

  void add(User user, String taker, long nowNanos) {
    made.merge(
        new HandoverSearch.Pair(user.id(), taker),
        new Made(user.position(), nowNanos, FIRST_HOLD_NANOS),
        (last, next) ->
            new Made(
                next.place(), nowNanos, Math.min(LONGEST_HOLD_NANOS, GROWTH * last.holdNanos())));
  }

  boolean holdsBack(User user, String taker, long nowNanos) {
    Made last = made.get(new HandoverSearch.Pair(user.id(), taker));
    return last != null && nowNanos - last.atNanos() < last.holdNanos();
  }

  boolean holdsBackAny(User user, long nowNanos) {
    return made.keySet().stream()
        .anyMatch(pair -> pair.user().equals(user.id()) && holdsBack(user, pair.taker(), nowNanos));
  }

  /** Forgets an offer once it is old, its user has walked on, or its taker has dropped out. */
  void forget(Share share, long nowNanos) {
    Set<String> takers =
        share.neighbours().stream()
            .filter(PeerState::isAvailable)
            .map(PeerState::id)
            .collect(Collectors.toSet());
    made.entrySet()
        .removeIf(
            it -> {
              User user = share.tracked().get(it.getKey().user());
              return user == null
                  || user.position().distanceTo(it.getValue().place()) > SAME_PLACE_M
                  || !takers.contains(it.getKey().taker())
                  || nowNanos - it.getValue().atNanos() > 2 * LONGEST_HOLD_NANOS;
            });
  }
}

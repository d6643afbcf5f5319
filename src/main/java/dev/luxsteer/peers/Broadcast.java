package dev.luxsteer.peers;

import dev.luxsteer.optics.User;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Decides when the neighbours hear our state: the more they must act on it, the sooner. */
final class Broadcast {
  /** What a handover waits for goes out at once, but in at most 50 messages a second. */
  private static final long OWNERS_GAP_NANOS = Duration.ofMillis(20).toNanos();

  /** Beams that follow walkers move more often than it pays to answer them. */
  private static final long LIGHT_GAP_NANOS = Duration.ofMillis(250).toNanos();

  /** While we are new, and wait for the first of our messages to come back. */
  private static final long GREETING_GAP_NANOS = Duration.ofMillis(100).toNanos();

  private final PeerSettings settings;
  private Optional<Peer> sent = Optional.empty();
  private long gapNanos;

  Broadcast(PeerSettings settings) {
    this.settings = settings;
  }

  long nextSequence() {
    return sent.map(last -> last.state().sequence() + 1).orElse(1L);
  }

  /** We see or claim someone who had no owner, which others should know before they claim. */
  void hurry() {
    gapNanos = OWNERS_GAP_NANOS;
  }

  /** Returns the state if it is to be sent now. */
  Optional<PeerState> due(PeerState now, Roster roster, long nowNanos) {
    sent.ifPresent(last -> gapNanos = Math.min(gapNanos, gapNanos(last.state(), now)));
    if (waitNanos(roster, nowNanos) > 0) {
      return Optional.empty();
    }
    sent = Optional.of(new Peer(now, nowNanos));
    gapNanos = settings.heartbeatNanos();
    return Optional.of(now);
  }

  long waitNanos(Roster roster, long nowNanos) {
    long mostNanos = roster.hasListened() ? gapNanos : Math.min(gapNanos, GREETING_GAP_NANOS);
    return sent.map(last -> last.heardAtNanos() + mostNanos - nowNanos).orElse(0L);
  }

  private long gapNanos(PeerState was, PeerState is) {
    Map<String, Claim> before = was.claims();
    Map<String, Claim> claims = is.claims();
    boolean awaited =
        claims.entrySet().stream()
            .anyMatch(
                it ->
                    it.getValue().progress() != Claim.Progress.PENDING
                        && !it.getValue().equals(before.get(it.getKey())));
    if (awaited || is.isAvailable() != was.isAvailable()) {
      return OWNERS_GAP_NANOS;
    }
    boolean same =
        is.beams().equals(was.beams())
            && is.blocked().equals(was.blocked())
            && claims.equals(before)
            && !hasNewDemands(was, is);
    return same ? settings.heartbeatNanos() : LIGHT_GAP_NANOS;
  }

  /** For states with the same users. */
  private static boolean hasNewDemands(PeerState was, PeerState is) {
    Map<String, Double> beforeBps = new HashMap<>();
    was.users().forEach(it -> beforeBps.put(it.user().id(), it.user().demandBps()));
    return is.users().stream()
        .map(PeerState.Owned::user)
        .anyMatch(user -> user.wantsOtherThan(beforeBps.getOrDefault(user.id(), User.UNLIMITED)));
  }
}

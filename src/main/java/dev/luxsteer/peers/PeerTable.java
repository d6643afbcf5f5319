package dev.luxsteer.peers;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;

/**
 * The newest message of each neighbour that counts as alive. We hear our own messages too, and that
 * echo tells a silent neighbour from a silent broker: while it is missing, nobody is given up.
 */
final class PeerTable {
  /** With the limits of a message, this bounds the memory that senders can take up. */
  static final int MAX_PEERS = 100;

  /** Neighbours try to reconnect at intervals of up to 4 s, so they may be back that much later. */
  private static final long RECONNECT_NANOS = Duration.ofSeconds(5).toNanos();

  /** With no echo for this long, we go ahead alone. */
  private static final long PATIENCE_NANOS = Duration.ofSeconds(3).toNanos();

  /**
   * A neighbour, and its process before this one, whose last messages may still be on their way.
   */
  private record Entry(Peer peer, String formerBoot) {}

  private final PeerSettings settings;
  private final Map<String, Entry> byId = new TreeMap<>();
  private Optional<Peer> echo = Optional.empty();
  private OptionalLong startedAtNanos = OptionalLong.empty();
  private long firstEchoNanos;
  private long graceEndsNanos = Long.MIN_VALUE;

  PeerTable(PeerSettings settings) {
    this.settings = settings;
  }

  /** Those who came first keep their places, as long as they keep speaking. */
  boolean hasRoomFor(String id) {
    return byId.size() < MAX_PEERS || byId.containsKey(id);
  }

  /** Keeps a neighbour's message, unless it is older than the one that we have. */
  boolean keep(Peer peer) {
    Entry before = byId.getOrDefault(peer.id(), new Entry(peer, ""));
    PeerState was = before.peer().state();
    PeerState is = peer.state();
    boolean sameProcess = is.boot().equals(was.boot());
    boolean older =
        sameProcess ? is.sequence() <= was.sequence() : is.boot().equals(before.formerBoot());
    // After a silence any message will do, so that one absurd number cannot shut a peer out.
    if (older && byId.containsKey(peer.id()) && !isSilent(before.peer(), peer.heardAtNanos())) {
      return false;
    }
    byId.put(peer.id(), new Entry(peer, sameProcess ? before.formerBoot() : was.boot()));
    return true;
  }

  void echo(Peer own) {
    if (echo.isEmpty()) {
      firstEchoNanos = own.heardAtNanos();
    } else if (isSilent(echo.get(), own.heardAtNanos())) {
      graceEndsNanos = own.heardAtNanos() + RECONNECT_NANOS;
    }
    echo = Optional.of(own);
  }

  /** Whether a message offers us a user, or claims one of ours. All else can wait for a tick. */
  boolean concernsUs(PeerState state) {
    Set<String> ours = echo.map(own -> own.state().claims().keySet()).orElse(Set.of());
    return state.users().stream()
        .anyMatch(
            it ->
                ours.contains(it.user().id())
                    || it.claim()
                        .offer()
                        .filter(offer -> offer.to().equals(settings.id()))
                        .isPresent());
  }

  /** Gives up those who have fallen silent, and lists the rest. */
  Roster roster(long nowNanos) {
    startedAtNanos = OptionalLong.of(startedAtNanos.orElse(nowNanos));
    byId.values().removeIf(entry -> isGone(entry.peer(), nowNanos));
    List<Peer> nearestFirst =
        byId.values().stream()
            .map(Entry::peer)
            .sorted(
                Comparator.comparingDouble(
                    peer -> peer.state().position().distanceTo(settings.position())))
            .toList();
    boolean deaf =
        nowNanos - echo.map(Peer::heardAtNanos).orElse(startedAtNanos.getAsLong()) > PATIENCE_NANOS;
    // Every neighbour has had a heartbeat by then.
    boolean listened =
        echo.isEmpty() ? deaf : nowNanos - firstEchoNanos >= settings.heartbeatNanos() * 5 / 4;
    return new Roster(nearestFirst, listened, deaf);
  }

  private boolean isGone(Peer peer, long nowNanos) {
    boolean brokerWorked =
        echo.stream()
            .allMatch(
                own -> own.heardAtNanos() - peer.heardAtNanos() > peer.state().silenceNanos() / 2);
    return isSilent(peer, nowNanos) && brokerWorked && nowNanos >= graceEndsNanos;
  }

  private static boolean isSilent(Peer peer, long nowNanos) {
    return nowNanos - peer.heardAtNanos() > peer.state().silenceNanos();
  }
}

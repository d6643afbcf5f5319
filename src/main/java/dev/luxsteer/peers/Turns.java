package dev.luxsteer.peers;

import dev.luxsteer.optics.User;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Says when to answer a neighbour's move. Neighbours that answered at once would each plan against
 * light that is about to change, so each waits a random while, and then plans against the newest.
 * An access point's own users never wait for this.
 */
final class Turns {
  private static final long LEAST_WAIT_NANOS = Duration.ofMillis(30).toNanos();
  private static final long MOST_WAIT_NANOS = Duration.ofMillis(200).toNanos();

  private final Random random;
  private @Nullable Neighbourhood outdated;
  private long dueAtNanos;

  /** Seeded by the id, so that neighbours differ and a replay does not. */
  Turns(String ownId) {
    random = new Random(new SplittableRandom(ownId.hashCode()).nextLong());
  }

  /** Empty if the light and the users that were planned around are still those of now. */
  Optional<Long> dueAtNanos(Neighbourhood planned, Neighbourhood now, long nowNanos) {
    if (planned.beams().equals(now.beams()) && ids(planned).equals(ids(now))) {
      outdated = null;
      return Optional.empty();
    }
    if (!planned.equals(outdated)) {
      outdated = planned;
      dueAtNanos = nowNanos + random.nextLong(LEAST_WAIT_NANOS, MOST_WAIT_NANOS);
    }
    return Optional.of(dueAtNanos);
  }

  private static List<String> ids(Neighbourhood around) {
    return around.users().stream().map(User::id).toList();
  }
}

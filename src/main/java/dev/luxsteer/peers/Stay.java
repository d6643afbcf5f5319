package dev.luxsteer.peers;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.time.Duration;

/** A user's time with us, from which the price of handing them over follows. */
final class Stay {
  /** Long enough that the jitter of fixes is no walk. */
  private static final long PACE_NANOS = Duration.ofMillis(500).toNanos();

  /** From someone who runs between two heads, to what we assume of someone at rest. */
  private static final Interval NEXT_STAY_S = new Interval(0.5, 60);

  /** While both beams are on a user, each dazzles the other. This is in log rate times seconds. */
  private static final double OVERLAP_NAT_S = 1.2;

  /** A handover always has some price at which it pays. */
  private static final double MOST_TIME_LOST = 0.95;

  private static final double WALKING_MPS = 0.5;

  private final String cameFrom;
  private final long sinceNanos;
  private Vec3 pacedFrom;
  private long pacedAtNanos;

  /** Until it has been measured, they are taken to walk, which makes a handover dearer. */
  private double speedMps = 1.4;

  /** {@code cameFrom} is empty for a newcomer to the floor. */
  Stay(User user, String cameFrom, long nowNanos) {
    this.cameFrom = cameFrom;
    sinceNanos = nowNanos;
    pacedFrom = user.position();
    pacedAtNanos = nowNanos;
  }

  String cameFrom() {
    return cameFrom;
  }

  long sinceNanos() {
    return sinceNanos;
  }

  boolean isWalking() {
    return speedMps > WALKING_MPS;
  }

  void pace(User user, long nowNanos) {
    if (nowNanos - pacedAtNanos >= PACE_NANOS) {
      speedMps = user.position().distanceTo(pacedFrom) / ((nowNanos - pacedAtNanos) / 1e9);
      pacedFrom = user.position();
      pacedAtNanos = nowNanos;
    }
  }

  /**
   * The least gain in the sum of log rates that pays for a handover: the margin, −ln(1 − T/D) for
   * an outage T before a stay D, and the overlap. A walker stays until they have crossed the
   * taker's cell.
   */
  double price(PeerSettings settings, Vec3 taker) {
    double stayS =
        NEXT_STAY_S.clamp(taker.distanceTo(settings.position()) / Math.max(speedMps, 1e-9));
    double timeLost = Math.min(MOST_TIME_LOST, settings.handoverS() / stayS);
    return Math.log1p(settings.margin()) - Math.log1p(-timeLost) + OVERLAP_NAT_S / stayS;
  }
}

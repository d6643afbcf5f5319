package dev.luxsteer.tracking;

import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;

/** What is known of one tag. */
final class Track {
  private static final double LONGEST_LEAD_M = 0.5;

  /** The last possible height outlives this long a run of impossible ones. */
  private static final double HEIGHT_MEMORY_S = 30;

  private final Storey storey;
  private final long bornAtNanos;
  private final PositionFilter filter;
  private Fix last;
  private long heardAtNanos;
  private double measuredAtS;
  private double possibleHeightM;
  private double possibleAtS = Double.NEGATIVE_INFINITY;

  Track(Fix first, Storey storey, long nowNanos) {
    this.storey = storey;
    bornAtNanos = nowNanos;
    last = first;
    heardAtNanos = nowNanos;
    filter = new PositionFilter(first.user().position());
    rememberHeight(nowNanos);
  }

  String id() {
    return last.user().id();
  }

  /** Returns false if the fix, or its height, is held back as a likely outlier. */
  boolean update(Fix fix, long nowNanos) {
    measuredAtS += Math.max(0, fix.measuredAtNanos() - last.measuredAtNanos()) / 1e9;
    last = fix;
    heardAtNanos = nowNanos;
    // The filter runs without smoothing too, to tell whether the user is moving.
    filter.update(fix.user().position(), fix.user().errorM(), measuredAtS, ageS(nowNanos));
    rememberHeight(nowNanos);
    return !fix.smoothing()
        || !(filter.doubtsPlace() || (filter.doubtsHeight() && fix.heightM().isEmpty()));
  }

  boolean isExpired(long nowNanos) {
    Timeout timeout = last.timeout();
    return nowNanos - heardAtNanos
        >= (filter.isMoving() ? timeout.movingNanos() : timeout.restingNanos());
  }

  /** Where the feed puts the tag, whether or not a receiver can be at that height. */
  Vec3 position(long nowNanos) {
    return last.smoothing() ? filter.position(ageS(nowNanos)) : last.user().position();
  }

  /** Whether the feed has given no height of late that a receiver in this room could have. */
  boolean hasImpossibleHeight(long nowNanos) {
    return last.heightM().isEmpty()
        && !isPossible(position(nowNanos))
        && ageS(heardAtNanos) - possibleAtS > HEIGHT_MEMORY_S;
  }

  boolean isUpstairs(long nowNanos) {
    return last.smoothing()
        && hasImpossibleHeight(nowNanos)
        && storey.isUpstairs(position(nowNanos).z());
  }

  /**
   * The user where they will be in {@code leadS} seconds, with an error that covers their way until
   * the next plan.
   */
  User user(long nowNanos, double leadS, double horizonS) {
    Vec3 position = position(nowNanos);
    Vec3 velocity = filter.velocity(ageS(nowNanos));
    // Where every fix costs a move anyway, each overshoot would cost one more.
    boolean led = last.smoothing() && filter.meanGapS() <= Sample.QUICK_GAP_S;
    Vec3 lead = HorizontalFilter.shortened(velocity.times(led ? leadS : 0), LONGEST_LEAD_M);
    double zM = last.heightM().orElseGet(() -> servedHeightM(position, nowNanos));
    // A steady walk of length d lies d / √3 from its start in the mean square: d / √6 on each axis.
    double strayM = velocity.norm() * horizonS / Math.sqrt(6);
    return last.user()
        .at(new Vec3(position.x() + lead.x(), position.y() + lead.y(), zM))
        .withErrorM(Math.hypot(last.user().errorM(), strayM));
  }

  private double servedHeightM(Vec3 position, long nowNanos) {
    if (!last.smoothing() || isPossible(position)) {
      return position.z();
    }
    return hasImpossibleHeight(nowNanos) ? storey.receiverHeightM() : possibleHeightM;
  }

  private void rememberHeight(long nowNanos) {
    Vec3 position = position(nowNanos);
    if (isPossible(position)) {
      possibleHeightM = position.z();
      possibleAtS = ageS(nowNanos);
    }
  }

  private boolean isPossible(Vec3 position) {
    return storey.isPossible(position.z(), last.user().normal());
  }

  private double ageS(long nowNanos) {
    return (nowNanos - bornAtNanos) / 1e9;
  }
}

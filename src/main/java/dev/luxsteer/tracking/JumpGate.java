package dev.luxsteer.tracking;

import dev.luxsteer.optics.Vec3;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds back fixes that lie beyond reach, until they prove to be a true jump: three of them agree,
 * or nothing contradicts them for a while. A far jump needs longer, because ranging errors of tens
 * of metres, and mirrored heights, come in runs.
 *
 * <p>{@code nowS} is the time of arrival, where a sample has the time of measurement.
 */
final class JumpGate {
  /** Held fixes agree with each other at this many times the speed, as a vehicle's do. */
  private static final double VEHICLE_SPEEDS = 4.5;

  private static final int FIXES_TO_JUMP = 3;
  private static final double LEAST_PATIENCE_S = 0.55;
  private static final double PATIENCE_GAPS = 1.5;
  private static final double FAR_PATIENCE_S = 5;

  /** After this long without a fix, a tag may be anywhere that is not far. */
  private static final double BLIND_S = 1.3;

  private final double speedMPerS;
  private final double farM;
  private final Deque<Sample> held = new ArrayDeque<>();
  private long heldCount;
  private double heldSinceS;
  private Sample believed;
  private long believedCount = 1;
  private Vec3 velocity = Vec3.ZERO;
  private @Nullable Sample beforeFarJump;
  private double gapS;

  /**
   * @param speedMPerS how fast a tag may set off; 0 for a coordinate that keeps no velocity
   */
  JumpGate(Sample first, double speedMPerS, double farM) {
    believed = first;
    this.speedMPerS = speedMPerS;
    this.farM = farM;
  }

  Sample believed() {
    return believed;
  }

  boolean isHolding() {
    return !held.isEmpty();
  }

  /** Whether to believe a fix at once. Noise may add {@code marginM} to any step. */
  boolean passes(Sample fix, double marginM, double nowS) {
    Sample before = held.isEmpty() ? believed : held.getLast();
    gapS = fix.timeS() - before.timeS();
    // On so slow a feed, waiting would not bring a second fix to judge it by.
    if (gapS > FAR_PATIENCE_S || isWithinReach(fix, marginM)) {
      believedCount++;
      believe(fix, believed);
      return true;
    }
    if (held.isEmpty() || fix.distanceTo(before) > marginM + VEHICLE_SPEEDS * speedMPerS * gapS) {
      held.clear();
      heldCount = 0;
      heldSinceS = nowS;
    }
    heldCount++;
    held.addLast(fix);
    if (held.size() > FIXES_TO_JUMP) {
      held.removeFirst();
    }
    return false;
  }

  /** The newest of the held fixes, oldest first, if they are now to be believed. */
  Optional<List<Sample>> takeJump(double nowS) {
    // A young track may itself have begun with the outlier, so a majority is enough.
    boolean outvoted = heldCount > believedCount;
    if (held.isEmpty() || !(outvoted || isProven(nowS - heldSinceS))) {
      return Optional.empty();
    }
    List<Sample> jump = List.copyOf(held);
    beforeFarJump = !outvoted && isFar(held.getLast()) ? believed : null;
    believedCount = heldCount;
    believe(held.getLast(), held.getFirst());
    return Optional.of(jump);
  }

  private boolean isWithinReach(Sample fix, double marginM) {
    double seconds = fix.timeS() - believed.timeS();
    double reachM = Math.max(marginM + speedMPerS * seconds, gapS > BLIND_S ? farM : 0);
    Vec3 ahead = believed.point().plus(velocity.times(seconds));
    return fix.distanceTo(believed) <= reachM
        || (held.isEmpty() && fix.point().distanceTo(ahead) <= reachM);
  }

  private boolean isProven(double heldS) {
    return isFar(held.getLast())
        ? heldS > FAR_PATIENCE_S
        : heldCount >= FIXES_TO_JUMP || heldS > Math.max(LEAST_PATIENCE_S, PATIENCE_GAPS * gapS);
  }

  /** The way back from a far jump is not far, since that was more likely a long run of errors. */
  private boolean isFar(Sample fix) {
    return fix.distanceTo(believed) > farM
        && (beforeFarJump == null || fix.distanceTo(beforeFarJump) > farM);
  }

  private void believe(Sample fix, Sample before) {
    velocity = speedMPerS > 0 ? fix.velocitySince(before) : Vec3.ZERO;
    believed = fix;
    held.clear();
  }
}

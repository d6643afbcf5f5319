package dev.luxsteer.accesspoint;

import dev.luxsteer.feed.Message;
import dev.luxsteer.rig.Devices;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.VirtualRig;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * An {@link AccessPoint} and a {@link VirtualRig} on a clock that the caller steps. It runs a cycle
 * whenever the daemon would: on news, when the devices have settled, and at each tick.
 */
public final class VirtualAccessPoint {
  /** In a long silence only time-outs can happen, so ticks may thin out to this part of it. */
  private static final long TICKS_PER_SILENCE = 1000;

  /** After this long a silence, a floor's heartbeats thin out with the ticks. */
  private static final long LONG_SILENCE_NANOS = Duration.ofMinutes(2).toNanos();

  /** At 4.3 s apart, the broker seems to be away, and nobody is given up. */
  private static final long THIN_BEAT_NANOS = 1L << 32;

  /** Longer than any interval, so that the start holds up nothing. */
  private static final long HEAD_START_NANOS = Duration.ofDays(1).toNanos();

  /** Hears of each cycle. */
  public interface Listener {
    void cycled(long nowNanos, AccessPoint.Result result);
  }

  private final AccessPoint accessPoint;
  private final VirtualRig rig;
  private Listener listener = (nowNanos, result) -> {};
  private long nowNanos;
  private long cycledAtNanos;
  private long heardAtNanos;
  private long settledSequence;
  private OptionalLong wakeAtNanos = OptionalLong.empty();
  private boolean news = true;

  /**
   * Starts well before {@code startNanos}, so that its first plan is in force by then.
   *
   * @param rigAt makes the rig for a start time
   */
  public VirtualAccessPoint(
      Function<Devices, AccessPoint> accessPointOn,
      LongFunction<VirtualRig> rigAt,
      long startNanos,
      Listener listener) {
    nowNanos = startNanos - HEAD_START_NANOS;
    heardAtNanos = nowNanos;
    rig = rigAt.apply(nowNanos);
    accessPoint = accessPointOn.apply(rig);
    while (accessPoint.controlState().inForce().sequence() == 0) {
      step();
    }
    this.listener = listener;
    jumpTo(startNanos);
    cycledAtNanos = startNanos;
    heardAtNanos = startNanos;
  }

  /** Messages with the same time take effect together. */
  public AccessPoint.Reception accept(Message message, long atNanos) {
    endSilence(atNanos);
    return relay(message, atNanos);
  }

  /** Something has happened on its floor. All there must know, to keep the same pace. */
  void endSilence(long atNanos) {
    runUntil(atNanos);
    heardAtNanos = atNanos;
  }

  /** Takes a message from a virtual neighbour, which goes on talking through any silence. */
  AccessPoint.Reception relay(Message message, long atNanos) {
    runUntil(atNanos);
    AccessPoint.Reception reception = accessPoint.accept(message, atNanos);
    news |= reception == AccessPoint.Reception.NEWS;
    return reception;
  }

  /** Does something to the devices or the config, which the next cycle then sees. */
  public void change(long atNanos, BiConsumer<AccessPoint, VirtualRig> change) {
    runUntil(atNanos);
    change.accept(accessPoint, rig);
    news = true;
  }

  /** Does all that is due before a time. */
  public void runUntil(long atNanos) {
    while (nextStepNanos() < atNanos) {
      step();
    }
    jumpTo(atNanos);
  }

  /**
   * Whether a move is under way, or anything waits for its turn. On a floor, something always does.
   */
  public boolean isBusy() {
    return news || wakeAtNanos.isPresent() || rig.wakeAtNanos().isPresent();
  }

  public long nextStepNanos() {
    return Math.min(nextCycleNanos(), rig.wakeAtNanos().orElse(Long.MAX_VALUE));
  }

  /** Does the next thing that is due, however far off. */
  public void step() {
    jumpTo(nextStepNanos());
    if (nowNanos < nextCycleNanos() && rig.settledSequence() == settledSequence) {
      return;
    }
    RigState devices = rig.state();
    settledSequence = devices.settledSequence();
    AccessPoint.Result result = accessPoint.cycle(nowNanos, devices);
    accessPoint.publish(result);
    cycledAtNanos = nowNanos;
    wakeAtNanos = result.wakeAtNanos();
    news = rig.settledSequence() != settledSequence;
    listener.cycled(nowNanos, result);
  }

  public AccessPoint accessPoint() {
    return accessPoint;
  }

  private long nextCycleNanos() {
    if (news) {
      return nowNanos;
    }
    long tickNanos =
        Math.max(AccessPoint.TICK_NANOS, (cycledAtNanos - heardAtNanos) / TICKS_PER_SILENCE);
    if (cycledAtNanos - heardAtNanos > LONG_SILENCE_NANOS && accessPoint.boot().isPresent()) {
      // Powers of two keep all of the floor on one grid.
      long beatNanos = Math.max(Long.highestOneBit(tickNanos), THIN_BEAT_NANOS);
      return Math.max(
          nowNanos, heardAtNanos + ((cycledAtNanos - heardAtNanos) / beatNanos + 1) * beatNanos);
    }
    long dueNanos = Math.min(cycledAtNanos + tickNanos, wakeAtNanos.orElse(Long.MAX_VALUE));
    return Math.max(nowNanos, dueNanos);
  }

  private void jumpTo(long atNanos) {
    nowNanos = atNanos;
    rig.advanceTo(atNanos);
  }
}

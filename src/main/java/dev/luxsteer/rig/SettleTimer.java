package dev.luxsteer.rig;

import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.text.Text;

/** The settling rule for one actuator, on a clock that is passed in. */
final class SettleTimer {
  private static final long POLL_NANOS = nanos(0.5);

  private final SettlingRule settling;
  private long acceptedAtNanos;
  private long firstAcceptedAtNanos;
  private long stableSinceNanos;
  private boolean stable;
  private boolean started;

  SettleTimer(SettlingRule settling) {
    this.settling = settling;
  }

  /** The device has just accepted a setpoint, or may have. */
  void start(long nowNanos) {
    firstAcceptedAtNanos = nowNanos;
    startAgain(nowNanos);
  }

  /** It has been given the same setpoint again, which earns it no more time. */
  void startAgain(long nowNanos) {
    acceptedAtNanos = nowNanos;
    stable = false;
    started = true;
  }

  /** What is left of the least wait. */
  long floorLeftNanos(long nowNanos) {
    return started ? Math.max(0, nanos(settling.floorMs()) - (nowNanos - acceptedAtNanos)) : 0;
  }

  /** The wait until it is worth asking the device, whose stable time may overlap the floor. */
  long untilFirstPollNanos(long nowNanos) {
    return Math.max(0, floorLeftNanos(nowNanos) - nanos(settling.stableMs()));
  }

  /**
   * Takes the device's answer to a question put at {@code nowNanos}.
   *
   * @return the wait until the next question, or 0 if it has settled, on its target or beside it
   */
  long report(Arrival arrival, long nowNanos) throws DeviceException {
    if (!arrival.onTarget()
        && nowNanos - firstAcceptedAtNanos > nanos(settling.floorMs() + settling.timeoutMs())) {
      throw new DeviceException(
          "not on target %s ms after its settling time%s"
              .formatted(
                  Text.number(settling.timeoutMs()),
                  arrival.miss().isEmpty() ? "" : ": " + arrival.miss()));
    }
    if (arrival.atRest() && !stable) {
      stableSinceNanos = nowNanos;
    }
    stable = arrival.atRest();
    if (!stable) {
      return POLL_NANOS;
    }
    long stableLeftNanos = nanos(settling.stableMs()) - (nowNanos - stableSinceNanos);
    return Math.min(POLL_NANOS, Math.max(stableLeftNanos, floorLeftNanos(nowNanos)));
  }

  private static long nanos(double millis) {
    return (long) Math.ceil(millis * 1e6);
  }
}

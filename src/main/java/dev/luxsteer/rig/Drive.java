package dev.luxsteer.rig;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.rig.settings.Part;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves one actuator from setpoint to setpoint, and never before the last has settled. Optics sweep
 * and go slack as they power up and down, so they do that only in the dark. It does not wait, so
 * that one worker can serve several. Only its link's worker uses it.
 *
 * @param <T> its setpoint
 */
final class Drive<T> {
  static final long IDLE = Long.MAX_VALUE;
  static final String MAY_BE_LIT = "left as it is, because its beam may still be lit";

  private final SharedRigState shared;
  private final OutputState<T> output;
  private final LongSupplier clockNanos;
  private final SettleTimer timer;
  private @Nullable Actuator<T> actuator;
  private boolean poweredUp;
  private @Nullable T underWay;

  Drive(SharedRigState shared, OutputState<T> output, LongSupplier clockNanos) {
    this.shared = shared;
    this.output = output;
    this.clockNanos = clockNanos;
    timer = new SettleTimer(output.part().settling());
  }

  Part<T> part() {
    return output.part();
  }

  void attach(Device device) {
    attach(part().output().on(device));
  }

  void attach(Actuator<T> newActuator) {
    actuator = newActuator;
    poweredUp = false;
    underWay = null;
  }

  /** For a virtual part, which needs no powering up. */
  void attachRunning(Actuator<T> newActuator) {
    attach(newActuator);
    poweredUp = true;
  }

  boolean isDueToPowerUp() {
    return !poweredUp && floorLeftNanos() == 0 && !shared.awaitsDark(output);
  }

  void powerUp() throws DeviceException {
    actuator().powerUp();
    poweredUp = true;
  }

  /** Does what is due, and returns the nanoseconds until more is, or {@link #IDLE}. */
  long advance() throws DeviceException {
    if (!poweredUp) {
      return shared.awaitsDark(output) ? IDLE : floorLeftNanos();
    }
    if (!shared.mustCutIn(output)) {
      long waitNanos = settle();
      if (waitNanos > 0) {
        return waitNanos;
      }
    }
    Optional<T> next = shared.next(output);
    if (next.isEmpty()) {
      return IDLE;
    }
    try {
      shared.accepted(output, actuator().set(next.get()));
    } finally {
      timer.start(clockNanos.getAsLong());
    }
    underWay = next.get();
    return 0;
  }

  /** For optics: parking is a setpoint like any other. Light goes off without waiting. */
  boolean isDueToPowerDown() {
    return floorLeftNanos() == 0 && !shared.isDimming(part().beam());
  }

  /**
   * Makes it safe.
   *
   * @throws DeviceException also if it has to stay as it is, under a dimmer that was lost while lit
   */
  void powerDown() throws DeviceException {
    if (shared.awaitsDark(output)) {
      throw new DeviceException(MAY_BE_LIT);
    }
    try {
      actuator().powerDown(part().settling().floorMs());
    } finally {
      timer.start(clockNanos.getAsLong());
    }
  }

  /** Reports it safe after {@link #powerDown}. A dimmer must have had its settling time. */
  void confirmPoweredDown() {
    shared.poweredDown(output);
  }

  /** What is left of the least wait after its last setpoint. */
  long floorLeftNanos() {
    return timer.floorLeftNanos(clockNanos.getAsLong());
  }

  /** The wait until it may have settled, or 0 if it has. */
  private long settle() throws DeviceException {
    long nowNanos = clockNanos.getAsLong();
    T setpoint = underWay;
    if (setpoint == null) {
      return 0;
    }
    long waitNanos = timer.untilFirstPollNanos(nowNanos);
    if (waitNanos > 0) {
      return waitNanos;
    }
    Arrival arrival = actuator().arrival();
    waitNanos = timer.report(arrival, nowNanos);
    if (waitNanos > 0) {
      return waitNanos;
    }
    if (!arrival.onTarget()) {
      return sendAgain(setpoint);
    }
    underWay = null;
    shared.settled(output, setpoint);
    return 0;
  }

  /** A correction is a setpoint like any other, so it waits for the last to settle. */
  private long sendAgain(T setpoint) throws DeviceException {
    try {
      shared.accepted(output, actuator().set(setpoint));
    } finally {
      timer.startAgain(clockNanos.getAsLong());
    }
    return Math.max(1, timer.untilFirstPollNanos(clockNanos.getAsLong()));
  }

  private Actuator<T> actuator() {
    return Objects.requireNonNull(actuator, "not attached");
  }
}

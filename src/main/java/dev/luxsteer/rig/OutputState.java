package dev.luxsteer.rig;

import dev.luxsteer.rig.settings.Part;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The shared record of one part: what it should do, and how far it has got. {@link
 * SharedRigState}'s lock guards it.
 *
 * @param <T> its setpoint
 */
abstract class OutputState<T> {
  static final String STARTING = "starting";

  private final Part<T> part;
  private Health health = Health.STARTING;
  private String cause = STARTING;
  private String output = "";
  private @Nullable T described;
  private String description = "";
  private long setpoints;
  private long faults;

  /** Where it has settled; null while it moves, and while that is unknown. */
  private @Nullable T restingAt;

  OutputState(Part<T> part) {
    this.part = part;
  }

  /** Where it should end up. */
  abstract T target();

  /** Whether the way from a setpoint to a target is too small to be worth a move. */
  abstract boolean same(T setpoint, T target);

  abstract String describeTarget();

  /**
   * Commits to the next setpoint on the way to its target, or returns nothing if it must wait.
   *
   * @param atRest false if it is not known where it is
   */
  abstract Optional<T> toward(T target, boolean atRest);

  /** For a virtual rig: commits to the setpoint that it would be given first after powering up. */
  abstract T assumeStarted();

  /** Whether the move under way must be overridden without waiting for it to settle. */
  boolean mustCutIn() {
    return false;
  }

  /** Whether it must stay as it is, because its beam is to be dark and is not yet. */
  boolean awaitsDark() {
    return false;
  }

  /** Its device is out of reach. */
  void abandon() {}

  /** Its next setpoint, or nothing if it has arrived or must wait. */
  final Optional<T> next() {
    if (hasArrived()) {
      return Optional.empty();
    }
    Optional<T> next = toward(target(), restingAt != null).filter(step -> !step.equals(restingAt));
    if (next.isPresent()) {
      restingAt = null;
    }
    return next;
  }

  final boolean hasArrived() {
    return restingAt != null && same(restingAt, target());
  }

  final boolean isAtRest() {
    return restingAt != null;
  }

  void accepted(String rawOutput) {
    output = rawOutput;
    setpoints++;
  }

  void settled(T setpoint) {
    restingAt = setpoint;
    health = Health.READY;
    cause = "";
  }

  void failed(Health newHealth, String newCause) {
    if (!hasFailed() && newHealth != Health.STARTING) {
      faults++;
    }
    restingAt = null;
    health = newHealth;
    cause = newCause;
    if (hasFailed()) {
      abandon();
    }
  }

  /** Its device has confirmed that it is safe. */
  void poweredDown() {
    output = "";
  }

  final boolean hasFailed() {
    return health == Health.FAULT || health == Health.LATCHED;
  }

  Part<T> part() {
    return part;
  }

  Health health() {
    return health;
  }

  String cause() {
    return cause;
  }

  DeviceState state() {
    // Every control cycle asks, and formatting is slow.
    if (!target().equals(described)) {
      described = target();
      description = describeTarget();
    }
    return new DeviceState(
        part.role().word(), part.driver(), health, cause, description, output, setpoints, faults);
  }
}

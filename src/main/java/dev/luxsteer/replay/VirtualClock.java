package dev.luxsteer.replay;

import dev.luxsteer.input.InputException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a recording's wall-clock times, which may step, into a clock that never runs back. */
final class VirtualClock {
  /** A record up to this much too early is only out of order; more is a step of the clock. */
  private static final Duration DISORDER = Duration.ofSeconds(1);

  /** Nanoseconds fit a long for 292 years. */
  private static final Duration LONGEST = Duration.ofDays(200 * 365);

  private final Consumer<String> warnings;
  private @Nullable Instant newest;
  private Duration elapsed = Duration.ZERO;

  VirtualClock(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** The recorded daemon's clock was set, and no time passed. */
  void set(Duration step) {
    newest = newest == null ? null : newest.plus(step);
  }

  /** Nanoseconds since the first record. */
  long advanceTo(Instant time) {
    Duration step = newest == null ? Duration.ZERO : Duration.between(newest, time);
    if (!step.isNegative()) {
      elapsed = elapsed.plus(step);
      newest = time;
    } else if (step.negated().compareTo(DISORDER) > 0) {
      warnings.accept("the clock stepped back from " + newest + " to " + time + "; going on");
      newest = time;
    }
    if (elapsed.compareTo(LONGEST) > 0) {
      throw new InputException("the times span more than 200 years, up to " + time);
    }
    return elapsed.toNanos();
  }
}

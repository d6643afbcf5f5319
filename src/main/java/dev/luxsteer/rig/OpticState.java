package dev.luxsteer.rig;

import dev.luxsteer.rig.settings.Part;
import java.util.Optional;

/**
 * An aim or a focus: a part that may have to wait for its beam to go dark.
 *
 * @param <T> its setpoint
 */
abstract class OpticState<T> extends OutputState<T> {
  private boolean awaitsDark;

  OpticState(Part<T> part) {
    super(part);
  }

  /** It is about to be sent to its target. */
  abstract void setOff();

  final void awaitDark(boolean await) {
    awaitsDark = await;
  }

  @Override
  final boolean awaitsDark() {
    return awaitsDark;
  }

  @Override
  final T assumeStarted() {
    setOff();
    return target();
  }

  @Override
  final Optional<T> toward(T target, boolean atRest) {
    if (awaitsDark) {
      return Optional.empty();
    }
    setOff();
    return Optional.of(target);
  }
}

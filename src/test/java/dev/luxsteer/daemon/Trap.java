package dev.luxsteer.daemon;

import dev.luxsteer.lab.Lab;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Once set, holds the next thread that passes, until it is let go or made to throw. */
final class Trap {
  private final AtomicBoolean isSet = new AtomicBoolean();
  private final CompletableFuture<Optional<RuntimeException>> fate = new CompletableFuture<>();

  void set() {
    isSet.set(true);
  }

  void pass() {
    if (isSet.getAndSet(false) && fate.join().isPresent()) {
      throw fate.join().orElseThrow();
    }
  }

  void awaitCatch() {
    Lab.eventually().untilFalse(isSet);
  }

  void release() {
    fate.complete(Optional.empty());
  }

  void fail(RuntimeException failure) {
    fate.complete(Optional.of(failure));
  }
}

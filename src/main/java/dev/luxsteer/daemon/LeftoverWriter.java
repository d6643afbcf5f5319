package dev.luxsteer.daemon;

import dev.luxsteer.rig.safety.Leftovers;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** The thread that keeps the state file as things stand, and tries again until it is. */
final class LeftoverWriter implements AutoCloseable {
  private static final Duration DISK_WAIT = Duration.ofSeconds(1);
  private static final Duration RETRY = Duration.ofMillis(250);

  private final LeftoverStore store;
  private final WakeSignal wake = new WakeSignal();
  private final AtomicReference<CompletableFuture<Boolean>> nextRound =
      new AtomicReference<>(new CompletableFuture<>());
  private volatile boolean closed;

  LeftoverWriter(LeftoverStore store) {
    this.store = store;
  }

  /** {@code present} is asked on the new thread, before each write. */
  void start(Supplier<Leftovers> present) {
    var thread = new Thread(() -> run(present), "state file");
    thread.setDaemon(true);
    thread.start();
  }

  /** Something may have changed. Never blocks. */
  void wake() {
    wake.signal();
  }

  /** Writes now. Completes within a second, with whether a park is on disk by then. */
  CompletableFuture<Boolean> flush() {
    CompletableFuture<Boolean> round = Objects.requireNonNull(nextRound.get()).copy();
    wake();
    return round
        .orTimeout(DISK_WAIT.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            late -> {
              store.complain("the disk does not answer");
              return false;
            });
  }

  @Override
  public void close() {
    closed = true;
    wake();
  }

  private void run(Supplier<Leftovers> present) {
    while (!closed) {
      CompletableFuture<Boolean> round = nextRound.getAndSet(new CompletableFuture<>());
      Leftovers now = present.get();
      round.complete(store.keep(now) && now.parked());
      wake.await(RETRY.toNanos());
    }
  }
}

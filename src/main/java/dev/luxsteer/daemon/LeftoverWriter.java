package dev.luxsteer.daemon;

import dev.luxsteer.rig.safety.Leftovers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The thread that keeps the state file as things stand, and tries again until it is. */
final class LeftoverWriter implements AutoCloseable {
  private static final Duration DISK_WAIT = Duration.ofSeconds(1);
  private static final Duration RETRY = Duration.ofMillis(250);

  private final LeftoverStore store;
  private final WakeSignal wake = new WakeSignal();
  private final BlockingQueue<CompletableFuture<Boolean>> asked = new LinkedBlockingQueue<>();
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
    var answer = new CompletableFuture<Boolean>();
    asked.removeIf(CompletableFuture::isDone); // They would pile up behind a disk that hangs.
    asked.add(answer);
    wake();
    return answer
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
      List<CompletableFuture<Boolean>> answers = new ArrayList<>();
      asked.drainTo(answers);
      Leftovers now = present.get();
      boolean saved = store.keep(now) && now.parked();
      answers.forEach(answer -> answer.complete(saved));
      wake.await(RETRY.toNanos());
    }
  }
}

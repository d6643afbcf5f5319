package dev.luxsteer.daemon;

import dev.luxsteer.config.Config;
import dev.luxsteer.config.Reload;
import dev.luxsteer.input.InputException;
import dev.luxsteer.rig.safety.Faults;
import dev.luxsteer.systemd.Notifier;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a changed config on a thread of its own, since a file may never answer. */
final class Reloader {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Notifier systemd;
  private final Runnable wake;
  private final AtomicBoolean wanted = new AtomicBoolean();
  private @Nullable CompletableFuture<Reload> reading;

  /** {@code wake} is called, from any thread, when {@link #tend} has something to do. */
  Reloader(Notifier systemd, Runnable wake) {
    this.systemd = systemd;
    this.wake = wake;
  }

  /** For any thread. */
  void request() {
    wanted.set(true);
    wake.run();
  }

  /** Applies a config that has been read, and starts on the next. Never waits for the file. */
  void tend(Daemon daemon, Supplier<Config> source) {
    if (reading != null && reading.isDone()) {
      try {
        daemon.reload(reading.join());
      } catch (CompletionException e) {
        daemon.reloadFailed(describe(Objects.requireNonNull(e.getCause())));
      }
      reading = null;
      systemd.ready();
    }
    if (reading == null && wanted.getAndSet(false)) {
      systemd.reloading();
      reading =
          CompletableFuture.supplyAsync(() -> daemon.read(source), Reloader::onNewThread)
              .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      var unused = reading.whenComplete((reload, failure) -> wake.run());
    }
  }

  private static String describe(Throwable failure) {
    if (failure instanceof TimeoutException) {
      return "the config could not be read in " + PATIENCE.toSeconds() + " s";
    }
    return failure instanceof InputException
        ? String.valueOf(failure.getMessage())
        : Faults.describe(failure);
  }

  private static void onNewThread(Runnable job) {
    var thread = new Thread(job, "reload");
    thread.setDaemon(true);
    thread.start();
  }
}

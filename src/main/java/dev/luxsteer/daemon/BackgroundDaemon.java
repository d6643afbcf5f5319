package dev.luxsteer.daemon;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.web.DemoControls;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A further access point in the demo's process, beside the one that {@link Service} runs. Each time
 * that it is switched on, it is a new daemon that remembers nothing.
 */
public final class BackgroundDaemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundDaemon.class);
  private static final long TICK_MS = 200;
  private static final long STOP_WAIT_S = 10;

  private final Config config;
  private final DemoControls world;
  private final Consumer<Decision> observer;
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private volatile boolean on = true;
  private @Nullable Daemon daemon;

  /** Starts it, without waiting. {@code observer} gets each plan that comes into force. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
  public BackgroundDaemon(Config config, DemoControls world, Consumer<Decision> observer) {
    this.config = config;
    this.world = world;
    this.observer = observer;
    thread.scheduleWithFixedDelay(this::tend, 0, TICK_MS, TimeUnit.MILLISECONDS);
  }

  /** Starts or stops it, without waiting. Its neighbours learn of a stop only by its silence. */
  public void setOn(boolean wanted) {
    on = wanted;
  }

  @Override
  public void close() {
    on = false;
    thread.execute(this::tend);
    thread.shutdown();
    try {
      if (!thread.awaitTermination(STOP_WAIT_S, TimeUnit.SECONDS)) {
        LOG.warn("{} did not stop in time", config.id());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void tend() {
    try {
      Daemon running = daemon;
      if (running == null && on) {
        daemon = new Daemon(config, Optional.of(world), Machine.own(() -> 0));
        daemon.start(observer);
      } else if (running != null && on) {
        running.tend();
      } else if (running != null) {
        daemon = null;
        running.close();
      }
    } catch (RuntimeException e) {
      on = false;
      LOG.error("{} has failed", config.id(), e);
    }
  }
}

package dev.luxsteer.daemon;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.input.Value;
import dev.luxsteer.report.Snapshot;
import dev.luxsteer.report.Version;
import dev.luxsteer.rig.Health;
import dev.luxsteer.systemd.Notifier;
import dev.luxsteer.systemd.Signals;
import dev.luxsteer.web.DemoControls;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of the process: start, signals, reload, news for systemd, and a safe stop. */
public final class Service {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration TICK = Duration.ofMillis(200);

  /** What takes longer, such as a stage that zeroes itself for minutes, joins after the start. */
  private static final Duration START_WAIT = Duration.ofSeconds(3);

  private final Machine machine;
  private final Notifier systemd;
  private final WakeSignal wake = new WakeSignal();
  private final Reloader reloader;
  private volatile boolean stopWanted;
  private volatile Optional<Daemon> running = Optional.empty();

  Service(Machine machine) {
    this.machine = machine;
    systemd = new Notifier(machine.environment());
    reloader = new Reloader(systemd, wake::signal);
  }

  /** From here on SIGTERM and SIGINT {@link #stop} it, and SIGHUP has it reload. */
  public static Service catchingSignals(LongSupplier logLinesLost) {
    var service = new Service(Machine.own(logLinesLost));
    Signals.onStop(service::stop);
    Signals.onHangUp(service::reload);
    return service;
  }

  /** Puts the light out on the caller's thread, and leaves the rest to {@link #run}. */
  public void stop() {
    stopWanted = true;
    running.ifPresent(Daemon::stop);
    wake.signal();
  }

  void reload() {
    reloader.request();
  }

  /**
   * Runs until stopped. If it throws instead, the devices are parked all the same, and the next run
   * finds the park and the latches as they were.
   *
   * @param source reads the config, at start and at each reload
   * @param observer gets each plan that comes into force, on the control thread
   */
  public void run(
      Supplier<Config> source, Optional<DemoControls> demo, Consumer<Decision> observer) {
    Config config = source.get();
    config.rig().requireDevices();
    config.mqtt().checkSecrets();
    LOG.info("luxsteer {} is starting as {}", Version.NUMBER, config.id());
    WarmUp.inBackground(config);
    try (var daemon = new Daemon(config, demo, machine)) {
      running = Optional.of(daemon);
      waitWhile(daemon::devicesAreStarting);
      if (!stopWanted) {
        daemon.start(observer);
        // So that a fix published right after `systemctl start` is heard.
        waitWhile(daemon::brokerIsConnecting);
        systemd.ready();
        serve(daemon, source);
      }
      daemon.stop();
      systemd.stopping();
      LOG.info("Stopping: parking the beams");
    }
  }

  private void waitWhile(BooleanSupplier pending) {
    long deadline = System.nanoTime() + START_WAIT.toNanos();
    while (!stopWanted && pending.getAsBoolean() && System.nanoTime() - deadline < 0) {
      wake.await(Duration.ofMillis(10).toNanos());
    }
  }

  private void serve(Daemon daemon, Supplier<Config> source) {
    while (!stopWanted) {
      reloader.tend(daemon, source);
      Snapshot now = daemon.tend();
      systemd.status(statusLine(now));
      systemd.feedWatchdog(now.cycle().count(), now.atNanos());
      wake.await(TICK.toNanos());
    }
  }

  private static String statusLine(Snapshot now) {
    long ready = now.rig().beams().stream().filter(beam -> beam.health() == Health.READY).count();
    List<String> parts = new ArrayList<>();
    parts.add(
        Value.word(now.cycle().control().mode())
            + ", users: "
            + now.cycle().presence().users().size()
            + ", beams ready: "
            + ready
            + " of "
            + now.rig().beams().size());

    parts.addAll(now.problems());
    return String.join("; ", parts);
  }
}

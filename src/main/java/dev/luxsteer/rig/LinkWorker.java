package dev.luxsteer.rig;

import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.rig.safety.Faults;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.Role;
import dev.luxsteer.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread of one link: it connects, serves setpoints, checks health, and starts again. */
final class LinkWorker {
  private static final Logger LOG = LoggerFactory.getLogger(LinkWorker.class);

  private static final long CHECK_NANOS = Duration.ofMillis(500).toNanos();
  private static final long FIRST_RETRY_NANOS = Duration.ofMillis(250).toNanos();
  private static final long LAST_RETRY_NANOS = Duration.ofSeconds(4).toNanos();
  private static final long POLL_NANOS = Duration.ofMillis(1).toNanos();

  private final DeviceAddress link;
  private final List<OutputState<?>> outputs;
  private final List<Drive<?>> drives = new ArrayList<>();
  private final SharedRigState shared;
  private final Board board;
  private final Thread thread;
  private volatile boolean stopping;
  private volatile boolean latched;
  private volatile boolean resetAsked;
  private final LinkWatch watch = new LinkWatch();
  private boolean poweringUp;
  private String loggedCause = "";
  private long retryNanos = FIRST_RETRY_NANOS;

  LinkWorker(DeviceAddress link, List<OutputState<?>> outputs, SharedRigState shared, Board board) {
    this.link = link;
    this.outputs = outputs;
    this.shared = shared;
    this.board = board;
    outputs.forEach(output -> drives.add(new Drive<>(shared, output, System::nanoTime)));
    thread = new Thread(this::run, "link " + link.address());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  boolean serves(Predicate<Part<?>> test) {
    return outputs.stream().map(OutputState::part).anyMatch(test);
  }

  /** Before {@link #start}: leaves the link alone until it is reset. */
  void latch(String cause) {
    latched = true;
    shared.failed(outputs, Health.LATCHED, cause);
    LOG.warn("{}; still off from before the restart, until it is reset", cause);
  }

  /** A link that is not latched is left alone, so that no later retry acts on an old request. */
  void reset() {
    if (latched) {
      resetAsked = true;
      latched = false;
      wake();
    }
  }

  /** Call once in each {@link LinkWatch#PERIOD}, from another thread. */
  void watch() {
    watch
        .tick()
        .ifPresent(
            stage -> {
              if (stage == LinkWatch.Stage.POWERING_UP) {
                shared.slowToStart(outputs, cause(stage.complaint()));
              } else {
                shared.failed(outputs, Health.FAULT, cause(stage.complaint()));
              }
            });
  }

  synchronized void stop() {
    stopping = true;
    if (poweringUp) {
      thread.interrupt();
    }
    wake();
  }

  void join(long deadlineNanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
    if (thread.isAlive()) {
      LOG.warn("{}: gave up waiting for it to power down", link.address());
    }
  }

  private void run() {
    if (latched) {
      awaitRetry();
    }
    while (!stopping) {
      long startNanos = System.nanoTime();
      watch.enter(LinkWatch.Stage.OPENING);
      try (Device device = link.open(board)) {
        use(device);
      } catch (DeviceException | RuntimeException | LinkageError e) {
        fail(e);
      }
      watch.enter(null);
      if (System.nanoTime() - startNanos > 2 * LAST_RETRY_NANOS) {
        retryNanos = FIRST_RETRY_NANOS;
      }
      awaitRetry();
    }
    shared.abandon(outputs);
  }

  private void use(Device device) {
    drives.forEach(drive -> drive.attach(device));
    try {
      device.check();
      awaitDimmers();
      serve(device);
    } catch (DeviceException | RuntimeException e) {
      fail(e);
    }
    powerDown();
  }

  /** So that the parts power up together: a controller may be deaf to one while another does. */
  private void awaitDimmers() {
    watch.enter(LinkWatch.Stage.POWERING_UP);
    if (!serves(part -> part.role() == Role.POWER)) {
      await(() -> stopping || !serves(part -> shared.isDimming(part.beam())));
    }
  }

  private void powerUp(Device device) throws DeviceException {
    try {
      if (beginPowerUp()) {
        watch.enter(LinkWatch.Stage.POWERING_UP);
        if (resetAsked) {
          resetAsked = false;
          device.reset();
        }
        for (Drive<?> drive : drives) {
          if (drive.isDueToPowerUp()) {
            drive.powerUp();
          }
        }
      }
    } finally {
      endPowerUp();
    }
  }

  private synchronized boolean beginPowerUp() {
    poweringUp = !stopping;
    return poweringUp;
  }

  /** An interrupt is meant for powering up alone, and must not cut powering down short. */
  private synchronized void endPowerUp() {
    poweringUp = false;
    Thread.interrupted();
  }

  private void serve(Device device) throws DeviceException {
    long checkAtNanos = System.nanoTime() + CHECK_NANOS;
    while (!stopping) {
      if (watch.enter(LinkWatch.Stage.SERVING)) {
        throw new DeviceException(LinkWatch.Stage.SERVING.complaint());
      }
      if (drives.stream().anyMatch(Drive::isDueToPowerUp)) {
        powerUp(device);
        continue;
      }
      long waitNanos = Drive.IDLE;
      for (Drive<?> drive : drives) {
        waitNanos = Math.min(waitNanos, drive.advance());
      }
      shared.announce();
      if (System.nanoTime() - checkAtNanos >= 0) {
        device.check();
        noteWorking();
        checkAtNanos = System.nanoTime() + CHECK_NANOS;
      } else {
        LockSupport.parkNanos(Math.min(waitNanos, checkAtNanos - System.nanoTime()));
      }
    }
  }

  /** Light first, and every part even if one fails. No head waits for another head's dimmer. */
  private void powerDown() {
    List<Drive<?>> dimmed = new ArrayList<>();
    List<Drive<?>> optics = new ArrayList<>();
    for (Drive<?> drive : drives) {
      watch.enter(LinkWatch.Stage.SERVING);
      if (drive.part().role() != Role.POWER) {
        optics.add(0, drive);
      } else if (powerDown(drive)) {
        dimmed.add(drive);
      }
    }
    watch.enter(null);
    await(() -> dimmed.stream().allMatch(drive -> drive.floorLeftNanos() == 0));
    dimmed.forEach(Drive::confirmPoweredDown);
    shared.abandon(outputs);
    await(
        () -> {
          optics.removeIf(this::powerDownIfDue);
          return optics.isEmpty();
        });
  }

  private boolean powerDownIfDue(Drive<?> drive) {
    boolean due = drive.isDueToPowerDown();
    if (due && powerDown(drive)) {
      drive.confirmPoweredDown();
    }
    return due;
  }

  private boolean powerDown(Drive<?> drive) {
    try {
      drive.powerDown();
      return true;
    } catch (DeviceException | RuntimeException e) {
      if (stopping) {
        LOG.warn("{}: could not power down: {}", link.address(), e.getMessage());
      } else if (latches(e) && !resetAsked) {
        // A device may tell of it only once, and the retry would then find nothing wrong.
        fail(e);
      }
      return false;
    }
  }

  /** A dimmer ends any such wait, by going dark or by being found stuck or lost. */
  private static void await(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private void fail(Throwable e) {
    if (stopping) {
      return;
    }
    // The operator is at the head now, and may be gone when a later try gets through.
    resetAsked = false;
    if (latches(e)) {
      latched = true;
    }
    String cause = cause(Faults.describe(e));
    shared.failed(outputs, latched ? Health.LATCHED : Health.FAULT, cause);
    if (!cause.equals(loggedCause)) {
      LOG.warn("{}; {}", cause, latched ? "off until it is reset" : "will keep trying");
      loggedCause = cause;
    }
  }

  private static boolean latches(Throwable e) {
    return e instanceof DeviceException known && known.latches();
  }

  private String cause(String problem) {
    return Text.printable(link.address()) + ": " + problem;
  }

  private void noteWorking() {
    if (!loggedCause.isEmpty()) {
      LOG.info("{}: working again", link.address());
      loggedCause = "";
    }
  }

  private void awaitRetry() {
    long retryAtNanos = System.nanoTime() + retryNanos;
    retryNanos = Math.min(2 * retryNanos, LAST_RETRY_NANOS);
    while (!stopping && (latched || System.nanoTime() - retryAtNanos < 0)) {
      LockSupport.parkNanos(latched ? Long.MAX_VALUE : retryAtNanos - System.nanoTime());
    }
  }
}

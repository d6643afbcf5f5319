package dev.luxsteer.daemon;

import dev.luxsteer.config.Config;
import dev.luxsteer.device.pi4j.MockPi;
import dev.luxsteer.report.Snapshot;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * The service on a mock Pi with MCP4728 dimmers, as a process that prints what cannot be seen from
 * outside. Times are {@link System#nanoTime}, which on Linux is one clock for all processes.
 *
 * <ul>
 *   <li>{@code lit AT COUNT}: so many dimmers are now above 0.
 *   <li>{@code cycle START END}: a control cycle, whose start is known to about a millisecond.
 *   <li>{@code gc START END}: a pause to collect garbage, likewise.
 * </ul>
 */
public final class WatchedDaemon {
  private static final long SAMPLE_NANOS = Duration.ofMillis(1).toNanos();

  private final MockPi pi = new MockPi();
  private final Set<String> lit = new HashSet<>();
  private final Service service = new Service(new Machine(System.getenv(), pi.board(), () -> 0));
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();
  private long collectedMs;
  private boolean sampling;

  private WatchedDaemon() {}

  /** The last argument is the config. */
  public static void main(String[] args) {
    new WatchedDaemon().run(Path.of(args[args.length - 1]));
  }

  private void run(Path config) {
    pi.onEntry(this::noteWrite);
    service.run(() -> Config.load(config), Optional.empty(), plan -> sampleThisThread());
  }

  /** An entry is the chip, the channel's command, and a word whose last 12 bits are the level. */
  private synchronized void noteWrite(String entry) {
    long atNanos = System.nanoTime();
    String channel = entry.substring(0, entry.length() - "80 00".length());
    if (entry.endsWith("0 00") ? lit.remove(channel) : lit.add(channel)) {
      System.out.println("lit " + atNanos + " " + lit.size());
    }
  }

  private void sampleThisThread() {
    if (!sampling) {
      sampling = true;
      Thread control = Thread.currentThread();
      var sampler = new Thread(() -> sample(control), "sampler");
      sampler.setDaemon(true);
      sampler.start();
    }
  }

  /** A cycle starts when the one before has ended, or else when its thread stops waiting. */
  private void sample(Thread control) {
    Object daemon = ((Optional<?>) field(service, "running")).orElseThrow();
    var loop = (ControlLoop) field(daemon, "loop");
    long count = loop.lastCycle().count();
    long startNanos = System.nanoTime();
    while (control.isAlive()) {
      noteCollections();
      long nowNanos = System.nanoTime();
      boolean waiting = control.getState() == Thread.State.TIMED_WAITING;
      Snapshot.Cycle last = loop.lastCycle();
      if (last.count() > count) {
        System.out.println("cycle " + startNanos + " " + last.endedNanos());
        count = last.count();
        startNanos = last.endedNanos();
        pi.takeJournal(); // Or it would fill the heap.
      } else if (waiting) {
        startNanos = nowNanos;
      }
      LockSupport.parkNanos(SAMPLE_NANOS);
    }
  }

  private void noteCollections() {
    long totalMs = collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum();
    if (totalMs > collectedMs) {
      long nowNanos = System.nanoTime();
      System.out.println("gc " + (nowNanos - (totalMs - collectedMs) * 1_000_000) + " " + nowNanos);
      collectedMs = totalMs;
    }
  }

  /** The daemon's own snapshot would take the rig's lock, and so delay what is being measured. */
  private static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}

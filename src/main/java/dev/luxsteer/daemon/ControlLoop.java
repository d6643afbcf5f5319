package dev.luxsteer.daemon;

import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.control.CycleOutput;
import dev.luxsteer.control.Decision;
import dev.luxsteer.report.Snapshot;
import dev.luxsteer.rig.Rig;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.safety.Faults;
import dev.luxsteer.tracking.Presence;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that decides. It waits for nothing but the next reason to look again. */
final class ControlLoop {
  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);

  private final AccessPoint accessPoint;
  private final Rig rig;
  private final WakeSignal wake;
  private final Recording recording;
  private volatile Snapshot.Cycle last;
  private volatile boolean stopping;

  ControlLoop(AccessPoint accessPoint, Rig rig, WakeSignal wake, Recording recording) {
    this.accessPoint = accessPoint;
    this.rig = rig;
    this.wake = wake;
    this.recording = recording;
    var nobody = new Presence(List.of(), List.of(), 0);
    last = new Snapshot.Cycle(0, System.nanoTime(), 0, accessPoint.controlState(), nobody);
  }

  /** {@code announcer} gets each plan that comes into force, on this thread. */
  void start(Consumer<Decision> announcer) {
    // Before the first message can be recorded.
    recording.observe(rig.state(), accessPoint.isParked());
    var thread = new Thread(() -> run(announcer), "control");
    thread.setDaemon(true);
    thread.start();
  }

  Snapshot.Cycle lastCycle() {
    return last;
  }

  /** Returns at once: parking must not wait for a cycle that is stuck. */
  void stop() {
    stopping = true;
    wake.signal();
  }

  /** A cycle that throws may leave any state behind, so none follows it. */
  private void run(Consumer<Decision> announcer) {
    try {
      while (!stopping) {
        OptionalLong wakeAtNanos = cycle(announcer);
        long nowNanos = System.nanoTime();
        long tickAtNanos = nowNanos + AccessPoint.TICK_NANOS;
        wake.await(Math.min(AccessPoint.TICK_NANOS, wakeAtNanos.orElse(tickAtNanos) - nowNanos));
      }
    } catch (RuntimeException | Error e) {
      accessPoint.end("a control cycle failed: " + Faults.describe(e));
      LOG.error("A control cycle failed", e);
    }
  }

  private OptionalLong cycle(Consumer<Decision> announcer) {
    long startNanos = System.nanoTime();
    Snapshot.Cycle before = last;
    RigState devices = rig.state();
    recording.observe(devices, accessPoint.isParked());
    AccessPoint.Result result = accessPoint.cycle(startNanos, devices);
    CycleOutput output = result.output();

    long endNanos = System.nanoTime();
    boolean planned = output.state().replans() > before.control().replans();
    last =
        new Snapshot.Cycle(
            before.count() + 1,
            endNanos,
            before.planningNanos() + (planned ? endNanos - startNanos : 0),
            output.state(),
            result.presence());
    output.inForce().ifPresent(announcer);
    accessPoint.publish(result);
    return result.wakeAtNanos();
  }
}

package dev.luxsteer.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.accesspoint.Host;
import dev.luxsteer.config.Config;
import dev.luxsteer.daemon.SteppedStore;
import dev.luxsteer.feed.Message;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.report.PlanMessage;
import dev.luxsteer.rig.Devices;
import dev.luxsteer.rig.RigCommand;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.SteppedRig;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** One run of the real access point, rig and state file. It stands in for the daemon's threads. */
final class SteppedDaemon implements Devices {
  private static final int MOST_CYCLES_AT_ONCE = 200;

  /** The one exception that a cycle is meant to throw. */
  static final class Sabotage extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final LongSupplier clock;
  private final BiConsumer<String, String> sender;
  private final Consumer<RigState> cycled;
  private final SteppedStore store;
  private final SteppedRig rig;
  private final AccessPoint accessPoint;
  private final String planTopic;
  private final Queue<Runnable> duringCycle = new ArrayDeque<>();
  private long cycleAtNanos;
  private long stalledUntilNanos;
  private boolean deliberate;
  private boolean closing;

  SteppedDaemon(
      Config config,
      Path stateDirectory,
      SteppedRig.Wiring wiring,
      LongSupplier clock,
      BiConsumer<String, String> sender,
      Consumer<RigState> cycled) {
    this.clock = clock;
    this.sender = sender;
    this.cycled = cycled;
    planTopic = new Topics(config.id()).plan();
    store = new SteppedStore(config, stateDirectory);
    rig = new SteppedRig(config.rig(), store.found(), wiring, clock, this::wake);
    var host =
        new Host(sender, warning -> {}, request -> CompletableFuture.completedFuture(keep()));
    accessPoint = new AccessPoint(config.accessPoint(), this, store.found().parked(), host);
    wake();
  }

  /** Does all that is due, and returns when more is. */
  long work() {
    long nowNanos = clock.getAsLong();
    long rigAtNanos = rig.work();
    for (int cycles = 0; isCycling() && nowNanos >= cycleAtNanos; cycles++) {
      if (cycles == MOST_CYCLES_AT_ONCE) {
        throw new IllegalStateException(
            "the cycle spins: " + accessPoint.controlState().lastMove());
      }
      cycle(nowNanos);
      rigAtNanos = rig.work();
    }
    RigState devices = rig.state();
    if (!closing && devices.endedBy().isPresent()) {
      closing = true;
      accessPoint.end("closed");
      rig.close();
      rigAtNanos = rig.work();
    }
    if (rig.isClosed()) {
      store.keepAtEnd(deliberate, isParked(), rig.state());
    } else {
      store.keep(isParked(), devices);
    }
    return closing ? rigAtNanos : Math.min(rigAtNanos, Math.max(cycleAtNanos, stalledUntilNanos));
  }

  /** Returns whether it is a message that the daemon would record. */
  boolean accept(String topic, String payload) {
    var message = new Message(topic, payload.getBytes(UTF_8), false, Instant.EPOCH);
    AccessPoint.Reception reception = accessPoint.accept(message, clock.getAsLong());
    if (reception == AccessPoint.Reception.NEWS) {
      wake();
    }
    return reception == AccessPoint.Reception.NEWS || reception == AccessPoint.Reception.TAKEN;
  }

  void reload(AccessPointSettings settings) {
    accessPoint.reconfigure(settings);
    wake();
  }

  void interlock(boolean open) {
    rig.interlock(open);
  }

  void stop() {
    deliberate = true;
    accessPoint.end("stopped");
  }

  void stall(long nanos) {
    stalledUntilNanos = clock.getAsLong() + nanos;
  }

  /** Has something happen late in the next cycle that moves, or has a move to put in force. */
  void duringNextCycle(Runnable happening) {
    duringCycle.add(happening);
  }

  /** Nothing more happens during cycles, and a stall ends. */
  void spare() {
    duringCycle.clear();
    stalledUntilNanos = 0;
  }

  boolean isCycling() {
    return !closing && clock.getAsLong() >= stalledUntilNanos;
  }

  boolean hasExited() {
    return rig.isClosed();
  }

  boolean isParked() {
    return accessPoint.isParked();
  }

  @Override
  public RigState state() {
    return rig.state();
  }

  @Override
  public void command(RigCommand command) {
    boolean matters =
        !accessPoint.controlState().inForce().plan().settings().equals(command.settings());
    while (matters && !duringCycle.isEmpty()) {
      duringCycle.remove().run();
    }
    rig.command(command);
  }

  @Override
  public void reset(String beamId) {
    rig.reset(beamId);
  }

  @Override
  public void parked(long parks) {
    rig.parked(parks);
  }

  @Override
  public void end(String cause) {
    rig.end(cause);
  }

  private void cycle(long nowNanos) {
    RigState devices = rig.state();
    cycled.accept(devices);
    cycleAtNanos = nowNanos + AccessPoint.TICK_NANOS;
    try {
      AccessPoint.Result result = accessPoint.cycle(nowNanos, devices);
      result
          .output()
          .inForce()
          .ifPresent(plan -> sender.accept(planTopic, PlanMessage.of(plan).toString()));
      accessPoint.publish(result);
      cycleAtNanos = Math.min(cycleAtNanos, result.wakeAtNanos().orElse(cycleAtNanos));
    } catch (Sabotage e) {
      accessPoint.end("a control cycle failed");
      stalledUntilNanos = SteppedRig.NEVER;
    }
  }

  private void wake() {
    cycleAtNanos = clock.getAsLong();
  }

  private boolean keep() {
    return store.keep(isParked(), rig.state());
  }
}

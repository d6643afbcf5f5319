package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.Events;
import dev.luxsteer.config.Config;
import dev.luxsteer.config.Reload;
import dev.luxsteer.daemon.SteppedStore;
import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.input.Json;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.SteppedRig;
import dev.luxsteer.rig.settings.Part;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;

/** One place on the ceiling: its hardware and disk, its judges, and the daemon that runs there. */
final class Station implements SteppedRig.Wiring {
  private static final long RESTART_NANOS = Duration.ofSeconds(2).toNanos();

  /** The manual's ten seconds, and one period of the thread that counts them. */
  private static final long STALL_NANOS = Duration.ofMillis(10_250).toNanos();

  final ObjectNode file;
  final Config config;
  final Orders orders;
  final LightJudge light;
  final PlanJudge plans;
  private final Findings findings;
  private final LongSupplier clock;
  private final BiConsumer<String, String> broker;
  private final Disk disk;
  private final List<String> recording = new ArrayList<>();
  private SteppedDaemon daemon;
  private long dueNanos;
  private long cycledAtNanos = SteppedRig.NEVER;
  private long stalledAtNanos;
  private JsonNode recordedDevices = MissingNode.getInstance();
  private boolean mayEnd;
  private boolean stopped;

  Station(
      ObjectNode file,
      Config config,
      Findings findings,
      LongSupplier clock,
      BiConsumer<String, String> broker) {
    this.file = file;
    this.config = config;
    this.findings = findings;
    this.clock = clock;
    this.broker = broker;
    orders = new Orders(findings);
    light = new LightJudge(config, file, findings, orders, clock);
    plans = new PlanJudge(findings, light, orders, clock);
    disk = new Disk(SteppedStore.file(config, config.file().resolveSibling("state")));
  }

  /** Empty between the end of one and the start of the next. */
  Optional<SteppedDaemon> daemon() {
    return Optional.ofNullable(daemon);
  }

  Disk disk() {
    return disk;
  }

  List<String> recording() {
    return recording;
  }

  long dueNanos() {
    return dueNanos;
  }

  /** Does all that is due. Call it also after anything that was done to the station. */
  void step() {
    if (daemon == null && clock.getAsLong() >= dueNanos) {
      start();
    }
    if (daemon == null) {
      return;
    }
    if (clock.getAsLong() - STALL_NANOS >= cycledAtNanos) {
      mayEnd = true;
      light.end();
    }
    dueNanos = daemon.work();
    light.checkLight();
    if (daemon.hasExited()) {
      findings.require(
          mayEnd || clock.getAsLong() - cycledAtNanos > STALL_NANOS / 2,
          "only a fault of its own ends a daemon",
          daemon.state().endedBy());
      orders.checkAllAnswered();
      gone(stopped);
    }
  }

  void deliver(String topic, String payload) {
    if (daemon != null && daemon.accept(topic, payload)) {
      record(topic, payload);
    }
  }

  void request(String name, ObjectNode body) {
    if (daemon != null && light.rules().takesRequests()) {
      orders.send(name, body);
      light.disturbed();
    }
    deliver("luxsteer/" + config.id() + "/request/" + name, body.toString());
  }

  void reload(ObjectNode edited, Config parsed) {
    // A stalled cycle applies nothing.
    if (daemon != null && daemon.isCycling()) {
      light.reloaded(edited);
      daemon.reload(Reload.of(config, parsed).settings());
      record(event(Events.RELOAD), parsed.text());
    }
  }

  void interlock(boolean open) {
    if (file.has("interlock") && open != light.isInterlockOpen()) {
      light.interlock(open);
      daemon().ifPresent(running -> running.interlock(open));
    }
  }

  /** SIGTERM. */
  void stop() {
    if (daemon != null) {
      light.end();
      mayEnd = true;
      stopped = true;
      daemon.stop();
    }
  }

  /** SIGKILL, or a power cut that spares the lamps. */
  void kill() {
    if (daemon != null) {
      gone(false);
    }
  }

  /** The next cycle throws, just before it would command the devices. */
  void breakNextCycle() {
    daemon()
        .ifPresent(
            running ->
                running.duringNextCycle(
                    () -> {
                      light.end();
                      mayEnd = true;
                      throw new SteppedDaemon.Sabotage();
                    }));
  }

  /** The next start must find that it cannot read its state. */
  void killAndGarbleState(String contents) {
    kill();
    disk.overwrite(contents);
    orders.stateFileIsGarbled();
    light.gone(false, true);
  }

  @Override
  public String link(Part<?> part) {
    return hardware(part).link;
  }

  @Override
  public <T> Actuator<T> actuator(Part<T> part) {
    return hardware(part).actuator();
  }

  @Override
  public void check(Part<?> part) throws DeviceException {
    hardware(part).check();
  }

  private Hardware hardware(Part<?> part) {
    return light
        .fixtures()
        .get(Integer.parseInt(part.beam().substring(1)))
        .parts()
        .filter(it -> it.part.role() == part.role())
        .findFirst()
        .orElseThrow();
  }

  private void start() {
    daemon =
        new SteppedDaemon(config, disk.directory(), this, clock, this::published, this::cycled);
    daemon.interlock(light.isInterlockOpen());
    light.disturbed();
    recordedDevices = Events.devices(daemon.state());
    record(
        event(Events.START),
        Events.devices(daemon.state()).put("parked", daemon.isParked()).toString());
  }

  private void gone(boolean deliberate) {
    orders.ended(deliberate, disk.works());
    light.gone(!deliberate && disk.works(), disk.works());
    plans.restarted();
    daemon = null;
    mayEnd = false;
    stopped = false;
    cycledAtNanos = SteppedRig.NEVER;
    dueNanos = clock.getAsLong() + RESTART_NANOS;
  }

  private void cycled(RigState devices) {
    // During a stall they may well have left it.
    boolean stalled = clock.getAsLong() - cycledAtNanos > AccessPoint.TICK_NANOS;
    stalledAtNanos = stalled ? clock.getAsLong() : stalledAtNanos;
    findings.require(
        devices.problems().isEmpty() || clock.getAsLong() - stalledAtNanos < World.SECOND,
        "the status finds the devices on their plan",
        devices.problems());
    cycledAtNanos = clock.getAsLong();
    ObjectNode now = Events.devices(devices);
    if (!now.equals(recordedDevices)) {
      recordedDevices = now;
      record(event(Events.DEVICES), now.toString());
    }
  }

  private void published(String topic, String payload) {
    String name = topic.substring(topic.lastIndexOf('/') + 1);
    if (name.equals("plan")) {
      plans.published(Draw.json(payload));
      record(event(Events.PLAN), "{\"sequence\":" + plans.plan().path("sequence") + "}");
    } else if (topic.contains("/response/")) {
      light.disturbed();
      orders
          .answered(name, Draw.json(payload), disk.works())
          .filter(request -> name.equals("reset"))
          .ifPresent(request -> light.reset(request.path("beam").asText()));
    } else {
      broker.accept(topic, payload);
    }
  }

  private String event(String name) {
    return new Topics(config.id()).event(name);
  }

  private void record(String topic, String payload) {
    double epochS = 1_767_225_600 + clock.getAsLong() / 1e9;
    recording.add(
        Json.object().put("tst", epochS).put("topic", topic).put("payload", payload).toString());
  }
}

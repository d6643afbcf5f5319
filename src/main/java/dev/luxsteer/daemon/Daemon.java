package dev.luxsteer.daemon;

import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.accesspoint.Host;
import dev.luxsteer.config.Config;
import dev.luxsteer.config.Reload;
import dev.luxsteer.control.ControlSettings;
import dev.luxsteer.control.Decision;
import dev.luxsteer.control.Request;
import dev.luxsteer.feed.Message;
import dev.luxsteer.mqtt.api.Bridge;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Room;
import dev.luxsteer.peers.PeerTopics;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.report.BrokerStatus;
import dev.luxsteer.report.Installation;
import dev.luxsteer.report.PlanMessage;
import dev.luxsteer.report.Snapshot;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.Rig;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.text.Text;
import dev.luxsteer.web.DemoControls;
import dev.luxsteer.web.WebServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts of a running access point, wired together. One thread starts, tends and closes it. */
final class Daemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  private final Config started;
  private final Machine machine;
  private final WakeSignal wake = new WakeSignal();
  private final StatusSchedule statusSchedule = new StatusSchedule();
  private final Optional<LeftoverStore> store;
  private final Optional<LeftoverWriter> writer;
  private final Recording recording;
  private final Bridge bridge;
  private final AccessPoint accessPoint;
  private final Rig rig;
  private final ControlLoop loop;
  private final Optional<WebServer> web;
  private volatile Room room;
  private volatile String configProblem = "";
  private volatile boolean stopWanted;
  private volatile boolean rigClosed;
  private long publishedSequence;
  private boolean closed;

  /** Opens the devices, and nothing else yet. A demo keeps nothing on disk. */
  Daemon(Config config, Optional<DemoControls> demo, Machine machine) {
    started = config;
    this.machine = machine;
    room = config.room();
    store =
        demo.isPresent()
            ? Optional.empty()
            : Optional.of(new LeftoverStore(config, machine.environment()));
    writer = store.map(LeftoverWriter::new);
    Leftovers found = store.map(LeftoverStore::found).orElse(Leftovers.NONE);
    if (found.parked()) {
      LOG.warn("Parked, as before the unclean end; send resume, or restart the daemon");
    }
    recording = new Recording(config.id(), System::nanoTime);
    recording.configure(config.record());
    bridge = new Bridge(config.mqtt(), config.id(), this::receive);
    rig = Rig.start(config.rig(), found, this::devicesChanged, machine.board());
    var host = new Host(this::send, LOG::warn, this::obeyed);
    accessPoint = new AccessPoint(config.accessPoint(), rig, found.parked(), host);
    loop = new ControlLoop(accessPoint, rig, wake, recording);
    web = config.http().map(http -> new WebServer(http, this::snapshot, demo));
    writer.ifPresent(thread -> thread.start(() -> leftovers(store.orElseThrow())));
  }

  boolean devicesAreStarting() {
    return rig.state().beams().stream().anyMatch(beam -> beam.health() == Health.STARTING);
  }

  /** True until the first attempt has succeeded or failed. */
  boolean brokerIsConnecting() {
    BrokerStatus broker = bridge.status();
    return !broker.connected() && broker.problem().isEmpty();
  }

  /** Starts to listen and to steer. {@code observer} is called on the control thread. */
  void start(Consumer<Decision> observer) {
    loop.start(
        decision -> {
          if (announce(decision)) {
            observer.accept(decision);
          }
        });
    bridge.listenTo(accessPoint.settings().filters());
    accessPoint.boot().ifPresent(bridge::publishBoot);
    tend();
    Optional<DiscoveryMemory> memory =
        store.map(unused -> new DiscoveryMemory(started, machine.environment()));
    bridge.start(
        memory.map(DiscoveryMemory::prefixes).orElse(Set.of()),
        prefix -> memory.ifPresent(it -> it.forget(prefix)));
  }

  /**
   * The chores that must not burden the control cycle. Call a few times a second.
   *
   * @throws IllegalStateException if the control cycle has failed or stalled; close it then
   */
  Snapshot tend() {
    Snapshot now = snapshot();
    if (now.rig().endedBy().isPresent() && !stopWanted) {
      throw new IllegalStateException(now.rig().endedBy().get());
    }
    statusSchedule.due(now).ifPresent(bridge::publishStatus);
    web.ifPresent(server -> server.tend(now));
    return now;
  }

  /** Reads a changed config, which may take any time. For any thread. */
  Reload read(Supplier<Config> source) {
    Config next = source.get();
    next.rig().requireDevices();
    return Reload.of(started, next);
  }

  /** Applies what can change while running. */
  void reload(Reload reload) {
    apply(reload);
    if (reload.waiting().isEmpty()) {
      configProblem = "";
      LOG.info("Reloaded the config");
    } else {
      configProblem = "restart to apply the changes to: " + String.join(", ", reload.waiting());
      LOG.warn("Reloaded the config; {}", configProblem);
    }
  }

  void reloadFailed(String cause) {
    configProblem = "reload failed: " + cause;
    LOG.error("Kept the old config: {}", cause);
  }

  /**
   * Puts the light out at once, from any thread. Only after this does {@link #close} forget the
   * park and the latches.
   */
  void stop() {
    stopWanted = true;
    accessPoint.end("stopped");
  }

  /** Parks first: nothing that the network or the disk does may delay it. */
  @Override
  public void close() {
    loop.stop();
    accessPoint.end("closed");
    rig.close();
    rigClosed = true;
    announceParked(rig.state());
    writer.ifPresent(thread -> thread.flush().join());
    bridge.close();
    writer.ifPresent(LeftoverWriter::close);
    recording.configure(Optional.empty());
    web.ifPresent(WebServer::close);
  }

  private void send(String topic, String payload) {
    if (PeerTopics.isOfAnyGroup(topic)) {
      bridge.sendState(topic, payload);
    } else {
      bridge.send(topic, payload);
    }
  }

  private void devicesChanged() {
    wake.signal();
    writer.ifPresent(LeftoverWriter::wake);
  }

  /** An operator who has been told "saved" can count on a park even after a power cut. */
  private CompletableFuture<Boolean> obeyed(Request request) {
    LOG.info("Obeyed the request: {}", Text.printable(request.describe()));
    return writer.map(LeftoverWriter::flush).orElse(CompletableFuture.completedFuture(false));
  }

  private Leftovers leftovers(LeftoverStore file) {
    return rigClosed
        ? file.leftoversAtEnd(stopWanted, accessPoint.isParked(), rig.state())
        : file.leftoversOf(accessPoint.isParked(), rig.state());
  }

  private void apply(Reload reload) {
    AccessPointSettings before = accessPoint.settings();
    AccessPointSettings next = reload.settings();
    accessPoint.reconfigure(next);
    recording.reloaded(reload.text());
    wake.signal();
    if (!next.feeds().equals(before.feeds()) || !next.tracking().equals(before.tracking())) {
      // Subscribing afresh brings back the retained positions that the new feeds lack.
      bridge.listenTo(accessPoint.settings().filters());
    }
    room = reload.room();
    recording.configure(reload.record());
  }

  private void receive(Message message) {
    AccessPoint.Reception reception = accessPoint.accept(message, System.nanoTime());
    if (reception == AccessPoint.Reception.NEWS) {
      wake.signal();
    }
    if (reception == AccessPoint.Reception.NEWS || reception == AccessPoint.Reception.TAKEN) {
      recording.heard(message);
    }
  }

  private synchronized boolean announce(Decision decision) {
    if (!closed) {
      publishedSequence = decision.sequence();
      if (started.reports().heard()) {
        recording.planInForce(publishedSequence);
      }
      bridge.publishPlan(PlanMessage.of(decision));
      LOG.debug(
          "{}: {}", decision.moved() ? "Moved" : "New schedule", Text.printable(decision.reason()));
    }
    return !closed;
  }

  /**
   * The plan is retained, so it must neither promise light that is off nor deny light that is on.
   */
  private synchronized void announceParked(RigState left) {
    closed = true;
    List<Plan.BeamPlan> beams = new ArrayList<>();
    for (int i = 0; i < started.beams().size(); i++) {
      Beam beam = started.beams().get(i);
      Optional<BeamSetting> stranded = left.beams().get(i).stranded();
      stranded.ifPresent(
          light -> LOG.error("{} did not power down, and may still be lit", beam.id()));
      beams.add(new Plan.BeamPlan(beam.id(), stranded.orElse(beam.parked()), List.of()));
    }
    var plan = new Plan(beams, List.of());
    bridge.publishPlan(
        PlanMessage.of(
            new Decision(
                publishedSequence + 1, started.beams(), plan, List.of(), true, "stopped")));
  }

  private Snapshot snapshot() {
    long nowNanos = System.nanoTime();
    ControlSettings control = accessPoint.settings().control();
    Snapshot.Cycle cycle = loop.lastCycle();
    return new Snapshot(
        nowNanos,
        new Installation(started.id(), started.position(), room, control.link(), control.beams()),
        cycle,
        rig.state(),
        accessPoint.feeds().status(nowNanos),
        accessPoint.linkReports(cycle.control()),
        accessPoint.peerMessages(nowNanos),
        bridge.status(),
        recording.status(),
        new Snapshot.Housekeeping(
            Stream.of(configProblem, store.map(LeftoverStore::problem).orElse(""))
                .filter(problem -> !problem.isEmpty())
                .toList(),
            machine.logLinesLost().getAsLong()));
  }
}

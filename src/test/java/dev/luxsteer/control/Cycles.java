package dev.luxsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.Roster;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.Devices;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.RigCommand;
import dev.luxsteer.rig.RigState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A control cycle and its operator, with made-up devices and a stepped clock. */
final class Cycles implements Devices {
  static final Vec3 CEILING = new Vec3(4, 4, 4);
  static final long MS = 1_000_000;

  ControlSettings settings;
  List<User> users = List.of();
  final List<BeamState> devices = new ArrayList<>();
  final List<String> told = new ArrayList<>();
  final Operator operator = new Operator(this, false);
  boolean interlockOpen;
  long settled = RigState.UNDER_WAY;
  long nowMs = -10_000;
  Runnable whilePlanning = () -> {};
  RigCommand command;
  CycleOutput last;
  CompletableFuture<Mode> answer;
  private final ControlCycle cycle;

  Cycles(TriggerSettings trigger, String... beamIds) {
    this(trigger, LinkBudget.PAPER, Arrays.stream(beamIds).map(Cycles::beam).toList());
  }

  Cycles(TriggerSettings trigger, LinkBudget link, List<Beam> beams) {
    settings = new ControlSettings(link, beams, PlannerSettings.DEFAULT, trigger);
    beams.forEach(beam -> devices.add(device(beam.id(), Health.READY, 0)));
    cycle = new ControlCycle(settings, operator.overrides(), state(), "boot");
    assertThat(settle(0)).as("the devices are told to rest").isPresent();
    nowMs = 0;
  }

  static Beam beam(String id) {
    return new Beam(id, CEILING, Vec3.DOWN, 50, new Interval(1, 15), new Interval(0, 1));
  }

  static User at(String id, double x, double y) {
    return User.facingUp(id, x, y, 0.85);
  }

  static BeamState device(String id, Health health, double strandedW) {
    var stranded = Optional.of(new BeamSetting(Vec3.DOWN, 15, strandedW));
    return new BeamState(id, health, "", stranded.filter(light -> strandedW > 0), List.of());
  }

  /** A request is carried out at once, whatever the pace of requests. */
  CycleOutput step(long laterMs, Request... request) {
    nowMs += laterMs;
    for (Request next : request) {
      answer = operator.submit(next, nowMs * MS);
      operator
          .wakeAtNanos(nowMs * MS)
          .ifPresent(due -> operator.serve(settings, cycle::settings, due));
    }
    last =
        cycle.step(
            new CycleInput(
                nowMs * MS, settings, users, List.of(), Roster.NONE, state(), operator.overrides()),
            given -> {
              command = given;
              whilePlanning.run();
              return state();
            });
    return last;
  }

  /** Steps, and returns the command if it is one that the devices have not settled on. */
  Optional<RigCommand> move(long laterMs, Request... request) {
    long before = command.sequence();
    step(laterMs, request);
    return Optional.of(command).filter(now -> now.sequence() != before);
  }

  /** Steps, lets the devices settle at once, and returns the plan that came into force. */
  Optional<Decision> settle(long laterMs, Request... request) {
    step(laterMs, request);
    while (command.sequence() != settled) {
      settled = command.sequence();
      step(0);
    }
    return last.inForce();
  }

  /** The same at a time, for these users. */
  Optional<Decision> at(long ms, User... present) {
    users = List.of(present);
    return settle(ms - nowMs);
  }

  Plan inForce() {
    return last.state().inForce().plan();
  }

  void reload(TriggerSettings trigger) {
    settings = new ControlSettings(settings.link(), settings.beams(), settings.planner(), trigger);
  }

  void reload(LinkBudget link, List<Beam> beams) {
    settings = new ControlSettings(link, beams, settings.planner(), settings.trigger());
  }

  @Override
  public RigState state() {
    return new RigState(settled, interlockOpen, List.of(), Optional.empty(), devices);
  }

  @Override
  public void command(RigCommand command) {
    throw new AssertionError("only the access point commands the rig");
  }

  @Override
  public void reset(String beamId) {
    told.add("reset " + beamId);
  }

  @Override
  public void parked(long parks) {
    told.add("park " + parks);
  }

  @Override
  public void end(String cause) {
    told.add("end " + cause);
  }
}

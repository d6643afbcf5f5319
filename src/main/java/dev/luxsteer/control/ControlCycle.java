package dev.luxsteer.control;

import dev.luxsteer.control.Steering.Look;
import dev.luxsteer.feedback.Demand;
import dev.luxsteer.feedback.Feedback;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Cooperation;
import dev.luxsteer.peers.Handover;
import dev.luxsteer.peers.Neighbourhood;
import dev.luxsteer.peers.OwnSide;
import dev.luxsteer.peers.PeerState;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.rig.RigCommand;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.safety.Permit;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * The one place where decisions are made. No event drives it: each cycle compares the newest plan
 * with what is so now, and acts on the difference. A plan comes into force only while the devices
 * are at rest on it. It reads no clock and does no I/O, so the daemon and a replay decide alike.
 */
public final class ControlCycle {
  /** Well over the longest cycle of the largest scene, and under systemd's watchdog. */
  private static final Duration PERMIT_LIFETIME = Duration.ofSeconds(10);

  private final Optional<Cooperation> floor;
  private final Feedback feedback;
  private final PendingPlan pending;
  private final UnservedTurns turns = new UnservedTurns();
  private Steering steering;
  private ControlState state;

  /** Starts with nobody present. {@code boot} tells this run from others, for the neighbours. */
  public ControlCycle(ControlSettings settings, Overrides overrides, RigState rig, String boot) {
    floor = settings.peers().map(peers -> new Cooperation(peers, settings.link().fovDeg(), boot));
    feedback = new Feedback(settings.link(), settings.beams());
    Availability available = Availability.of(settings, overrides, rig);
    Demand nobody = Demand.of(List.of());
    steering = Steering.atRest(new Situation(settings, available, nobody, Neighbourhood.NONE));
    Decision first = steering.latest().decision(false, steering.reason());
    pending = new PendingPlan(first);
    state = ControlState.atStart(overrides.mode(), first, feedback.state());
  }

  /** Call on any news, at least every 100 ms, and at the last output's {@code wakeAtNanos}. */
  public CycleOutput step(CycleInput input) {
    long nowNanos = input.nowNanos();

    // What may the beams do, and for whom?
    Availability available = Availability.of(input.settings(), input.overrides(), input.rig());
    boolean canServe = !available.serving().isEmpty();
    List<User> owned =
        floor
            .map(peers -> peers.ownedAmong(input.users(), input.peers(), canServe, nowNanos))
            .orElse(input.users());
    Demand demand = feedback.step(owned, input.reports(), nowNanos);
    Neighbourhood around = floor.map(Cooperation::neighbourhood).orElse(Neighbourhood.NONE);
    var now = new Situation(input.settings(), available, demand, around);

    // Is there a new plan, and has one come into force?
    boolean atRest = input.rig().settledSequence() == state.moves();
    Optional<Look> turn = turns.due(steering.latest().steered().plan(), nowNanos);
    Optional<Look> look = look(steering, now, nowNanos).or(() -> turn);
    PendingPlan.Work work = pending.due(look, now, atRest, nowNanos);
    Steering next =
        switch (work) {
          case NONE -> steering;
          case RENEWAL -> steering.afterRenewal(now);
          case SEARCH -> steering.afterSearch(look.orElseThrow(), now);
        };
    Optional<Decision> decided = next.decisionSince(steering);
    Optional<Decision> move = decided.filter(Decision::moved);
    Optional<Decision> inForce = pending.advance(work, decided, atRest, nowNanos);

    // What do the others need to know?
    feedback.setMoving(pending.isWaiting(), nowNanos);
    inForce.ifPresent(it -> feedback.planInForce(it.sequence(), it.plan(), it.users(), nowNanos));
    List<Handover> handovers = handovers(next, nowNanos);
    Optional<PeerState> forPeers =
        floor.flatMap(peers -> peers.conclude(ownSide(next, now), move.isPresent(), nowNanos));

    look.filter(due -> work == PendingPlan.Work.SEARCH)
        .ifPresent(due -> turns.taken(due, nowNanos));
    steering = next;
    state =
        new ControlState(
            input.overrides().mode(),
            canServe,
            inForce.orElse(state.inForce()),
            move.map(it -> new ControlState.LastMove(it.reason(), nowNanos)).or(state::lastMove),
            state.moves() + move.stream().count(),
            state.replans() + decided.stream().count(),
            pending.horizonS(input.settings().trigger()),
            feedback.state(),
            floor.map(Cooperation::state));
    var command = new RigCommand(state.moves(), next.latest().plan().settings(), permit(input));
    return new CycleOutput(
        command, inForce, owned, forPeers, handovers, wakeAtNanos(next, now, nowNanos), state);
  }

  /** As the last cycle left it. */
  public ControlState state() {
    return state;
  }

  /** What each beam was last told. Light that a lost dimmer gives off is nobody's wish. */
  public Map<String, BeamSetting> settings() {
    Set<String> serving = steering.latest().situation().available().serving();
    Map<String, BeamSetting> settings = new HashMap<>();
    for (Plan.BeamPlan beam : steering.latest().plan().beams()) {
      BeamSetting setting = beam.setting();
      settings.put(beam.id(), serving.contains(beam.id()) ? setting : setting.withPowerW(0));
    }
    return settings;
  }

  private Optional<Look> look(Steering from, Situation now, long nowNanos) {
    Neighbourhood answered = from.searched().situation().neighbours();
    Optional<Long> answerAtNanos = floor.flatMap(peers -> peers.answerAtNanos(answered, nowNanos));
    return from.look(now, nowNanos)
        .or(() -> answerAtNanos.map(at -> new Look("a neighbour changed", at)));
  }

  private List<Handover> handovers(Steering next, long nowNanos) {
    Demand aimedFor = next.searched().situation().demand();
    return floor
        .filter(peers -> !pending.isWaiting())
        .map(
            peers -> peers.inForce(next.latest().plan(), aimedFor.steeredIds()::contains, nowNanos))
        .orElse(List.of());
  }

  private static OwnSide ownSide(Steering next, Situation now) {
    return new OwnSide(
        now.link(),
        now.settings().planner(),
        now.available().beams(),
        now.available().serving(),
        next.latest().steered().plan(),
        now.demand().everyone(),
        now.demand().blocked().keySet());
  }

  /** It follows from the config and the operator alone, so no fault of planning can widen it. */
  private static Permit permit(CycleInput input) {
    Overrides overrides = input.overrides();
    List<Double> capsW =
        input.settings().beams().stream()
            .map(beam -> overrides.isParked(beam) ? 0 : beam.powerW().max())
            .toList();
    double totalW = input.settings().link().totalPowerW();
    return new Permit(overrides.parks(), capsW, totalW, PERMIT_LIFETIME);
  }

  /** While a move is under way it is the rig that has the next news for the beams. */
  private OptionalLong wakeAtNanos(Steering next, Situation now, long nowNanos) {
    OptionalLong waitNanos = pending.untilSearchNanos(look(next, now, nowNanos), now, nowNanos);
    return LongStream.concat(
            waitNanos.stream().map(wait -> nowNanos + wait),
            floor.stream().mapToLong(peers -> peers.wakeAtNanos(nowNanos)))
        .min();
  }
}

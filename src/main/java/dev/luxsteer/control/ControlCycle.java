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
  private final Steering steering;
  private final PendingPlan pending = new PendingPlan();
  private final UnservedTurns turns = new UnservedTurns();
  private ControlState state;

  /**
   * Starts with nobody present.
   *
   * @param boot tells this run from others, for the neighbours on a floor
   */
  public ControlCycle(ControlSettings settings, Overrides overrides, RigState rig, String boot) {
    floor = settings.peers().map(peers -> new Cooperation(peers, settings.link().fovDeg(), boot));
    feedback = new Feedback(settings.link(), settings.beams());
    Availability available = Availability.of(settings, overrides, rig);
    steering =
        new Steering(new Situation(settings, available, Demand.of(List.of()), Neighbourhood.NONE));
    Decision first = steering.latest().decision(false, "starting");
    pending.await(first);
    state =
        new ControlState(
            overrides.mode(),
            false,
            first,
            Optional.empty(),
            0,
            0,
            0,
            feedback.state(),
            Optional.empty());
  }

  /** Call on any news, at least every 100 ms, and at the last output's {@code wakeAtNanos}. */
  public CycleOutput step(CycleInput input) {
    long nowNanos = input.nowNanos();

    // What may the beams do, and for whom?
    Availability available = Availability.of(input.settings(), input.overrides(), input.rig());
    List<User> owned = owned(input, available);
    var now =
        new Situation(
            input.settings(),
            available,
            feedback.step(owned, input.reports(), nowNanos),
            floor.map(Cooperation::neighbourhood).orElse(Neighbourhood.NONE));

    // Is there a new plan, and has one come into force?
    boolean atRest = input.rig().settledSequence() == state.moves();
    Optional<Decision> decided = decide(now, atRest, nowNanos);
    Optional<Decision> move = decided.filter(Decision::moved);
    Optional<Decision> inForce = settle(decided, atRest && move.isEmpty(), nowNanos);

    // What do the neighbours need to know?
    List<Handover> handovers = handovers(nowNanos);
    Optional<PeerState> forPeers =
        floor.flatMap(peers -> peers.conclude(ownSide(now), move.isPresent(), nowNanos));

    state =
        new ControlState(
            input.overrides().mode(),
            !available.serving().isEmpty(),
            inForce.orElse(state.inForce()),
            move.map(made -> new ControlState.LastMove(made.reason(), nowNanos))
                .or(state::lastMove),
            state.moves() + move.stream().count(),
            state.replans() + decided.stream().count(),
            pending.horizonS(input.settings().trigger()),
            feedback.state(),
            floor.map(Cooperation::state));
    var command = new RigCommand(state.moves(), steering.latest().plan().settings(), permit(input));
    return new CycleOutput(
        command, inForce, owned, forPeers, handovers, wakeAtNanos(now, nowNanos), state);
  }

  /** As the last cycle left it. */
  public ControlState state() {
    return state;
  }

  /** What each beam was last told. Light that a lost dimmer gives off is nobody's wish. */
  public Map<String, BeamSetting> settings() {
    Set<String> serving = steering.searchedFor().available().serving();
    Map<String, BeamSetting> settings = new HashMap<>();
    for (Plan.BeamPlan beam : steering.latest().plan().beams()) {
      BeamSetting setting = beam.setting();
      settings.put(beam.id(), serving.contains(beam.id()) ? setting : setting.withPowerW(0));
    }
    return settings;
  }

  private List<User> owned(CycleInput input, Availability available) {
    boolean canServe = !available.serving().isEmpty();
    return floor
        .map(peers -> peers.ownedAmong(input.users(), input.peers(), canServe, input.nowNanos()))
        .orElse(input.users());
  }

  /** People may have walked on while a slow head turned, so its plan is checked as it arrives. */
  private Optional<Decision> decide(Situation now, boolean atRest, long nowNanos) {
    Optional<Look> look =
        look(now, nowNanos).or(() -> turns.due(steering.latest().steered().plan(), nowNanos));
    OptionalLong untilSearchNanos = untilSearchNanos(look, now, nowNanos);
    if (untilSearchNanos.equals(OptionalLong.of(0))) {
      look.flatMap(Look::waiter).ifPresent(id -> turns.taken(id, nowNanos));
      Optional<Decision> decision = steering.search(look.orElseThrow(), now);
      decision.filter(Decision::moved).ifPresent(move -> pending.steered(nowNanos));
      return decision;
    } else if (pending.isWaiting() ? atRest : pending.mayRenew(now, untilSearchNanos, nowNanos)) {
      pending.checked(nowNanos);
      return steering.renew(now);
    }
    return Optional.empty();
  }

  private Optional<Look> look(Situation now, long nowNanos) {
    Neighbourhood answered = steering.searchedFor().neighbours();
    return steering
        .look(now, nowNanos)
        .or(
            () ->
                floor
                    .flatMap(peers -> peers.answerAtNanos(answered, nowNanos))
                    .map(atNanos -> new Look("a neighbour changed", atNanos)));
  }

  private OptionalLong untilSearchNanos(Optional<Look> look, Situation now, long nowNanos) {
    return look.map(due -> pending.untilSearchNanos(due, now.settings().trigger(), nowNanos))
        .orElse(OptionalLong.empty());
  }

  private Optional<Decision> settle(Optional<Decision> decided, boolean onPlan, long nowNanos) {
    decided.ifPresent(pending::await);
    Optional<Decision> inForce = onPlan ? pending.putInForce(nowNanos) : Optional.empty();
    feedback.setMoving(pending.isWaiting(), nowNanos);
    inForce.ifPresent(
        made -> feedback.planInForce(made.sequence(), made.plan(), made.users(), nowNanos));
    return inForce;
  }

  private List<Handover> handovers(long nowNanos) {
    Demand aimedFor = steering.searchedFor().demand();
    return floor
        .filter(peers -> !pending.isWaiting())
        .map(
            peers ->
                peers.inForce(steering.latest().plan(), aimedFor.steeredIds()::contains, nowNanos))
        .orElse(List.of());
  }

  private OwnSide ownSide(Situation now) {
    return new OwnSide(
        now.link(),
        now.settings().planner(),
        now.available().beams(),
        now.available().serving(),
        steering.latest().steered().plan(),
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
    return new Permit(
        overrides.parks(), capsW, input.settings().link().totalPowerW(), PERMIT_LIFETIME);
  }

  /** While a move is under way it is the rig that has the next news for the beams. */
  private OptionalLong wakeAtNanos(Situation now, long nowNanos) {
    return LongStream.concat(
            untilSearchNanos(look(now, nowNanos), now, nowNanos).stream().map(w -> nowNanos + w),
            floor.stream().mapToLong(peers -> peers.wakeAtNanos(nowNanos)))
        .min();
  }
}

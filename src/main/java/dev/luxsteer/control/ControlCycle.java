package dev.luxsteer.control;

import dev.luxsteer.control.Steering.Look;
import dev.luxsteer.feedback.Clients;
import dev.luxsteer.feedback.Demands;
import dev.luxsteer.feedback.Feedback;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Cooperation;
import dev.luxsteer.peers.Neighbourhood;
import dev.luxsteer.peers.OwnSide;
import dev.luxsteer.peers.Share;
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
import java.util.function.Function;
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
  private final Demands demands;
  private final ChangePrice changePrice = new ChangePrice();
  private final PendingPlan pending;
  private final UnservedTurns turns = new UnservedTurns();
  private Steering steering;
  private ControlState state;

  /** Starts with nobody present. {@code boot} tells this run from others, for the neighbours. */
  public ControlCycle(ControlSettings settings, Overrides overrides, RigState rig, String boot) {
    floor = settings.peers().map(peers -> new Cooperation(peers, boot));
    feedback = new Feedback(settings.link(), settings.beams());
    demands = new Demands(settings.link());
    Availability available = Availability.of(settings, overrides, rig);
    Clients nobody = Clients.of(List.of());
    steering = Steering.atRest(new Situation(settings, available, nobody, Neighbourhood.NONE));
    Decision first = steering.latest().decision(false, steering.reason());
    pending = new PendingPlan(first);
    state = ControlState.atStart(overrides.mode(), first, feedback.state());
  }

  /**
   * Call on any news, at least every 100 ms, and at the last output's {@code wakeAtNanos}.
   *
   * @param devices is told what the devices should do, new or not, and answers with their state
   */
  public CycleOutput step(CycleInput input, Function<RigCommand, RigState> devices) {
    long nowNanos = input.nowNanos();

    // What may the beams do, and for whom?
    Availability available = Availability.of(input.settings(), input.overrides(), input.rig());
    boolean canServe = !available.serving().isEmpty();
    Share share =
        floor
            .map(peers -> peers.share(input.users(), input.roster(), canServe, nowNanos))
            .orElseGet(() -> Share.alone(input.users()));
    Situation now = situation(input, available, share);

    // Is there a new plan?
    boolean atRest = input.rig().settledSequence() == state.moves();
    Plan newest = steering.latest().steered().plan();
    Optional<Look> look = turns.before(steering.look(now, nowNanos), newest, nowNanos);
    PendingPlan.Work work = pending.due(look, now, atRest, nowNanos);
    Steering worked =
        switch (work) {
          case NONE -> steering;
          case RENEWAL -> steering.afterRenewal(now);
          case SEARCH -> steering.afterSearch(look.orElseThrow(), now, nowNanos);
        };
    Optional<Decision> decided = worked.decisionSince(steering);
    boolean isIdle = look.isEmpty() && decided.isEmpty() && !pending.isWaiting();
    Steering next = isIdle ? worked.afterRound(now, nowNanos) : worked;
    Optional<Decision> move = decided.filter(Decision::moved);
    long moves = state.moves() + move.stream().count();

    // Has one come into force? A park or a fault may have come while it was being made.
    RigState after =
        devices.apply(new RigCommand(moves, next.latest().plan().settings(), permit(input)));
    boolean isTrue =
        after.settledSequence() == moves
            && Availability.of(input.settings(), input.overrides(), after).allowsSameAs(available);
    Optional<Decision> inForce = pending.advance(work, decided, atRest && isTrue, nowNanos);

    // What do the others need to know?
    feedback.setMoving(pending.isWaiting(), nowNanos);
    inForce.ifPresent(it -> feedback.planInForce(it.sequence(), it.plan(), it.users(), nowNanos));
    Optional<Cooperation.Outcome> told =
        floor.map(peers -> peers.conclude(share, ownSide(next, now, move.isPresent()), nowNanos));

    Optional<Look> taken = look.filter(due -> work == PendingPlan.Work.SEARCH);
    turns.advance(newest, taken, nowNanos);
    steering = next;
    state =
        new ControlState(
            input.overrides().mode(),
            canServe,
            inForce.orElse(state.inForce()),
            move.map(it -> new ControlState.LastMove(it.reason(), nowNanos)).or(state::lastMove),
            moves,
            state.replans() + decided.stream().count(),
            pending.horizonS(input.settings().trigger()),
            feedback.state(),
            demands.trafficBps(),
            told.map(Cooperation.Outcome::state));
    return new CycleOutput(
        inForce,
        share.owned(),
        told.flatMap(Cooperation.Outcome::forPeers),
        told.map(Cooperation.Outcome::handovers).orElse(List.of()),
        wakeAtNanos(next, now, told, nowNanos),
        state);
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

  /** With what the reports have shown, and what a change of beam would cost. */
  private Situation situation(CycleInput input, Availability available, Share share) {
    long nowNanos = input.nowNanos();
    Plan inForce = state.inForce().plan();
    List<User> users =
        demands.step(share.owned(), share.around().users(), input.reports(), inForce, nowNanos);
    Clients clients =
        feedback.step(
            users,
            available.serving(),
            share.tracked(),
            share.blockedElsewhere(),
            input.reports(),
            nowNanos);
    var unpriced = new Situation(input.settings(), available, clients, share.around());
    return changePrice.priced(unpriced, steering.searched().situation(), inForce, nowNanos);
  }

  private OwnSide ownSide(Steering next, Situation now, boolean hurried) {
    Clients aimedFor = next.searched().situation().clients();
    return new OwnSide(
        now.link(),
        now.settings().planner(),
        now.available().beams(),
        now.available().serving(),
        next.latest().plan(),
        now.clients().everyone(),
        pending.isWaiting() ? Set.of() : Set.copyOf(aimedFor.ids()),
        feedback.outOfLight(),
        hurried);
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
  private OptionalLong wakeAtNanos(
      Steering next, Situation now, Optional<Cooperation.Outcome> told, long nowNanos) {
    OptionalLong waitNanos = pending.untilSearchNanos(next.look(now, nowNanos), now, nowNanos);
    return LongStream.concat(
            waitNanos.stream().map(wait -> nowNanos + wait),
            told.stream().mapToLong(Cooperation.Outcome::wakeAtNanos))
        .min();
  }
}

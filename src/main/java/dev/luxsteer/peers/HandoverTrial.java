package dev.luxsteer.peers;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out what the floor would gain if a neighbour took one of our users, by planning our beams
 * and that neighbour's as each of us would. Load evens out by itself, since a beam's frame is
 * shared among its users. Position errors and pairs act on both sides of the comparison alike, and
 * are left out for speed.
 */
final class HandoverTrial {
  /**
   * With us and the taker, the four heads around a user. The rest hardly notice who serves them.
   */
  private static final int BYSTANDERS = 2;

  private final LinkBudget link;
  private final PlannerSettings planner;
  private final Map<String, User> tracked;
  private final PeerState us;
  private final PeerState taker;
  private final User moving;
  private final List<PeerState> bystanders;

  HandoverTrial(OwnSide own, PeerState us, Share share, User moving, PeerState taker) {
    link = own.link();
    PlannerSettings real = own.planner();
    planner = new PlannerSettings(real.method(), real.objective(), false, real.nomaMinSinr());
    tracked = share.tracked();
    this.us = us;
    this.taker = taker;
    this.moving = moving.withErrorM(0);
    bystanders =
        share.neighbours().stream()
            .filter(peer -> !peer.id().equals(taker.id()))
            .sorted(
                Comparator.comparingDouble(peer -> peer.position().distanceTo(moving.position())))
            .limit(BYSTANDERS)
            .map(peer -> peer.with(plan(peer).settings(), stayingWith(peer)))
            .toList();
  }

  /** In the sum of log rates. Without the handover, too, both sides get to plan afresh. */
  double gain() {
    List<User> ours = stayingWith(us);
    List<User> theirs = stayingWith(taker);
    return logMerit(ours, plus(theirs, asTaken())) - logMerit(plus(ours, moving), theirs);
  }

  /**
   * Whatever makes a user's reports worse than the model is taken to hold for the taker too, short
   * of a shadow. If the other side always looked better, they would be passed back and forth.
   */
  private User asTaken() {
    double factor =
        moving.links().gainFactors().values().stream()
            .filter(f -> f > 0)
            .max(Double::compare)
            .orElse(1.0);
    return moving.withGainFactors(
        taker.beams().stream()
            .collect(Collectors.toMap(light -> light.beam().id(), light -> Math.min(1, factor))));
  }

  private double logMerit(List<User> ours, List<User> theirs) {
    // We go first, to take our light off the user whom the taker then has to reach.
    PeerState waiting = taker.with(plan(taker).settings(), theirs);
    PeerState first =
        us.with(planner(us, ours, waiting).follow(ours, plan(us)).plan().settings(), ours);
    PeerState second =
        taker.with(
            planner(taker, theirs, first).replan(theirs, plan(taker)).plan().settings(), theirs);
    return planner(us, ours, second).schedule(ours, plan(first)).logMerit();
  }

  private SharedPlanner planner(PeerState actor, List<User> users, PeerState partner) {
    List<PeerState> others = new ArrayList<>(List.of(partner));
    others.addAll(bystanders);
    return new SharedPlanner(
        link.withTotalPowerW(actor.budgetW()),
        planner,
        actor.beams().stream().map(PeerState.Light::beam).toList(),
        actor.beams().stream()
            .filter(PeerState.Light::serves)
            .map(it -> it.beam().id())
            .collect(Collectors.toSet()),
        Neighbourhood.of(
            others,
            users,
            Map.of(),
            (peer, user) ->
                peer.id().equals(partner.id())
                    || Neighbourhood.isNear(actor.position(), peer, user)));
  }

  private List<User> stayingWith(PeerState owner) {
    return owner.users().stream()
        .filter(it -> it.claim().offer().isEmpty())
        .map(it -> Neighbourhood.newest(it.user(), tracked).withErrorM(0))
        .filter(user -> !user.id().equals(moving.id()) && !owner.blocked().containsKey(user.id()))
        .toList();
  }

  private static List<User> plus(List<User> users, User user) {
    return Stream.concat(users.stream(), Stream.of(user)).toList();
  }

  private static Plan plan(PeerState state) {
    return new Plan(
        state.beams().stream()
            .map(it -> new Plan.BeamPlan(it.beam().id(), it.setting(), List.of()))
            .toList(),
        List.of());
  }
}

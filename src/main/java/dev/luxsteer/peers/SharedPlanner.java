package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans one access point's beams for the good of all: its neighbours' beams are pinned, and their
 * users count in the objective. Since all have that same objective, and each accepts only gains,
 * taking turns comes to rest. With no neighbours it is the plain planner.
 */
public final class SharedPlanner {
  /**
   * A plan of our own beams and users.
   *
   * @param logMerit the number of users in view, ours and the neighbours', times the logarithm of
   *     the objective. For the fair one it is the sum of their log rates.
   */
  public record Proposal(Plan plan, double logMerit) {
    /** In the units of {@code logMerit}. Two plans that give nothing tie. */
    public double gainOver(Proposal other) {
      return logMerit == other.logMerit ? 0 : logMerit - other.logMerit;
    }
  }

  private final Planner planner;
  private final List<Beam> own;
  private final Set<String> serving;
  private final Neighbourhood around;
  private final List<Beam> all;

  /**
   * Sets up for one state of the neighbours.
   *
   * @param link with our own budget
   * @param serving those of our beams that may serve users
   */
  public SharedPlanner(
      LinkBudget link,
      PlannerSettings settings,
      List<Beam> own,
      Set<String> serving,
      Neighbourhood around) {
    double pinnedW = 0;
    for (Beam beam : around.beams()) {
      pinnedW += beam.powerW().min();
    }
    planner = new Planner(link.withTotalPowerW(link.totalPowerW() + pinnedW), settings);
    this.own = own;
    this.serving = serving;
    this.around = around;
    all = joined(own, around.beams());
  }

  /** See {@link Planner#replan}. */
  public Proposal replan(List<User> users, Plan from) {
    return replan(users, from.settings(), from);
  }

  /** The same, with a search that starts from other settings of our beams. */
  public Proposal replan(List<User> users, List<BeamSetting> start, Plan from) {
    return ours(
        planner.replan(all, everyone(users), withNeighbours(start), withNeighbours(from)), users);
  }

  /** See {@link Planner#improve}. The gain is in the units of a proposal's. */
  public Optional<Progress> improve(List<User> users, Progress soFar) {
    List<User> everyone = everyone(users);
    return planner
        .improve(all, everyone, new Progress(withNeighbours(soFar.settings()), 0, soFar.rounds()))
        .map(
            next ->
                new Progress(
                    next.settings().subList(0, own.size()),
                    soFar.logGain() + everyone.size() * next.logGain(),
                    next.rounds()));
  }

  /** See {@link Planner#follow}. */
  public Proposal follow(List<User> users, Plan from) {
    return ours(planner.follow(all, everyone(users), withNeighbours(from)), users);
  }

  /** See {@link Planner#admit}. */
  public Optional<Proposal> admit(List<User> users, Plan from, String userId) {
    return planner
        .admit(all, everyone(users), withNeighbours(from), userId)
        .map(plan -> ours(plan, users));
  }

  /** A fresh schedule for the settings of a plan. */
  public Proposal schedule(List<User> users, Plan from) {
    return ours(planner.schedule(all, withNeighbours(from).settings(), everyone(users)), users);
  }

  /** What a plan gives to our users under the neighbours' present light. */
  public Plan score(List<User> users, Plan plan) {
    return ours(planner.score(all, withNeighbours(plan), users), users).plan();
  }

  private List<User> everyone(List<User> users) {
    Stream<User> tied = users.stream().map(user -> user.tiedAmong(own));
    if (serving.size() < all.size()) {
      tied = tied.map(user -> user.servedOnlyBy(serving));
    }
    return joined(tied.toList(), around.users());
  }

  private Plan withNeighbours(Plan plan) {
    List<Plan.BeamPlan> beams = new ArrayList<>(plan.beams());
    for (Beam beam : around.beams()) {
      beams.add(new Plan.BeamPlan(beam.id(), beam.resting(), List.of()));
    }
    return new Plan(beams, plan.users());
  }

  private List<BeamSetting> withNeighbours(List<BeamSetting> settings) {
    return joined(settings, around.beams().stream().map(Beam::resting).toList());
  }

  private Proposal ours(Plan whole, List<User> users) {
    var plan =
        new Plan(whole.beams().subList(0, own.size()), whole.users().subList(0, users.size()));
    int inView = whole.users().size();
    return new Proposal(plan, inView == 0 ? 0 : inView * Math.log(planner.merit(whole)));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    if (second.isEmpty()) {
      return first;
    }
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}

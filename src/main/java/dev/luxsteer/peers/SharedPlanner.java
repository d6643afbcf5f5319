package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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
   * @param rank what comes before the merit: how many are served, where that covers only them
   */
  public record Proposal(Plan plan, double logMerit, int rank) {
    /** In the units of {@code logMerit}. Two plans that give nothing tie. */
    public double gainOver(Proposal other) {
      if (rank != other.rank) {
        return (rank - other.rank) * Double.POSITIVE_INFINITY;
      }
      return logMerit == other.logMerit ? 0 : logMerit - other.logMerit;
    }
  }

  private final Planner planner;
  private final Objective objective;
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
    objective = settings.objective();
    this.own = own;
    this.serving = serving;
    this.around = around;
    all = joined(own, around.beams());
  }

  /** See {@link Planner#replan}. */
  public Proposal replan(List<User> users, Plan from) {
    return ours(planner.replan(all, everyone(users), withNeighbours(from)), users);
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
    if (serving.size() == all.size()) {
      return joined(users, around.users());
    }
    return joined(users.stream().map(user -> user.servedOnlyBy(serving)).toList(), around.users());
  }

  private Plan withNeighbours(Plan plan) {
    List<Plan.BeamPlan> beams = new ArrayList<>(plan.beams());
    for (Beam beam : around.beams()) {
      beams.add(new Plan.BeamPlan(beam.id(), beam.resting(), List.of()));
    }
    return new Plan(beams, plan.users(), plan.floored());
  }

  private Proposal ours(Plan whole, List<User> users) {
    // Among neighbours, the merit has to cover those who are not served too.
    boolean coversAll = objective == Objective.FAIR && !around.equals(Neighbourhood.NONE);
    double merit = coversAll ? whole.fairScoreBps() : planner.merit(whole);
    var plan =
        new Plan(
            whole.beams().subList(0, own.size()),
            whole.users().subList(0, users.size()),
            whole.floored());
    return new Proposal(
        plan,
        whole.users().isEmpty() ? 0 : whole.users().size() * Math.log(merit),
        planner.rank(plan));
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

package dev.luxsteer.control;

import dev.luxsteer.feedback.Clients;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.SharedPlanner;
import dev.luxsteer.peers.SharedPlanner.Proposal;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plans to choose from. In none of them is a beam with no slots above its power floor. */
final class Options {
  private @Nullable SharedPlanner planner;
  private List<Object> plannerIsFor = List.of();

  /**
   * One plan for a situation.
   *
   * @param steered as the planner weighs it, without the users who are blocked
   * @param plan as it would be published, with their probing slots
   */
  record Option(Situation situation, Proposal steered, Plan plan) {
    List<String> served() {
      return steered.plan().served().stream().map(Plan.UserRate::id).toList();
    }

    boolean movesFrom(Option other) {
      return !plan.settings().equals(other.plan.settings());
    }

    boolean differsFrom(Option other) {
      return !BeamSetting.areSame(plan.settings(), other.plan.settings());
    }

    double gainOver(Option other) {
      return steered.gainOver(other.steered);
    }

    Decision decision(boolean moved, String reason) {
      List<User> users = situation.clients().everyone();
      return new Decision(0, situation.available().beams(), plan, users, moved, reason);
    }
  }

  /** The aim of a plan, with a fresh schedule. */
  Option keeping(Plan from, Situation now) {
    return finished(planner(now).schedule(now.steered(), from), now);
  }

  /** The best that a search finds; for a waiter, only one that lets them in. */
  Optional<Option> searching(Progress best, Plan from, Situation now, Optional<String> waiter) {
    List<User> users = now.steered();
    Optional<Proposal> found =
        waiter.isPresent()
            ? planner(now).admit(users, from, waiter.get())
            : Optional.of(planner(now).replan(users, best.settings(), from));
    return found.map(proposal -> finished(proposal, now));
  }

  Optional<Progress> improving(Progress best, Situation now) {
    return planner(now).improve(now.steered(), best);
  }

  /** What a plan gives as it stands. */
  Plan delivered(Plan plan, Situation now) {
    return planner(now).score(now.associations().of(now.clients().everyone()), plan);
  }

  /** Less light changes the others' schedules, which may leave a further beam with no slots. */
  private Option finished(Proposal steered, Situation now) {
    Plan plan = withProbes(steered.plan(), now);
    List<Plan.BeamPlan> dimmed = new ArrayList<>();
    for (Plan.BeamPlan beam : plan.beams()) {
      double floorW = now.available().beams().get(dimmed.size()).powerW().min();
      BeamSetting setting = beam.setting();
      dimmed.add(
          beam.slots().isEmpty() && setting.powerW() > floorW * (1 + Availability.ROUNDING)
              ? new Plan.BeamPlan(beam.id(), setting.withPowerW(floorW), List.of())
              : beam);
    }
    return dimmed.equals(plan.beams())
        ? new Option(now, steered, plan)
        : keeping(new Plan(dimmed, List.of()), now);
  }

  private Plan withProbes(Plan plan, Situation now) {
    Clients clients = now.clients();
    return new Clients(now.steered(), now.associations().of(clients.everyone()), clients.blocked())
        .withProbes(
            plan,
            now.settings().link(),
            now.available().beams(),
            now.available().serving(),
            users -> planner(now).schedule(users, plan).plan(),
            (probing, users) -> planner(now).score(users, probing));
  }

  /** Kept from call to call for its working memory. */
  private SharedPlanner planner(Situation now) {
    Availability available = now.available();
    List<Object> wanted = List.of(now.settings(), available, now.neighbours());
    if (planner == null || !wanted.equals(plannerIsFor)) {
      plannerIsFor = wanted;
      planner =
          new SharedPlanner(
              now.link(),
              now.settings().planner(),
              available.beams(),
              available.serving(),
              now.neighbours());
    }
    return planner;
  }
}

package dev.luxsteer.replay;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.Unsteered;
import java.util.List;

/** The sum of some users' estimated rates, and their {@link Plan#fairScoreBps fair score}. */
public record Rates(double sumBps, double fairScoreBps) {
  static final Rates ZERO = new Rates(0, 0);

  /**
   * What a plan, with its schedule unchanged, gives to users who may have moved since it was made.
   * A plan's own rates hold only where it was made, and would hide the cost of not moving.
   */
  public static Rates delivered(Planner planner, List<Beam> beams, Plan plan, List<User> users) {
    return of(planner.score(beams, plan, users));
  }

  /** The baseline: one fixed LED in place of the beams, shared equally. */
  static Rates unsteered(LinkBudget link, Vec3 position, List<Beam> beams, List<User> users) {
    return of(Unsteered.plan(link, position, beams, users));
  }

  static Rates of(Plan plan) {
    return new Rates(plan.sumRateBps(), plan.fairScoreBps());
  }

  Rates plus(Rates other, double weight) {
    return new Rates(sumBps + weight * other.sumBps, fairScoreBps + weight * other.fairScoreBps);
  }
}

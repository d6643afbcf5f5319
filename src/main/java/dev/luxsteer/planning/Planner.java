package dev.luxsteer.planning;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.PlanningMethod;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.Scorer;
import dev.luxsteer.planning.paper.PaperMethod;
import dev.luxsteer.planning.schedule.PlanWriter;
import dev.luxsteer.planning.search.JointMethod;
import dev.luxsteer.planning.solver.CholeskySolver;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Turns beams and users into a plan. The result depends on the arguments alone. An instance reuses
 * its working memory, so it serves one thread at a time.
 *
 * <p>User ids must be distinct, and the beams' power floors must fit within the link's budget.
 * Wherever a plan is passed in, the beams must be those of that plan, in order, but their limits
 * and the users may differ.
 */
public final class Planner {
  /** Up to this many users × beams, a crowd soon has about the score of {@link #plan}. */
  public static final int MOST_PROMPT_LINKS = 10_000;

  /** A plan that has this part of another's merit ties with it. */
  private static final double TIE = 0.99;

  private final LinkBudget link;
  private final PlannerSettings settings;
  private final CholeskySolver solver = new CholeskySolver();

  public Planner(LinkBudget link, PlannerSettings settings) {
    this.link = link;
    this.settings = settings;
  }

  /** Plans from nothing. */
  public Plan plan(List<Beam> beams, List<User> users) {
    return run(beams, users, PlanningMethod::plan);
  }

  /**
   * Plans from the plan in force, and gives the clusters to the beams that need the least travel.
   */
  public Plan replan(List<Beam> beams, List<User> users, Plan inForce) {
    return replan(beams, users, inForce.settings(), inForce);
  }

  /** The same, with a search that starts elsewhere, such as where an earlier one ended. */
  public Plan replan(List<Beam> beams, List<User> users, List<BeamSetting> start, Plan inForce) {
    requireOneEach(beams, start);
    requireOneEach(beams, inForce.settings());
    return run(beams, users, method -> method.replan(start, inForce.settings()));
  }

  /** One more round of search. It is empty once the rounds have had the effort of {@link #plan}. */
  public Optional<Progress> improve(List<Beam> beams, List<User> users, Progress soFar) {
    requireOneEach(beams, soFar.settings());
    return method(scene(beams, users)).improve(soFar);
  }

  /**
   * The quick first answer to a small change: follows the users from the settings in force, without
   * the search of {@link #replan}. Clusters go stale unless that is called as well. If following
   * would leave someone unserved who is new or was served, this falls back on it at once.
   */
  public Plan follow(List<Beam> beams, List<User> users, Plan inForce) {
    requireOneEach(beams, inForce.settings());
    Plan followed = run(beams, users, method -> method.follow(inForce.settings()));
    for (Plan.UserRate user : followed.users()) {
      if (user.beam() == null && !inForce.users().contains(user)) {
        return replan(beams, users, inForce);
      }
    }
    return followed;
  }

  /** Keeps every aim, focus and power, and chooses only the clusters, time shares and pairs. */
  public Plan schedule(List<Beam> beams, List<BeamSetting> beamSettings, List<User> users) {
    requireOneEach(beams, beamSettings);
    return run(beams, users, method -> method.schedule(beamSettings.toArray(new BeamSetting[0])));
  }

  /**
   * A plan that gives a rate to a user who has none, if one ties with the plan in force. The
   * planner remembers nothing, so it would settle a tie the same way for ever; a caller who asks
   * for each waiting user in turn makes them take turns.
   */
  public Optional<Plan> admit(List<Beam> beams, List<User> users, Plan inForce, String userId) {
    requireOneEach(beams, inForce.settings());
    Scene scene = scene(beams, users);
    int k = scene.indexOf(userId);
    if (k == Draft.NONE) {
      return Optional.empty();
    }
    Draft draft = method(scene).favouring(k, inForce.settings());
    Plan plan = new PlanWriter(scene, settings, draft).plan(beams, users);
    boolean serves =
        plan.users().stream().anyMatch(user -> user.id().equals(userId) && user.rateBps() > 0);
    return serves && merit(plan) >= TIE * merit(score(beams, inForce, users))
        ? Optional.of(plan)
        : Optional.empty();
  }

  /** What a plan, with its settings and slots unchanged, gives to users who may have moved. */
  public Plan score(List<Beam> beams, Plan plan, List<User> users) {
    requireOneEach(beams, plan.settings());
    return Scorer.score(link, settings.nomaMinSinr(), beams, plan.beams(), users);
  }

  /** What the objective maximises, in bit/s. It compares plans for the same users. */
  public double merit(Plan plan) {
    return settings.objective().meritBps(plan);
  }

  private Plan run(List<Beam> beams, List<User> users, Function<PlanningMethod, Draft> job) {
    Scene scene = scene(beams, users);
    return new PlanWriter(scene, settings, job.apply(method(scene))).plan(beams, users);
  }

  private Scene scene(List<Beam> beams, List<User> users) {
    return new Scene(link, beams, users).reachableOnly();
  }

  private PlanningMethod method(Scene scene) {
    return switch (settings.method()) {
      case JOINT -> new JointMethod(scene, settings, solver);
      case PAPER -> new PaperMethod(scene, settings, solver);
    };
  }

  private static void requireOneEach(List<Beam> beams, List<BeamSetting> beamSettings) {
    if (beams.size() != beamSettings.size()) {
      throw new IllegalArgumentException(
          beams.size() + " beams but " + beamSettings.size() + " settings");
    }
  }
}

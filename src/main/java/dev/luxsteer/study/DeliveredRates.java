package dev.luxsteer.study;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What people get when their positions are known only roughly. Each scene is planned for the
 * reported positions and scored at the true ones, so the planner's own estimate plays no part.
 */
final class DeliveredRates {
  /**
   * @param toldErrorM the error that the planner is told of
   */
  private record Conditions(PlannerKind method, double errorM, double toldErrorM, int beams) {}

  private final StudyRoom site;
  private final int users;
  private final RandomScenes scenes;
  private final TrialRunner trials;
  private final Map<Conditions, RateSummary> known = new HashMap<>();

  DeliveredRates(StudyRoom site, int users, RandomScenes scenes, TrialRunner trials) {
    this.site = site;
    this.users = users;
    this.scenes = scenes;
    this.trials = trials;
  }

  /** The fixed LED with the power of so many beams. It needs no positions, so no error hurts it. */
  RateSummary unsteered(int beams) {
    return trials.summaries(List.of(Scheme.NO_STEERING), users, beams).get(0);
  }

  RateSummary knowingError(PlannerKind method, double errorM, int beams) {
    return known.computeIfAbsent(new Conditions(method, errorM, errorM, beams), this::measure);
  }

  RateSummary assumingExact(PlannerKind method, double errorM, int beams) {
    return known.computeIfAbsent(new Conditions(method, errorM, 0, beams), this::measure);
  }

  private RateSummary measure(Conditions conditions) {
    PlannerSettings own = site.planner();
    var settings =
        new PlannerSettings(conditions.method, own.objective(), own.noma(), own.nomaMinSinr());
    if (conditions.errorM == 0) {
      // The other figures have often planned these very scenes already.
      Scheme scheme = Scheme.of(conditions.method, own.objective());
      return trials.summaries(List.of(scheme), users, conditions.beams).get(0);
    }
    String batch = Labels.count(conditions.beams, "beam") + ", " + Labels.metres(conditions.errorM);
    return RateSummary.of(
        scenes.map(batch, scene -> ratesBps(scene, settings, conditions)), site.link().floorBps());
  }

  private double[] ratesBps(int scene, PlannerSettings settings, Conditions conditions) {
    List<Beam> beams = site.withBeams(conditions.beams).beams();
    List<User> truth = scenes.users(scene, site.room(), users);
    List<User> reported =
        scenes.misplaced(scene, truth, conditions.errorM).stream()
            .map(user -> user.withErrorM(conditions.toldErrorM))
            .toList();
    var planner = new Planner(site.link(), settings);
    Plan plan = planner.plan(beams, reported);
    return Trial.ratesBps(planner.score(beams, plan, truth));
  }
}

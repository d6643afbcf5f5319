package dev.luxsteer.study;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Unsteered;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What people get when their positions are known only roughly. Each scene is planned for the
 * reported positions and scored at the true ones, so the planner's own estimate plays no part. If
 * some are idle, it is what the busy ones get.
 */
final class DeliveredRates {
  /**
   * @param toldErrorM the error that the planner is told of
   */
  private record Conditions(PlannerKind method, double errorM, double toldErrorM, int beams) {}

  /** What an idle user wants, in floors: 0.2 Mbit/s with the paper's modem. */
  private static final double IDLE_FLOORS = 2;

  private final StudyRoom site;
  private final int users;
  private final int busy;
  private final RandomScenes scenes;
  private final TrialRunner trials;
  private final Map<Conditions, RateSummary> known = new HashMap<>();

  DeliveredRates(StudyRoom site, StudySettings settings, RandomScenes scenes, TrialRunner trials) {
    this.site = site;
    users = settings.users();
    busy = settings.busy();
    this.scenes = scenes;
    this.trials = trials;
  }

  /** The fixed LED with the power of so many beams. It needs no positions, so no error hurts it. */
  RateSummary unsteered(int beams) {
    if (busy == users) {
      return trials.summaries(List.of(Scheme.NO_STEERING), users, beams).get(0);
    }
    List<Beam> replaced = site.withBeams(beams).beams();
    return summary(
        "unsteered",
        scene -> Unsteered.plan(site.link(), site.position(), replaced, people(scene)));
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
    if (conditions.errorM == 0 && busy == users) {
      // The other figures have often planned these very scenes already.
      Scheme scheme = Scheme.of(conditions.method, own.objective());
      return trials.summaries(List.of(scheme), users, conditions.beams).get(0);
    }
    String batch = Labels.count(conditions.beams, "beam") + ", " + Labels.metres(conditions.errorM);
    return summary(batch, scene -> delivered(scene, settings, conditions));
  }

  private RateSummary summary(String batch, IntFunction<Plan> ofScene) {
    return RateSummary.of(
        scenes.map(batch, scene -> Arrays.copyOf(Trial.ratesBps(ofScene.apply(scene)), busy)),
        site.link().floorBps());
  }

  /** The busy ones first. */
  private List<User> people(int scene) {
    List<User> people = new ArrayList<>(scenes.users(scene, site.room(), users));
    people
        .subList(busy, users)
        .replaceAll(user -> user.withDemandBps(IDLE_FLOORS * site.link().floorBps()));
    return people;
  }

  private Plan delivered(int scene, PlannerSettings settings, Conditions conditions) {
    List<Beam> beams = site.withBeams(conditions.beams).beams();
    List<User> truth = people(scene);
    List<User> reported =
        scenes.misplaced(scene, truth, conditions.errorM).stream()
            .map(user -> user.withErrorM(conditions.toldErrorM))
            .toList();
    var planner = new Planner(site.link(), settings);
    Plan plan = planner.plan(beams, reported);
    return planner.score(beams, plan, truth);
  }
}

package dev.luxsteer.planning.search;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.expected.Resolution;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.PlanningMethod;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.paper.PaperMethod;
import dev.luxsteer.planning.schedule.PlanWriter;
import dev.luxsteer.planning.solver.BeamAssignment;
import dev.luxsteer.planning.solver.CholeskySolver;
import java.util.List;

/**
 * The joint method for position errors and real modems. A {@link Search} compares clusters by a
 * coarse expectation and without pairs, and the {@link Finisher} solves the best of them finely.
 */
public final class ExpectedMethod implements PlanningMethod {
  /** Drafts solved for each free beam. */
  private static final int WARM_EFFORT = 3;

  /** The same from nothing, for each user and beam of a small scene. */
  private static final int COLD_EFFORT = 4;

  /** Bounds drafts × users × free beams, which keeps the largest scenes in real time. */
  private static final int MAX_WARM_WORK = 20_000;

  private static final int MAX_COLD_WORK = 25 * MAX_WARM_WORK;

  /** Pairs can change the order of the best clusters, so a cold plan finishes several. */
  private static final int FINALISTS = 4;

  /** Hotter than for exact positions, because serving a user or not is a step of several units. */
  private static final Search.Range RANGE = new Search.Range(1.5, 4);

  private final Scene scene;
  private final PlannerSettings settings;
  private final CholeskySolver solver;

  public ExpectedMethod(Scene scene, PlannerSettings settings, CholeskySolver solver) {
    this.scene = scene;
    this.settings = settings;
    this.solver = solver;
  }

  /** The paper's plan is both the start and a finalist, so the result is never worse than that. */
  @Override
  public Draft plan() {
    Draft best = new PaperMethod(scene, settings, solver).plan();
    Search search = search(coarse(Draft.NONE), widened(best));
    int effortPerBeam =
        COLD_EFFORT * Math.min(60, 3 + scene.userCount() + scene.freeBeams().length);
    search.run(Search.effort(scene, effortPerBeam, MAX_COLD_WORK));
    var finisher = Finisher.thorough(scene, settings, solver);
    double bestMerit = meritBps(best);
    for (Draft finalist : search.leaders(FINALISTS)) {
      Draft finished = finisher.takeLastStep(finisher.solve(finalist));
      double merit = meritBps(finished);
      if (merit >= bestMerit) {
        best = finished;
        bestMerit = merit;
      }
    }
    return best;
  }

  @Override
  public Draft replan(List<BeamSetting> inForce) {
    Refiner refiner = coarse(Draft.NONE);
    Search search = search(refiner, refiner.reschedule(Draft.within(scene, inForce)));
    double carriedValue = search.best().value;
    // Someone who has just arrived, or stepped out of the light, cannot pull a beam from the dark.
    int effort = Search.effort(scene, WARM_EFFORT, MAX_WARM_WORK);
    search.tryToServeEveryone(1 + effort / 4);
    search.runWhileItPays(effort, carriedValue);
    // The search knows nothing of pairs, so its find must beat the present clusters with theirs.
    var finisher = Finisher.quick(scene, settings, solver);
    Draft followed = finisher.follow(Draft.within(scene, inForce));
    Draft found = finisher.solve(search.best());
    return handOver(finisher, found.value > followed.value ? found : followed, inForce);
  }

  /** A plan that is searched for with user k favoured, so that a tie goes their way. */
  public Draft favouring(int k, List<BeamSetting> inForce) {
    Refiner refiner = coarse(k);
    Draft carried = refiner.reschedule(Draft.within(scene, inForce));
    Search search = search(refiner, carried);
    for (int n : scene.freeBeams()) {
      if (scene.reaches(n, k)) {
        search.consider(AdmissionMoves.spotlight(scene, carried, n, k, 0));
        search.consider(
            AdmissionMoves.spotlight(scene, carried, n, k, Math.max(1, carried.load(n) - 1)));
      }
    }
    search.run(2 * Search.effort(scene, WARM_EFFORT, MAX_WARM_WORK));
    var finisher = Finisher.quick(scene, settings, solver);
    return handOver(finisher, finisher.solve(search.best()), inForce);
  }

  @Override
  public Draft follow(List<BeamSetting> inForce) {
    return Finisher.quick(scene, settings, solver).follow(Draft.within(scene, inForce));
  }

  @Override
  public Draft schedule(BeamSetting[] given) {
    return Finisher.quick(scene, settings, solver).schedule(new Draft(given, scene.userCount()));
  }

  private Refiner coarse(int favoured) {
    Samples samples = Resolution.COARSE.samples(scene);
    var utility = new ExpectedUtility(scene, settings, Resolution.COARSE, samples);
    utility.favour(favoured);
    return Refiner.expected(scene, new SnrMatrix(scene, samples), utility, solver);
  }

  private Search search(Refiner refiner, Draft start) {
    var unpaired = new PlannerSettings(settings.method(), settings.objective(), false, 0);
    return new Search(
        scene,
        refiner,
        RANGE,
        start,
        random ->
            switch (settings.objective()) {
              case FAIR ->
                  new AdmissionMoves(scene, random, new FairMoves(scene, unpaired, random));
              case SUM_RATE -> new SumRateMoves(scene, random);
            });
  }

  private Draft handOver(Finisher finisher, Draft best, List<BeamSetting> inForce) {
    return finisher.takeLastStep(
        new BeamAssignment(scene, inForce).apply(best, finisher::solve, Double.NEGATIVE_INFINITY));
  }

  /** The paper's clusters, under beams that are wide enough for the errors. */
  private Draft widened(Draft paper) {
    var draft = new Draft(scene.resting(), scene.userCount());
    Draft empty = draft.copy();
    for (int k = 0; k < scene.userCount(); k++) {
      draft.assign(k, paper.beamOf(k));
    }
    return InitialSettings.fitChanged(scene, empty, draft);
  }

  private double meritBps(Draft draft) {
    return settings
        .objective()
        .meritBps(new PlanWriter(scene, settings, draft).plan(scene.beams(), scene.users()));
  }
}

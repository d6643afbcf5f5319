package dev.luxsteer.planning.search;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Progress;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.expected.Resolution;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.PlanningMethod;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.paper.PaperMethod;
import dev.luxsteer.planning.schedule.PlanWriter;
import dev.luxsteer.planning.search.Finisher.Care;
import dev.luxsteer.planning.solver.BeamAssignment;
import dev.luxsteer.planning.solver.CholeskySolver;
import dev.luxsteer.planning.solver.Steps;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Solves everything together. A {@link Search} proposes who goes where, by a coarse expectation and
 * without pairs, and the {@link Finisher} solves the plan. An exact position is an error of one
 * point.
 */
public final class JointMethod implements PlanningMethod {
  /** Pairs can change the order of the best clusters, so a plan from nothing finishes several. */
  private static final int FINALISTS = 4;

  /** In a large scene the search moves on to another block after this many drafts. */
  private static final int DRAFTS_PER_BLOCK = 6;

  private final Scene scene;
  private final PlannerSettings settings;
  private final CholeskySolver cholesky;
  private final Effort effort;

  public JointMethod(Scene scene, PlannerSettings settings, CholeskySolver cholesky) {
    this.scene = scene;
    this.settings = settings;
    this.cholesky = cholesky;
    effort = Effort.of(scene);
  }

  /** The paper's plan is both a start and a finalist, so the result is never worse than that. */
  @Override
  public Draft plan() {
    Draft best = new PaperMethod(scene, settings, cholesky).plan();
    double bestMerit = meritBps(best);
    List<Draft> finalists = finalists(best);
    var finisher = new Finisher(scene, settings, cholesky, Care.THOROUGH);
    for (Draft finalist : finalists) {
      Draft finished = finisher.solve(finalist);
      double merit = meritBps(finished);
      if (merit >= bestMerit) {
        best = finished;
        bestMerit = merit;
      }
    }
    return best;
  }

  private List<Draft> finalists(Draft paper) {
    SplittableRandom random = random(0);
    Refiner refiner = coarse(Draft.NONE);
    Draft start = FreshStart.best(refiner, refiner.reschedule(widened(paper)), random);
    if (Blocks.isWhole(scene)) {
      var search = new Search(refiner, settings.objective(), start, random);
      search.run(effort.coldDrafts());
      return search.leaders(FINALISTS);
    }
    return List.of(searched(refiner, start, effort.coldDrafts(), random));
  }

  @Override
  public Draft replan(List<BeamSetting> start, List<BeamSetting> inForce) {
    Draft found = find(start);
    Finisher finisher = quickFinisher();
    // The search blurs a table's steps, so its find must beat the start under sharper ones.
    Draft best = finisher.better(found, Draft.within(scene, start));
    return handOver(finisher, finisher.solve(best), inForce);
  }

  private Draft find(List<BeamSetting> start) {
    SplittableRandom random = random(0);
    Refiner refiner = coarse(Draft.NONE);
    Draft carried = refiner.reschedule(Draft.within(scene, start));
    if (!Blocks.isWhole(scene)) {
      Draft first = FreshStart.ifBetter(refiner, carried, random);
      return first != carried ? first : searched(refiner, first, effort.replanDrafts(), random);
    }
    var search = new Search(refiner, settings.objective(), carried, random);
    search.consider(FreshStart.ifBetter(refiner, carried, random));
    // Someone who has just arrived, or stepped out of the light, cannot pull a beam from the dark.
    search.tryToServeEveryone(1 + effort.replanDrafts() / 4);
    search.run(effort.replanDrafts());
    return search.best();
  }

  @Override
  public Optional<Progress> improve(Progress soFar) {
    if (soFar.rounds() >= effort.rounds()) {
      return Optional.empty();
    }
    SplittableRandom random = random(1 + soFar.rounds());
    Refiner refiner = coarse(Draft.NONE);
    Draft start = refiner.reschedule(Draft.within(scene, soFar.settings()));
    double before = start.value;
    Draft best;
    if (Blocks.isWhole(scene)) {
      var search = new Search(refiner, settings.objective(), start, random);
      search.run(effort.roundDrafts());
      // The coarse order of good drafts is often wrong, so the best rival is finished in any case.
      Finisher finisher = quickFinisher();
      Draft kept = finisher.schedule(Draft.within(scene, soFar.settings()));
      before = finisher.value(kept);
      Draft polished = finisher.solve(kept);
      best =
          search
              .rival()
              .map(finisher::solve)
              .filter(it -> it.value > polished.value)
              .orElse(polished);
    } else {
      refiner.solve(start, Refiner.COARSE);
      best = searched(refiner, start, effort.roundDrafts(), random);
    }
    return Optional.of(
        best.value > before
            ? new Progress(
                List.of(best.settings), soFar.logGain() + best.value - before, soFar.rounds() + 1)
            : new Progress(soFar.settings(), soFar.logGain(), soFar.rounds() + 1));
  }

  @Override
  public Draft favouring(int k, List<BeamSetting> inForce) {
    Draft favoured = favoured(k, inForce);
    Finisher finisher = quickFinisher();
    return handOver(finisher, finisher.solve(favoured), inForce);
  }

  private Draft favoured(int k, List<BeamSetting> inForce) {
    Refiner refiner = coarse(k);
    Draft carried = refiner.reschedule(Draft.within(scene, inForce));
    Scene block = Blocks.around(scene, carried, k);
    var search = new Search(refiner.within(block), settings.objective(), carried, random(0));
    int drafts = 2 * effort.roundDrafts();
    search.run(drafts - search.tryToServe(k, effort.roundDrafts()));
    return search.best();
  }

  @Override
  public Draft follow(List<BeamSetting> inForce) {
    return quickFinisher().follow(Draft.within(scene, inForce));
  }

  @Override
  public Draft schedule(BeamSetting[] given) {
    return quickFinisher().schedule(new Draft(given, scene.userCount()));
  }

  /** Searches around one random user after another. */
  private Draft searched(Refiner refiner, Draft start, int drafts, SplittableRandom random) {
    Draft best = start;
    for (int left = drafts; left > 0; left -= DRAFTS_PER_BLOCK) {
      Scene block = Blocks.around(scene, best, scene.eligibility().anySteerableUser(random));
      var search = new Search(refiner.within(block), settings.objective(), best, random);
      search.tryToServeEveryone(Math.min(1, left / DRAFTS_PER_BLOCK));
      search.run(Math.min(left, DRAFTS_PER_BLOCK));
      best = search.best();
    }
    return best;
  }

  private Refiner coarse(int favoured) {
    Samples samples = Resolution.COARSE.samples(scene);
    var utility = new ExpectedUtility(scene, settings, Resolution.COARSE, samples);
    utility.favour(favoured);
    return new Refiner(scene, new SnrMatrix(scene, samples), utility, Steps.byGuessing(cholesky));
  }

  private Finisher quickFinisher() {
    return new Finisher(scene, settings, cholesky, Care.QUICK);
  }

  private Draft handOver(Finisher finisher, Draft best, List<BeamSetting> inForce) {
    return new BeamAssignment(scene, inForce).apply(best, finisher::solve);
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
    Plan plan = new PlanWriter(scene, settings, draft).plan(scene.beams(), scene.users());
    return settings.objective().meritBps(plan);
  }

  /** From who is where alone, so that a slightly different error leads to much the same search. */
  private SplittableRandom random(int round) {
    int seed = 1 + round;
    for (User user : scene.users()) {
      seed =
          31 * seed
              + 31 * (31 * user.id().hashCode() + user.position().hashCode())
              + user.normal().hashCode();
    }
    return new SplittableRandom(seed);
  }
}

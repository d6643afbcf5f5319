package dev.luxsteer.planning.search;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.schedule.Scheduler;
import dev.luxsteer.planning.solver.NewtonOptimizer;
import dev.luxsteer.planning.solver.Steps;
import java.util.List;

/**
 * Takes a draft to a local optimum by turns: the {@link NewtonOptimizer} solves aim, focus and
 * power with the clusters and pairs in place, and the {@link Scheduler} mends those for the new
 * settings. Every method works in place.
 */
final class Refiner {
  /** The gain in log merit below which drafts are ready to be compared. */
  static final double COARSE = 1e-4;

  private static final int MAX_TURNS = 5;

  /** What scheduling anew may add to the sum of log rates, as by giving up a user; a guess. */
  private static final double HEADROOM = 1;

  private final Scene scene;
  private final SnrMatrix snrs;
  private final ExpectedUtility utility;
  private final Scheduler scheduler;
  private final NewtonOptimizer newton;

  Refiner(Scene scene, SnrMatrix snrs, ExpectedUtility utility, Steps steps) {
    this(
        scene,
        snrs,
        utility,
        Scheduler.of(scene, utility),
        new NewtonOptimizer(scene, snrs, utility, steps));
  }

  private Refiner(
      Scene scene,
      SnrMatrix snrs,
      ExpectedUtility utility,
      Scheduler scheduler,
      NewtonOptimizer newton) {
    this.scene = scene;
    this.snrs = snrs;
    this.utility = utility;
    this.scheduler = scheduler;
    this.newton = newton;
  }

  /** The same for one of the {@link Blocks}, with this one's working memory. */
  Refiner within(Scene block) {
    return block == scene
        ? this
        : new Refiner(block, snrs, utility, scheduler, newton.within(block));
  }

  Scene scene() {
    return scene;
  }

  ExpectedUtility utility() {
    return utility;
  }

  /** The SNRs of a draft, valid until the next call. Users whom they leave dark lose their beam. */
  SnrMatrix light(Draft draft) {
    return newton.light(draft);
  }

  void evaluate(Draft draft) {
    newton.evaluate(draft);
  }

  Draft reschedule(Draft draft) {
    scheduler.improve(light(draft), draft);
    newton.evaluate(draft);
    return draft;
  }

  /** Solves coarsely, and only for as long as the draft has a chance to reach {@code goal}. */
  void refine(Draft draft, double goal) {
    alternate(draft, COARSE, goal);
  }

  /**
   * Solves all beams until a step promises less than the tolerance. If more are lit than fit in a
   * block, it takes one step for each block, and convergence is left to later calls.
   */
  void solve(Draft draft, double tolerance) {
    if (Blocks.isWhole(scene)) {
      alternate(draft, tolerance, Double.NEGATIVE_INFINITY);
      return;
    }
    InitialSettings.dimIdleBeams(scene, draft);
    List<List<Integer>> blocks = Blocks.cover(scene, draft);
    if (blocks.size() == 1) {
      within(scene.freeing(blocks.get(0), draft)).solve(draft, tolerance);
      return;
    }
    for (List<Integer> block : blocks) {
      newton.within(scene.freeing(block, draft)).step(draft, tolerance);
    }
    scheduler.improve(light(draft), draft);
    InitialSettings.dimIdleBeams(scene, draft);
    evaluate(draft);
  }

  /** Rests each idle beam that gains nothing by looking away. The value must be up to date. */
  Draft restIdleBeams(Draft draft) {
    Draft best = draft;
    for (int n : scene.freeBeams()) {
      BeamSetting resting = scene.beam(n).resting();
      if (best.load(n) == 0 && !best.settings[n].equals(resting)) {
        Draft rested = best.copy();
        rested.settings[n] = resting;
        best = newton.evaluate(rested) >= best.value - 1e-12 ? rested : best;
      }
    }
    return best;
  }

  private void alternate(Draft draft, double tolerance, double goal) {
    double perUser = 1.0 / Math.max(1, draft.servedCount());
    for (int turn = 0; turn < MAX_TURNS; turn++) {
      InitialSettings.dimIdleBeams(scene, draft);
      newton.climb(draft, tolerance, goal - HEADROOM * perUser);
      if (!scheduler.improve(light(draft), draft)) {
        return;
      }
    }
    InitialSettings.dimIdleBeams(scene, draft);
    newton.evaluate(draft);
  }
}

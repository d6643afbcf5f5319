package dev.luxsteer.planning.search;

import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.expected.Resolution;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.schedule.Pairing;
import dev.luxsteer.planning.schedule.SumRateScheduler;
import dev.luxsteer.planning.solver.CholeskySolver;
import dev.luxsteer.planning.solver.Steps;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the clusters that the search proposes to a plan, under fine expectations. ojAlgo does the
 * solving: aim, focus and power by its QP steps, and the pairs and the sum rate's shares by its LP.
 */
final class Finisher {
  /** An error under this barely blurs a step. */
  private static final double TINY_ERROR_M = 0.03;

  /**
   * How much care a plan gets.
   *
   * @param tolerance the gain in log merit at which to stop
   * @param rounds the settings follow the pairs and the pairs the settings, up to this many times
   */
  record Care(Resolution resolution, double tolerance, int rounds) {
    /** For real time. The expectations are no more accurate than this tolerance. */
    static final Care QUICK = new Care(Resolution.FINE, 1e-4, 1);

    static final Care THOROUGH = new Care(Resolution.FINEST, 1e-6, 6);
  }

  private final Scene scene;
  private final PlannerSettings settings;
  private final Care care;

  /** From the most blurred to the sharpest. */
  private final List<Refiner> stages = new ArrayList<>();

  private final Refiner last;

  Finisher(Scene scene, PlannerSettings settings, CholeskySolver cholesky, Care care) {
    this.scene = scene;
    this.settings = settings;
    this.care = care;
    var snrs = new SnrMatrix(scene, care.resolution().samples(scene));
    List<Resolution> resolutions = new ArrayList<>(List.of(care.resolution()));
    boolean hasSteps = scene.link().modem().hasTable() || hasPairs();
    if (hasSteps && scene.users().stream().anyMatch(user -> user.errorM() < TINY_ERROR_M)) {
      resolutions.add(care.resolution().sharpened());
    }
    for (Resolution resolution : resolutions) {
      var utility = new ExpectedUtility(scene, settings, resolution, snrs.samples());
      stages.add(new Refiner(scene, snrs, utility, Steps.byOjAlgo(cholesky)));
    }
    last = stages.get(stages.size() - 1);
  }

  /** Chooses clusters, shares and pairs in place, for the settings as they are. */
  Draft schedule(Draft draft) {
    // The first round judges each user at a guessed share, and the second at their real one.
    last.reschedule(draft);
    last.reschedule(draft);
    pair(last, draft);
    return withSharesOfTheSumRate(draft);
  }

  /** Solves for settings from which nobody has been put on a beam yet. */
  Draft follow(Draft draft) {
    return solve(stages.get(0).reschedule(draft));
  }

  double value(Draft draft) {
    last.evaluate(draft);
    return draft.value;
  }

  /** Of two drafts, the one that is ahead once both are scheduled anew, in place. */
  Draft better(Draft one, Draft other) {
    Refiner first = stages.get(0);
    return first.reschedule(other).value > first.reschedule(one).value ? other : one;
  }

  /** Solves a copy of a draft. */
  Draft solve(Draft start) {
    Draft draft = start.copy();
    double before = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < Math.max(care.rounds(), stages.size()); round++) {
      Refiner stage = round == 0 ? stages.get(0) : last;
      if (!pair(stage, draft) && round >= stages.size() && Blocks.isWhole(scene)) {
        break;
      }
      stage.solve(draft, care.tolerance());
      if (round >= stages.size() && draft.value < before + care.tolerance()) {
        break;
      }
      before = draft.value;
    }
    last.evaluate(draft);
    Draft rested = last.restIdleBeams(draft);
    new Pairing(scene, settings, last.utility()).mendSplits(last.light(rested), rested);
    return withSharesOfTheSumRate(rested);
  }

  private boolean pair(Refiner stage, Draft draft) {
    return hasPairs()
        && new Pairing(scene, settings, stage.utility()).pair(stage.light(draft), draft);
  }

  private Draft withSharesOfTheSumRate(Draft draft) {
    if (settings.objective() == Objective.SUM_RATE) {
      new SumRateScheduler(scene, last.utility()).finish(last.light(draft), draft);
    }
    return draft;
  }

  private boolean hasPairs() {
    return settings.noma() && settings.objective() == Objective.FAIR;
  }
}

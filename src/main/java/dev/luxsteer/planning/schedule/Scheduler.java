package dev.luxsteer.planning.schedule;

import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;

/** Chooses who is on which beam and in which pair, while aim, focus and power stay as they are. */
public interface Scheduler {
  /** The one that raises a utility. It shares the utility's working memory. */
  static Scheduler of(Scene scene, ExpectedUtility utility) {
    return switch (utility.objective()) {
      case FAIR -> new FairScheduler(scene, utility);
      case SUM_RATE -> new SumRateScheduler(scene, utility);
    };
  }

  /**
   * Improves a draft in place, and returns whether it could.
   *
   * @param snrs for the draft's settings, in which no user is on a beam that leaves them dark
   */
  boolean improve(SnrMatrix snrs, Draft draft);
}

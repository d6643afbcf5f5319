package dev.luxsteer.planning.paper;

import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.model.Utility;

/** Lends the paper's utility to the tests of the solvers. */
public final class PaperUtilities {
  private PaperUtilities() {}

  public static Utility of(Objective objective, int userCount) {
    return new PaperUtility(objective, userCount);
  }
}

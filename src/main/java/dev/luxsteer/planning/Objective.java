package dev.luxsteer.planning;

/** What a plan maximises. */
public enum Objective {
  /** Proportional fairness: the {@link Plan#fairScoreBps fair score}. */
  FAIR,
  /** The sum of the rates that the users want, even if some users get nothing. */
  SUM_RATE;

  /** A plan's value under this objective. */
  public double meritBps(Plan plan) {
    return this == FAIR ? plan.fairScoreBps() : plan.usefulBps();
  }
}

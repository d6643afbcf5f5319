package dev.luxsteer.feedback;

/**
 * Whether one path from the ceiling to a user is shut. A run of reports of no signal shuts it, and
 * the first report of a signal opens it.
 *
 * <p>Time alone decides when the user loses their share. Whether a beam should point at them is
 * another matter: once it has left, their reports say little, for they would be dark anyway. So the
 * chance that the path is open is kept. While a beam is aimed their way, each report lowers it by
 * as much as it proves. Time and movement raise it, more slowly under a probe that would have shown
 * an opening, and when it is high enough the path is tried again.
 */
final class Shadow {
  /** A hand that wavers for a report or two is no reason to give up on someone. */
  private static final long CONFIRM_NANOS = 1_200_000_000;

  /** The mean time until a shut path opens, for someone at rest and for someone who moves. */
  private static final double CLEARS_AT_REST_S = 40;

  private static final double CLEARS_MOVING_S = 4;

  /** People turn as they sit down, so a walk counts for about this long after it has ended. */
  private static final double SETTLES_IN_S = 2;

  private static final double RETRY_ABOVE = 0.25;
  private static final double GIVE_UP_BELOW = 0.1;
  private static final double EVEN_ODDS = 1;

  /** The chance that an open, well lit path reports no signal all the same. */
  private static final double DROPOUT = 0.05;

  /** The logistic curve 1 / (1 + e^(−1.7·z)) is within 0.01 of the normal distribution's. */
  private static final double LOGISTIC_SLOPE = 1.7;

  private static final double WAVERS_FOR_S = 20;
  private static final double WAVERS_FOR_M = 3;

  /** Giving up on someone who has light costs more than serving someone who has none. */
  private static final double COMEBACK_WEIGHT = 2;

  /** From 1 for a walker down to 0. */
  private double restless;

  private boolean dark;
  private long darkSinceNanos;
  private double oddsOpen;

  /** What those odds would be if nothing had been heard since the beams left. */
  private double unprobedOdds;

  private boolean confirmed;
  private boolean worthTrying;

  /** Fading counts of the times that the signal came back, and of the reports that showed none. */
  private double comebacks;

  private double darkReports;

  void seeSignal() {
    comebacks += dark ? 1 : 0;
    dark = false;
    confirmed = false;
  }

  /** Counts as shut, with even chances, until a report says more. */
  void doubt(long nowNanos) {
    seeNoSignal(Double.NEGATIVE_INFINITY, nowNanos - CONFIRM_NANOS);
  }

  /**
   * Bayes' rule for a report of no signal.
   *
   * @param margin how far above the receiver's floor an open path would have been, in standard
   *     deviations of that prediction
   */
  void seeNoSignal(double margin, long atNanos) {
    if (!dark) {
      dark = true;
      darkSinceNanos = atNanos;
      reconsider();
    }
    double tooDim = 1 / (1 + Math.exp(LOGISTIC_SLOPE * margin));
    double darkIfOpen = DROPOUT + (1 - DROPOUT) * tooDim;
    darkReports += 1 - darkIfOpen;
    if (isGivenUp()) {
      // A dim probe fails for the same reason each time, so its reports must not add up.
      oddsOpen = Math.min(oddsOpen, tooDim * unprobedOdds);
    } else {
      oddsOpen *= darkIfOpen;
      unprobedOdds = oddsOpen;
    }
  }

  /** Sets aside what the reports have proved, as more light is on offer than they were taken in. */
  void reconsider() {
    oddsOpen = EVEN_ODDS;
    worthTrying = true;
  }

  void advance(double seconds, double movedM, long nowNanos) {
    double kept = Math.exp(-seconds / WAVERS_FOR_S - movedM / WAVERS_FOR_M);
    comebacks *= kept;
    darkReports *= kept;
    restless = movedM > 0 ? 1 : restless * Math.exp(-seconds / SETTLES_IN_S);
    double clearsPerS = 1 / CLEARS_AT_REST_S + restless / CLEARS_MOVING_S;
    double growth = Math.exp(clearsPerS * seconds);
    unprobedOdds = (1 + unprobedOdds) * growth - 1;
    // Certainty could never be undone by a report.
    oddsOpen = Math.min((1 + oddsOpen) * growth - 1, EVEN_ODDS);
    confirmed = dark && nowNanos - darkSinceNanos >= CONFIRM_NANOS;
    worthTrying = chanceOpen() > (worthTrying ? GIVE_UP_BELOW : RETRY_ABOVE);
  }

  /**
   * At the edge of the field of view a signal keeps coming back, and then no run of dark reports
   * proves much. One comeback is not yet such a habit.
   */
  double chanceOpen() {
    double chance = oddsOpen / (1 + oddsOpen);
    return Math.max(chance, COMEBACK_WEIGHT * (comebacks - 1) / (darkReports + 1));
  }

  /** Whether the last report had no signal. */
  boolean isDark() {
    return dark;
  }

  boolean isConfirmed() {
    return confirmed;
  }

  /** Whether beams should be steered as if this path were shut. */
  boolean isGivenUp() {
    return confirmed && !worthTrying;
  }
}

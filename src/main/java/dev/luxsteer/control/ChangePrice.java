package dev.luxsteer.control;

import dev.luxsteer.planning.Plan;
import java.util.List;

/**
 * Prices a change of beam as a handover is priced: an outage T before a stay D leaves 1 − T/D of a
 * rate. The stay ends with the next regrouping, and a room that has been calm tends to stay so.
 */
final class ChangePrice {
  /** From so long after the last disturbance, a plan is taken to last this long. */
  private record Step(double calmS, double stayS) {}

  /** Few, since each fall in the price costs a search. */
  private static final List<Step> STEPS =
      List.of(new Step(20, 60), new Step(2, 10), new Step(0, 2.4));

  /** A change always has some gain at which it pays. */
  private static final double LEAST_KEPT = 0.05;

  private long disturbedAtNanos;

  /**
   * The situation with the price of changes to a plan.
   *
   * @param searched the situation of the last search
   */
  Situation priced(Situation now, Situation searched, Plan inForce, long nowNanos) {
    double switchS = now.settings().link().modem().switchS();
    if (switchS == 0) {
      return now;
    } else if (new Comparison(searched, now).any().isPresent()) {
      disturbedAtNanos = nowNanos;
    }
    double calmS = Math.abs(nowNanos - disturbedAtNanos) / 1e9;
    double stayS =
        STEPS.stream().filter(step -> calmS >= step.calmS()).findFirst().orElseThrow().stayS();
    return now.with(
        new Associations(inForce.beamOfUsers(), Math.max(LEAST_KEPT, 1 - switchS / stayS)));
  }
}

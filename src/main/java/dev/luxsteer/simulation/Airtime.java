package dev.luxsteer.simulation;

import dev.luxsteer.planning.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * How a real modem shares a beam. The time that a slot does not need is lent to the others, in
 * proportion to their shares.
 */
public final class Airtime {
  private Airtime() {}

  /** What someone could get while each of the others takes no more than they want. */
  public static double availableBps(
      Delivery own, List<Delivery> all, ToDoubleFunction<String> wantedBps) {
    Map<Plan.Slot, Double> needs = new LinkedHashMap<>();
    for (Delivery other : all) {
      if (other.from().id().equals(own.from().id())
          && other.beam() == own.beam()
          && other.frameRateBps() > 0) {
        needs.merge(
            other.slot(), wantedBps.applyAsDouble(other.id()) / other.frameRateBps(), Math::max);
      }
    }
    needs.put(own.slot(), Double.POSITIVE_INFINITY);
    double timeLeft = 1;
    double sharesLeft = needs.keySet().stream().mapToDouble(Plan.Slot::share).sum();
    List<Plan.Slot> modestFirst = new ArrayList<>(needs.keySet());
    modestFirst.sort(
        Comparator.comparingDouble(slot -> needs.getOrDefault(slot, 0.0) / slot.share()));
    for (Plan.Slot slot : modestFirst) {
      double need = needs.getOrDefault(slot, 0.0);
      if (need <= timeLeft * slot.share() / sharesLeft) {
        timeLeft -= need;
        sharesLeft -= slot.share();
      }
    }
    return own.frameRateBps() * timeLeft * own.share() / sharesLeft;
  }
}

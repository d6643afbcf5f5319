package dev.luxsteer.planning;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Scorer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The baseline that steering is set against: the paper's fixed LED, facing down. */
public final class Unsteered {
  private static final String ID = "unsteered";

  private Unsteered() {}

  /** The LED in place of some beams. It has no spill, and the power that they can emit together. */
  public static Beam led(LinkBudget link, Vec3 position, List<Beam> beams) {
    double capsW = beams.stream().mapToDouble(beam -> beam.powerW().max()).sum();
    return new Beam(
        ID,
        position,
        Vec3.DOWN,
        0,
        Interval.point(LinkBudget.UNSTEERED_DIRECTIVITY),
        Interval.point(Math.min(link.totalPowerW(), capsW)));
  }

  /**
   * What that {@link #led} gives, under the same model as any plan. Its frame is shared equally,
   * but for the time that someone does not want, and a modem with a table spends none of it on
   * users who have no link.
   */
  public static Plan plan(LinkBudget link, Vec3 position, List<Beam> beams, List<User> everyone) {
    List<User> users = everyone.stream().map(Unsteered::underLed).toList();
    Beam led = led(link, position, beams);
    BeamSetting setting = led.resting();
    List<User> sharing =
        users.stream()
            .filter(u -> !link.modem().hasTable() || link.rateBps(link.snr(led, setting, u)) > 0)
            .toList();
    List<Plan.Slot> slots = new ArrayList<>();
    for (User user : sharing) {
      if (link.snr(led, setting, user) > 0) {
        slots.add(new Plan.Slot(1.0 / sharing.size(), List.of(new Plan.Member(user.id(), 1))));
      }
    }
    var scorer = new Scorer(link, 0, List.of(led), List.of(setting), users);
    return scorer.sharedByDemand(
        scorer.score(List.of(new Plan.BeamPlan(ID, setting, slots))), Objective.FAIR);
  }

  /** A tilt or a body that dims every head dims the LED too. */
  private static User underLed(User user) {
    Map<String, Double> factors = user.links().gainFactors();
    return factors.isEmpty()
        ? user
        : user.withGainFactors(Map.of(ID, Collections.max(factors.values())));
  }
}

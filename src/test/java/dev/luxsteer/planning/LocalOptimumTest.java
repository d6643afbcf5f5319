package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan.BeamPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Up to eight beams, plans are solved to convergence: a climb by small nudges gains next to
 * nothing. Rates are Shannon's, since a table's steps would reward a nudge for luck.
 */
class LocalOptimumTest {
  private static final double TURN = Math.toRadians(0.3);
  private static final double FACTOR = 1.03;
  private static final int SWEEPS = 6;

  private static final List<UnaryOperator<BeamSetting>> NUDGES =
      List.of(
          s -> turned(s, TURN, 0),
          s -> turned(s, -TURN, 0),
          s -> turned(s, 0, TURN),
          s -> turned(s, 0, -TURN),
          s -> new BeamSetting(s.aim(), s.directivity() * FACTOR, s.powerW()),
          s -> new BeamSetting(s.aim(), s.directivity() / FACTOR, s.powerW()),
          s -> s.withPowerW(s.powerW() * FACTOR),
          s -> s.withPowerW(s.powerW() / FACTOR));

  @ParameterizedTest(name = "{0} beams, {1} users, error {2} m, spill {3}, {4}, NOMA {5}")
  @CsvSource({
    "1, 4, 0, 0, FAIR, false",
    "3, 10, 0, 0, FAIR, true",
    "3, 10, 0.1, 0.48, FAIR, true",
    "3, 10, 0.1, 0, SUM_RATE, false",
    "8, 16, 0, 0.48, FAIR, false",
    "8, 16, 0.1, 0, FAIR, false"
  })
  void nudgesGainNextToNothing(
      int beamCount,
      int userCount,
      double errorM,
      double spill,
      Objective objective,
      boolean noma) {
    var planner =
        new Planner(LinkBudget.PAPER, new PlannerSettings(PlannerKind.JOINT, objective, noma, 3));
    List<Beam> beams = beams(beamCount, spill);
    var walk = new Rooms.Walk(new Random(1), userCount, errorM);

    List<User> users = walk.step();
    Plan plan = planner.plan(beams, users);
    assertThat(gainByNudges(planner, beams, plan, users)).as("plan").isLessThan(1e-3);

    users = walk.step();
    plan = planner.follow(beams, users, plan);
    assertThat(gainByNudges(planner, beams, plan, users)).as("follow").isLessThan(1e-3);

    users = new Rooms.Walk(new Random(2), userCount, errorM).step();
    plan = planner.replan(beams, users, plan);
    assertThat(gainByNudges(planner, beams, plan, users)).as("replan").isLessThan(1e-3);
  }

  @Test
  void nudgesDoGainOnSettingsThatAreOneStrideOld() {
    var planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);
    List<Beam> beams = beams(3, 0);
    var walk = new Rooms.Walk(new Random(1), 10, 0);
    List<BeamSetting> old = planner.plan(beams, walk.step()).settings();
    List<User> users = walk.step();

    assertThat(gainByNudges(planner, beams, planner.schedule(beams, old, users), users))
        .isGreaterThan(0.01);
  }

  /** With so wide a range, the best focus is seldom at a limit. */
  private static List<Beam> beams(int count, double spill) {
    return Rooms.beams(count, spill).stream()
        .map(beam -> beam.withDirectivity(new Interval(1, 60)))
        .toList();
  }

  /** In log merit, with the slots as they are. */
  private static double gainByNudges(
      Planner planner, List<Beam> beams, Plan plan, List<User> users) {
    Plan best = plan;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int n = 0; n < beams.size(); n++) {
        for (UnaryOperator<BeamSetting> nudge : NUDGES) {
          List<BeamSetting> settings = new ArrayList<>(best.settings());
          settings.set(n, beams.get(n).limit(nudge.apply(settings.get(n))));
          Plan tried = planner.score(beams, withinBudget(best, settings), users);
          best = planner.merit(tried) > planner.merit(best) ? tried : best;
        }
      }
    }
    return Math.log(planner.merit(best) / planner.merit(plan));
  }

  /** What one beam takes beyond the budget comes from all of them. */
  private static Plan withinBudget(Plan plan, List<BeamSetting> settings) {
    double sumW = settings.stream().mapToDouble(BeamSetting::powerW).sum();
    double scale = Math.min(1, LinkBudget.PAPER.totalPowerW() / sumW);
    List<BeamPlan> beams = new ArrayList<>();
    for (int n = 0; n < settings.size(); n++) {
      BeamSetting setting = settings.get(n).withPowerW(scale * settings.get(n).powerW());
      beams.add(new BeamPlan(plan.beams().get(n).id(), setting, plan.beams().get(n).slots()));
    }
    return new Plan(beams, List.of());
  }

  private static BeamSetting turned(BeamSetting setting, double along, double across) {
    Vec3 side = setting.aim().perpendicular().unit();
    Vec3 aim = setting.aim().plus(side.times(along)).plus(setting.aim().cross(side).times(across));
    return new BeamSetting(aim.unit(), setting.directivity(), setting.powerW());
  }
}

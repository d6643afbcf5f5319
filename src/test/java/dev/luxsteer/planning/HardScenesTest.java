package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenes in which a planner is tempted to starve people, or to claim more than it delivers. */
class HardScenesTest {
  private static final int DRAWS = 200_000;
  private static final LinkBudget TABLE =
      LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));

  private final Planner shannon = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);
  private final Planner table = new Planner(TABLE, PlannerSettings.DEFAULT);

  @ParameterizedTest(name = "error {0} m")
  @ValueSource(doubles = {0, 1e-6})
  void aBeamTooNarrowForTwoServesOneOfThem(double errorM) {
    var narrow =
        List.of(
            new Beam(
                "b",
                Rooms.ACCESS_POINT,
                Vec3.DOWN,
                70,
                Interval.point(200),
                new Interval(0, 0.02)));
    var users =
        List.of(Rooms.user("a", 3, 4).withErrorM(errorM), Rooms.user("b", 5, 4).withErrorM(errorM));

    for (Plan plan : List.of(shannon.plan(narrow, users), firstPlan(shannon, narrow, users))) {
      // All of the frame on the beam's axis, where the SNR is 62.3.
      assertThat(plan.served())
          .singleElement()
          .satisfies(user -> assertThat(user.rateBps()).isCloseTo(119.7e6, withinPercentage(0.1)));
    }
  }

  @Test
  void someoneFarOffDoesNotPullTheBeamFromThreeAtADesk() {
    List<Beam> one = Rooms.beams(1);
    var users =
        List.of(
            Rooms.user("a", 4, 4),
            Rooms.user("b", 4, 4.1),
            Rooms.user("c", 4, 3.9),
            Rooms.user("far", 24, 4));

    for (Plan plan : List.of(shannon.plan(one, users), firstPlan(shannon, one, users))) {
      // A third each of the 207.3 Mbit/s that there are straight down.
      assertThat(plan.users().subList(0, 3))
          .allSatisfy(user -> assertThat(user.rateBps()).isCloseTo(69.1e6, withinPercentage(1)));
      assertThat(plan.users().get(3).beam()).isNull();
    }
  }

  @ParameterizedTest(name = "{0} users, {1} beams of directivity up to {2}")
  @CsvSource({"30, 6, 60", "100, 16, 15", "100, 16, 60"})
  void aCrowdThatIsThereAtTheStartSoonHasAsGoodAPlanAsAny(
      int userCount, int beamCount, double narrowest) {
    List<Beam> beams =
        Rooms.beams(beamCount).stream()
            .map(b -> b.withDirectivity(new Interval(1, narrowest)))
            .toList();
    List<User> users =
        Rooms.uniform(new Random(1), userCount).stream().map(u -> u.withErrorM(0.1)).toList();
    double coldBps = table.plan(beams, users).fairScoreBps();

    Plan first = firstPlan(table, beams, users);
    var progress = new Progress(first.settings(), 0, 0);
    for (Optional<Progress> next = table.improve(beams, users, progress);
        next.isPresent();
        next = table.improve(beams, users, progress)) {
      progress = next.get();
      assertThat(progress.rounds()).as("the rounds end").isLessThan(1000);
    }
    Plan settled = table.replan(beams, users, progress.settings(), first);

    assertThat(first.served()).hasSizeGreaterThan(userCount / 2);
    assertThat(settled.fairScoreBps() / coldBps).isGreaterThan(0.97);
    new Physics(TABLE, PlannerSettings.DEFAULT, beams, users).check(settled);
  }

  @Test
  void aModemAThousandTimesSlowerGetsTheSamePlan() {
    List<Modem.Row> rows =
        Modem.IEEE_802_11BB.stream()
            .map(row -> new Modem.Row(row.leastSinr(), row.rateBps() / 1000))
            .toList();
    var slow = new Planner(TABLE.withModem(new Modem(rows, 0)), PlannerSettings.DEFAULT);
    List<User> users =
        Rooms.uniform(new Random(1), 10).stream().map(u -> u.withErrorM(0.1)).toList();
    Plan fast = table.plan(Rooms.beams(3), users);

    Plan plan = slow.plan(Rooms.beams(3), users);

    assertThat(plan.served()).hasSizeGreaterThanOrEqualTo(9).hasSameSizeAs(fast.served());
    assertThat(1000 * plan.fairScoreBps()).isCloseTo(fast.fairScoreBps(), withinPercentage(0.1));
  }

  @ParameterizedTest(name = "{0}, directivity from {1}, table {2}, {3} W")
  @CsvSource({
    "FAIR, 1, true, 1",
    "FAIR, 1, true, 0.02",
    "FAIR, 1, false, 0.02",
    "SUM_RATE, 1, true, 0.02",
    "FAIR, 500, true, 1",
    "FAIR, 500, false, 0.02"
  })
  void aNarrowBeamUnderALargeErrorClaimsWhatItDelivers(
      Objective objective, double widest, boolean hasTable, double powerW) {
    LinkBudget link = (hasTable ? TABLE : LinkBudget.PAPER).withTotalPowerW(powerW);
    var settings = new PlannerSettings(PlannerKind.JOINT, objective, true, 3);
    var planner = new Planner(link, settings);
    var beams = List.of(Rooms.beams(1).get(0).withDirectivity(new Interval(widest, 500)));
    var users = List.of(Rooms.user("u", 5, 4).withErrorM(3));
    var physics = new Physics(link, settings, beams, users);

    Plan cold = planner.plan(beams, users);

    for (Plan plan : List.of(cold, firstPlan(planner, beams, users))) {
      assertThat(plan.sumRateBps())
          .isCloseTo(
              physics.deliveredBps(plan, DRAWS).getOrDefault("u", 0.0), withinPercentage(10));
    }
    assertThat(cold.sumRateBps()).isPositive();
  }

  /** Here the light fades with distance alone, and the error is many times that distance. */
  @Test
  void soDoesABeamOfNoDirectivity() {
    var beams = List.of(Rooms.beams(1).get(0).withDirectivity(Interval.point(0)));
    var users = List.of(Rooms.user("u", 5, 4).withErrorM(30));
    var physics = new Physics(TABLE, PlannerSettings.DEFAULT, beams, users);

    Plan plan = table.plan(beams, users);

    assertThat(plan.sumRateBps())
        .isCloseTo(physics.deliveredBps(plan, DRAWS).getOrDefault("u", 0.0), withinPercentage(25));
  }

  /** The floors leave the user below, on and between the table's rows before the beam moves. */
  @ParameterizedTest
  @EnumSource
  void someoneWhoArrivesUnderABeamAtItsPowerFloorGetsTheTopRate(Objective objective) {
    var planner =
        new Planner(
            TABLE.withTotalPowerW(5), new PlannerSettings(PlannerKind.JOINT, objective, true, 3));
    var users = List.of(Rooms.user("u", 4, 4));
    Map<Double, Double> rateByFloorW = new TreeMap<>();
    for (int centiW = 0; centiW <= 100; centiW += 5) {
      var beams = List.of(Rooms.beams(1).get(0).withPowerW(new Interval(centiW / 100.0, 5)));
      rateByFloorW.put(centiW / 100.0, firstPlan(planner, beams, users).sumRateBps());
    }

    assertThat(rateByFloorW.entrySet()).filteredOn(rate -> rate.getValue() < 143.4e6).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0.9", "0.9, 0", "0.3, 0"})
  void ofTwoHeadsTheOneWithLessSpillServes(double firstSpill, double secondSpill) {
    var planner = new Planner(TABLE.withTotalPowerW(0.05), PlannerSettings.DEFAULT);
    Beam head = Rooms.beams(1).get(0).withDirectivity(new Interval(1, 100));
    var beams =
        List.of(
            head.withShape(new BeamShape(firstSpill)),
            head.withId("b2").withShape(new BeamShape(secondSpill)));
    var users = List.of(Rooms.user("u", 2, 4));

    for (Plan plan : List.of(planner.plan(beams, users), firstPlan(planner, beams, users))) {
      assertThat(plan.sumRateBps()).isEqualTo(77.4e6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9})
  void aRoundReportsWhatItGainsByAimingTheSameClustersBetter(int beamCount) {
    List<Beam> beams = Rooms.beams(beamCount);
    var users = List.of(Rooms.user("u", 2, 4));
    Plan askew = shannon.plan(beams, List.of(Rooms.user("u", 4, 4)));
    double gain =
        Math.log(
            shannon.plan(beams, users).fairScoreBps()
                / shannon.score(beams, askew, users).fairScoreBps());

    Progress progress =
        shannon.improve(beams, users, new Progress(askew.settings(), 0, 0)).orElseThrow();

    assertThat(progress.logGain()).isCloseTo(gain, withinPercentage(1));
  }

  /** The daemon starts with an empty room, and only ever plans from its last plan. */
  private static Plan firstPlan(Planner planner, List<Beam> beams, List<User> users) {
    return planner.replan(beams, users, planner.plan(beams, List.of()));
  }
}

package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the planner does in small scenes whose best plans are known. */
class PlannerTest {
  private static final LinkBudget TABLE =
      LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));
  private static final PlannerSettings SUM_RATE =
      new PlannerSettings(PlannerKind.JOINT, Objective.SUM_RATE, true, 3);
  private static final List<Beam> ONE = Rooms.beams(1);
  private static final List<Beam> THREE = Rooms.beams(3);

  private final Planner shannon = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);

  @ParameterizedTest
  @EnumSource
  void aBeamWidensToTheBestFocusForTheError(Objective objective) {
    var planner =
        new Planner(
            LinkBudget.PAPER.withTotalPowerW(0.1),
            new PlannerSettings(PlannerKind.JOINT, objective, true, 3));
    var laser =
        List.of(
            new Beam(
                "b",
                Rooms.ACCESS_POINT,
                Vec3.DOWN,
                70,
                new Interval(1, 2000),
                new Interval(0, 0.1)));
    var users = List.of(Rooms.user("u", 4, 4).withErrorM(0.3));
    double bestOnAGrid =
        DoubleStream.iterate(1, gamma -> gamma <= 2000, gamma -> gamma * 1.05)
            .mapToObj(gamma -> List.of(new BeamSetting(Vec3.DOWN, gamma, 0.1)))
            .mapToDouble(settings -> planner.merit(planner.schedule(laser, settings, users)))
            .max()
            .orElseThrow();

    Plan plan = planner.plan(laser, users);

    assertThat(plan.settings().get(0).directivity()).isBetween(30.0, 200.0);
    assertThat(planner.merit(plan)).isGreaterThan(0.998 * bestOnAGrid);
  }

  @Test
  void pairsKeepAMarginForTheError() {
    var random = new Random(1);
    // The paper's pairs sit on the threshold.
    Planner paper = planner(PlannerKind.PAPER, Objective.FAIR);
    var blind = new ArrayList<Plan.UserRate>();
    var untold = new ArrayList<Plan.UserRate>();
    var aware = new ArrayList<Plan.UserRate>();
    for (int scene = 0; scene < 20; scene++) {
      List<User> exact = Rooms.uniform(random, 10);
      List<User> unsure = exact.stream().map(user -> user.withErrorM(0.1)).toList();
      blind.addAll(Rooms.paired(paper.plan(THREE, unsure)));
      untold.addAll(Rooms.paired(shannon.score(THREE, shannon.plan(THREE, exact), unsure)));
      aware.addAll(Rooms.paired(shannon.plan(THREE, unsure)));
    }

    assertThat(meanFailure(blind)).isGreaterThan(0.25);
    assertThat(meanFailure(aware)).isLessThan(0.02).isLessThan(meanFailure(untold) / 3);
    assertThat(aware).hasSizeGreaterThan(blind.size() / 2);
  }

  private static double meanFailure(List<Plan.UserRate> users) {
    return users.stream().mapToDouble(Plan.UserRate::pairFailure).average().orElseThrow();
  }

  @Test
  void someoneUnderTheFirstRowIsUnservedAndTakesNoTime() {
    Plan plan =
        new Planner(TABLE, PlannerSettings.DEFAULT)
            .plan(ONE, List.of(Rooms.user("near", 4, 4), Rooms.user("far", 14, 4)));

    assertThat(plan.users().get(1)).isEqualTo(Plan.UserRate.unserved("far", 1e5));
    // Straight down at γ = 15 the SNR is 31.2 dB, which is the top row.
    assertThat(plan.beams().get(0).slots())
        .containsExactly(new Plan.Slot(1, List.of(new Plan.Member("near", 1, 11))));
    assertThat(plan.users().get(0).rateBps()).isEqualTo(143.4e6);
  }

  @Test
  void thePapersMethodIgnoresTheErrorAndTheTableButIsScoredUnderThem() {
    var paper = new PlannerSettings(PlannerKind.PAPER, Objective.FAIR, true, 3);
    List<User> exact = Rooms.uniform(new Random(3), 10);
    List<User> unsure = exact.stream().map(user -> user.withErrorM(0.3)).toList();
    Plan ideal = new Planner(LinkBudget.PAPER, paper).plan(THREE, exact);
    var planner = new Planner(TABLE, paper);

    Plan real = planner.plan(THREE, unsure);

    assertThat(real).isEqualTo(planner.score(THREE, ideal, unsure));
    assertThat(real.sumRateBps()).isLessThan(0.7 * ideal.sumRateBps());
  }

  @ParameterizedTest
  @EnumSource
  void twoWhoTieForOneBeamCanTakeTurns(Objective objective) {
    var planner = new Planner(TABLE, new PlannerSettings(PlannerKind.JOINT, objective, true, 3));
    var users =
        List.of(
            Rooms.user("west", -1, 4).withErrorM(0.1), Rooms.user("east", 9, 4).withErrorM(0.1));
    Plan plan = planner.plan(ONE, users);

    for (int turn = 0; turn < 3; turn++) {
      String waiting = onlyOneWithoutRate(plan);
      plan = planner.admit(ONE, users, plan, waiting).orElseThrow();
      assertThat(onlyOneWithoutRate(plan)).isNotEqualTo(waiting);
      assertThat(planner.merit(planner.replan(ONE, users, plan)))
          .as("no reason to move back")
          .isLessThan(1.01 * planner.merit(plan));
    }
  }

  private static String onlyOneWithoutRate(Plan plan) {
    List<Plan.UserRate> waiting =
        plan.users().stream().filter(user -> user.rateBps() == 0).toList();
    assertThat(waiting).hasSize(1);
    return waiting.get(0).id();
  }

  @Test
  void nobodyIsAdmittedAtTheCostOfMany() {
    var planner = new Planner(TABLE, PlannerSettings.DEFAULT);
    var users =
        List.of(
            Rooms.user("a", -1, 4),
            Rooms.user("b", -1, 4.3),
            Rooms.user("c", -1, 3.7),
            Rooms.user("alone", 9, 4));
    Plan plan = planner.plan(ONE, users);

    assertThat(onlyOneWithoutRate(plan)).isEqualTo("alone");
    assertThat(planner.admit(ONE, users, plan, "alone")).isEmpty();
  }

  @Test
  void underTheSumRateUsersOnTheSameRowShareTheFrame() {
    var users = List.of(Rooms.user("a", 4, 4), Rooms.user("b", 4.2, 4), Rooms.user("c", 6, 4));

    Plan plan = new Planner(TABLE, SUM_RATE).plan(ONE, users);

    assertThat(plan.users()).map(Plan.UserRate::rateBps).containsExactly(71.7e6, 71.7e6, 0.0);
  }

  @Test
  void aBlockedUserStopsPullingTheBeam() {
    User seen = Rooms.user("seen", 2, 4);
    User blocked = Rooms.user("blocked", 6, 4).withGainFactors(Map.of("b1", 0.0));

    Plan plan = shannon.plan(ONE, List.of(seen, blocked));

    assertThat(plan.users().get(1).beam()).isNull();
    assertThat(plan.users().get(0).rateBps())
        .isCloseTo(shannon.plan(ONE, List.of(seen)).sumRateBps(), withinPercentage(0.01));
  }

  @Test
  void aUserWhoIsBlockedFromOneHeadGetsAnother() {
    var heads =
        List.of(
            Rooms.beam("near", new Vec3(3, 4, 4), 70), Rooms.beam("far", new Vec3(7, 4, 4), 70));
    User user = Rooms.user("u", 3, 4);
    Plan before = shannon.plan(heads, List.of(user));

    Plan after = shannon.follow(heads, List.of(user.withGainFactors(Map.of("near", 0.0))), before);

    assertThat(before.users().get(0).beam()).isEqualTo("near");
    assertThat(after.users().get(0).beam()).isEqualTo("far");
  }

  @Test
  void aReceiverSeesNothingOutsideItsFieldOfView() {
    // From 3.15 m up, 45° is 3.15 m out.
    var users = List.of(Rooms.user("inside", 7.1, 4), Rooms.user("outside", 7.2, 4));

    Plan plan =
        new Planner(LinkBudget.PAPER.withFovDeg(45), PlannerSettings.DEFAULT).plan(ONE, users);

    assertThat(plan.users()).map(Plan.UserRate::beam).containsExactly("b1", null);
  }

  @ParameterizedTest
  @CsvSource({"0", "0.1"})
  void aBeamLeansAwayFromTheUserOfAPinnedNeighbour(double errorM) {
    var theirSetting = new BeamSetting(new Vec3(-1, 0, -3.15).unit(), 15, 1);
    Beam theirs = Rooms.beam("theirs", new Vec3(6.5, 4, 4), 70).pinnedTo(theirSetting);
    var users =
        List.of(
            Rooms.user("mine", 4, 4).withErrorM(errorM).servedOnlyBy(Set.of("b1")),
            Rooms.user("other", 5.5, 4).withErrorM(errorM).servedOnlyBy(Set.of("theirs")));

    Plan plan =
        new Planner(LinkBudget.PAPER.withTotalPowerW(2), PlannerSettings.DEFAULT)
            .plan(List.of(ONE.get(0), theirs), users);

    assertThat(plan.users()).map(Plan.UserRate::beam).containsExactly("b1", "theirs");
    assertThat(plan.settings().get(0).aim().x()).isLessThan(-0.05);
    assertThat(plan.settings().get(1)).isEqualTo(theirSetting);
  }

  @Test
  void followingFallsBackOnTheSearchForSomeoneWhoArrivesInTheDark() {
    var planner = new Planner(TABLE, PlannerSettings.DEFAULT);
    User first = Rooms.user("first", 1, 1).withErrorM(0.1);
    Plan inForce = planner.plan(THREE, List.of(first));

    assertThat(
            planner
                .follow(THREE, List.of(first, Rooms.user("new", 7, 7).withErrorM(0.1)), inForce)
                .served())
        .hasSize(2);
  }

  @ParameterizedTest(name = "{0}, error {1} m, table {2}")
  @CsvSource({"FAIR, 0, false, 0.99", "SUM_RATE, 0, false, 0.99", "FAIR, 0.1, true, 0.965"})
  void warmPlansKeepUpWithColdOnesOverTenMinutesOfWalking(
      Objective objective, double errorM, boolean table, double least) {
    var planner =
        new Planner(
            table ? TABLE : LinkBudget.PAPER,
            new PlannerSettings(PlannerKind.JOINT, objective, true, 3));

    assertThat(new Rooms.Walk(new Random(1), 10, errorM).warmOverCold(planner, THREE, 24))
        .isGreaterThanOrEqualTo(least);
  }

  @Test
  void whileNobodyMovesEveryWayToAPlanKeepsItsMerit() {
    var planner = new Planner(TABLE, PlannerSettings.DEFAULT);
    List<Beam> beams = Rooms.beams(3, 0.48);
    var random = new Random(1);
    for (int room = 0; room < 20; room++) {
      List<User> users = Rooms.uniform(random, 10).stream().map(u -> u.withErrorM(0.1)).toList();
      Plan plan = planner.plan(beams, users);

      assertThat(
              List.of(
                  planner.schedule(beams, plan.settings(), users),
                  planner.follow(beams, users, plan),
                  planner.replan(beams, users, plan)))
          .as("room %d", room)
          .map(again -> planner.merit(again) / planner.merit(plan))
          .allMatch(ratio -> ratio > 0.98);
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachClusterGoesToTheBeamThatPointsNearest(PlannerKind method) {
    Planner planner = planner(method, Objective.FAIR);
    List<User> before =
        List.of(Rooms.user("a", 1, 1), Rooms.user("b", 7, 1), Rooms.user("c", 4, 7));
    List<User> after =
        List.of(Rooms.user("x", 4.5, 7), Rooms.user("y", 1, 1.5), Rooms.user("z", 7, 2));
    Plan first = planner.plan(THREE, before);
    List<String> beams = first.users().stream().map(Plan.UserRate::beam).toList();

    assertThat(planner.replan(THREE, after, first).users())
        .map(Plan.UserRate::beam)
        .containsExactly(beams.get(2), beams.get(0), beams.get(1))
        .doesNotHaveDuplicates();
  }

  @Test
  void beamsLeanAwayFromTheirNeighboursUsers() {
    List<User> users = List.of(Rooms.user("west", 3.2, 4), Rooms.user("east", 4.8, 4));
    Plan joint = planner(PlannerKind.JOINT, Objective.FAIR).plan(Rooms.beams(2), users);
    Plan paper = planner(PlannerKind.PAPER, Objective.FAIR).plan(Rooms.beams(2), users);

    double straightDeg = Math.toDegrees(Math.atan2(0.8, 3.15));
    assertThat(paper.settings().get(0).aim().angleToDeg(Vec3.DOWN))
        .isCloseTo(straightDeg, within(0.01));
    assertThat(joint.settings())
        .allSatisfy(
            beam -> assertThat(beam.aim().angleToDeg(Vec3.DOWN)).isGreaterThan(straightDeg + 3));
    assertThat(joint.geometricMeanRateBps()).isGreaterThan(1.05 * paper.geometricMeanRateBps());
  }

  @Test
  void usersOnOneSpotShareOneBeamAndTheOthersRest() {
    List<User> users = List.of(Rooms.user("a", 4, 4), Rooms.user("b", 4, 4), Rooms.user("c", 4, 4));
    Plan plan = planner(PlannerKind.JOINT, Objective.FAIR).plan(THREE, users);

    assertThat(plan.beams()).filteredOn(beam -> beam.slots().isEmpty()).hasSize(2);
    // All of the budget, straight down at γ = 15, gives one user 207.3 Mbit/s.
    assertThat(plan.users())
        .allSatisfy(user -> assertThat(user.rateBps()).isCloseTo(207.3e6 / 3, within(0.1e6)));
  }

  private static Planner planner(PlannerKind method, Objective objective) {
    return new Planner(LinkBudget.PAPER, new PlannerSettings(method, objective, true, 3));
  }
}

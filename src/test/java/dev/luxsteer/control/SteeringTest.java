package dev.luxsteer.control;

import static dev.luxsteer.control.Cycles.CEILING;
import static dev.luxsteer.control.Cycles.MS;
import static dev.luxsteer.control.Cycles.at;
import static dev.luxsteer.control.Cycles.beam;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Rooms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteeringTest {
  private Cycles cycles = new Cycles(TriggerSettings.DEFAULT, "b1");

  private Optional<Decision> step(long ms, User... users) {
    return cycles.at(ms, users);
  }

  private static void assertAimsAt(Decision decision, int beam, User user) {
    Vec3 aim = decision.plan().settings().get(beam).aim();
    assertThat(aim.angleToDeg(user.position().minus(CEILING))).isLessThan(0.01);
  }

  @Test
  void movesForAnArrivalAndRestsWhenEveryoneHasLeft() {
    assertThat(step(0)).isEmpty();
    Decision arrived = step(1, at("u1", 6, 4)).orElseThrow();
    assertThat(arrived.moved()).isTrue();
    assertThat(arrived.reason()).isEqualTo("u1 arrived");
    assertAimsAt(arrived, 0, at("u1", 6, 4));

    Decision left = step(500).orElseThrow();
    assertThat(left.moved()).isTrue();
    assertThat(left.reason()).isEqualTo("u1 left");
    assertThat(left.plan().settings()).containsExactly(beam("b1").resting());
  }

  @Test
  void slowDriftAddsUp() {
    step(0, at("u1", 4, 4));
    for (int cm = 1; cm < 25; cm++) {
      assertThat(step(cm * 1000L, at("u1", 4 + cm / 100.0, 4))).isEmpty();
    }
    assertThat(step(26_000, at("u1", 4.26, 4)).orElseThrow().reason()).isEqualTo("u1 moved 26 cm");
  }

  @Test
  void aTiltGetsANewRateButNoMove() {
    Decision flat = step(0, at("u1", 4, 4)).orElseThrow();
    assertThat(step(1000, new User("u1", new Vec3(4, 4, 0.85), Vec3.fromAngles(81, 0)))).isEmpty();
    Decision tilted =
        step(2000, new User("u1", new Vec3(4, 4, 0.85), Vec3.fromAngles(60, 0))).orElseThrow();
    assertThat(tilted.reason()).isEqualTo("u1 tilted 30 degrees");
    assertThat(tilted.moved()).isFalse();
    assertThat(tilted.plan().sumRateBps()).isLessThan(flat.plan().sumRateBps());
  }

  @Test
  void aSmallGainEarnsAScheduleAndALargeOneAMove() {
    cycles = new Cycles(new TriggerSettings(0.25, 10, 0.1, 100, 200), "b1");
    Decision first = step(0, at("u1", 4, 4)).orElseThrow();
    Decision near = step(1000, at("u1", 4.3, 4)).orElseThrow();
    assertThat(near.moved()).isFalse();
    assertThat(near.plan().settings()).isEqualTo(first.plan().settings());
    assertThat(near.plan().sumRateBps()).isLessThan(first.plan().sumRateBps());
    assertAimsAt(step(2000, at("u1", 5.5, 4)).orElseThrow(), 0, at("u1", 5.5, 4));
  }

  @Test
  void aMoveInsideTheIntervalWaitsAndThenTakesTheNewestPosition() {
    step(0, at("u1", 6, 4));
    assertThat(step(10, at("u1", 2, 4))).isEmpty();
    assertThat(step(20, at("u1", 4, 2))).isEmpty();
    assertThat(cycles.last.wakeAtNanos()).hasValue(100 * MS);
    assertAimsAt(step(100, at("u1", 4, 2)).orElseThrow(), 0, at("u1", 4, 2));
    assertThat(cycles.last.wakeAtNanos()).isEmpty();
  }

  @Test
  void aLongIntervalHoldsTheOpticsButNotTheSchedule() {
    cycles = new Cycles(new TriggerSettings(0.25, 10, 0.02, 5000, 200), "b1");
    step(0, at("u1", 5, 4));
    Decision interim = step(1000, at("u1", 5, 4), at("u2", 4, 4)).orElseThrow();
    assertThat(interim.moved()).isFalse();
    assertThat(interim.plan().served()).hasSize(2);
    assertThat(step(4999, at("u1", 5, 4), at("u2", 4, 4))).isEmpty();
    assertThat(step(5000, at("u1", 5, 4), at("u2", 4, 4)).orElseThrow().moved()).isTrue();
  }

  @Test
  void pairsAreRenewedBetweenMovesAtTheModemsPace() {
    cycles = new Cycles(new TriggerSettings(0.25, 10, 0.02, 60_000, 200), "b1");
    Decision before = step(0, at("u1", 4, 4), at("u2", 6.5, 4)).orElseThrow();

    assertThat(step(199, at("u1", 6.5, 4), at("u2", 4, 4))).isEmpty();
    Decision after = step(200, at("u1", 6.5, 4), at("u2", 4, 4)).orElseThrow();

    assertThat(after.moved()).isFalse();
    assertThat(before.plan().beams().get(0).slots().get(0).users())
        .extracting(Plan.Member::id)
        .containsExactly("u2", "u1");
    assertThat(after.plan().beams().get(0).slots().get(0).users())
        .extracting(Plan.Member::id)
        .containsExactly("u1", "u2");
  }

  @Test
  void aChangeOfErrorAloneIsPlannedFor() {
    Decision exact = step(0, at("u1", 5, 4)).orElseThrow();
    Decision vague = step(1000, at("u1", 5, 4).withErrorM(1)).orElseThrow();

    assertThat(vague.reason()).isEqualTo("u1 is known to 100 cm");
    assertThat(vague.plan().sumRateBps()).isLessThan(exact.plan().sumRateBps());
  }

  @Test
  void aUserNobodyCanReachMovesNothing() {
    step(0, at("u1", 6, 4));
    Decision decision =
        step(1000, at("u1", 6, 4), new User("u2", new Vec3(2, 2, 1), Vec3.DOWN)).orElseThrow();
    assertThat(decision.moved()).isFalse();
    assertThat(decision.plan().users().get(1).beam()).isNull();
  }

  @Test
  void eachClusterGoesToTheNearestBeam() {
    cycles = new Cycles(TriggerSettings.DEFAULT, "b1", "b2");
    Decision before = step(0, at("u1", 2, 4), at("u2", 6, 4)).orElseThrow();
    Decision swapped = step(1000, at("u1", 6, 5), at("u2", 2, 5)).orElseThrow();
    assertThat(swapped.plan().users().get(0).beam()).isEqualTo(before.plan().users().get(1).beam());
  }

  @Test
  void aBeamWithNoSlotsGoesToItsFloorWhateverTheGainAndTheIntervals() {
    var floored = new Beam("b1", CEILING, Vec3.DOWN, 50, new Interval(1, 15), new Interval(0.1, 1));
    cycles =
        new Cycles(
            new TriggerSettings(0.25, 10, 100, 60_000, 60_000), LinkBudget.PAPER, List.of(floored));
    BeamSetting lit = step(5000, at("u1", 6, 4)).orElseThrow().plan().settings().get(0);
    assertThat(step(5099)).isEmpty();

    assertThat(step(5100).orElseThrow().plan().settings()).containsExactly(lit.withPowerW(0.1));

    assertThat(step(64_999)).as("the head still keeps its interval").isEmpty();
    assertThat(step(65_000).orElseThrow().plan().settings()).containsExactly(floored.resting());
  }

  @Test
  void theScheduleKeepsItsOwnIntervalWhileSomeoneIsHere() {
    cycles = new Cycles(new TriggerSettings(0.25, 10, 0.02, 60_000, 1000), "b1");
    step(5000, at("u1", 4, 4));

    assertThat(step(5999, at("u1", 6, 4))).isEmpty();
    assertThat(step(6000, at("u1", 6, 4))).isPresent();
    assertThat(step(64_900, at("u1", 2, 4))).as("it would hold up the move").isEmpty();
    assertThat(step(65_000, at("u1", 2, 4)).orElseThrow().moved()).isTrue();
  }

  @Test
  void aRateThatIsOffIsCorrectedThoughNobodyHasMovedFar() {
    cycles = new Cycles(new TriggerSettings(10, 10, 0.02, 100, 200), "b1");
    double claimedBps = step(0, at("u1", 4, 4)).orElseThrow().plan().sumRateBps();
    assertThat(step(1000, at("u1", 4.2, 4))).as("under 2 %").isEmpty();

    Decision renewed = step(2000, at("u1", 4.6, 4)).orElseThrow();

    assertThat(renewed.moved()).isFalse();
    assertThat(renewed.reason()).isEqualTo("the rates changed");
    assertThat(renewed.plan().sumRateBps()).isLessThan(0.98 * claimedBps);
  }

  @Test
  void someoneWhoStepsOutOfANarrowBeamIsFollowedHoweverShortTheStep() {
    narrowBeam(new TriggerSettings(10, 10, 0.02, 100, 200));
    step(0, at("u1", 4, 4));
    assertThat(step(1000, at("u1", 6, 4)).orElseThrow().plan().served()).isEmpty();

    Decision followed = step(1100, at("u1", 6, 4)).orElseThrow();

    assertThat(followed.reason()).isEqualTo("u1 lost the beam");
    assertAimsAt(followed, 0, at("u1", 6, 4));
  }

  @Test
  void onlyAnArrivalOrADepartureThatChangesWhoIsServedWaivesThePrice() {
    cycles = new Cycles(new TriggerSettings(0.25, 10, 100, 100, 200), "b1");
    User downward = new User("u3", new Vec3(2, 2, 1), Vec3.DOWN);
    step(0, at("u1", 4, 4));

    assertThat(step(1000, at("u1", 5, 4)).orElseThrow().moved()).isFalse();
    assertThat(step(2000, at("u1", 5, 4), downward).orElseThrow().moved()).isFalse();
    assertThat(step(3000, at("u1", 5, 4), at("u2", 6, 4)).orElseThrow().moved()).isTrue();
    assertAimsAt(step(4000, at("u2", 6, 4)).orElseThrow(), 0, at("u2", 6, 4));
  }

  @Test
  void anExactUserWhoTurnsBackIntoViewUnnoticedGetsATurn() {
    cycles = new Cycles(new TriggerSettings(0.25, 180, 0.02, 100, 200), "b1");
    step(0);
    step(1, new User("u1", new Vec3(6, 4, 0.85), Vec3.DOWN));
    assertThat(step(5000, at("u1", 6, 4))).isEmpty();

    assertAimsAt(step(10_001, at("u1", 6, 4)).orElseThrow(), 0, at("u1", 6, 4));
  }

  @Test
  void aTurnThatFallsDueInsideTheIntervalIsNotLost() {
    narrowBeam(new TriggerSettings(0.25, 10, 0.02, 15_000, 200));
    User[] two = {at("u1", 2, 4), at("u2", 6, 4)};
    step(0, two);
    assertThat(step(14_000, two)).isEmpty();

    assertThat(step(15_000, two).orElseThrow().reason()).endsWith("has waited for a turn");
  }

  @Test
  void someoneWhoWalksAboutHoldsUpNobodysTurn() {
    narrowBeam(TriggerSettings.DEFAULT);
    step(0, at("u1", 2, 4));
    List<String> served = new ArrayList<>();

    for (int i = 1; i <= 110; i++) {
      var unseen = new User("u3", new Vec3(1 + i % 2, 1, 1), Vec3.DOWN);
      step(200L * i, at("u1", 2, 4), at("u2", 6, 4), unseen);
      cycles.inForce().served().forEach(user -> served.add(user.id()));
    }

    assertThat(served).contains("u1", "u2");
  }

  @Test
  void aBeamThatOneBadFixHasDimmedComesBackWithTheNextGoodOne() {
    narrowBeam(new TriggerSettings(10, 10, 0.02, 60_000, 200));
    step(60_000, at("u1", 4, 4));
    step(61_000, at("u1", 6, 4));
    assertThat(cycles.inForce().settings().get(0).powerW()).isZero();

    step(62_000, at("u1", 4, 4));

    assertThat(cycles.inForce().served()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"0.02, true", "100, false"})
  void aSeatedCrowdGetsABetterPlanIfThatEarnsAMove(double minGain, boolean earnsIt) {
    List<Beam> beams =
        Rooms.beams(6).stream().map(it -> it.withDirectivity(new Interval(1, 200))).toList();
    LinkBudget link = LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));
    cycles = new Cycles(new TriggerSettings(0.25, 10, minGain, 100, 200), link, beams);
    User[] crowd =
        Rooms.uniform(new Random(1), 30).stream()
            .sorted(Comparator.comparing(User::id))
            .toArray(User[]::new);
    double firstBps = step(0, crowd).orElseThrow().plan().fairScoreBps();

    List<Decision> later = new ArrayList<>();
    for (long ms = 100; ms < 9000; ms += 100) {
      step(ms, crowd).filter(Decision::moved).ifPresent(later::add);
    }

    assertThat(later).allMatch(move -> move.reason().equals("a better plan was found"));
    assertThat(later.isEmpty()).isNotEqualTo(earnsIt);
    if (earnsIt) {
      double coldBps =
          new Planner(link, PlannerSettings.DEFAULT).plan(beams, List.of(crowd)).fairScoreBps();
      assertThat(cycles.inForce().fairScoreBps())
          .isGreaterThan(0.97 * coldBps)
          .isGreaterThan(1.02 * firstBps);
    }
  }

  @Test
  void turnsHoldUpNoOtherSearchHoweverLongTheInterval() {
    narrowBeam(new TriggerSettings(0.25, 10, 0.02, 15_000, 200));
    step(15_000, at("u1", 2, 4), at("u2", 6, 4));
    List<String> reasons = new ArrayList<>();

    for (int s = 16; s < 80; s++) {
      step(1000L * s, at("u1", 2, 4), at("u2", 6, 4), at("u3", 4, 4))
          .filter(Decision::moved)
          .ifPresent(move -> reasons.add(move.reason()));
    }

    assertThat(reasons).hasSizeGreaterThan(2).allMatch(it -> it.endsWith("for a turn"));
    assertThat(cycles.last.wakeAtNanos()).as("the search for u3 no longer waits").isEmpty();
  }

  private void narrowBeam(TriggerSettings trigger) {
    var narrow = new Beam("b1", CEILING, Vec3.DOWN, 50, Interval.point(200), new Interval(0, 1));
    cycles =
        new Cycles(
            trigger,
            LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0)),
            List.of(narrow));
  }

  @Property(seed = "4", tries = 10)
  void movesKeepTheIntervalAndTheLastChangeIsNeverLost(@ForAll long seed) {
    cycles = new Cycles(TriggerSettings.DEFAULT, "b1", "b2");
    var random = new Random(seed);
    long lastMoveMs = -1000;
    long ms = 0;
    List<User> users = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      ms += random.nextInt(60);
      users.clear();
      for (int n = random.nextInt(4); n > 0; n--) {
        users.add(0, at("u" + n, 2 + random.nextInt(5), 2 + random.nextInt(5)));
      }
      if (step(ms, users.toArray(User[]::new)).filter(Decision::moved).isPresent()) {
        assertThat(ms - lastMoveMs).isGreaterThanOrEqualTo(100);
        lastMoveMs = ms;
      }
    }
    step(ms + 100, users.toArray(User[]::new));
    assertThat(cycles.last.state().inForce().plan().served()).hasSameSizeAs(users);
  }
}

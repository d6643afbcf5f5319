package dev.luxsteer.control;

import static dev.luxsteer.control.Cycles.CEILING;
import static dev.luxsteer.control.Cycles.at;
import static dev.luxsteer.control.Cycles.beam;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.RigCommand;
import dev.luxsteer.rig.RigState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ControlCycleTest {
  private final Cycles cycles = new Cycles(TriggerSettings.DEFAULT, "b1", "b2");

  private static Request aim(Vec3 point, OptionalDouble powerW) {
    return new Request.Aim("b1", point, true, OptionalDouble.empty(), powerW);
  }

  private Plan settle(long laterMs, Request... request) {
    cycles.settle(laterMs, request);
    return cycles.last.state().inForce().plan();
  }

  private String refusal(Request request) {
    cycles.step(1, request);
    return cycles.answer.handle((mode, refusal) -> refusal.getMessage()).join();
  }

  private void first(Health health, double strandedW) {
    cycles.devices.set(0, Cycles.device("b1", health, strandedW));
  }

  @BeforeEach
  void serveTwoUsers() {
    cycles.at(0, at("u1", 2, 4), at("u2", 6, 4));
  }

  @Test
  void aPlanIsInForceOnlyOnceItsDevicesHaveSettled() {
    cycles.users = List.of(at("u1", 4, 2));

    CycleOutput moving = cycles.step(1000);
    assertThat(moving.inForce()).isEmpty();
    assertThat(cycles.step(1000).inForce()).isEmpty();

    cycles.settled = cycles.command.sequence();
    Decision inForce = cycles.step(1).inForce().orElseThrow();
    assertThat(inForce.plan().settings()).isEqualTo(cycles.command.settings());
    assertThat(inForce.sequence()).isEqualTo(3);
    assertThat(cycles.step(1).inForce()).isEmpty();
  }

  @Test
  void theIntervalStartsWhenASlowMoveHasSettled() {
    cycles.users = List.of(at("u1", 4, 2));
    RigCommand slow = cycles.move(1000).orElseThrow();
    cycles.users = List.of(at("u1", 4, 3));
    assertThat(cycles.move(2000)).isEmpty();

    cycles.settled = slow.sequence();
    Decision inForce = cycles.step(1).inForce().orElseThrow();
    assertThat(inForce.plan().settings()).isEqualTo(slow.settings());
    assertThat(inForce.users()).as("its rates are for the present").isEqualTo(cycles.users);

    assertThat(cycles.move(99)).isEmpty();
    assertThat(cycles.move(1)).isPresent();
  }

  @Test
  void aFailedBeamsUsersMoveAtOnceAndComeBack() {
    first(Health.FAULT, 0);
    Plan without = settle(1);
    assertThat(without.users()).extracting(Plan.UserRate::beam).containsExactly("b2", "b2");
    assertThat(without.settings()).extracting(BeamSetting::powerW).containsExactly(0.0, 1.0);
    assertThat(cycles.last.state().lastMove().orElseThrow().reason()).isEqualTo("b1 failed");

    first(Health.READY, 0);
    assertThat(settle(1).users())
        .extracting(Plan.UserRate::beam)
        .containsExactlyInAnyOrder("b1", "b2");
  }

  @Test
  void aPlanThatCountedOnAFailedBeamIsNeverAnnounced() {
    cycles.users = List.of(at("u1", 4, 2), at("u2", 4, 6));
    cycles.settled = cycles.move(1000).orElseThrow().sequence();
    first(Health.FAULT, 0);

    assertThat(cycles.step(1).inForce()).isEmpty();
  }

  @Test
  void aPlanIsNotAnnouncedIfTheLightWentOutWhileItWasBeingMade() {
    cycles.users = List.of(at("u1", 4, 2), at("u2", 4, 6));
    cycles.settled = cycles.move(1000).orElseThrow().sequence();

    cycles.whilePlanning = () -> cycles.settled = RigState.UNDER_WAY;

    assertThat(cycles.step(1).inForce()).isEmpty();
  }

  @Test
  void aPlanIsNotAnnouncedIfABeamFailedWhileItWasBeingMade() {
    cycles.users = List.of(at("u1", 4, 2), at("u2", 4, 6));
    cycles.settled = cycles.move(1000).orElseThrow().sequence();

    cycles.whilePlanning = () -> first(Health.FAULT, 0);

    assertThat(cycles.step(1).inForce()).isEmpty();
  }

  @Test
  void lightThatCannotBeSwitchedOffStaysInThePlanAndComesOutOfTheBudget() {
    first(Health.FAULT, 0.4);
    Plan plan = settle(1);
    assertThat(plan.settings().get(0).powerW()).isEqualTo(0.4);
    assertThat(plan.beams().get(0).slots()).isEmpty();
    assertThat(plan.settings().get(1).powerW()).isCloseTo(0.6, within(1e-9));

    first(Health.FAULT, 1);
    assertThat(settle(1).served()).isEmpty();
  }

  @Test
  void theInterlockOutranksTheOperator() {
    cycles.interlockOpen = true;
    assertThat(settle(1, aim(new Vec3(3, 3, 0), OptionalDouble.empty())).settings())
        .allMatch(setting -> setting.powerW() == 0);

    cycles.interlockOpen = false;
    assertThat(settle(1).settings().get(0).aim().angleToDeg(new Vec3(-1, -1, -4))).isLessThan(1e-6);
  }

  @Test
  void holdFreezesTheOpticsAndNotTheSchedule() {
    List<BeamSetting> held = settle(0, new Request.Hold()).settings();
    cycles.users = List.of(at("u1", 2, 3), at("u2", 6, 5), at("u3", 6, 3));

    Plan plan = settle(1000);
    assertThat(plan.settings()).isEqualTo(held);
    assertThat(plan.served()).hasSize(3);

    assertThat(settle(1, new Request.Resume()).settings()).isNotEqualTo(held);
    assertThat(cycles.last.state().mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void parkCutsTheLightAndRestsEveryBeam() {
    RigCommand command = cycles.move(1, new Request.Park()).orElseThrow();
    cycles.settled = command.sequence();
    Plan plan = settle(1);

    assertThat(command.permit().capsW()).containsOnly(0.0);
    assertThat(plan.settings()).containsOnly(beam("b1").parked());
    assertThat(plan.served()).isEmpty();
  }

  @Test
  void aParkIsRememberedUntilResumeWhateverElseIsAsked() {
    settle(1, new Request.Park());
    settle(1, aim(new Vec3(3, 3, 0), OptionalDouble.empty()));
    assertThat(cycles.operator.overrides().parked()).isTrue();

    settle(1, new Request.Resume());
    assertThat(cycles.operator.overrides().parked()).isFalse();
  }

  @Test
  void aLoweredCapDimsEvenAHeldBeamAtOnce() {
    settle(1, new Request.Hold());
    var dim = new Beam("b1", CEILING, Vec3.DOWN, 50, new Interval(1, 15), new Interval(0, 0.1));
    ControlSettings old = cycles.settings;
    cycles.settings =
        new ControlSettings(old.link(), List.of(dim, beam("b2")), old.planner(), old.trigger());

    RigCommand command = cycles.move(1).orElseThrow();

    assertThat(command.settings().get(0).powerW()).isEqualTo(0.1);
    assertThat(command.permit().capsW()).containsExactly(0.1, 1.0);
  }

  @Test
  void aimingByHandStaysWithinReachAndBudget() {
    assertThat(refusal(aim(new Vec3(12, 4, 0), OptionalDouble.empty())))
        .isEqualTo("that aim is 63.4 degrees from rest, and b1 reaches 50.0");
    assertThat(refusal(aim(CEILING, OptionalDouble.empty()))).contains("no direction");
    assertThat(cycles.last.state().mode()).isEqualTo(Mode.AUTO);

    settle(1, new Request.Hold());
    assertThat(refusal(aim(new Vec3(4, 4, 0), OptionalDouble.of(0.9))))
        .startsWith("power_w is out of range; use 0 to 0.");
  }

  @Test
  void aimingIsRefusedWhenHeldBeamsLeaveNoPower() {
    cycles.users = List.of(at("u2", 6, 4));
    Plan held = settle(1000, new Request.Resume());
    settle(1, new Request.Hold());
    String idle = held.beams().get(held.settings().get(0).powerW() == 0 ? 0 : 1).id();

    var request =
        new Request.Aim(idle, Vec3.DOWN, false, OptionalDouble.empty(), OptionalDouble.empty());
    assertThat(refusal(request)).startsWith("the other beams leave no power for " + idle);
  }

  @Test
  void twoWhomOneBeamCanServeOnlyByTurnsBothGetTurns() {
    var one = new Cycles(TriggerSettings.DEFAULT, "b1");
    var narrow = new Beam("b1", CEILING, Vec3.DOWN, 50, Interval.point(200), new Interval(0, 1));
    LinkBudget link = LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));
    one.settings =
        new ControlSettings(
            link, List.of(narrow), PlannerSettings.DEFAULT, TriggerSettings.DEFAULT);
    List<String> served = new ArrayList<>();

    for (long ms = 1000; ms < 35_000; ms += 100) {
      one.at(ms, at("u1", 2, 4), at("u2", 6, 4))
          .ifPresent(now -> now.plan().served().forEach(user -> served.add(user.id())));
    }

    assertThat(served).hasSize(4).containsSequence("u1", "u2").containsSequence("u2", "u1");
  }

  @Test
  void turnsGoRoundEveryTenSecondsAndWaitForTheirSearch() {
    var turns = new UnservedTurns();
    var plan =
        new Plan(
            List.of(), Stream.of("a", "b", "c").map(id -> Plan.UserRate.unserved(id, 1)).toList());
    turns.advance(new Plan(List.of(), List.of()), Optional.empty(), 5);
    List<String> taken = new ArrayList<>();

    for (long dueNanos = 10_000_000_005L; taken.size() < 4; dueNanos += 10_000_000_000L) {
      assertThat(turns.due(plan, dueNanos - 1)).isEmpty();
      Steering.Look look = turns.due(plan, dueNanos).orElseThrow();
      assertThat(turns.due(plan, dueNanos)).contains(look);
      turns.advance(plan, Optional.of(look), dueNanos);
      taken.add(look.waiter().orElseThrow());
    }

    assertThat(taken).containsExactly("a", "b", "c", "a");
  }

  @Test
  void aHandAimedBeamGetsAnEqualPartAndKeepsItsPinUnderAHold() {
    cycles.reload(LinkBudget.PAPER.withTotalPowerW(0.8), cycles.settings.beams());
    settle(1, new Request.Park());
    assertThat(cycles.last.state().available()).isFalse();
    BeamSetting aimed = settle(1, aim(new Vec3(3, 3, 0), OptionalDouble.empty())).settings().get(0);

    Plan held = settle(1, new Request.Hold());

    assertThat(aimed.powerW()).isEqualTo(0.4);
    assertThat(held.settings()).containsExactly(aimed, beam("b2").parked());
    assertThat(cycles.command.permit().capsW()).containsExactly(1.0, 0.0);
    assertThat(cycles.last.state().available()).isTrue();
  }

  @Test
  void theVeryEdgeOfTheReachCanBeAimedAt() {
    for (int azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 10) {
      Vec3 edge = Vec3.fromAngles(-40, azimuthDeg);
      cycles.step(
          1, new Request.Aim("b1", edge, false, OptionalDouble.empty(), OptionalDouble.empty()));
      assertThat(cycles.answer).isCompletedWithValue(Mode.MANUAL);
    }
  }

  @Test
  void aScheduleMadeAsAHeadArrivesKeepsTheReasonOfItsMove() {
    cycles.users = List.of(at("u1", 4, 2), at("u2", 6, 4));
    long replans = cycles.last.state().replans();
    RigCommand slow = cycles.move(1000).orElseThrow();
    cycles.users = List.of(at("u1", 4, 2.5), at("u2", 6, 4));
    cycles.settled = slow.sequence();

    Decision inForce = cycles.step(400).inForce().orElseThrow();

    assertThat(inForce.moved()).isTrue();
    assertThat(inForce.reason()).isEqualTo("u1 moved 283 cm");
    assertThat(cycles.last.state().replans()).isEqualTo(replans + 2);
  }

  @Test
  void theHorizonIsTheIntervalAndARunningMeanOfHowLongMovesTake() {
    for (double expectedS : List.of(0.1 + 0.1, 0.1 + 0.175)) {
      cycles.users = List.of(at("u1", 4, 20 * expectedS - 2));
      cycles.settled = cycles.move(1000).orElseThrow().sequence();

      assertThat(cycles.step(400).state().horizonS()).isCloseTo(expectedS, within(1e-9));
    }
  }

  @Test
  void resetNamesOneBeamOrAll() {
    cycles.step(1, new Request.Reset(Optional.of("b2")));
    cycles.step(1, new Request.Reset(Optional.empty()));
    assertThat(cycles.told).containsExactly("reset b2", "reset b1", "reset b2");
    assertThat(refusal(new Request.Reset(Optional.of("x")))).startsWith("no beam 'x'");
  }
}

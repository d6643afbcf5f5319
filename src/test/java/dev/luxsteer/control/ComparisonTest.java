package dev.luxsteer.control;

import static dev.luxsteer.control.Cycles.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.feedback.Clients;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.Neighbourhood;
import dev.luxsteer.rig.Health;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final User U1 = at("u1", 4, 4).withErrorM(0.5);
  private static final List<User> USERS = List.of(U1);

  private final Cycles cycles = new Cycles(TriggerSettings.DEFAULT, "b1", "b2");

  private Situation situation(Clients clients) {
    Availability available =
        Availability.of(cycles.settings, cycles.operator.overrides(), cycles.state());
    return new Situation(cycles.settings, available, clients, Neighbourhood.NONE);
  }

  private Optional<String> needs(Clients then, Clients now) {
    return new Comparison(situation(then), situation(now)).needs();
  }

  private Optional<String> needs(User now) {
    return needs(Clients.of(USERS), Clients.of(List.of(now)));
  }

  private Optional<String> limitsAfter(Runnable change) {
    Situation then = situation(Clients.of(USERS));
    change.run();
    return new Comparison(then, situation(Clients.of(USERS))).limits();
  }

  private Optional<String> limitsAfter(Request request) {
    return limitsAfter(() -> cycles.step(1, request));
  }

  private Optional<String> limitsAfter(Health health, double strandedW) {
    return limitsAfter(() -> cycles.devices.set(0, Cycles.device("b1", health, strandedW)));
  }

  @Test
  void onlyAChangeBeyondItsLimitMatters() {
    assertThat(needs(U1.at(new Vec3(4.25, 4, 0.85)))).isEmpty();
    assertThat(needs(U1.at(new Vec3(4.26, 4, 0.85)))).contains("u1 moved 26 cm");
    assertThat(needs(U1.withErrorM(0.75))).isEmpty();
    assertThat(needs(U1.withErrorM(0.24))).contains("u1 is known to 24 cm");
    assertThat(needs(U1.withGainFactors(Map.of("b2", 0.9)))).isEmpty();
    assertThat(needs(U1.withGainFactors(Map.of("b2", 0.88)))).contains("u1 measures otherwise");
  }

  @Test
  void withLimitsOfZeroSittingStillIsNoChange() {
    cycles.reload(new TriggerSettings(0, 0, 0, 0, 10));
    User shaded = at("u1", 4, 4).withGainFactors(Map.of("b1", 0.0));

    Clients then = new Clients(List.of(), List.of(shaded), Map.of("u1", 0.1));

    assertThat(needs(then, new Clients(List.of(), List.of(shaded), Map.of("u1", 0.2)))).isEmpty();
  }

  @Test
  void eachStepOfBeingBlockedHasItsWords() {
    Clients open = Clients.of(USERS);
    var blocked = new Clients(List.of(), USERS, Map.of("u1", 0.0));
    var retried = new Clients(USERS, USERS, Map.of("u1", 0.5));

    assertThat(needs(open, blocked)).contains("u1 is blocked");
    assertThat(needs(blocked, retried)).contains("u1 is tried again");
    assertThat(needs(retried, blocked)).contains("u1 has no signal");
    assertThat(needs(blocked, open)).contains("u1 has a signal again");
  }

  @Test
  void eachChangeOfTheDevicesHasItsWords() {
    assertThat(limitsAfter(() -> cycles.interlockOpen = true)).contains("the interlock opened");
    assertThat(limitsAfter(Health.FAULT, 0)).as("it is dark anyway").isEmpty();
    assertThat(limitsAfter(() -> cycles.interlockOpen = false)).contains("the interlock closed");
    assertThat(limitsAfter(Health.FAULT, 0.3)).contains("the power left by a failed beam changed");
    assertThat(limitsAfter(Health.READY, 0)).contains("b1 is ready");
    assertThat(limitsAfter(Health.LATCHED, 0)).contains("b1 failed");
  }

  @Test
  void eachRequestHasItsWords() {
    for (String beam : List.of("b1", "b2")) {
      var aim =
          new Request.Aim(beam, Vec3.DOWN, false, OptionalDouble.empty(), OptionalDouble.empty());
      assertThat(limitsAfter(aim)).contains("an operator aimed " + beam);
      assertThat(aim.describe()).isEqualTo("aim for " + beam);
    }
    assertThat(limitsAfter(new Request.Park())).contains("an operator parked the beams");
    assertThat(limitsAfter(new Request.Hold())).as("they stay parked").isEmpty();
    assertThat(limitsAfter(new Request.Resume())).contains("an operator resumed steering");
    assertThat(limitsAfter(new Request.Hold())).contains("an operator held the beams");
    assertThat(new Request.Hold().describe()).isEqualTo("hold");
  }

  @Test
  void aReloadChangesTheLimitsOnlyIfItLowersAPower() {
    Situation then = situation(Clients.of(USERS));

    assertThat(limitsAfter(() -> cycles.reload(new TriggerSettings(1, 1, 1, 1, 10)))).isEmpty();
    assertThat(new Comparison(then, situation(then.clients())).needs())
        .contains("the config was reloaded");
    assertThat(
            limitsAfter(
                () ->
                    cycles.reload(LinkBudget.PAPER.withTotalPowerW(0.5), cycles.settings.beams())))
        .contains("the config was reloaded");
  }
}

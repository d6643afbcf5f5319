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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnsteeredTest {
  private static final Vec3 CEILING = new Vec3(4, 4, 4);
  private static final List<Beam> BEAMS = Rooms.beams(2);
  private static final User BELOW = Rooms.user("below", 4, 4);

  /** Of 1 W, straight below: (6e-4 / (2π · 3.15²))² / 5e-13, or 22.7 dB. */
  private static final double SNR_BELOW = 185.23;

  private static double snr(List<Beam> beams, User user) {
    return Unsteered.plan(LinkBudget.PAPER, CEILING, beams, List.of(user)).users().get(0).sinr();
  }

  @Test
  void itMatchesAnIndependentImplementation() {
    Plan plan =
        Unsteered.plan(LinkBudget.PAPER, CEILING, BEAMS, List.of(Rooms.user("u", 7.548, 2.875)));

    assertThat(plan.sumRateBps()).isCloseTo(4540582.8, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0.03, 0.05", "0.7, 0.7, 1"})
  void itHasTheSumOfTheCapsUpToTheBudget(double firstW, double secondW, double powerW) {
    List<Beam> capped =
        List.of(
            BEAMS.get(0).withPowerW(new Interval(0, firstW)),
            BEAMS.get(1).withPowerW(new Interval(0, secondW)));

    assertThat(snr(capped, BELOW)).isCloseTo(SNR_BELOW * powerW * powerW, withinPercentage(0.01));
  }

  @Test
  void itDoesNotSpillAsTheBeamsDo() {
    List<Beam> spilling = List.of(BEAMS.get(0).withShape(new BeamShape(0.48)));

    assertThat(snr(spilling, BELOW)).isCloseTo(SNR_BELOW, withinPercentage(0.01));
  }

  @Test
  void whatDimsEveryHeadDimsIt() {
    User dimmed = BELOW.withGainFactors(Map.of("b1", 0.0, "b2", 0.5));

    assertThat(snr(BEAMS, dimmed)).isCloseTo(SNR_BELOW / 4, withinPercentage(0.01));
  }

  @Test
  void itSpendsNoTimeOnThoseUnderItsTable() {
    LinkBudget link = LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));

    Plan plan = Unsteered.plan(link, CEILING, BEAMS, List.of(BELOW, Rooms.user("corner", 0, 0)));

    assertThat(plan.users()).map(Plan.UserRate::rateBps).containsExactly(103.2e6, 0.0);
  }
}

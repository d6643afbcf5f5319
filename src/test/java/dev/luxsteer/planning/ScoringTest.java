package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the expected rates of plans to plain Monte Carlo draws, and to values worked out by hand.
 */
class ScoringTest {
  private static final int DRAWS = 4000;
  private static final List<Beam> ONE = Rooms.beams(1);

  @ParameterizedTest(name = "error {0} m, table {1}, residual {2}")
  @CsvSource({"0.1, false, 0", "0.1, true, 0.02", "0.5, false, 0.02", "1, true, 0"})
  void expectedRatesAreTheMeansOverTruePositions(double errorM, boolean table, double residual) {
    var random = new Random(1);
    LinkBudget link =
        LinkBudget.PAPER
            .withFovDeg(60)
            .withModem(new Modem(table ? Modem.IEEE_802_11BB : List.of(), residual));
    var planner = new Planner(link, PlannerSettings.DEFAULT);
    List<Beam> beams = Rooms.beams(3);
    List<User> exact = Rooms.uniform(random, 10);
    List<User> unsure = exact.stream().map(user -> user.withErrorM(errorM)).toList();
    // Planned as if exact, so that its pairs have little margin and fail at times.
    Plan plan = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT).plan(beams, exact);
    double[] meanBps = new double[exact.size()];
    double[] failure = new double[exact.size()];
    double meanLogScore = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      List<User> truth =
          unsure.stream()
              .map(
                  u ->
                      u.at(Rooms.offset(u, random.nextGaussian(), random.nextGaussian()))
                          .withErrorM(0))
              .toList();
      Plan delivered = planner.score(beams, plan, truth);
      meanLogScore += Math.log(delivered.fairScoreBps()) / DRAWS;
      for (int k = 0; k < meanBps.length; k++) {
        meanBps[k] += delivered.users().get(k).rateBps() / DRAWS;
        failure[k] += delivered.users().get(k).pairFailure() / DRAWS;
      }
    }

    Plan expected = planner.score(beams, plan, unsure);

    assertThat(expected.sumRateBps()).isCloseTo(Arrays.stream(meanBps).sum(), withinPercentage(2));
    assertThat(expected.fairScoreBps()).isCloseTo(Math.exp(meanLogScore), withinPercentage(4));
    for (int k = 0; k < meanBps.length; k++) {
      assertThat(expected.users().get(k).rateBps())
          .isCloseTo(meanBps[k], within(0.05 * meanBps[k] + 3e5));
      assertThat(expected.users().get(k).pairFailure()).isCloseTo(failure[k], within(0.07));
    }
  }

  /**
   * Both users stand under the beam, where the SNR is 1317.2. The weak one has a tenth of the gain,
   * and so an SNR of 13.172.
   */
  @ParameterizedTest(name = "strong fraction {0}, residual {1}")
  @CsvSource({
    // 13.172·0.9 / (1 + 1.3172), and 131.72.
    "0.1, 0, 5.1160, 131.72, 0",
    // 131.72 / (1 + 1185.5·0.02).
    "0.1, 0.02, 5.1160, 5.3308, 0",
    // The strong user hears the weak one's signal at 2.33, under 3, and is left with all of it.
    "0.3, 0, 1.8621, 0.42811, 1",
  })
  void aPairGetsWhatCancellationLeaves(
      double fraction, double residual, double weakSinr, double strongSinr, double failure) {
    var members =
        List.of(new Plan.Member("weak", 1 - fraction), new Plan.Member("strong", fraction));
    var beam =
        new Plan.BeamPlan(
            "b1", new BeamSetting(Vec3.DOWN, 15, 1), List.of(new Plan.Slot(0.5, members)));
    var users =
        List.of(
            Rooms.user("weak", 4, 4).withGainFactors(Map.of("b1", 0.1)),
            Rooms.user("strong", 4, 4));
    var planner =
        new Planner(
            LinkBudget.PAPER.withModem(new Modem(List.of(), residual)), PlannerSettings.DEFAULT);

    List<Plan.UserRate> rates =
        planner.score(ONE, new Plan(List.of(beam), List.of()), users).users();

    assertThat(rates.get(0).sinr()).isCloseTo(13.172, withinPercentage(0.01));
    assertThat(rates.get(0).rateBps())
        .isCloseTo(10e6 * Math.log1p(weakSinr) / Math.log(2), withinPercentage(0.01));
    assertThat(rates.get(1).rateBps())
        .isCloseTo(10e6 * Math.log1p(strongSinr) / Math.log(2), withinPercentage(0.01));
    assertThat(rates).allSatisfy(rate -> assertThat(rate.pairFailure()).isEqualTo(failure));
  }
}

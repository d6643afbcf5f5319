package dev.luxsteer.feedback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The demand of one user, under a plan that does not answer. */
class DemandsTest {
  private static final List<User> USERS = List.of(User.facingUp("u1", 1, 1, 1));

  private final Demands demands = new Demands(LinkBudget.PAPER);
  private final ReportInbox inbox = new ReportInbox(LinkBudget.PAPER, "ap1", false);
  private double plannedBps = 1e7;
  private long nowNanos;

  /** Reports so many times, and returns the demand. */
  private double report(int times, double periodS, String members) {
    var plan = new Plan(List.of(), List.of(new Plan.UserRate("u1", "b1", plannedBps, 1, 1, 1, 0)));
    inbox.take(USERS);
    double demandBps = Double.NaN;
    for (int i = 0; i < times; i++) {
      nowNanos += Math.round(periodS * 1e9);
      inbox.offer(("{\"id\":\"u1\"," + members + "}").getBytes(UTF_8), false, nowNanos);
      demandBps =
          demands.step(USERS, List.of(), inbox.take(USERS), plan, nowNanos).get(0).demandBps();
    }
    return demandBps;
  }

  @Test
  void aSignalAloneSaysNothingOfDemand() {
    assertThat(report(20, 0.5, "\"sinr_db\":20")).isInfinite();
    assertThat(demands.trafficBps()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.1, 17", "0.5, 3", "1, 2", "5, 2"})
  void atAnyPaceABurstIsPassedOverAndOneMoreReportIsNot(double periodS, int burst) {
    assertThat(report(60, periodS, "\"traffic_bps\":0")).isEqualTo(5e5);

    assertThat(report(burst, periodS, "\"traffic_bps\":1e6")).isEqualTo(5e5);
    assertThat(report(1, periodS, "\"traffic_bps\":1e6")).isEqualTo(5e6);
  }

  @Test
  void withoutALinkSilenceIsNoProofOfIdlenessAndTheDemandGrows() {
    report(10, 0.5, "\"traffic_bps\":0");
    plannedBps = 0;

    assertThat(report(28, 0.5, "\"traffic_bps\":0")).isEqualTo(5e5);
    assertThat(report(4, 0.5, "\"traffic_bps\":0")).isEqualTo(2.5e6);
    assertThat(report(30, 0.5, "\"traffic_bps\":0")).isEqualTo(1.25e7);
    plannedBps = 1e7;
    assertThat(report(6, 0.5, "\"traffic_bps\":0")).isEqualTo(5e5);
  }

  @Test
  void lightThatWentUnusedDoublesTheNextWaitUpToTwoMinutes() {
    report(10, 0.5, "\"traffic_bps\":0");

    for (int waitS : new int[] {15, 30, 60, 120, 120}) {
      plannedBps = 0;
      assertThat(report(waitS - 1, 1, "\"traffic_bps\":0")).isEqualTo(5e5);
      assertThat(report(2, 1, "\"traffic_bps\":0")).isEqualTo(2.5e6);
      plannedBps = 1e7;
      assertThat(report(6, 0.5, "\"traffic_bps\":0")).isEqualTo(5e5);
    }
  }

  @Test
  void askingRaisesTheDemandAtOnceAndForAWhile() {
    report(10, 0.5, "\"traffic_bps\":0");
    plannedBps = 0;
    report(1, 0.5, "\"traffic_bps\":0");

    plannedBps = 1e7;
    assertThat(report(1, 0.5, "\"traffic_bps\":4000,\"demand_bps\":1e7")).isEqualTo(1e7);
    assertThat(report(9, 0.5, "\"traffic_bps\":0")).isEqualTo(1e7);
    assertThat(report(1, 0.5, "\"traffic_bps\":0")).isEqualTo(5e5);
  }

  @ParameterizedTest
  @CsvSource({"1e7, 0, Infinity", "0, 0, Infinity", "1e7, 4000, 1e7"})
  void askingLiftsTheLimitWhereNothingComes(double rateBps, int trafficBps, double demandBps) {
    report(10, 0.5, "\"traffic_bps\":0");
    plannedBps = rateBps;
    report(1, 0.5, "\"traffic_bps\":0");

    assertThat(report(1, 0.5, "\"demand_bps\":1e7,\"traffic_bps\":" + trafficBps))
        .isEqualTo(demandBps);
  }

  @ParameterizedTest
  @CsvSource({"0, 1e7, Infinity", "0, 2e5, 1.5e7", "1e8, 1e7, 1.5e7"})
  void anAskUnderTheDemandCountsOnlyWithoutALink(
      double rateBps, double askedBps, double demandBps) {
    plannedBps = 1e8;
    assertThat(report(10, 0.5, "\"traffic_bps\":3e6")).isEqualTo(1.5e7);
    plannedBps = rateBps;
    report(1, 0.5, "\"traffic_bps\":0");

    assertThat(report(1, 0.5, "\"traffic_bps\":0,\"demand_bps\":" + askedBps)).isEqualTo(demandBps);
  }

  @Test
  void aBadValueIsCountedAndCostsOnlyItself() {
    assertThat(report(10, 0.5, "\"sinr_db\":900,\"traffic_bps\":2e5")).isEqualTo(1e6);
    report(1, 0.5, "\"sinr_db\":9,\"traffic_bps\":\"none\"");

    assertThat(demands.trafficBps()).containsExactly(Map.entry("u1", 2e5));
    assertThat(inbox.dropped())
        .containsEntry(ReportOutcome.OUT_OF_RANGE, 10L)
        .containsEntry(ReportOutcome.MALFORMED, 1L);
  }
}

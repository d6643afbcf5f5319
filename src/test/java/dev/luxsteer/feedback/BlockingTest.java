package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users who lose their signal and get it back, through the real control cycle. */
class BlockingTest {
  private static final String TDMA = "planner: {noma: false}\n";
  private static final String TABLE = "modem: {reports: true, rates: 802.11bb}";
  private static final String ASK = "\"traffic_bps\":0,\"demand_bps\":1e7";
  private static final double DARK_DB = -40;
  private static final double SHADOW_DB = -100;

  private static ReportedRoom twoUsersFarApart(String moreConfig) {
    var room = new ReportedRoom(TDMA + moreConfig, 5, "");
    room.place("u1", 2, 4);
    room.place("u2", 6, 4);
    room.run(1);
    return room;
  }

  private static ReportedRoom oneOfTwoIsIdle() {
    ReportedRoom room = twoUsersFarApart(TABLE);
    for (int i = 0; i < 6; i++) {
      room.report("u1", "\"traffic_bps\":0");
      room.run(0.5);
    }
    return room;
  }

  /** For so long, u1 gets this much more than the model's light, and has no link under −0.7 dB. */
  private static void runWithTable(ReportedRoom room, double offDb, int seconds) {
    for (int i = 0; i < 2 * seconds; i++) {
      room.report("u1", signalWithTable(room, Map.of("b1", offDb)));
      room.run(0.5);
    }
  }

  private static String signalWithTable(ReportedRoom room, Map<String, Double> offDb) {
    double sinrDb = room.sinrDb("u1", offDb);
    return sinrDb < -0.7 ? "\"rate_bps\":0" : "\"sinr_db\":" + sinrDb;
  }

  /** As {@link #runWithTable}, for an idle u1. Returns the part of the reports with a link. */
  private static double runIdle(ReportedRoom room, Map<String, Double> offDb, int seconds) {
    int linked = 0;
    for (int i = 0; i < 2 * seconds; i++) {
      String signal = signalWithTable(room, offDb);
      linked += signal.contains("sinr_db") ? 1 : 0;
      room.report("u1", signal + ",\"traffic_bps\":0");
      room.run(0.5);
    }
    return linked / (2.0 * seconds);
  }

  @Test
  void aBlockedUserKeepsAProbeAndIsServedInFullOnAGoodReport() {
    ReportedRoom room = twoUsersFarApart("");

    room.keepReporting("u1", () -> DARK_DB);
    room.run(2);
    assertThat(room.share("u1")).isPositive().isLessThanOrEqualTo(0.15);
    assertThat(room.share("u1") + room.share("u2")).isCloseTo(1, within(1e-12));
    assertThat(room.rate("u1").rateBps()).isZero();
    assertThat(room.offAxisDeg("u2")).isLessThan(0.1);
    assertThat(room.inForce().reason()).isEqualTo("u1 is blocked");
    assertThat(room.state().blocked()).containsExactly("u1");
    assertThat(room.inForce().blocked()).containsExactly("u1");

    room.stopReporting("u1");
    room.report("u1", "\"sinr_db\":20");
    room.run(0.5);
    assertThat(room.inForce().blocked()).isEmpty();
    assertThat(room.share("u1")).isCloseTo(0.5, within(1e-5));
    assertThat(room.rate("u1").rateBps()).isCloseTo(room.rate("u2").rateBps(), withinPercentage(2));
  }

  @Test
  void aUserWhomTheBeamHasLeftIsFoundAgainByARetry() {
    ReportedRoom room = twoUsersFarApart("");
    room.keepReporting("u1", () -> DARK_DB);
    room.run(3);

    room.keepReporting("u1", () -> room.sinrDb("u1", Map.of()));
    room.run(2);
    assertThat(room.state().blocked()).as("no light to measure").containsExactly("u1");
    room.run(20);

    assertThat(room.share("u1")).isCloseTo(0.5, within(1e-5));
  }

  /** There the probe is predicted 0.3 to 5.9 dB above the table's first row. */
  @ParameterizedTest
  @CsvSource({"3.68, 25", "3.76, 60", "3.86, 80"})
  void aProbeThatIsDimmerThanPredictedDoesNotPutOffTheRetryForEver(double xM, int withinS) {
    var room = new ReportedRoom(TDMA + TABLE, 5, "");
    room.place("u1", xM, 4);
    room.place("u2", 6, 4);
    room.run(1);
    runWithTable(room, SHADOW_DB, 5);

    runWithTable(room, -6.5, 2);
    assertThat(room.state().blocked()).containsExactly("u1");
    runWithTable(room, -6.5, withinS);

    assertThat(room.state().blocked()).isEmpty();
  }

  @Test
  void anIdleUserWhoseLightIsTakenForAShadowIsServedOnAsking() {
    ReportedRoom room = oneOfTwoIsIdle();
    runWithTable(room, -6, 4);
    assertThat(room.state().blocked()).containsExactly("u1");

    room.report("u1", ASK);
    runWithTable(room, -6, 2);

    assertThat(room.state().blocked()).isEmpty();
    assertThat(room.share("u1")).isCloseTo(0.5, within(0.02));
  }

  /** Without a link, their inferred demand soon grows past what they ask for. */
  @ParameterizedTest
  @ValueSource(ints = {4, 34, 50, 64})
  void askingStartsARetryAfterALongShadowToo(int shadowS) {
    ReportedRoom room = oneOfTwoIsIdle();
    runIdle(room, Map.of("b1", SHADOW_DB), shadowS);

    room.report("u1", ASK);
    runWithTable(room, 0, 2);

    assertThat(room.state().blocked()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.2, 0.3, 0.4})
  void aLateReportFromBeforeARetryDoesNotEndIt(double lateS) {
    var room = new ReportedRoom(TDMA + TABLE, 5, "");
    room.place("u1", 4.4, 4.6);
    room.place("u2", 2.8, 3.3);
    room.run(1);

    for (int i = 0; i < 120; i++) {
      String signal = signalWithTable(room, Map.of("b1", i < 36 ? SHADOW_DB : -5));
      room.run(lateS);
      room.report("u1", signal);
      room.run(0.5 - lateS);
    }

    assertThat(room.state().blocked()).isEmpty();
  }

  @Test
  void anIdleUserWhomARetryFindsOnAWeakPathKeepsTheirLink() {
    var room =
        new ReportedRoom(
            TDMA + TABLE, 5, "position: [3, 4, 4]", "position: [5, 4, 4]", "position: [4, 6, 4]");
    room.place("u1", 4.8, 2.4);
    room.place("u2", 4.8, 2.9);
    room.place("u3", 3.7, 4.6);
    room.place("u4", 4.9, 3.1);
    room.run(1);
    runIdle(room, Map.of(), 8);
    runIdle(room, Map.of("b1", SHADOW_DB, "b2", SHADOW_DB, "b3", SHADOW_DB), 33);

    double linked = runIdle(room, Map.of("b1", -5.0, "b2", SHADOW_DB, "b3", SHADOW_DB), 120);

    assertThat(linked).isGreaterThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHeadThatCannotServeThemGetsNoTurn(boolean hasFailed) {
    String second = "position: [5, 4, 4]" + (hasFailed ? "" : ", serves: [u9]");
    var room = new ReportedRoom(TDMA, 5, "position: [3, 4, 4]", second);
    room.place("u1", 2, 4);
    room.run(2);
    room.keepReporting("u1", () -> DARK_DB);
    room.run(8);
    if (hasFailed) {
      room.failAim("b2");
    }

    for (int seconds = 0; seconds < 30; seconds++) {
      room.run(1);
      assertThat(room.rate("u1").beam()).isEqualTo("b1");
      assertThat(room.state().blocked()).containsExactly("u1");
    }
  }

  @Test
  void askingFromARealShadowPullsTheBeamOnce() {
    ReportedRoom room = oneOfTwoIsIdle();
    runWithTable(room, SHADOW_DB, 4);
    long moves = room.moves();

    for (int i = 0; i < 8; i++) {
      room.report("u1", ASK);
      runWithTable(room, SHADOW_DB, 1);
    }

    assertThat(room.moves() - moves).as("there and back").isEqualTo(2);
    assertThat(room.offAxisDeg("u2")).isLessThan(0.1);
  }

  @Test
  void retriesAreBriefAndNeverTakeMoreThanAProbe() {
    ReportedRoom room = twoUsersFarApart("");
    room.keepReporting("u1", () -> DARK_DB);
    room.run(2);

    int pulled = 0;
    for (int tenths = 0; tenths < 1200; tenths++) {
      room.run(0.1);
      assertThat(room.share("u1")).isPositive().isLessThanOrEqualTo(0.15);
      pulled += room.offAxisDeg("u2") > 0.1 ? 1 : 0;
    }
    assertThat(pulled).isBetween(1, 180);
  }

  @Test
  void noSignalCountsFromTheFirstPlanOn() {
    var room = new ReportedRoom(TDMA, 5, "");
    room.place("u1", 2, 4);
    room.run(0.2);

    room.report("u1", "\"rate_bps\":0,\"sequence\":" + room.inForce().sequence());
    room.run(2);

    assertThat(room.state().blocked()).containsExactly("u1");
  }

  @Test
  void oneLostMomentChangesNothing() {
    ReportedRoom room = twoUsersFarApart("");
    long sequence = room.inForce().sequence();

    room.report("u1", "\"rate_bps\":0");
    room.run(0.5);
    room.keepReporting("u1", () -> room.sinrDb("u1", Map.of()));
    room.run(5);

    assertThat(room.inForce().sequence()).isEqualTo(sequence);
  }

  @Test
  void theShareIsCutEvenWhileNoMoveIsAllowed() {
    ReportedRoom room = twoUsersFarApart("trigger: {min_interval_ms: 60000}");
    room.keepReporting("u1", () -> DARK_DB);
    room.run(2);

    assertThat(room.share("u1")).isPositive().isLessThanOrEqualTo(0.15);
    assertThat(room.moves()).isEqualTo(1);
  }

  @Test
  void whenReportsStopTheModelIsBack() {
    ReportedRoom room = twoUsersFarApart("");
    double modelBps = room.rate("u1").rateBps();
    room.report("u1", "\"rate_bps\":0");
    room.run(2);
    assertThat(room.state().blocked()).containsExactly("u1");

    room.run(9);

    assertThat(room.rate("u1").rateBps()).isCloseTo(modelBps, withinPercentage(2));
    assertThat(room.state().measurements()).isEmpty();
  }

  @Test
  void theOnlyUserStaysLitAndLeavesThePlanWhenGone() {
    var room = new ReportedRoom("modem: {reports: true, rates: 802.11bb}", 5, "", "");
    room.place("u1", 3, 3);
    room.run(1);
    room.report("u1", "\"rate_bps\":0");
    room.run(2);
    assertThat(room.share("u1")).isPositive().isLessThanOrEqualTo(0.15);
    assertThat(room.rate("u1").sinr()).isGreaterThan(100);

    room.remove("u1");
    room.run(0.5);
    assertThat(room.inForce().plan().users()).isEmpty();
    assertThat(room.state().blocked()).isEmpty();
  }

  @Test
  void aBlockedUserStaysLitIfTheOthersAreOutOfReach() {
    var room = new ReportedRoom("link: {fov_deg: 50}", 5, "");
    room.place("u1", 4, 5);
    room.place("u2", 7.9, 7.9);
    room.run(1);
    room.keepReporting("u1", () -> DARK_DB);
    room.run(3);

    assertThat(room.share("u1")).isPositive().isLessThanOrEqualTo(0.15);
    assertThat(room.rate("u1").sinr()).isGreaterThan(100);
  }

  @Test
  void aHeadOnAnotherSideTakesOver() {
    var room = new ReportedRoom(TDMA, 5, "position: [3, 4, 4]", "position: [6, 4, 4]");
    room.place("u1", 3.5, 4);
    room.run(1);
    assertThat(room.rate("u1").beam()).isEqualTo("b1");

    room.keepReporting("u1", () -> room.sinrDb("u1", Map.of("b1", -100.0)));
    room.run(2);

    assertThat(room.rate("u1").beam()).isEqualTo("b2");
    assertThat(room.share("u1")).isEqualTo(1);
    assertThat(room.state().blocked()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "3.2, true"})
  void whenBothSidesWereShutTheFartherHeadIsTriedToo(double xM, boolean hasCompany) {
    var room = new ReportedRoom(TDMA, 5, "position: [3, 4, 4]", "position: [5, 4, 4]");
    room.place("u1", xM, 4);
    if (hasCompany) {
      room.place("u2", 3, 4.5);
    }
    room.run(1);
    room.keepReporting("u1", () -> DARK_DB);
    room.run(10);

    room.keepReporting("u1", () -> room.sinrDb("u1", Map.of("b1", SHADOW_DB)));
    room.run(15);

    assertThat(room.state().blocked()).isEmpty();
    assertThat(room.rate("u1").beam()).isEqualTo("b2");
  }

  @Test
  void aReportFromDuringAMoveSaysNothing() {
    var room = new ReportedRoom(TDMA, 3000, "");
    room.place("u1", 2, 4);
    room.run(4);
    room.place("u1", 6, 4);
    room.run(0.2);
    room.keepReporting("u1", () -> DARK_DB);
    room.run(3);
    room.stopReporting("u1");
    room.run(3);

    assertThat(room.state().drops()).containsEntry("moving", 6L);
    assertThat(room.share("u1")).isEqualTo(1);
  }

  @Test
  void aReportMayNameOnlyAPlanThatWasLatelyInForce() {
    ReportedRoom room = twoUsersFarApart("");
    long first = room.inForce().sequence();
    room.run(30);
    room.place("u1", 3, 4);
    room.run(1);
    room.report("u1", "\"sinr_db\":3,\"sequence\":" + first);
    room.run(2);
    assertThat(room.state().used()).isEqualTo(1);

    room.report("u1", "\"rate_bps\":0,\"sequence\":" + first);
    room.report("u1", "\"rate_bps\":0,\"sequence\":" + (first + 50));
    room.run(3);

    assertThat(room.state().drops()).containsEntry("old_sequence", 2L);
    assertThat(room.state().blocked()).isEmpty();
  }
}

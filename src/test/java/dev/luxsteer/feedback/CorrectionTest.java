package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.control.Decision;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals that differ from the model, through the real control cycle. */
class CorrectionTest {
  private static final String TDMA = "planner: {noma: false}\n";
  private static final List<String> IDS = List.of("u1", "u2", "u3", "u4", "u5", "u6");

  private final Random random = new Random(7);

  /** Two users near each of three beams. */
  private static ReportedRoom sixUsers() {
    var room = new ReportedRoom(TDMA, 5, "", "", "");
    double[][] places = {{2, 2}, {2.4, 1.8}, {6, 2.2}, {6.3, 2.6}, {3.8, 6.4}, {4.3, 6.3}};
    for (int k = 0; k < places.length; k++) {
      room.place(IDS.get(k), places[k][0], places[k][1]);
    }
    room.run(1);
    return room;
  }

  private void reportNoisily(ReportedRoom room, String id, Map<String, Double> offDb) {
    room.keepReporting(id, () -> room.sinrDb(id, offDb) + 2 * random.nextGaussian());
  }

  private static double plannedDb(ReportedRoom room, String id) {
    return 10 * Math.log10(room.rate(id).sinr());
  }

  @Test
  void noiseAloneCausesNoResteer() {
    ReportedRoom room = sixUsers();
    long moves = room.moves();
    IDS.forEach(id -> reportNoisily(room, id, Map.of()));

    room.run(600);

    assertThat(room.state().used()).isEqualTo(6 * 1200);
    assertThat(room.moves()).isEqualTo(moves);
    assertThat(room.state().problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-8, 5})
  void thePlanComesToPredictWhatIsMeasured(double offDb) {
    ReportedRoom room = sixUsers();
    Map<String, Double> tilted = Map.of("b1", offDb, "b2", offDb, "b3", offDb);
    IDS.forEach(id -> reportNoisily(room, id, id.equals("u1") ? tilted : Map.of()));

    room.run(15);

    assertThat(plannedDb(room, "u1")).isCloseTo(room.sinrDb("u1", tilted), within(1.5));
    assertThat(plannedDb(room, "u3")).isCloseTo(room.sinrDb("u3", Map.of()), within(1e-6));
    assertThat(room.state().problems()).as("one user's tilt is no fault of a head").isEmpty();
  }

  @Test
  void aSteadyCorrectionSeldomRenewsThePlan() {
    ReportedRoom room = sixUsers();
    IDS.forEach(id -> reportNoisily(room, id, Map.of("b1", -6.0, "b2", -6.0, "b3", -6.0)));
    room.run(60);
    room.plans.clear();

    room.run(120);

    assertThat(room.plans.size()).as("of 240 rounds of reports").isLessThan(40);
  }

  @Test
  void aCorrectionFadesAsItsUserWalksOn() {
    var room = new ReportedRoom(TDMA, 5, "");
    room.place("u1", 1, 4);
    room.run(1);
    room.keepReporting("u1", () -> room.sinrDb("u1", Map.of("b1", -10.0)));
    room.run(10);
    room.stopReporting("u1");
    assertThat(plannedDb(room, "u1") - room.sinrDb("u1", Map.of())).isCloseTo(-10, within(0.75));

    room.place("u1", 7, 4);
    room.run(0.5);

    assertThat(plannedDb(room, "u1") - room.sinrDb("u1", Map.of())).isBetween(-2.0, 0.0);
  }

  @Test
  void aModemAtItsTopRateSaysNothingAgainstAStrongerPrediction() {
    var room = new ReportedRoom("modem: {reports: true, rates: [[0, 1e7], [10, 5e7]]}", 5, "");
    room.place("u1", 4, 4);
    room.run(1);
    long sequence = room.inForce().sequence();
    assertThat(plannedDb(room, "u1")).isGreaterThan(15);

    for (int i = 0; i < 40; i++) {
      room.report("u1", "\"rate_bps\":5e7");
      room.run(0.5);
    }

    assertThat(room.inForce().sequence()).isEqualTo(sequence);
  }

  @Test
  void membersOfAPairAreComparedWithTheirOwnPartOfTheSignal() {
    var room = new ReportedRoom("", 5, "directivity: 5, max_tilt_deg: 0");
    room.place("near", 4, 4);
    room.place("far", 5.6, 4);
    room.run(1);
    List<Plan.Member> pair = room.inForce().plan().beams().get(0).slots().get(0).users();
    assertThat(pair).hasSize(2);
    double strong = pair.get(1).powerFraction();
    double far = room.rate("far").sinr();
    double nearDb = 10 * Math.log10(room.rate("near").sinr() * strong);
    room.keepReporting("near", () -> nearDb);
    room.keepReporting("far", () -> 10 * Math.log10(far * (1 - strong) / (1 + far * strong)));

    room.run(10);

    assertThat(room.state().measurements())
        .hasSize(2)
        .allSatisfy(
            m -> assertThat(m.measuredSinrDb()).hasValueCloseTo(m.plannedSinrDb(), within(1e-6)));
  }

  @Test
  void aWeakHeadIsNamedUntilItIsMended() {
    ReportedRoom room = sixUsers();
    String weak = room.rate("u1").beam();
    IDS.forEach(id -> reportNoisily(room, id, Map.of(weak, -9.0)));

    room.run(15);
    assertThat(room.state().problems())
        .singleElement()
        .asString()
        .startsWith(weak + ": ")
        .contains("calibrate");

    IDS.forEach(id -> reportNoisily(room, id, Map.of()));
    room.run(70);
    assertThat(room.state().problems()).isEmpty();
  }

  @Test
  void noHeadIsBlamedWhenAllAreEquallyUnderTheModel() {
    ReportedRoom room = sixUsers();
    IDS.forEach(id -> reportNoisily(room, id, Map.of("b1", -9.0, "b2", -9.0, "b3", -9.0)));

    for (int second = 0; second < 30; second++) {
      room.run(1);
      assertThat(room.state().problems()).isEmpty();
    }
  }

  @Test
  void noReportsPushABeamPastItsLimitsOrOverfillAFrame() {
    ReportedRoom room = sixUsers();
    for (String id : IDS) {
      room.keepReporting(id, () -> random.nextDouble(-150, 80));
    }

    room.run(60);

    assertThat(room.plans).hasSizeGreaterThan(20);
    for (Decision decision : room.plans) {
      List<BeamSetting> settings = decision.plan().settings();
      assertThat(settings.stream().mapToDouble(BeamSetting::powerW).sum()).isBetween(0.0, 1 + 1e-9);
      assertThat(settings)
          .allMatch(beam -> beam.aim().angleToDeg(Vec3.DOWN) <= 50 + 1e-6)
          .allMatch(beam -> beam.directivity() >= 1 && beam.directivity() <= 15);
      assertThat(decision.plan().beams())
          .allMatch(beam -> beam.slots().stream().mapToDouble(Plan.Slot::share).sum() <= 1 + 1e-9);
      assertThat(decision.plan().sumRateBps()).isFinite();
    }
  }
}

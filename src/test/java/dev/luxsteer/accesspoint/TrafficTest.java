package dev.luxsteer.accesspoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.feedback.ReportOutcome;
import dev.luxsteer.optics.User;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The light follows reported traffic, in a closed loop on a virtual clock. */
class TrafficTest {
  private final BusyOffice office = new BusyOffice(1, "switch_ms: 0");

  @Test
  void theBusyGetTheLightAndTheIdleKeepALink() {
    office.withSixPeople();
    double toldBps = office.plannedBps("u1");
    assertThat(office.demandBps("u1")).isInfinite();
    for (String idle : List.of("u2", "u3", "u4", "u5", "u6")) {
      assertThat(office.demandBps(idle)).isEqualTo(5e5);
      assertThat(office.plannedBps(idle)).isGreaterThan(4e5);
    }

    office.wantedBps.clear();
    office.run(12);

    assertThat(office.demandBps("u2")).as("after the reports have stopped").isInfinite();
    assertThat(office.plannedBps("u1")).isLessThan(toldBps / 2);
  }

  @ParameterizedTest
  @CsvSource({"2", "1", "0.5", "0.3"})
  void aDownloadIsUpToSpeedInThreeSecondsAndStaysThere(double realShare) {
    office.realShare = realShare;
    office.withSixPeople().wantedBps.put("u4", User.UNLIMITED);

    office.run(3);
    double earlyBps = office.plannedBps("u4");
    office.run(60);

    assertThat(office.demandBps("u4")).isInfinite();
    assertThat(earlyBps).isGreaterThan(0.8 * office.plannedBps("u4")).isGreaterThan(2e7);
  }

  @ParameterizedTest
  @CsvSource({"0.2", "0.1", "0.07"})
  void aDownloadOnAFarWeakerLinkTakesFiveSecondsAndEndsLikeAnyOther(double realShare) {
    office.realShare = realShare;
    office.withSixPeople();
    List<String> late = List.of("u2", "u3", "u4", "u5", "u6");

    for (String id : late) {
      office.wantedBps.put(id, User.UNLIMITED);
      office.run(5);
      assertThat(office.plannedBps(id)).as(id).isGreaterThan(1e7);
    }
    office.run(60);
    assertThat(late).allMatch(id -> office.plannedBps(id) > 1e7);

    office.wantedBps.put("u4", BusyOffice.IDLE_BPS);
    office.run(6);
    assertThat(office.demandBps("u4")).isEqualTo(5e5);
  }

  @Test
  void aTrickleThatStartsIsOfferedMoreOnceAndThenLeftAlone() {
    office.withSixPeople().wantedBps.put("u4", 8e4);
    List<Double> demandsBps = new ArrayList<>();

    for (int second = 0; second < 60; second++) {
      office.run(1);
      demandsBps.add(office.demandBps("u4"));
    }

    assertThat(demandsBps).containsOnly(5e5, 1.5e6);
    assertThat(demandsBps.subList(10, 60)).containsOnly(5e5);
  }

  @Test
  void browsingMovesNothing() {
    long moves = office.withSixPeople().floor.moves();

    for (int page = 0; page < 10; page++) {
      office.wantedBps.put("u" + (2 + page % 2), User.UNLIMITED);
      office.run(1.5);
      office.wantedBps.put("u" + (2 + page % 2), BusyOffice.IDLE_BPS);
      office.run(2);
    }

    assertThat(office.floor.moves()).isEqualTo(moves);
  }

  @Test
  void aDemandOutlastsAPauseAndSettlesOverACall() {
    office.withSixPeople().wantedBps.put("u1", 0.0);
    office.run(4);
    assertThat(office.demandBps("u1")).isInfinite();

    office.wantedBps.put("u1", 1e6);
    office.run(10);
    assertThat(office.demandBps("u1")).isEqualTo(5e6);
  }

  @Test
  void aStatedDemandWinsOverTheTraffic() {
    office
        .withSixPeople()
        .floor
        .publish("luxsteer/positions", "{\"id\":\"u1\",\"x\":2.65,\"y\":3.13,\"demand_bps\":3e6}");

    office.run(10);

    assertThat(office.demandBps("u1")).isEqualTo(3e6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "\"lots\"", "1e99", "[1]", "true"})
  void aBadDemandIsCountedAndThePositionIsKept(String demand) {
    office.floor.publish(
        "luxsteer/positions", "{\"id\":\"u1\",\"x\":2,\"y\":3,\"demand_bps\":" + demand + "}");

    office.run(1);

    assertThat(office.demandBps("u1")).isInfinite();
    assertThat(office.floor.accessPoint("ap0").feeds().status().get(0).drops())
        .containsEntry("out_of_range", 1L);
  }

  @Test
  void onAFloorADemandGoesWithItsUser() {
    var two = new BusyOffice(2, "switch_ms: 0");
    two.floor.place("u1", 2, 2);
    two.wantedBps.put("u1", 3e7);
    two.run(10);
    assertThat(two.floor.servers("u1")).containsExactly("ap0");
    two.wantedBps.clear();

    two.floor.place("u1", 7, 2);
    two.run(5);

    assertThat(two.floor.servers("u1")).containsExactly("ap1");
    assertThat(two.demandBps("u1")).isEqualTo(1.5e8);
  }

  @Test
  void aNeighbourSparesOurBusyUserMoreThanAnIdleOne() {
    var two = new BusyOffice(2, "switch_ms: 0");
    two.floor.place("ours", 3.2, 2);
    two.floor.place("theirs", 4.8, 2);
    two.wantedBps.putAll(Map.of("ours", User.UNLIMITED, "theirs", User.UNLIMITED));
    two.run(20);
    double bothBusyBps = two.plannedBps("ours");

    two.wantedBps.put("theirs", BusyOffice.IDLE_BPS);
    two.run(20);

    assertThat(two.floor.servers("theirs")).containsExactly("ap1");
    assertThat(two.plannedBps("ours")).isGreaterThan(1.05 * bothBusyBps);
    assertThat(two.plannedBps("theirs")).isGreaterThan(4e5);
  }

  @Test
  void aSignalIsUsedHoweverSoonAfterAChangeOfBeam() {
    var slow = new BusyOffice(1, "switch_ms: 3000");
    slow.floor.place("u1", 2, 2);
    slow.floor.run(1.5);

    slow.floor.publish("links", "{\"id\":\"u1\",\"sinr_db\":15}");
    slow.floor.run(0.2);

    assertThat(slow.floor.accessPoint("ap0").controlState().feedback().counts())
        .containsExactly(Map.entry(ReportOutcome.USED, 1L));
  }

  @Test
  void aModemThatIsJoiningABeamIsNotTakenToBeBlocked() {
    var slow = new BusyOffice(1, "switch_ms: 3000");
    slow.floor.place("u1", 2, 2);
    String noSignal = "{\"id\":\"u1\",\"rate_bps\":0}";
    AccessPoint point = slow.floor.accessPoint("ap0");
    List<Boolean> blocked = new ArrayList<>();

    for (int second = 1; second <= 6; second++) {
      for (int report = 0; report < 4; report++) {
        slow.floor.run(0.25);
        slow.floor.publish("links", noSignal);
      }
      blocked.add(!point.controlState().feedback().blocked().isEmpty());
    }

    assertThat(blocked).startsWith(false, false, false).endsWith(true);
  }
}

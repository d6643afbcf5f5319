package dev.luxsteer.accesspoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.control.Decision;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.rig.Health;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Link reports on one shared topic, under access points at (2, 2) and (6, 2). */
class FloorReportsTest {
  private static final double NO_SIGNAL_DB = -30;

  private SquareFloor floor = start("");

  private static SquareFloor start(String more) {
    return new SquareFloor(
        2,
        1,
        VirtualFloor.Network.LOCAL,
        at ->
            SquareFloor.PEERS + Lab.EXACT + "modem: {reports: true, report_topic: links}\n" + more);
  }

  private Decision inForce(String id) {
    return floor.accessPoint(id).controlState().inForce();
  }

  private double plannedDb(String id) {
    return 10 * Math.log10(inForce(id).plan().users().get(0).sinr());
  }

  private double publishedBps(String id) {
    return inForce(id).plan().sumRateBps();
  }

  /** The receiver of u1 reports twice a second, with no word of whom it is with. */
  private void report(double seconds, ToDoubleFunction<String> sinrDbFrom) {
    for (int step = 0; step < 2 * seconds; step++) {
      floor.run(0.5);
      floor.servers("u1").stream()
          .findFirst()
          .ifPresent(
              server ->
                  floor.publish(
                      "links",
                      "{\"id\":\"u1\",\"sinr_db\":" + sinrDbFrom.applyAsDouble(server) + "}"));
    }
  }

  private void setAimHealth(String id, Health health) {
    for (Beam beam : inForce(id).beams()) {
      floor
          .floor()
          .change(
              id,
              floor.nowNanos(),
              (point, rig) -> rig.setHealth(beam.id(), "aim", health, "test"));
    }
  }

  private Map<String, Long> drops(String id) {
    AccessPoint point = floor.accessPoint(id);
    Map<String, Long> drops = point.linkReports(point.controlState()).orElseThrow().drops();
    drops.values().removeIf(count -> count == 0);
    return drops;
  }

  @Test
  void aBlockedUserGoesToAnotherHeadAndStaysThere() {
    floor.place("u1", 2.5, 2);
    report(60, server -> server.equals("ap0") ? NO_SIGNAL_DB : plannedDb(server));

    assertThat(floor.servers("u1")).containsExactly("ap1");
    assertThat(floor.handovers())
        .extracting(SquareFloor.Announced::reason)
        .containsExactly("blocked");
  }

  @Test
  void aHeadThatWasOutOfServiceStillKnowsWhomItDoesNotReach() {
    ToDoubleFunction<String> shadowed =
        server -> server.equals("ap0") ? NO_SIGNAL_DB : plannedDb(server);
    floor.place("u1", 2.5, 2);
    report(15, shadowed);

    setAimHealth("ap0", Health.FAULT);
    report(1, shadowed);
    setAimHealth("ap0", Health.READY);
    report(10, shadowed);

    assertThat(floor.handovers()).extracting(SquareFloor.Announced::to).containsExactly("ap1");
  }

  @Test
  void aHeadThatAFlatReceiverWouldNotSeePromisesNothingUntilItIsReported() {
    floor = start("link: {fov_deg: 60}");
    floor.place("u1", 1.8, 2);
    report(2, server -> NO_SIGNAL_DB);
    floor.run(1);
    assertThat(floor.servers("u1")).containsExactly("ap1");
    assertThat(publishedBps("ap1")).isZero();
    report(2, this::plannedDb);
    assertThat(publishedBps("ap1")).isGreaterThan(50e6);
  }

  @Test
  void withNoFurtherReportSuchAUserGoesBackToTheHeadInView() {
    floor = start("link: {fov_deg: 60}");
    floor.place("u1", 1.8, 2);
    report(2, server -> NO_SIGNAL_DB);
    for (int step = 0; step < 150; step++) {
      floor.run(0.1);
      assertThat(publishedBps("ap1")).isZero();
    }

    assertThat(floor.servers("u1")).containsExactly("ap0");
    assertThat(publishedBps("ap0")).isGreaterThan(50e6);
  }

  @Test
  void aWeakReceiverIsNotPassedBackAndForth() {
    floor.place("u1", 3.7, 2);
    var planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);
    List<User> asModelled = List.of(User.facingUp("u1", 3.7, 2, 0.85));
    report(
        60,
        server -> {
          Plan modelled =
              planner.score(inForce(server).beams(), inForce(server).plan(), asModelled);
          return 10 * Math.log10(modelled.users().get(0).sinr()) - 15;
        });

    assertThat(floor.handovers()).isEmpty();
  }

  @Test
  void aUserWhomNoHeadReachesIsTriedLessAndLess() {
    floor.place("u1", 2.5, 2);
    report(120, server -> NO_SIGNAL_DB);

    assertThat(floor.owners("u1")).hasSize(1);
    assertThat(floor.handovers()).hasSizeBetween(5, 9);
  }

  @Test
  void aSequenceCountsOnlyForTheAccessPointThatIsNamedWithIt() {
    floor.place("u1", 1, 2);
    floor.run(3);
    String report = "{\"id\":\"u1\",\"sinr_db\":30,\"sequence\":999%s}";

    floor.publish("links", report.formatted(""));
    floor.run(0.2);
    assertThat(drops("ap0")).isEmpty();
    assertThat(drops("ap1")).isEqualTo(Map.of("other_access_point", 1L));

    floor.publish("links", report.formatted(",\"access_point\":\"ap1\""));
    floor.publish("links", report.formatted(",\"access_point\":\"ap0\""));
    floor.run(0.2);
    assertThat(drops("ap0")).isEqualTo(Map.of("other_access_point", 1L, "old_sequence", 1L));
  }
}

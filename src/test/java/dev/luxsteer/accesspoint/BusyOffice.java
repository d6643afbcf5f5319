package dev.luxsteer.accesspoint;

import dev.luxsteer.control.Decision;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * People who sit on a virtual floor and report their traffic twice a second. Their modems lend no
 * idle time, so a download gets only what the plans give it.
 */
final class BusyOffice {
  static final double IDLE_BPS = 2e4;

  final SquareFloor floor;

  /** What each would receive on a link without limit. */
  final Map<String, Double> wantedBps = new TreeMap<>();

  /** The part of a planned rate that the real link carries. */
  double realShare = 1;

  BusyOffice(int accessPoints, String modem) {
    floor =
        new SquareFloor(
            accessPoints,
            1,
            VirtualFloor.Network.LOCAL,
            at ->
                (accessPoints > 1 ? SquareFloor.PEERS : "")
                    + Lab.EXACT
                    + "modem: {reports: true, report_topic: links, "
                    + modem
                    + "}\n");
  }

  /** Six around the first access point, of whom u1 downloads, once the plans have come to rest. */
  BusyOffice withSixPeople() {
    for (int k = 1; k <= 6; k++) {
      Vec3 seat = Vec3.fromAngles(0, 60.0 * k).times(1.2 + 0.1 * k);
      floor.place("u" + k, 2 + seat.x(), 2 + seat.y());
      wantedBps.put("u" + k, k == 1 ? User.UNLIMITED : IDLE_BPS);
    }
    run(40);
    return this;
  }

  void run(double seconds) {
    for (int step = 0; step < 2 * seconds; step++) {
      Map<String, Double> receivedBps = new TreeMap<>(wantedBps);
      receivedBps.replaceAll((id, bps) -> Math.min(bps, realShare * plannedBps(id)));
      floor.run(0.5);
      receivedBps.forEach(
          (id, bps) ->
              floor.publish(
                  "links", Json.object().put("id", id).put("traffic_bps", bps).toString()));
    }
    floor.run(0.2);
  }

  double plannedBps(String id) {
    return inForce()
        .flatMap(it -> it.plan().users().stream())
        .filter(user -> user.id().equals(id))
        .mapToDouble(Plan.UserRate::rateBps)
        .sum();
  }

  double demandBps(String id) {
    return inForce()
        .flatMap(it -> it.users().stream())
        .filter(user -> user.id().equals(id))
        .findFirst()
        .orElseThrow()
        .demandBps();
  }

  Map<String, String> beams() {
    return inForce().findFirst().orElseThrow().plan().beamOfUsers();
  }

  private Stream<Decision> inForce() {
    return floor.floor().accessPoints().stream().map(point -> point.controlState().inForce());
  }
}

package dev.luxsteer.replay;

import dev.luxsteer.accesspoint.FloorPlan;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Unsteered;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What several access points deliver together, each dazzling the others' users. They are taken to
 * have the link and the modem of the first.
 */
record FloorRates(List<User> users, Rates steered, Rates unsteered) {

  static FloorRates of(List<ReplayedAccessPoint> points) {
    Setup first = points.get(0).setup();
    Map<String, User> users = new TreeMap<>();
    for (ReplayedAccessPoint point : points) {
      for (User user : point.presence().users()) {
        users.putIfAbsent(user.id(), FloorPlan.onFloor(point.setup().accessPoint().id(), user));
      }
    }
    List<User> everyone = List.copyOf(users.values());
    FloorPlan floor =
        FloorPlan.of(
            points.stream().map(point -> point.setup().accessPoint().id()).toList(),
            points.stream().map(ReplayedAccessPoint::inForce).toList());
    var planner = new Planner(first.link(), first.planner());
    return new FloorRates(
        everyone,
        Rates.delivered(planner, floor.beams(), floor.plan(), everyone),
        unsteered(points, everyone));
  }

  /**
   * One fixed LED in place of each access point, with time shared among those whom it serves best.
   */
  private static Rates unsteered(List<ReplayedAccessPoint> points, List<User> users) {
    List<Beam> lamps = new ArrayList<>();
    for (ReplayedAccessPoint point : points) {
      Setup setup = point.setup();
      Beam led = Unsteered.led(setup.link(), setup.tracking().accessPoint(), setup.beams());
      lamps.add(led.withId(setup.accessPoint().id()));
    }
    double totalW = lamps.stream().mapToDouble(lamp -> lamp.powerW().max()).sum();
    var tdma = new PlannerSettings(PlannerKind.JOINT, Objective.FAIR, false, 0);
    var planner = new Planner(points.get(0).setup().link().withTotalPowerW(totalW), tdma);
    Plan plan = planner.schedule(lamps, lamps.stream().map(Beam::resting).toList(), users);
    return Rates.of(plan);
  }
}

package dev.luxsteer.accesspoint;

import dev.luxsteer.control.Decision;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Neighbourhood;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The plans of several access points as one, to work out what they deliver together. */
public record FloorPlan(List<Beam> beams, Plan plan) {

  /**
   * Someone who is in two of the plans, as during a handover, keeps only their slot in the first.
   */
  public static FloorPlan of(List<String> ids, List<Decision> inForce) {
    List<Beam> beams = new ArrayList<>();
    List<Plan.BeamPlan> frames = new ArrayList<>();
    Set<String> scheduled = new HashSet<>();
    for (int point = 0; point < ids.size(); point++) {
      Decision decision = inForce.get(point);
      for (int i = 0; i < decision.beams().size(); i++) {
        Beam beam = decision.beams().get(i);
        Plan.BeamPlan frame = decision.plan().beams().get(i);
        String id = Neighbourhood.beamId(ids.get(point), beam.id());
        beams.add(beam.withId(id));
        frames.add(
            new Plan.BeamPlan(
                id,
                frame.setting(),
                frame.slots().stream().map(slot -> firstOnly(slot, scheduled)).toList()));
      }
    }
    return new FloorPlan(beams, new Plan(frames, List.of()));
  }

  /** A user of one access point, with their gain factors under the ids that its beams have here. */
  public static User onFloor(String id, User user) {
    return user.withGainFactors(Neighbourhood.gains(id, user));
  }

  public Plan score(Planner planner, List<User> users) {
    return planner.score(beams, plan, users);
  }

  /** A second slot stays in its frame and is wasted, so its user is renamed to nobody. */
  private static Plan.Slot firstOnly(Plan.Slot slot, Set<String> scheduled) {
    return new Plan.Slot(
        slot.share(),
        slot.users().stream()
            .map(
                user -> scheduled.add(user.id()) ? user : new Plan.Member("", user.powerFraction()))
            .toList());
  }
}

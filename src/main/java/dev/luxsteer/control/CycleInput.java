package dev.luxsteer.control;

import dev.luxsteer.feedback.LinkReport;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Roster;
import dev.luxsteer.rig.RigState;
import java.util.List;

/**
 * Everything that one control cycle knows of the world.
 *
 * @param nowNanos on a clock that never runs back, real or virtual
 * @param users sorted by id
 * @param reports the link reports that have come since the last cycle
 * @param roster the neighbours, on a floor
 */
public record CycleInput(
    long nowNanos,
    ControlSettings settings,
    List<User> users,
    List<LinkReport> reports,
    Roster roster,
    RigState rig,
    Overrides overrides) {
  public CycleInput {
    users = List.copyOf(users);
    reports = List.copyOf(reports);
  }
}

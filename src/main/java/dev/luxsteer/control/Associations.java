package dev.luxsteer.control;

import dev.luxsteer.optics.BeamLinks;
import dev.luxsteer.optics.User;
import java.util.List;
import java.util.Map;

/**
 * Which beam each user's modem is on, and what leaving it costs them.
 *
 * @param beamOf by user id
 * @param keptOnChange the part of a rate on another beam that the outage of the change leaves
 */
record Associations(Map<String, String> beamOf, double keptOnChange) {
  /** A change of beam costs nothing. */
  static final Associations FREE = new Associations(Map.of(), 1);

  /** The users, for a planner to count their rates net of any change. */
  List<User> of(List<User> users) {
    return beamOf.isEmpty() ? users : users.stream().map(this::associated).toList();
  }

  boolean isCheaperThan(Associations other) {
    return keptOnChange > other.keptOnChange;
  }

  private User associated(User user) {
    String beam = beamOf.get(user.id());
    return beam == null ? user : user.associated(new BeamLinks.Association(beam, keptOnChange));
  }
}

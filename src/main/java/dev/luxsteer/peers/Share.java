package dev.luxsteer.peers;

import dev.luxsteer.optics.User;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How the floor is shared out in one control cycle.
 *
 * @param tracked by id, everyone whom we could serve
 * @param owned those of them who are ours
 * @param neighbours the nearest of the roster, which we plan around and hand users to
 * @param around their light and their users
 * @param blockedElsewhere those whom some neighbour's light has failed to reach
 */
public record Share(
    Roster roster,
    Map<String, User> tracked,
    List<User> owned,
    List<PeerState> neighbours,
    Neighbourhood around,
    Set<String> blockedElsewhere) {

  /** For an access point that is on no floor. */
  public static Share alone(List<User> users) {
    return new Share(Roster.NONE, Map.of(), users, List.of(), Neighbourhood.NONE, Set.of());
  }
}

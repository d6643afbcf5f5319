package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The neighbours' light and users, in the terms of the planner.
 *
 * @param beams those that are lit, each pinned to its setting, under an id that no own beam has
 * @param users each kept to its owner's beams
 */
public record Neighbourhood(List<Beam> beams, List<User> users) {
  public static final Neighbourhood NONE = new Neighbourhood(List.of(), List.of());

  /**
   * Collects the light and users of some access points.
   *
   * @param tracked by id, positions that are newer than those in the messages
   * @param taken users to leave out, because the one who plans has them
   */
  static Neighbourhood of(List<PeerState> peers, Map<String, User> tracked, Set<String> taken) {
    List<Beam> beams = new ArrayList<>();
    List<User> users = new ArrayList<>();
    Set<String> listed = new HashSet<>(taken);
    for (PeerState peer : peers) {
      Set<String> serving = new HashSet<>();
      for (PeerState.Light light : peer.beams()) {
        if (light.setting().powerW() > 0) {
          Beam beam = light.beam();
          String id = beamId(peer.id(), beam.id());
          beams.add(beam.withId(id).pinnedTo(light.setting()));
          if (light.serves()) {
            serving.add(id);
          }
        }
      }
      for (PeerState.Claim claim : peer.users()) {
        // Whoever gets no signal from their owner loses nothing by our light.
        if (!peer.blocked().containsKey(claim.user().id()) && listed.add(claim.user().id())) {
          users.add(
              newest(claim.user(), tracked)
                  .withGainFactors(gains(peer.id(), claim.user()))
                  .servedOnlyBy(serving));
        }
      }
    }
    return new Neighbourhood(beams, users);
  }

  /** An own beam's id has no slash. */
  public static String beamId(String peer, String beam) {
    return peer + "/" + beam;
  }

  /** A neighbour's user where we last saw them, with what the neighbour knows of their links. */
  static User newest(User claimed, Map<String, User> tracked) {
    return claimed.at(tracked.getOrDefault(claimed.id(), claimed).position());
  }

  /** The gain factors of a neighbour's user, by {@link #beamId}. */
  public static Map<String, Double> gains(String peer, User user) {
    Map<String, Double> gains = new HashMap<>();
    user.links().gainFactors().forEach((beam, factor) -> gains.put(beamId(peer, beam), factor));
    return gains;
  }
}

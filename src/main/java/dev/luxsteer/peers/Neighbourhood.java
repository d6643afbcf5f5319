package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The neighbours' light and users, in the terms of the planner.
 *
 * @param beams those that are lit, each pinned to its setting, under an id that no own beam has
 * @param users each kept to its owner's beams
 */
public record Neighbourhood(List<Beam> beams, List<User> users) {
  public static final Neighbourhood NONE = new Neighbourhood(List.of(), List.of());

  /** The ring around a place in a square grid. Light from further off is far below the noise. */
  private static final int NEIGHBOURS = 8;

  /** What the neighbours may add to a scene, so that planning it fits the heap. */
  private static final int MOST_BEAMS = 128;

  private static final int MOST_USERS = 400;

  /**
   * Our light hardly matters to a user who is this many times as far from us as from their owner.
   */
  private static final double FAR = 2.5;

  /** As many of the nearest as fit the limits. */
  static List<PeerState> toPlanAround(List<PeerState> nearestFirst) {
    List<PeerState> taken = new ArrayList<>();
    int beams = 0;
    int users = 0;
    for (PeerState peer : nearestFirst) {
      beams += peer.beams().size();
      users += peer.users().size();
      if (taken.size() == NEIGHBOURS || beams > MOST_BEAMS || users > MOST_USERS) {
        break;
      }
      taken.add(peer);
    }
    return taken;
  }

  /**
   * Collects the light and users of some access points.
   *
   * @param counts whether a user of some owner is worth the work
   * @param tracked by id, positions that are newer than those in the messages
   * @param own users to leave out, because the one who plans has them
   */
  static Neighbourhood of(
      List<PeerState> peers,
      List<User> own,
      Map<String, User> tracked,
      BiPredicate<PeerState, User> counts) {
    List<Beam> beams = new ArrayList<>();
    List<User> users = new ArrayList<>();
    Set<String> listed = own.stream().map(User::id).collect(Collectors.toCollection(HashSet::new));
    for (PeerState peer : peers) {
      Set<String> serving = new HashSet<>();
      List<Beam> theirs = new ArrayList<>();
      for (PeerState.Light light : peer.beams()) {
        Beam beam = light.beam().withId(beamId(peer.id(), light.beam().id()));
        theirs.add(beam);
        if (light.setting().powerW() > 0) {
          beams.add(beam.pinnedTo(light.setting()));
          if (light.serves()) {
            serving.add(beam.id());
          }
        }
      }
      for (PeerState.Owned owned : peer.users()) {
        User user = newest(owned.user(), tracked);
        // Whoever gets no signal from their owner loses nothing by our light.
        if (counts.test(peer, owned.user())
            && !peer.blocked().containsKey(user.id())
            && listed.add(user.id())) {
          users.add(
              user.withGainFactors(gains(peer.id(), user)).tiedAmong(theirs).servedOnlyBy(serving));
        }
      }
    }
    return new Neighbourhood(beams, users);
  }

  /** Whether the light from a place matters to another owner's user. */
  static boolean isNear(Vec3 place, PeerState owner, User user) {
    return user.position().distanceTo(place) < FAR * user.position().distanceTo(owner.position());
  }

  /**
   * Whether the light, who is there or what they want has changed. That people have moved is no
   * news.
   */
  public boolean differsFrom(Neighbourhood other) {
    return !beams.equals(other.beams)
        || !ids().equals(other.ids())
        || IntStream.range(0, users.size())
            .anyMatch(k -> users.get(k).wantsOtherThan(other.users.get(k).demandBps()));
  }

  private List<String> ids() {
    return users.stream().map(User::id).toList();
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

package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All that an access point tells its neighbours. Each message is whole, so a lost one is made good
 * by the next, and none holds a time of day, so clocks may disagree. docs/floor.md has the format.
 *
 * @param boot differs from one process to the next
 * @param sequence grows with each message of a process
 * @param silenceNanos how long to wait for the next message before giving the sender up
 * @param budgetW what its beams' powers may add up to
 * @param sees the other users whom it tracks, and so could serve
 * @param blocked users who got no signal from it where they are; true if it is worth another try
 * @param announced by user, the number of its first message after it last announced them
 * @param handovers the latest that it has completed
 */
public record PeerState(
    String id,
    String boot,
    long sequence,
    long silenceNanos,
    Vec3 position,
    double budgetW,
    List<Light> beams,
    List<Owned> users,
    Set<String> sees,
    Map<String, Boolean> blocked,
    Map<String, Long> announced,
    List<Handover> handovers) {

  /**
   * A beam as its planner may use it now.
   *
   * @param setting where it is, or is on its way to
   * @param serves false if it has failed or must stay dark
   */
  public record Light(Beam beam, BeamSetting setting, boolean serves) {}

  /**
   * A user whom the sender owns.
   *
   * @param beam the beam that its newest plan has them on
   */
  public record Owned(User user, Claim claim, Optional<String> beam) {}

  /** Whether it can light anyone. */
  public boolean isAvailable() {
    return beams.stream().anyMatch(Light::serves);
  }

  /** Whether its light does not reach a user, and is not worth another try yet. */
  boolean hasGivenUp(String user) {
    return !blocked.getOrDefault(user, true);
  }

  /** By user. */
  Map<String, Claim> claims() {
    return users.stream().collect(Collectors.toMap(it -> it.user().id(), Owned::claim));
  }

  /** As it would be with these settings, serving these users. */
  PeerState with(List<BeamSetting> settings, List<User> served) {
    List<Light> lights =
        IntStream.range(0, beams.size())
            .mapToObj(i -> new Light(beams.get(i).beam(), settings.get(i), beams.get(i).serves()))
            .toList();
    List<Owned> owned =
        served.stream().map(user -> new Owned(user, Claim.pending(0), Optional.empty())).toList();
    return new PeerState(
        id,
        boot,
        sequence,
        silenceNanos,
        position,
        budgetW,
        lights,
        owned,
        sees,
        Map.of(),
        announced,
        handovers);
  }
}

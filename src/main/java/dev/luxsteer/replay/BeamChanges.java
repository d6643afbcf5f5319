package dev.luxsteer.replay;

import dev.luxsteer.planning.Plan;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Counts the users who are put on another beam of an access point than the one that they last had.
 */
final class BeamChanges {
  /** By access point and user, for as long as that access point plans for them. */
  private final Map<String, Map<String, String>> lastBeams = new HashMap<>();

  private long count;

  void add(String accessPoint, Plan plan) {
    Map<String, String> last = lastBeams.computeIfAbsent(accessPoint, id -> new HashMap<>());
    last.keySet()
        .retainAll(plan.users().stream().map(Plan.UserRate::id).collect(Collectors.toSet()));
    plan.beamOfUsers()
        .forEach((user, beam) -> count += last.getOrDefault(user, beam).equals(beam) ? 0 : 1);
    last.putAll(plan.beamOfUsers());
  }

  long count() {
    return count;
  }
}

package dev.luxsteer.feed.mapping;

import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.optics.Vec3;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Names the people in a list that has no ids, as radars and cameras send. The first has the topic's
 * id, and the others ID#2, ID#3 and so on. Each keeps the name of whoever was nearest in the last
 * list, because the order may change.
 */
final class SlotNames {
  private static final int MAX_PEOPLE = 100;
  private static final double NOISE_M = 0.5;
  private static final double TOP_SPEED_M_PER_S = 3;

  private record Match(String slot, int fix, double distance) {}

  private SlotNames() {}

  /** Whether these are one tag's fixes, sent in a batch. */
  static boolean isOneTrack(List<Reading.Position> fixes, double metresPerUnit) {
    for (int i = 1; i < fixes.size(); i++) {
      Instant from = fixes.get(i - 1).time();
      Instant to = fixes.get(i).time();
      if (from == null || to == null || from.equals(to)) {
        return false;
      }
      double reachM =
          NOISE_M + TOP_SPEED_M_PER_S * Duration.between(from, to).abs().toMillis() / 1e3;
      if (fixes.get(i).point().horizontalDistanceTo(fixes.get(i - 1).point()) * metresPerUnit
          > reachM) {
        return false;
      }
    }
    return fixes.size() > 1;
  }

  /**
   * @param before where each name was in the last list
   */
  static List<Reading> assign(String id, Map<String, Vec3> before, List<Reading.Position> fixes) {
    if (fixes.size() > MAX_PEOPLE) {
      throw DropReason.TOO_LARGE.because("a list without ids may hold " + MAX_PEOPLE + " people");
    }
    Map<Integer, String> slots = nearestSlots(before, fixes);
    List<Reading> named = new ArrayList<>();
    for (int i = 0; i < fixes.size(); i++) {
      for (int n = 1; !slots.containsKey(i); n++) {
        String name = n == 1 ? id : id + "#" + n;
        if (!slots.containsValue(name)) {
          slots.put(i, name);
        }
      }
      named.add(fixes.get(i).withId(Objects.requireNonNull(slots.get(i))));
    }
    return named;
  }

  /** Pairs fixes with slots, closest first. */
  private static Map<Integer, String> nearestSlots(
      Map<String, Vec3> before, List<Reading.Position> fixes) {
    List<Match> matches = new ArrayList<>();
    before.forEach(
        (slot, place) -> {
          for (int i = 0; i < fixes.size(); i++) {
            matches.add(new Match(slot, i, place.distanceTo(fixes.get(i).point())));
          }
        });
    matches.sort(Comparator.comparingDouble(Match::distance));
    Map<Integer, String> slots = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Match match : matches) {
      if (!slots.containsKey(match.fix()) && taken.add(match.slot())) {
        slots.put(match.fix(), match.slot());
      }
    }
    return slots;
  }
}

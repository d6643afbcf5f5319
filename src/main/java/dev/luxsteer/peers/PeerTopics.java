package dev.luxsteer.peers;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the access points of a group publish. The floor is cut into squares, each publishes under
 * the square that it hangs in, and listens only to the squares nearby. What one of them hears
 * therefore does not grow with the building.
 */
public record PeerTopics(String group) {
  /** Part of the protocol: every access point must cut the floor alike. */
  private static final double SQUARE_M = 4;

  /** Neighbours are heard from a little further off than users are served. */
  private static final double HEARING_PER_REACH = 1.25;

  private static final double MOST_HEARING_M = 30;

  private static final Pattern SQUARE = Pattern.compile("(-?\\d{1,8})/(-?\\d{1,8})/");
  private static final String ROOT = "luxsteer-peers/";

  public String state(String id, Vec3 position) {
    return square(index(position.x()), index(position.y())) + id;
  }

  /**
   * The filters for an access point that serves users up to {@code reachM} to the side. Whole
   * columns of squares are heard as far as needed to keep to {@code most}.
   */
  public List<String> filters(Vec3 position, double reachM, int most) {
    double hearingM = hearingM(reachM);
    Map<Integer, List<String>> columns = new TreeMap<>();
    for (int x = index(position.x() - hearingM); x <= index(position.x() + hearingM); x++) {
      for (int y = index(position.y() - hearingM); y <= index(position.y() + hearingM); y++) {
        if (gapM(x, y, position) <= hearingM) {
          columns.computeIfAbsent(x, unused -> new ArrayList<>()).add(square(x, y) + "+");
        }
      }
    }
    while (columns.values().stream().mapToInt(List::size).sum() > most) {
      int longest =
          Collections.max(
              columns.keySet(),
              Comparator.comparing(x -> columns.getOrDefault(x, List.of()).size()));
      columns.put(longest, List.of(root() + longest + "/+/+"));
    }
    return columns.values().stream().flatMap(List::stream).toList();
  }

  /** Whether a topic of the group is out of hearing, and came only with the rest of its column. */
  public boolean isFar(String topic, Vec3 position, double reachM) {
    Matcher square = SQUARE.matcher(topic).region(root().length(), topic.length());
    return square.lookingAt()
        && gapM(Integer.parseInt(square.group(1)), Integer.parseInt(square.group(2)), position)
            > hearingM(reachM);
  }

  public static boolean isOfAnyGroup(String topic) {
    return topic.startsWith(ROOT);
  }

  public boolean covers(String topic) {
    return topic.startsWith(root());
  }

  /** The id of the access point that a topic belongs to. */
  public static String sender(String topic) {
    return topic.substring(topic.lastIndexOf('/') + 1);
  }

  private String root() {
    return ROOT + group + "/";
  }

  private String square(int x, int y) {
    return root() + x + "/" + y + "/";
  }

  private static int index(double coordinateM) {
    return (int) Math.floor(coordinateM / SQUARE_M);
  }

  /** A small service area does not make a neighbour's light any less of a nuisance. */
  private static double hearingM(double reachM) {
    return new Interval(2 * SQUARE_M, MOST_HEARING_M).clamp(HEARING_PER_REACH * reachM);
  }

  private static double gapM(int x, int y, Vec3 position) {
    return Math.hypot(gapM(x, position.x()), gapM(y, position.y()));
  }

  private static double gapM(int index, double coordinateM) {
    var side = new Interval(index * SQUARE_M, (index + 1) * SQUARE_M);
    return side.clamp(coordinateM) - coordinateM;
  }
}

package dev.luxsteer.replay.file;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How the rows of a file follow each other in time, tag by tag. It judges a unit of time that had
 * to be guessed, since a replay on the wrong one looks like any other.
 */
final class Cadence {
  private static final int MAX_TAGS = 1000;
  private static final int MAX_GAPS = 10_000;
  private static final int GAPS_TO_JUDGE = 2;

  /** No positioning system reports faster, so such times count days or hours. */
  private static final double SHORTEST_GAP_S = 1e-4;

  /** Slow tags rest for this long, but it is also 17 fixes a second in milliseconds. */
  private static final double LONGEST_GAP_S = 60.5;

  static final double DOUBTFUL_GAP_S = 15;

  /** Many rows this far apart may also be the milliseconds of a camera. */
  private static final double SLOW_GAP_S = 2;

  private static final int MANY_GAPS = 30;

  /** Nobody who is seen so seldom keeps going one way, in small steps, for this long. */
  private static final double LONGEST_WALK_S = 45;

  private static final double LEAST_STEPS = 8;
  private static final Interval PLAUSIBLE_DATES_S = new Interval(1e9, 2.5e9);
  private static final double LONGEST_DATED_GAP_S = 3600;

  /** What is to be made of the guess. */
  enum Verdict {
    FITS,
    DOUBTFUL,
    WRONG
  }

  private static final class Tag {
    final Vec3 first;
    Vec3 last;
    Instant time;
    double longestStep;
    double reach;

    Tag(Instant time, Vec3 point) {
      this.time = time;
      first = point;
      last = point;
    }
  }

  private final Map<String, Tag> tags = new HashMap<>();
  private final List<Double> gapsS = new ArrayList<>();
  private long dated;
  private long rows;
  private long movesInTime;
  private long movesInNoTime;

  /** The point may be in any unit, and is zero if it is not known. */
  void add(String id, Instant time, Vec3 point) {
    rows++;
    dated += isDate(time) ? 1 : 0;
    Tag tag =
        tags.size() < MAX_TAGS
            ? tags.computeIfAbsent(id, any -> new Tag(time, point))
            : tags.get(id);
    if (tag == null) {
      return;
    } else if (tag.time.equals(time)) {
      movesInNoTime += point.equals(tag.last) ? 0 : 1;
      return;
    }
    movesInTime++;
    if (gapsS.size() < MAX_GAPS) {
      gapsS.add(Math.abs(seconds(Duration.between(tag.time, time))));
    }
    tag.longestStep = Math.max(tag.longestStep, point.distanceTo(tag.last));
    tag.reach = Math.max(tag.reach, point.distanceTo(tag.first));
    tag.last = point;
    tag.time = time;
  }

  /** The median time from one of a tag's rows to its next; 0 if no tag has two. */
  double gapS() {
    return gapsS.stream().sorted().skip(gapsS.size() / 2).findFirst().orElse(0.0);
  }

  Duration gap() {
    return Duration.ofMillis(Math.round(1e3 * gapS()));
  }

  /** Whether the times are dates from 2001 to 2049. */
  boolean isDated() {
    return 2 * dated > rows;
  }

  /** Whether the times have been rounded so far that a tag's walk takes none, or goes in leaps. */
  boolean isTooCoarse() {
    return movesInNoTime > LEAST_STEPS * (movesInTime + 1)
        && (gapsS.isEmpty() || gapS() > DOUBTFUL_GAP_S);
  }

  /** Whether many rows are dated and many are not, with decades between them. */
  boolean mixesClocks() {
    return Math.min(dated, rows - dated) > GAPS_TO_JUDGE;
  }

  Verdict verdict() {
    double gapS = gapS();
    if (gapsS.size() < GAPS_TO_JUDGE) {
      return Verdict.FITS;
    }
    if (isDated()) {
      return gapS > LONGEST_DATED_GAP_S ? Verdict.WRONG : Verdict.FITS;
    }
    boolean walks =
        tags.values().stream()
            .anyMatch(
                tag -> tag.reach > Math.max(LEAST_STEPS, LONGEST_WALK_S / gapS) * tag.longestStep);
    if (gapS < SHORTEST_GAP_S || gapS > LONGEST_GAP_S || (gapS >= SLOW_GAP_S && walks)) {
      return Verdict.WRONG;
    }
    boolean doubtful = gapS > DOUBTFUL_GAP_S || (gapS >= SLOW_GAP_S && gapsS.size() >= MANY_GAPS);
    return doubtful ? Verdict.DOUBTFUL : Verdict.FITS;
  }

  static boolean isDate(Instant time) {
    return PLAUSIBLE_DATES_S.contains((double) time.getEpochSecond());
  }

  static double seconds(Duration duration) {
    return duration.getSeconds() + duration.getNano() / 1e9;
  }
}

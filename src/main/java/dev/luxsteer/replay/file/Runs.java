package dev.luxsteer.replay.file;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds the runs in a file: experiments whose times each start again. Sorted together they would be
 * one tag in several places at once.
 */
final class Runs {
  /** A tag's time must rise over so many rows before it starts again, and as many after. */
  private static final int ROWS_TO_SHOW = 3;

  /** Where times fall more often than once in so many rows, the file is just not sorted. */
  private static final int ROWS_PER_RUN = 5;

  /** Pieces of one log in the wrong order join more closely than this. */
  private static final Duration LONGEST_JOIN = Duration.ofMinutes(1);

  /**
   * The start of any run but the first.
   *
   * @param index of its first row
   * @param time when it is played
   * @param shift what to add to its times, so that it follows the one before
   */
  record Start(int index, Instant time, Duration shift) {}

  private Runs() {}

  /** {@code gap} is left between two runs. */
  static List<Start> in(List<String> ids, List<Instant> times, Duration gap) {
    List<Integer> starts = starts(ids, times);
    List<Start> runs = new ArrayList<>();
    Duration shift = Duration.ZERO;
    for (int run = 0; run < starts.size(); run++) {
      int start = starts.get(run);
      Instant endBefore = Collections.max(times.subList(run == 0 ? 0 : starts.get(run - 1), start));
      Instant begin =
          Collections.min(
              times.subList(start, run + 1 < starts.size() ? starts.get(run + 1) : times.size()));
      shift = shift.plus(Duration.between(begin, endBefore)).plus(gap);
      runs.add(new Start(start, begin.plus(shift), shift));
    }
    return runs;
  }

  /** {@code line} is where the second run starts. */
  static String warning(String source, long line, List<Start> starts) {
    return "%s:%s: the time starts again, so the file is played as %s runs, one after the other"
        .formatted(source, line, starts.size() + 1);
  }

  private static List<Integer> starts(List<String> ids, List<Instant> times) {
    Map<String, List<Integer>> rowsById = new HashMap<>();
    for (int row = 0; row < ids.size(); row++) {
      rowsById.computeIfAbsent(ids.get(row), any -> new ArrayList<>()).add(row);
    }
    // For each row at which its tag's time starts again, the tag's row before it.
    SortedMap<Integer, Integer> restarts = new TreeMap<>();
    long falls = 0;
    for (List<Integer> rows : rowsById.values()) {
      List<Instant> own = rows.stream().map(times::get).toList();
      for (int from = 0, at = 1; at < own.size(); at++) {
        if (own.get(at).isBefore(own.get(at - 1))) {
          falls++;
          if (startsAgain(own, from, at)) {
            restarts.put(rows.get(at), rows.get(at - 1));
            from = at;
          }
        }
      }
    }
    List<Integer> starts = new ArrayList<>();
    if (falls * ROWS_PER_RUN <= ids.size()) {
      restarts.forEach(
          (row, before) -> {
            if (starts.isEmpty() || before >= starts.get(starts.size() - 1)) {
              starts.add(firstOfRise(times, before, row));
            }
          });
    }
    return starts;
  }

  /**
   * Whether the time goes back over much of the run so far, and covers some of it again. A counter
   * that a reboot has set back need not get that far.
   */
  private static boolean startsAgain(List<Instant> times, int from, int at) {
    if (at - from < ROWS_TO_SHOW || at + ROWS_TO_SHOW > times.size()) {
      return false;
    }
    Instant first = times.get(from);
    Instant lastQuarter =
        times.get(at - 1).minus(Duration.between(first, times.get(at - 1)).dividedBy(4));
    int end = at + 1;
    while (end < times.size() && !times.get(end).isBefore(times.get(end - 1))) {
      end++;
    }
    Instant reached = times.get(end - 1);
    boolean wasSetBack = !Cadence.isDate(reached) && reached.plus(LONGEST_JOIN).isBefore(first);
    return end - at >= ROWS_TO_SHOW
        && times.get(at).isBefore(lastQuarter)
        && times.get(at + 1).isBefore(times.get(at - 2))
        && (reached.isAfter(first) || wasSetBack);
  }

  /** Other tags' rows may begin the run. */
  private static int firstOfRise(List<Instant> times, int after, int row) {
    int first = row;
    while (first - 1 > after && !times.get(first - 1).isAfter(times.get(first))) {
      first--;
    }
    return first;
  }
}

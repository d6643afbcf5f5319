package dev.luxsteer.replay.file;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The earliest and the latest times of a file, among which the torn ones are. */
final class Extremes {
  /** A torn time has lost digits, and so lies this many times the others' span away from them. */
  private static final int STRAY_SPANS = 100;

  /** A file that is in order may just begin or end with a pause. */
  private static final Duration LEAST_PAUSE = Duration.ofHours(1);

  private static final Duration LEAST_STRAY = Duration.ofMinutes(1);
  private static final int KEPT = 12;

  private record Entry(long number, Instant time) {}

  private final List<Entry> kept = new ArrayList<>();
  private Instant last = Instant.MIN;
  private long count;
  private boolean sorted = true;

  /** {@code number} is what {@link #strays} calls it. */
  void add(long number, Instant time) {
    count++;
    kept.add(new Entry(number, time));
    kept.sort(Comparator.comparing(Entry::time));
    if (kept.size() > KEPT) {
      kept.remove(KEPT / 2);
    }
    sorted &= !time.isBefore(last);
    last = time;
  }

  boolean isSorted() {
    return sorted;
  }

  Instant earliest() {
    return kept.get(0).time();
  }

  Duration span() {
    return Duration.between(earliest(), kept.get(kept.size() - 1).time());
  }

  /** Those, a few at most, whose times are nowhere near those of the rest. */
  List<Long> strays() {
    int doubted = (int) Math.min(KEPT / 2 - 1, count / 4);
    if (doubted == 0) {
      return List.of();
    }
    Instant from = kept.get(doubted).time();
    Instant to = kept.get(kept.size() - 1 - doubted).time();
    Duration far =
        Duration.between(from, to)
            .multipliedBy(STRAY_SPANS)
            .plus(sorted ? LEAST_PAUSE : LEAST_STRAY);
    return kept.stream()
        .filter(
            entry ->
                Duration.between(entry.time(), from).compareTo(far) > 0
                    || Duration.between(to, entry.time()).compareTo(far) > 0)
        .map(Entry::number)
        .toList();
  }
}

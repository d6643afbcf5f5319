package dev.luxsteer.replay.file;

import dev.luxsteer.optics.Vec3;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a first pass over a trace shows of its times. */
final class TraceSurvey implements Consumer<TraceRow> {
  /** A torn time has lost digits, and so lies this many times the others' span away from them. */
  private static final int STRAY_SPANS = 100;

  /** A file that is in order may just begin or end with a pause. */
  private static final Duration LEAST_PAUSE = Duration.ofHours(1);

  private static final Duration LEAST_STRAY = Duration.ofMinutes(1);
  private static final int EXTREMES = 12;

  private final Cadence cadence = new Cadence();

  /** The earliest and the latest lines. */
  private final List<TraceRow> extremes = new ArrayList<>();

  private @Nullable TraceRow last;
  private long rows;
  private long lines;
  private boolean sorted = true;

  @Override
  public void accept(TraceRow row) {
    rows++;
    if (Double.isFinite(row.point().x() + row.point().y())) {
      cadence.add(row.id(), row.time(), new Vec3(row.point().x(), row.point().y(), 0));
    }
    if (last == null || last.line() != row.line()) {
      lines++;
      extremes.add(row);
      extremes.sort(Comparator.comparing(TraceRow::time));
      if (extremes.size() > EXTREMES) {
        extremes.remove(EXTREMES / 2);
      }
    }
    sorted &= last == null || !row.time().isBefore(last.time());
    last = row;
  }

  Cadence cadence() {
    return cadence;
  }

  long rows() {
    return rows;
  }

  boolean isSorted() {
    return sorted;
  }

  Instant earliest() {
    return extremes.get(0).time();
  }

  Duration span() {
    return Duration.between(earliest(), extremes.get(extremes.size() - 1).time());
  }

  /** The lines, a few at most, whose times are nowhere near those of the rest. */
  List<Long> strayLines() {
    int doubted = (int) Math.min(EXTREMES / 2 - 1, lines / 4);
    if (doubted == 0) {
      return List.of();
    }
    Instant from = extremes.get(doubted).time();
    Instant to = extremes.get(extremes.size() - 1 - doubted).time();
    Duration far =
        Duration.between(from, to)
            .multipliedBy(STRAY_SPANS)
            .plus(sorted ? LEAST_PAUSE : LEAST_STRAY);
    return extremes.stream()
        .filter(
            row ->
                Duration.between(row.time(), from).compareTo(far) > 0
                    || Duration.between(to, row.time()).compareTo(far) > 0)
        .map(TraceRow::line)
        .toList();
  }
}

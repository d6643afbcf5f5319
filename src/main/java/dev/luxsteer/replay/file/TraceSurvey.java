package dev.luxsteer.replay.file;

import dev.luxsteer.optics.Vec3;
import java.util.function.Consumer;

/** What a first pass over a trace shows of its times. */
final class TraceSurvey implements Consumer<TraceRow> {
  private final Cadence cadence = new Cadence();
  private final Extremes lines = new Extremes();
  private long lastLine = -1;
  private long rows;

  @Override
  public void accept(TraceRow row) {
    rows++;
    if (Double.isFinite(row.point().x() + row.point().y())) {
      cadence.add(row.id(), row.time(), new Vec3(row.point().x(), row.point().y(), 0));
    }
    if (row.line() != lastLine) {
      lines.add(row.line(), row.time());
    }
    lastLine = row.line();
  }

  Cadence cadence() {
    return cadence;
  }

  /** The times of the lines, by their numbers. */
  Extremes lines() {
    return lines;
  }

  long rows() {
    return rows;
  }
}

package dev.luxsteer.calibration.signal;

import dev.luxsteer.feedback.SinrRange;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.List;

/** The aims that one head went through at one place, and the reports that came meanwhile. */
final class Scan {
  /** A report's delay varies by about this much each way, and by less if it is short. */
  private static final double JITTER_S = 0.15;

  private static final int JITTER_STEPS = 4;

  /**
   * A report with the light that it was probably measured in.
   *
   * @param evenDb see {@link SpotModel#sinrDb}
   */
  record Probe(Vec3 aim, double evenDb, SinrRange range) {}

  private record Moment(double timeS, Vec3 aim, double evenDb) {}

  private final List<Moment> moments = new ArrayList<>();
  private final List<ReceiverLog.Heard> reports = new ArrayList<>();

  /** Between two such moments the beam is taken to move steadily. */
  void wasAt(double timeS, Vec3 aim, double evenDb) {
    moments.add(new Moment(timeS, aim, evenDb));
  }

  void stayedUntil(double timeS) {
    if (!moments.isEmpty()) {
      Moment last = moments.get(moments.size() - 1);
      wasAt(timeS, last.aim(), last.evenDb());
    }
  }

  void add(ReceiverLog.Heard report) {
    reports.add(report);
  }

  int size() {
    return reports.size();
  }

  /** If reports take so long to arrive. */
  List<Probe> probes(double delayS) {
    return reports.stream().map(report -> probe(report, delayS)).toList();
  }

  private Probe probe(ReceiverLog.Heard report, double delayS) {
    Vec3 aim = Vec3.ZERO;
    double evenDb = 0;
    for (int step = 0; step < JITTER_STEPS; step++) {
      double lateS = delayS + Math.min(delayS, JITTER_S) * (2 * (step + 0.5) / JITTER_STEPS - 1);
      Moment then = at(report.timeS() - lateS);
      aim = aim.plus(then.aim());
      evenDb += then.evenDb() / JITTER_STEPS;
    }
    return new Probe(aim.unit(), evenDb, report.range());
  }

  private Moment at(double timeS) {
    int next = moments.size();
    while (next > 0 && moments.get(next - 1).timeS() > timeS) {
      next--;
    }
    if (next == 0 || next == moments.size()) {
      return moments.get(Math.max(0, next - 1));
    }
    Moment from = moments.get(next - 1);
    Moment to = moments.get(next);
    double along = (timeS - from.timeS()) / (to.timeS() - from.timeS());
    return new Moment(
        timeS,
        from.aim().plus(to.aim().minus(from.aim()).times(along)),
        from.evenDb() + along * (to.evenDb() - from.evenDb()));
  }
}

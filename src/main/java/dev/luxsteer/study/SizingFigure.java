package dev.luxsteer.study;

import static dev.luxsteer.study.RateTable.UNLUCKY_PERCENT;

import dev.luxsteer.chart.Pen;
import dev.luxsteer.chart.Pen.Colour;
import dev.luxsteer.chart.Pen.Dash;
import dev.luxsteer.chart.Pen.Marker;
import dev.luxsteer.planning.Unsteered;
import dev.luxsteer.study.RateTable.RateColumn;
import dev.luxsteer.study.plot.Axis;
import dev.luxsteer.study.plot.Curve;
import dev.luxsteer.study.plot.Plot;
import dev.luxsteer.study.plot.Statistic;
import java.util.ArrayList;
import java.util.List;

/** The installer's question: what the site's own planner gives its users with each beam count. */
final class SizingFigure {
  private final StudyRoom site;
  private final StudySettings settings;
  private final List<RateSummary> unsteered = new ArrayList<>();
  private final List<RateSummary> byBeams = new ArrayList<>();

  SizingFigure(StudyRoom site, StudySettings settings, int[] beamCounts, DeliveredRates delivered) {
    this.site = site;
    this.settings = settings;
    for (int beams : beamCounts) {
      unsteered.add(delivered.unsteered(beams));
      byBeams.add(delivered.knowingError(site.planner().method(), settings.errorM(), beams));
    }
  }

  Plot plot() {
    Pen steered = Pen.of(Colour.GREEN).with(Marker.DIAMOND);
    Pen led = Pen.of(Colour.BLACK);
    List<Curve> curves =
        List.of(
            curve("steered", "Steered", steered, byBeams, 50),
            curve("steered", "Steered", steered.with(Dash.DASHED), byBeams, UNLUCKY_PERCENT),
            curve("no-steering", "No steering", led, unsteered, 50),
            curve("no-steering", "No steering", led.with(Dash.DASHED), unsteered, UNLUCKY_PERCENT));
    String title =
        "Rate of one user, "
            + Labels.count(settings.users(), "user")
            + " in the room"
            + conditions();
    return new Plot(title, Axis.BEAMS, Axis.RATE, curves);
  }

  private static Curve curve(
      String key, String label, Pen pen, List<RateSummary> rows, int percent) {
    String rank = percent == 50 ? "median" : percent + "th percentile";
    var curve = new Curve(key + "-p" + percent, label + ", " + rank, pen);
    for (int i = 0; i < rows.size(); i++) {
      curve.add(i + 1, Statistic.of(rows.get(i).userRate().percentile(percent)));
    }
    return curve;
  }

  String report() {
    List<RateColumn> columns =
        List.of(RateColumn.SUM_RATE, RateColumn.MEDIAN, RateColumn.UNLUCKY, RateColumn.CUT_OFF);
    var table = new RateTable("Beams", 9, columns);
    for (int i = 0; i < byBeams.size(); i++) {
      // Until the budget is reached, each further beam brings more light, and the LED gets it too.
      if (i == 0 || ledPowerW(i + 1) > ledPowerW(i)) {
        table.add("unsteered", unsteered.get(i));
      }
      table.add(Integer.toString(i + 1), byBeams.get(i));
    }
    return "Estimated rates in Mbit/s for "
        + Labels.count(settings.users(), "user")
        + conditions()
        + "\n\n"
        + table
        + settings.busyNote();
  }

  private double ledPowerW(int beams) {
    return Unsteered.led(site.link(), site.position(), site.withBeams(beams).beams())
        .powerW()
        .max();
  }

  private String conditions() {
    double errorM = settings.errorM();
    return settings.busyLabel() + (errorM > 0 ? ", position error " + Labels.metres(errorM) : "");
  }
}

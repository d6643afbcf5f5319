package dev.luxsteer.study;

import static dev.luxsteer.study.PositioningAdvice.BLE_ERROR_M;
import static dev.luxsteer.study.PositioningAdvice.UWB_ERROR_M;

import dev.luxsteer.chart.Pen;
import dev.luxsteer.chart.Pen.Colour;
import dev.luxsteer.chart.Pen.Dash;
import dev.luxsteer.chart.Pen.Marker;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.study.RateTable.RateColumn;
import dev.luxsteer.study.plot.Axis;
import dev.luxsteer.study.plot.Curve;
import dev.luxsteer.study.plot.Plot;
import dev.luxsteer.study.plot.Statistic;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/** The installer's second question: how good must the positioning system be? */
final class PositionErrorFigure {
  private static final List<Double> USUAL_ERRORS_M =
      List.of(0.0, 0.05, UWB_ERROR_M, 0.2, 0.3, 0.5, BLE_ERROR_M, 1.5, 2.0);

  private static final String LEGEND =
      """
      The fair score is a geometric mean of the users' rates, so a missed user weighs heavily.
      Users who get less than %s Mbit/s count as cut off.
      """;

  private final StudyRoom site;
  private final StudySettings settings;
  private final DeliveredRates delivered;
  private final Objective objective;
  private final int beams;
  private final SortedSet<Double> errorsM = new TreeSet<>(USUAL_ERRORS_M);

  PositionErrorFigure(StudyRoom site, StudySettings settings, DeliveredRates delivered) {
    this.site = site;
    this.settings = settings;
    this.delivered = delivered;
    objective = site.planner().objective();
    beams = site.beams().size();
    errorsM.add(Math.abs(settings.errorM())); // A sorted set tells -0 from 0.
  }

  Plot plot() {
    List<Curve> curves =
        List.of(
            fill(
                Scheme.of(PlannerKind.JOINT, objective).newCurve(),
                errorM -> delivered.knowingError(PlannerKind.JOINT, errorM, beams)),
            fill(
                new Curve(
                    Scheme.of(PlannerKind.JOINT, objective) + "-assuming-exact",
                    "The same, not told the error",
                    new Pen(Colour.ORANGE, Dash.DASHED, Marker.CIRCLE)),
                errorM -> delivered.assumingExact(PlannerKind.JOINT, errorM, beams)),
            fill(
                Scheme.of(PlannerKind.PAPER, objective).newCurve(),
                errorM -> delivered.assumingExact(PlannerKind.PAPER, errorM, beams)),
            fill(Scheme.NO_STEERING.newCurve(), errorM -> delivered.unsteered(beams)));
    String title =
        "Delivered under position error, "
            + Labels.size(settings.users(), beams)
            + settings.busyLabel();
    Axis merit = objective == Objective.FAIR ? Axis.FAIR_SCORE : Axis.SUM_RATE;
    return new Plot(title, Axis.POSITION_ERROR, merit, curves)
        .marking("UWB", UWB_ERROR_M)
        .marking("BLE", BLE_ERROR_M);
  }

  private Curve fill(Curve curve, DoubleFunction<RateSummary> atError) {
    for (double errorM : errorsM) {
      curve.add(errorM, atError.apply(errorM).merit(objective));
    }
    return curve;
  }

  /** What the site's own planner delivers at each error, and the advice that follows from it. */
  String report() {
    var table = new RateTable("Position error", 17, List.of(RateColumn.values()));
    NavigableMap<Double, Statistic> merits = new TreeMap<>();
    for (double errorM : errorsM) {
      RateSummary row = delivered.knowingError(site.planner().method(), errorM, beams);
      table.add(label(errorM), row);
      merits.put(errorM, row.merit(objective));
    }
    table.add("unsteered", delivered.unsteered(beams));
    var advice =
        new PositioningAdvice(
            objective, merits, delivered.unsteered(beams).merit(objective).value());
    return "Estimated rates in Mbit/s for "
        + Labels.size(settings.users(), beams)
        + settings.busyLabel()
        + "\n\n"
        + table
        + settings.busyNote()
        + "\n"
        + LEGEND.formatted(Text.number(Math.rint(site.link().floorBps()) / 1e6))
        + "\n"
        + advice.text();
  }

  private String label(double errorM) {
    List<String> words = new ArrayList<>();
    if (errorM == settings.errorM() && errorM > 0) {
      words.add("yours");
    }
    if (errorM == UWB_ERROR_M || errorM == BLE_ERROR_M) {
      words.add(errorM == UWB_ERROR_M ? "UWB" : "BLE");
    }
    words.add(Labels.metres(errorM));
    return String.join(", ", words);
  }
}

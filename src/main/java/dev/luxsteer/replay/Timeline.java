package dev.luxsteer.replay;

import dev.luxsteer.chart.LineChart;
import dev.luxsteer.chart.Pen;
import dev.luxsteer.chart.Pen.Colour;
import dev.luxsteer.chart.Pen.Dash;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A replay's totals over time, and their charts. It thins itself out, so any length fits. */
final class Timeline {
  private static final int MAX_POINTS = 1200;

  private final List<Totals> points = new ArrayList<>();
  private double spacingS = 0.1;

  boolean isDue(double timeS) {
    return points.isEmpty() || timeS - last().timeS() >= spacingS;
  }

  void add(Totals totals) {
    if (points.size() == MAX_POINTS) {
      for (int i = MAX_POINTS - 1; i > 0; i -= 2) {
        points.remove(i);
      }
      spacingS *= 2;
    }
    points.add(totals);
  }

  void draw(Path directory) throws IOException {
    double[] timeS = points.stream().mapToDouble(Totals::timeS).toArray();
    Pen steered = Pen.of(Colour.BLUE);
    Pen unsteered = Pen.of(Colour.VERMILION);
    new LineChart("Estimated rates", "Time (s)", "Rate (Mbit/s)")
        .step("Steered, sum", steered, timeS, mbps(t -> t.steered().sumBps()))
        .step("Unsteered LED, sum", unsteered, timeS, mbps(t -> t.unsteered().sumBps()))
        .step(
            "Steered, geometric mean",
            Pen.of(Colour.SKY),
            timeS,
            mbps(t -> t.steered().fairScoreBps()))
        .step(
            "Unsteered LED, geometric mean",
            Pen.of(Colour.ORANGE),
            timeS,
            mbps(t -> t.unsteered().fairScoreBps()))
        .write(directory.resolve("rates.png"));
    new LineChart("Re-steers", "Time (s)", "Re-steers so far")
        .step("Re-steers", steered, timeS, series(Totals::moves))
        .write(directory.resolve("re-steers.png"));
    drops(timeS).write(directory.resolve("drops.png"));
  }

  private LineChart drops(double[] timeS) {
    var chart = new LineChart("Drops by reason", "Time (s)", "Drops so far");
    List<String> reasons =
        last().drops().isEmpty() ? List.of("none") : List.copyOf(last().drops().keySet());
    Colour[] colours = Colour.values();
    for (int i = 0; i < reasons.size(); i++) {
      String reason = reasons.get(i);
      Pen pen =
          Pen.of(colours[(i + 2) % colours.length])
              .with(i < colours.length ? Dash.SOLID : Dash.DASHED);
      chart.step(reason, pen, timeS, series(totals -> totals.drops().getOrDefault(reason, 0L)));
    }
    return chart;
  }

  private double[] series(ToDoubleFunction<Totals> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  /** The mean rate from each point to the next; the last point repeats the one before. */
  private double[] mbps(ToDoubleFunction<Totals> bits) {
    double[] rates = new double[points.size()];
    for (int i = 0; i + 1 < rates.length; i++) {
      Totals from = points.get(i);
      Totals to = points.get(i + 1);
      double megabits = (bits.applyAsDouble(to) - bits.applyAsDouble(from)) / 1e6;
      rates[i] = megabits / (to.timeS() - from.timeS());
      rates[i + 1] = rates[i];
    }
    return rates;
  }

  private Totals last() {
    return points.get(points.size() - 1);
  }
}

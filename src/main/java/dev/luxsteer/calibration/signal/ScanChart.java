package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.Scan.Probe;
import dev.luxsteer.chart.LineChart;
import dev.luxsteer.chart.Pen;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A scan's reports and its fit, by the angle from the middle of the beam. */
final class ScanChart {
  private static final int CURVE_POINTS = 100;

  private ScanChart() {}

  /** Reports from a dimmed beam are drawn as they would be at the last probe's power. */
  static LineChart of(String title, List<Probe> probes, ReportScale scale, SpotFit fit) {
    double evenDb = probes.get(probes.size() - 1).evenDb();
    var chart = new LineChart(title, "Angle from the middle of the beam (°)", "SINR (dB)");
    Map<String, List<Probe>> byKind =
        probes.stream()
            .collect(
                Collectors.groupingBy(
                    probe -> kind(probe, scale), TreeMap::new, Collectors.toList()));
    byKind.forEach(
        (kind, some) ->
            chart.markers(
                kind,
                pen(some.get(0), scale),
                some.stream().mapToDouble(probe -> probe.aim().angleToDeg(fit.centre())).toArray(),
                some.stream()
                    .mapToDouble(probe -> scale.levelDb(probe.range()) + evenDb - probe.evenDb())
                    .toArray()));
    double widestDeg =
        probes.stream()
            .mapToDouble(probe -> probe.aim().angleToDeg(fit.centre()))
            .max()
            .orElseThrow();
    double[] anglesDeg =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> widestDeg * i / CURVE_POINTS)
            .toArray();
    return chart.line(
        "Fit",
        Pen.of(Pen.Colour.BLACK),
        anglesDeg,
        Arrays.stream(anglesDeg)
            .map(deg -> fit.spot().sinrDb(Math.cos(Math.toRadians(deg)), evenDb))
            .toArray());
  }

  private static String kind(Probe probe, ReportScale scale) {
    if (scale.isMeasured(probe.range())) {
      return "Reports";
    }
    return scale.isTop(probe.range()) ? "This or more" : "No signal";
  }

  private static Pen pen(Probe probe, ReportScale scale) {
    if (scale.isMeasured(probe.range())) {
      return Pen.of(Pen.Colour.BLUE).with(Pen.Marker.CIRCLE);
    }
    return scale.isTop(probe.range())
        ? Pen.of(Pen.Colour.GREEN).with(Pen.Marker.TRIANGLE_UP)
        : Pen.of(Pen.Colour.VERMILION).with(Pen.Marker.TRIANGLE_DOWN);
  }
}

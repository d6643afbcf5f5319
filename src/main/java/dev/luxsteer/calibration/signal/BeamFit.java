package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.LeastSquares;
import dev.luxsteer.calibration.signal.Scan.Probe;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * One beam's shape and strength, from all of its scans. Each error is a standard deviation.
 *
 * @param directivityError as a part of the directivity
 */
record BeamFit(SpotModel spot, double directivityError, double spillError, double gainErrorDb) {
  private static final double LOG_DIRECTIVITY_ERROR = 0.7;
  private static final double GAIN_ERROR_DB = 15;

  /** A receiver lies a little differently at each place. */
  private static final double PLACE_ERROR_DB = 1;

  /** Measured spots have a spill of about a half, give or take this much in the logit. */
  private static final double SPILL_LOGIT_ERROR = 2;

  private static final double UNSURE_DIRECTIVITY = 0.25;
  private static final double UNSURE_SPILL = 0.2;
  private static final double UNSURE_GAIN_DB = 3;
  private static final double NOTABLE_GAIN_DB = 1;

  /** A scan's probes, and the aim at which they peak. */
  record Centred(List<Probe> probes, Vec3 centre) {}

  static BeamFit of(List<Centred> scans, ReportScale scale, double configuredDirectivity) {
    Function<double[], SpotModel> spot =
        at ->
            new SpotModel(
                configuredDirectivity * Math.exp(at[0] * LOG_DIRECTIVITY_ERROR),
                BeamShape.MOST_SPILL / (1 + Math.exp(-at[1] * SPILL_LOGIT_ERROR)),
                at[2] * GAIN_ERROR_DB);
    UnaryOperator<double[]> residuals =
        at -> {
          SpotModel common = spot.apply(at);
          DoubleStream.Builder all = DoubleStream.builder();
          for (int i = 0; i < scans.size(); i++) {
            var here =
                new SpotModel(
                    common.directivity(),
                    common.spill(),
                    common.gainDb() + at[3 + i] * PLACE_ERROR_DB);
            Arrays.stream(
                    SpotFit.residuals(scans.get(i).probes(), scale, scans.get(i).centre(), here))
                .forEach(all);
          }
          Arrays.stream(at).forEach(all);
          return all.build().toArray();
        };
    double[] best = LeastSquares.minimise(residuals, 3 + scans.size());
    double[] variances =
        LeastSquares.variances(
            residuals,
            best,
            at ->
                new double[] {
                  at[0] * LOG_DIRECTIVITY_ERROR, spot.apply(at).spill(), at[2] * GAIN_ERROR_DB
                });
    return new BeamFit(
        spot.apply(best),
        Math.sqrt(variances[0]),
        Math.sqrt(variances[1]),
        Math.sqrt(variances[2]));
  }

  /** Prints what was measured beside what the config says, and the lines to change. */
  void print(PrintWriter out, Beam beam, LinkBudget link) {
    boolean hasShape = directivityError <= UNSURE_DIRECTIVITY && spillError <= UNSURE_SPILL;
    double configuredRad =
        new SpotModel(beam.directivity().max(), beam.shape().spill(), 0).halfAngleRad();
    out.println("beam           measured    config");
    row(
        out,
        "directivity",
        "%.0f ± %.0f",
        spot.directivity(),
        spot.directivity() * directivityError,
        Text.number(beam.directivity().max()));
    row(out, "spill", "%.2f ± %.2f", spot.spill(), spillError, Text.number(beam.shape().spill()));
    row(
        out,
        "half angle, °",
        "%.1f",
        Math.toDegrees(spot.halfAngleRad()),
        0,
        String.format(Locale.ROOT, "%.1f", Math.toDegrees(configuredRad)));
    row(out, "signal, dB", "%+.1f ± %.1f", spot.gainDb(), gainErrorDb, "0");
    if (!hasShape) {
      out.println("These reports span too little to pin the shape down, so leave it as it is.");
      return;
    }
    out.println("To plan with the measured beam, give " + Text.quote(beam.id()) + ":");
    long directivity = Math.max(1, Math.round(spot.directivity()));
    out.println(
        beam.directivity().width() == 0
            ? "  directivity: " + directivity
            : "  directivity: ["
                + Text.number(Math.min((double) directivity, beam.directivity().min()))
                + ", "
                + directivity
                + "]   # and the same in the last row of its focus table");
    out.printf(Locale.ROOT, "  spill: %.2f%n", spot.spill());
    if (Math.abs(spot.gainDb()) >= NOTABLE_GAIN_DB && gainErrorDb <= UNSURE_GAIN_DB) {
      out.printf(
          Locale.ROOT,
          "and, if every beam and receiver is that far from the model, link:%n  noise_a2_per_hz: %.2e%n",
          link.noiseA2PerHz() * Math.pow(10, -spot.gainDb() / 10));
    }
  }

  private static void row(
      PrintWriter out, String name, String form, double value, double error, String configured) {
    out.printf(
        Locale.ROOT,
        "%-14s %-11s %s%n",
        name,
        String.format(Locale.ROOT, form, value, error),
        configured);
  }
}

package dev.luxsteer.cli;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.optics.Beam;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** What {@code calibrate} may do and must reach, however it gets its points. */
final class CalibrateOptions {
  private static final double USUAL_MAX_ERROR_M = 0.1;

  @Option(
      names = "--beam",
      paramLabel = "ID",
      description = "The beam, if there are several. With --receiver the default is all.")
  Optional<String> beamId = Optional.empty();

  @Option(
      names = "--output",
      paramLabel = "F",
      description =
          "Where to save. Default: the beam's calibration file, or calibration-ID.yaml beside the"
              + " config.")
  Optional<Path> output = Optional.empty();

  @Option(
      names = "--max-error-m",
      paramLabel = "M",
      description =
          "Refuse a fit that misses a point by more. Default: "
              + USUAL_MAX_ERROR_M
              + ", and with --receiver no limit.")
  Optional<Double> maxErrorM = Optional.empty();

  @Option(
      names = "--max-miss-m",
      paramLabel = "M",
      description =
          "Refuse a fit that may miss by more anywhere in the beam's reach. Default: "
              + Fit.USUAL_MAX_MISS_M
              + ", and with --receiver more for a wide spot.")
  Optional<Double> maxMissM = Optional.empty();

  @Option(
      names = "--power-w",
      paramLabel = "W",
      description =
          "The beam's power. Default: a tenth of its cap, and with --receiver up to its cap.")
  Optional<Double> powerW = Optional.empty();

  @Option(
      names = "--charts",
      paramLabel = "DIR",
      description = "With --receiver, draw each scan and its fit there.")
  Optional<Path> charts = Optional.empty();

  void check() {
    maxErrorM.ifPresent(metres -> Bounds.POSITIVE.require("--max-error-m", metres));
    maxMissM.ifPresent(metres -> Bounds.POSITIVE.require("--max-miss-m", metres));
  }

  double maxErrorByEyeM() {
    return maxErrorM.orElse(USUAL_MAX_ERROR_M);
  }

  /** As given, or else a part of the beam's cap. */
  double powerW(Beam beam, double usualPart) {
    powerW.ifPresent(watts -> Bounds.of(0, beam.powerW().max()).require("--power-w", watts));
    return powerW.orElse(usualPart * beam.powerW().max());
  }
}

package dev.luxsteer.cli;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.config.Config;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.text.Text;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Where one beam's calibration is to be saved. */
final class CalibrationFile {
  private final RigSettings rig;
  private final Path file;

  private CalibrationFile(RigSettings rig, Path file) {
    this.rig = rig;
    this.file = file;
  }

  /** Checked before the installer starts, rather than after an hour's work. */
  static CalibrationFile of(Config config, String beamId, Optional<Path> output) {
    RigSettings rig = config.rig().only(beamId);
    Path usual = config.file().resolveSibling("calibration-" + beamId + ".yaml");
    Path file = output.or(() -> rig.calibrationFile(beamId)).orElse(usual).toAbsolutePath();
    if (Files.exists(file) && !Calibration.isSavedIn(file, beamId)) {
      throw new InputException(
          file + " is not a calibration of this beam, so it is kept; give another --output");
    }
    Path directory = Objects.requireNonNullElse(file.getParent(), file);
    if (!Files.isDirectory(directory) || !Files.isWritable(directory)) {
      throw new InputException(file + ": cannot write there; use sudo, or give --output");
    }
    return new CalibrationFile(rig, file);
  }

  /** Saves, and says what the config then needs. */
  void save(Fit fit, PrintWriter out) {
    Beam beam = rig.beams().get(0);
    String origin =
        String.format(
            Locale.ROOT,
            "Written by luxsteer calibrate from %d points, with an RMS error of %.1f cm.",
            fit.sightings().size(),
            100 * fit.rmsErrorM());
    fit.after().save(file, origin);

    out.println("Saved " + file);
    if (!rig.calibrationFile(beam.id()).map(Path::toAbsolutePath).equals(Optional.of(file))) {
      out.println("To use it, add this to the beam's aim:  calibration: " + file);
    }
    var fitted = new Head(rig.head(beam.id()).kinematics(), Calibration.load(file).mounting());
    if (!fitted.reaches(beam.maxTiltDeg())) {
      out.println(
          "The head reaches less than the config asks. Set the beam's max_tilt_deg to at most "
              + Text.number(fitted.reachDeg()));
    }
  }
}

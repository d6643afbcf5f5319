package dev.luxsteer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.calibration.HandRig;
import dev.luxsteer.calibration.Jog;
import dev.luxsteer.calibration.PoseFit;
import dev.luxsteer.calibration.Sighting;
import dev.luxsteer.calibration.SightingsCsv;
import dev.luxsteer.calibration.Spotlight;
import dev.luxsteer.config.Config;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.rig.settings.RigSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description = {
      "Measure where a beam's head really hangs. Stop the daemon first.",
      "With --receiver the head finds a receiver that you carry about. With neither that nor"
          + " --points, you jog a visible beam onto known points."
    })
final class CalibrateCommand implements Callable<Integer> {
  private static final double USUAL_PART_OF_CAP = 0.1;

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ConfigOption configOption = new ConfigOption();
  @Mixin private CalibrateOptions options = new CalibrateOptions();

  @Option(
      names = "--receiver",
      paramLabel = "ID",
      description = "The user id of a tagged receiver that sends link reports.")
  private Optional<String> receiver = Optional.empty();

  @Option(
      names = "--points",
      paramLabel = "CSV",
      description = "A table of x, y, optionally z, axis_x and axis_y. No device is opened.")
  private Optional<Path> points = Optional.empty();

  @Override
  public Integer call() throws IOException {
    options.check();
    if (receiver.isPresent() && points.isPresent()) {
      throw new InputException("give --receiver or --points, and not both");
    } else if (receiver.isEmpty() && options.charts.isPresent()) {
      throw new InputException("--charts draws the scans of --receiver, so it needs that too");
    }
    Config config = configOption.load();
    PrintWriter out = spec.commandLine().getOut();
    if (receiver.isPresent()) {
      return new ReceiverWalk(config, receiver.get(), options, out, spec.commandLine().getErr())
          .run(out::println);
    }
    String id = options.beamId.orElseGet(() -> onlyBeam(config.rig()));
    RigSettings rig = config.rig().only(id);
    CalibrationFile file = CalibrationFile.of(config, id, options.output);
    if (points.isEmpty()) {
      return jog(rig, file);
    }
    fitAndSave(rig, SightingsCsv.read(points.get()), file);
    return ExitCode.OK;
  }

  private static String onlyBeam(RigSettings rig) {
    List<String> ids = rig.beams().stream().map(Beam::id).toList();
    if (ids.size() > 1) {
      throw new InputException("choose a beam with --beam: " + String.join(", ", ids));
    }
    return ids.get(0);
  }

  private int jog(RigSettings rig, CalibrationFile file) throws IOException {
    double powerW = options.powerW(rig.beams().get(0), USUAL_PART_OF_CAP);
    PrintWriter err = spec.commandLine().getErr();
    if (!HandWork.devicesAnswer(rig, err)) {
      return ExitCode.SOFTWARE;
    }
    try (HandRig beams = HandWork.start(rig, this, err)) {
      var typed = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      var jog = new Jog(new Spotlight(beams, rig, powerW), err);
      if (jog.run(typed, sightings -> fitAndSave(rig, sightings, file))) {
        return ExitCode.OK;
      }
    }
    err.println("luxsteer: nothing was saved");
    return ExitCode.SOFTWARE;
  }

  private synchronized void fitAndSave(
      RigSettings rig, List<Sighting> sightings, CalibrationFile file) {
    PrintWriter out = spec.commandLine().getOut();
    Beam beam = rig.beams().get(0);
    Fit fit = PoseFit.fit(beam, rig.head(beam.id()), sightings);
    fit.print(out);
    fit.requireClose(options.maxErrorByEyeM());
    fit.requireCredible();
    double maxMissM = options.maxMissM.orElse(Fit.USUAL_MAX_MISS_M);
    if (points.isPresent() && options.maxMissM.isEmpty()) {
      // Released versions saved such a table, and nobody is there to add a point.
      fit.doubt(maxMissM)
          .ifPresent(why -> spec.commandLine().getErr().println("luxsteer: warning: " + why));
    } else {
      fit.requireSure(maxMissM);
    }
    file.save(fit, out);
  }
}

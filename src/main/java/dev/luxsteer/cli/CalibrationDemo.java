package dev.luxsteer.cli;

import dev.luxsteer.config.Config;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.AskewRoom;
import dev.luxsteer.simulation.EmbeddedBroker;
import dev.luxsteer.simulation.Installer;
import dev.luxsteer.simulation.device.EmulatedDevice;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import picocli.CommandLine.ExitCode;

/** {@code demo --calibrate}: the real {@link ReceiverWalk} in an {@link AskewRoom}. */
final class CalibrationDemo {
  private static final double SQUARE_M = 4;
  private static final String CONFIG =
      """
      position: [4, 4, 4]
      mqtt: {url: '%s'}
      beams:
        - id: b1
          max_tilt_deg: 45
          directivity: 100
          max_power_w: 0.1
          aim: {driver: optotune-mre, port: mirror}
      """;

  private CalibrationDemo() {}

  /** Returns the exit code. The config, the calibration and the charts stay in a new directory. */
  static int run(PrintWriter out, PrintWriter err) throws IOException {
    Path directory = Files.createTempDirectory("luxsteer-demo");
    try (var broker = new EmbeddedBroker(directory);
        EmulatedDevice mirror = EmulatedDevice.start("optotune-mre", directory.resolve("mirror"))) {
      Config config =
          Config.load(
              Files.writeString(
                  directory.resolve("luxsteer.yaml"), CONFIG.formatted(broker.url())));
      Beam beam = config.beams().get(0);
      Head configured = config.rig().head(beam.id());
      var options = new CalibrateOptions();
      options.charts = Optional.of(directory.resolve("charts"));
      try (var room =
          new AskewRoom(
              broker.url(), beam, configured.kinematics(), config.link(), mirror, new Random())) {
        out.println("An emulated mirror hangs 10° and 30 cm off, and is turned an unknown way.");
        out.println("A simulated person does as these lines ask, in a hurry.");
        Consumer<String> show = out::println;
        int code =
            new ReceiverWalk(config, Installer.RECEIVER, options, out, err)
                .run(show.andThen(room.installer()::hear));
        if (code == ExitCode.OK) {
          var before = new Calibration(beam.id(), beam.position(), configured.mounting());
          Calibration after = Calibration.load(directory.resolve("calibration-b1.yaml"));
          var middle = new Vec3(4, 4, config.room().receiverHeightM());
          out.printf(
              Locale.ROOT,
              "%nOver a 4 m square the beam really missed by up to %.0f cm, and now by %.0f cm.%n",
              100 * room.head().worstMissM(before, middle, SQUARE_M),
              100 * room.head().worstMissM(after, middle, SQUARE_M));
          out.println("The charts of the scans are in " + options.charts.get());
        }
        return code;
      }
    }
  }
}

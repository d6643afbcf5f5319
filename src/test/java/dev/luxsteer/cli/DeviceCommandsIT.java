package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code calibrate} and {@code emulate}, as an installer uses them. */
class DeviceCommandsIT extends OnTheBench {
  private static final String RELEASED = "src/test/resources/released/0.1.0/config/";

  @Test
  void aJoggedCalibrationCorrectsTheDaemonsAim() throws Exception {
    // The head hangs 30 cm further along x than its config says, so each spot is nudged back.
    var typed = new StringBuilder();
    for (String point : "2 2,4 2,6 2,2 4,6 4,2 6,4 6,6 6".split(",", -1)) {
      typed.append("point ").append(point).append("\nx -0.3\nok\n");
    }
    Files.writeString(lab.directory().resolve("typed"), typed + "done\n");
    Path config = lab.configure(Lab.EXACT);
    String report =
        Shell.run(
            lab.directory(),
            "sh",
            "-c",
            "\"$0\" calibrate -c luxsteer.yaml <typed",
            DaemonProcess.LAUNCHER);
    assertThat(report).contains("RMS error 0.", "The head is 29.", "calibration: ");
    mirror.assertCentred();

    Files.writeString(
        config,
        Files.readString(config)
            .replace("aim: {", "max_tilt_deg: 45, aim: {calibration: calibration-b1.yaml, "));
    startBroker();
    lab.start(DaemonProcess.LAUNCHER, "run", "--config", config);
    modem.awaitState("online");
    tags.place("u1", 5.3, 3);
    Lab.eventually().untilAsserted(() -> mirror.assertAimedNear(5, 3, 0.02));
  }

  @Test
  void aRefusedTableSavesNothing() throws Exception {
    Files.writeString(
        lab.directory().resolve("points.csv"), "x,y,axis_x,axis_y\n2,2,-0.4,-0.4\n6,6,0.4,0.4\n");
    lab.configure("");
    Shell.Result result = lab.command("calibrate", "--points", "points.csv");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.output()).contains("at least four different points");
    assertThat(lab.directory().resolve("calibration-b1.yaml")).doesNotExist();
  }

  @Test
  void aSmallTableIsSavedWithAWarningUnlessALimitIsGiven() throws Exception {
    Files.writeString(
        lab.directory().resolve("points.csv"),
        "x,y,axis_x,axis_y\n3.5,3.5,-0.105,-0.105\n4.5,3.5,0.105,-0.105\n4.5,4.5,0.105,0.105\n3.5,4.5,-0.105,0.105\n");
    lab.configure("");
    Path file = lab.directory().resolve("calibration-b1.yaml");

    assertThat(lab.command("calibrate", "--points", "points.csv", "--max-miss-m", "0.25").code())
        .isEqualTo(2);
    assertThat(file).doesNotExist();
    assertThat(lab.command("calibrate", "--points", "points.csv").output())
        .contains("warning: the beam may miss by", "max_tilt_deg to at most 49.");
    assertThat(file).exists();
  }

  /** Their pins are replaced by simulated devices, because only serial ones have an emulator. */
  @ParameterizedTest
  @CsvSource({
    "config/build-servo.yaml, 84 00",
    "config/build-mirror.yaml, xy=0.1",
    "config/build-piezo.yaml, MOV 1",
    "config/build-dynamixel.yaml, 09 00 03 74 00",
    RELEASED + "build-servo.yaml, 84 00",
    RELEASED + "build-mirror.yaml, xy=0.1",
    RELEASED + "build-piezo.yaml, MOV 1"
  })
  void aReferenceBuildRunsAgainstTheEmulators(String example, String move) throws Exception {
    String yaml =
        Files.readString(Path.of(example))
            .replace("/dev/serial/by-id/", "")
            .replaceAll("(?m)^    power:.*(\n      .*)*", "    power: {driver: simulated}")
            .replaceAll("(?m)^interlock:.*", "")
            .replaceAll("(?ms)^  - id: mems.*", "");
    Path config =
        Files.writeString(
            lab.directory().resolve("build.yaml"), yaml + "http: {listen: off}\n" + lab.mqtt(""));
    DaemonProcess emulators = lab.start(DaemonProcess.LAUNCHER, "emulate", "--config", config);
    emulators.awaitLog("Emulating");
    startBroker();
    DaemonProcess daemon = lab.start(DaemonProcess.LAUNCHER, "run", "--config", config);
    modem.awaitStatus(
        status -> status.findValuesAsText("health").stream().allMatch("ready"::equals));
    tags.place("u1", 4.5, 4);
    modem.awaitServing("u1");
    emulators.awaitLog(move);
    assertThat(daemon.terminate()).isZero();
    assertThat(emulators.terminate()).as(emulators.log()).isZero();
  }
}

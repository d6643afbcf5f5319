package dev.luxsteer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.config.Config;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.AskewRoom;
import dev.luxsteer.simulation.Installer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code calibrate --receiver} through Mosquitto, with an askew mirror on a pseudo-terminal. */
class ReceiverWalkIT extends OnTheBench {
  private Path config;
  private AskewRoom room;

  @BeforeEach
  void hangTheMirrorAskew() throws Exception {
    startBroker();
    config = lab.configure("");
    edit("focus: {driver: simulated}", "directivity: 100, max_power_w: 0.1, max_tilt_deg: 45");
    Config read = Config.load(config);
    room =
        lab.keep(
            new AskewRoom(
                read.mqtt().url(),
                read.beams().get(0),
                read.rig().head("b1").kinematics(),
                read.link(),
                mirror.device(),
                new Random(4)));
  }

  private void edit(String from, String to) throws IOException {
    Files.writeString(config, Files.readString(config).replace(from, to));
  }

  private DaemonProcess calibrate() throws IOException {
    return lab.start(
        DaemonProcess.LAUNCHER, "calibrate", "-c", config, "--receiver", Installer.RECEIVER);
  }

  // It takes about 80 s, so the default would not do for a machine four times slower.
  @Test
  @Timeout(value = 6, unit = TimeUnit.MINUTES)
  void afterTheWalkTheDaemonHitsPeople() throws Exception {
    DaemonProcess walk = calibrate();
    for (int told = 0; walk.isAlive(); told++) {
      int next = told;
      Lab.eventually().until(() -> !walk.isAlive() || wholeLines(walk).size() > next);
      wholeLines(walk).stream().skip(next).limit(1).forEach(room.installer()::hear);
    }
    assertThat(walk.awaitExit()).as(walk.log()).isZero();
    assertThat(walk.log()).contains("kept as point 12", "Expect a miss of up to", "  spill: ");
    mirror.assertCentred();
    assertThat(mirror.shortestGapMs()).isGreaterThanOrEqualTo(mirror.settleMs());
    assertThat(mirror.device().violations()).isEmpty();

    room.close();
    edit("aim: {", "aim: {calibration: calibration-b1.yaml, ");
    edit("max_tilt_deg: 45", "max_tilt_deg: 42");
    Files.writeString(config, Lab.EXACT, StandardOpenOption.APPEND);
    lab.start(DaemonProcess.LAUNCHER, "run", "--config", config);
    modem.awaitState("online");
    for (Vec3 user :
        List.of(new Vec3(5.2, 3, 0.85), new Vec3(3, 5, 0.85), new Vec3(2.8, 3.2, 0.85))) {
      tags.place("u1", user.x(), user.y());
      Lab.eventually()
          .untilAsserted(() -> assertThat(room.head().missM(room.axes(), user)).isLessThan(0.2));
    }
  }

  @Test
  void stoppingParksTheHeadAndKeepsTheOldFile() throws Exception {
    Path old = Path.of("src/test/resources/released/0.2.0/site/calibration-b1.yaml");
    Path file = Files.copy(old, lab.directory().resolve(old.getFileName()));
    DaemonProcess walk = calibrate();
    walk.awaitLog("kept as point 1");
    assertThat(room.axes().radius()).isGreaterThan(0.01);

    assertThat(walk.terminate()).isOne();

    mirror.assertCentred();
    assertThat(file).hasSameBinaryContentAs(old);
  }

  private static List<String> wholeLines(DaemonProcess walk) {
    String log = walk.log();
    return log.substring(0, log.lastIndexOf('\n') + 1).lines().toList();
  }
}

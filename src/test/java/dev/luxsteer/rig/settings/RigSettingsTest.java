package dev.luxsteer.rig.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.device.Axes;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.Rigs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RigSettingsTest {
  private static final String PICOAMP =
      "driver: mirrorcle-picoamp, enable_gpio: 22, pwm_channel: 0, full_scale_v: 200, bias_v: 80, max_difference_v: 140, mirror_tilt_deg: 25, cutoff_hz: 100";

  @TempDir Path directory;

  private RigSettings beam(String keys) {
    return Rigs.settings(directory, "beams: [{id: b1, " + keys + "}]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          aim: {driver: optotune}                                   | did you mean 'optotune-mre'?
          aim: {driver: optotune-mre}                               | aim.port: is required
          aim: {driver: optotune-mre, port: a, settle: 5}           | did you mean 'settle_ms'?
          aim: {driver: optotune-mre, port: a}, max_tilt_deg: 51    | 51 is more than this beam's aim can reach in every direction; use at most 50
          aim: {driver: optotune-mre, port: a, incidence_deg: 45}   | max_tilt_deg: 50 is more than
          aim: {driver: pi-gcs, port: a, travel_mrad: 35}           | use at most 2
          aim: {driver: thorlabs-mdt693, port: a, travel_mrad: 35}  | range_v: is required
          aim: {driver: simulated, calibration: none.yaml}          | none.yaml does not exist
          focus: {driver: optotune-lens, port: a}                   | either table_ma or table_dpt
          power: {driver: pwm, pwm_channel: 0, table_percent: [[0, 100], [1, 0]]}         | must start with the row [0, 0]
          power: {driver: mcp4728, channel: a, table_v: [[0, 0], [0.5, 2]]}               | covers 0 to 0.5, but the beam needs 0 to 1
          aim: {driver: optotune-mre, port: a}, focus: {driver: optotune-lens, port: ./a, table_ma: [[1, 0], [15, 1]]}  | /a is already used by the aim of beam 'b1'
          aim: {driver: optotune-mre, port: a}, focus: {driver: thorlabs-mdt693, port: a, table_v: [[1, 0], [15, 1]]}   | needs the same driver and link settings
          aim: {driver: pololu-maestro, port: a, pan: {channel: 1, travel_deg: 120}, tilt: {channel: 1, travel_deg: 120}} | channel 1 is already used
          """)
  void aBadDeviceIsRefusedWithItsPlace(String keys, String message) {
    assertThatThrownBy(() -> beam(keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("rig.yaml:1: beams[0].")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"full_scale_v", "bias_v", "max_difference_v", "cutoff_hz"})
  void whatCanDestroyAMirrorHasNoDefault(String key) {
    assertThatThrownBy(() -> beam("aim: {" + PICOAMP.replaceAll(", " + key + ": \\d+", "") + "}"))
        .hasMessageContaining(key + ": is required");
  }

  @Test
  void electrodesStayWithinTheAmplifiersRange() {
    assertThatThrownBy(() -> beam("aim: {" + PICOAMP.replace("140", "161") + "}"))
        .hasMessageContaining("use at most 160");
  }

  @Test
  void aFilterClockCannotAlsoDim() {
    String power = "power: {driver: pwm, pwm_channel: 0, table_percent: [[0, 0], [1, 100]]}";

    assertThatThrownBy(() -> beam("max_tilt_deg: 10, aim: {" + PICOAMP + "}, " + power))
        .hasMessageContaining("PWM chip 0 channel 0 is already used by the aim");
  }

  @Test
  void settlingDefaultsSuitTheDevice() {
    assertThat(floorMs("driver: optotune-mre, port: a")).isEqualTo(5);
    assertThat(floorMs(PICOAMP)).isEqualTo(10);
    assertThat(
            floorMs(
                "driver: pololu-maestro, port: a, pan: {channel: 0, travel_deg: 90}, tilt: {channel: 1, travel_deg: 90}"))
        .isEqualTo(400);
  }

  private double floorMs(String aim) {
    return beam("max_tilt_deg: 10, aim: {" + aim + "}")
        .devices()
        .get(0)
        .parts()
        .get(0)
        .settling()
        .floorMs();
  }

  @Test
  void runningNeedsDevicesThatPlanningDoesNot() {
    assertThatThrownBy(beam("")::requireDevices).hasMessageContaining("aim: is required to run");
    assertThatThrownBy(beam("aim: {driver: simulated}")::requireDevices)
        .hasMessageContaining("focus: is required for a range of directivity");
    RigSettings interlocked =
        Rigs.settings(
            directory,
            "interlock: {gpio: 17}\nbeams: [{id: b1, aim: {driver: simulated}, focus: {driver: simulated}}]");
    assertThatThrownBy(interlocked::requireDevices).hasMessageContaining("the interlock could not");
  }

  @Test
  void settingsAreEqualUnlessADeviceChanged() {
    String keys = "max_tilt_deg: 10, aim: {" + PICOAMP + "}, focus: {driver: simulated}";

    assertThat(beam(keys)).isEqualTo(beam("\n\n  " + keys)).hasSameHashCodeAs(beam(keys));
    assertThat(beam(keys)).isNotEqualTo(beam(keys.replace("bias_v: 80", "bias_v: 81")));
  }

  @Test
  void aVersion1CalibrationFileStillPlacesItsBeam() throws IOException {
    Files.copy(
        getClass().getResourceAsStream("/dev/luxsteer/rig/calibration-v1.yaml"),
        directory.resolve("b1.yaml"));

    RigSettings settings =
        beam("max_tilt_deg: 45, aim: {driver: optotune-mre, port: a, calibration: b1.yaml}");

    assertThat(settings.beams().get(0).position()).isEqualTo(new Vec3(4.06, 3.92, 4.01));
    assertThat(settings.beams().get(0).rest().angleToDeg(Vec3.fromAngles(-85, 0))).isLessThan(1e-4);
    // Reversed and turned by a quarter, +x goes toward the room's −y, by tan 50° × 0.98.
    Vec3 edge = settings.head("b1").direction(new Axes(1, 0));
    assertThat(edge.y()).isCloseTo(-Math.sin(Math.atan(0.98 * 1.191754)), within(1e-6));
    assertThatThrownBy(() -> beam("aim: {driver: optotune-mre, port: a, calibration: b1.yaml}"))
        .hasMessageContaining("use at most 49.42");
  }

  @Test
  void aCalibratedHeadKeepsItsSpill() throws IOException {
    Files.copy(
        getClass().getResourceAsStream("/dev/luxsteer/rig/calibration-v1.yaml"),
        directory.resolve("b1.yaml"));

    RigSettings settings =
        beam("spill: 0.48, max_tilt_deg: 45, aim: {driver: simulated, calibration: b1.yaml}");

    assertThat(settings.beams().get(0).position()).isEqualTo(new Vec3(4.06, 3.92, 4.01));
    assertThat(settings.beams().get(0).shape().spill()).isEqualTo(0.48);
  }

  @ParameterizedTest
  @CsvSource({
    "'version: 1', 'version: 2', written by a newer luxsteer",
    "'''b1''', b2, measured for beam 'b2'",
    "-0.980000, 0, axis_scale"
  })
  void aCalibrationFileThatDoesNotFitIsRefused(String from, String to, String message)
      throws IOException {
    String text =
        new String(
            getClass().getResourceAsStream("/dev/luxsteer/rig/calibration-v1.yaml").readAllBytes(),
            UTF_8);
    Files.writeString(directory.resolve("b1.yaml"), text.replace(from, to));

    assertThatThrownBy(() -> beam("aim: {driver: simulated, calibration: b1.yaml}"))
        .hasMessageContaining(message);
  }
}

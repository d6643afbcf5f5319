package dev.luxsteer.simulation.device;

import dev.luxsteer.device.Aim;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Output;
import dev.luxsteer.device.ScriptedWire;
import dev.luxsteer.device.Settings;
import dev.luxsteer.device.driver.optotune.LensFocus;
import dev.luxsteer.device.driver.optotune.MreAim;
import dev.luxsteer.device.driver.physikinstrumente.GcsAim;
import dev.luxsteer.device.driver.pololu.MaestroAim;
import dev.luxsteer.device.driver.robotis.DynamixelAim;
import dev.luxsteer.device.driver.thorlabs.MdtAim;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.device.serial.SerialLink;
import dev.luxsteer.input.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Every serial driver, with the firmware that it speaks to. */
final class SerialSubjects {
  private static final String PIEZO = "travel_mrad: 2, range_v: [0, 75]";

  static final Subject<Axes> STAGE =
      aim(
          "travel_mrad: 2, axis3_v: 100, auto_zero: false",
          GcsAim::read,
          v -> new GcsFirmware(v, GcsFirmware.Stage.S330));

  static final List<Subject<?>> ALL =
      List.of(
          aim("", MreAim::read, v -> new MreFirmware(v, true)),
          STAGE,
          aim(PIEZO, MdtAim::read, v -> new MdtFirmware(v, true)),
          aim(PIEZO, MdtAim::read, v -> new MdtFirmware(v, false)),
          aim(
              "pan: {channel: 0, travel_deg: 90}, tilt: {channel: 1, travel_deg: 90}",
              MaestroAim::read,
              MaestroFirmware::new),
          aim(
              "pan: {id: 1, travel_deg: 90}, tilt: {id: 2, travel_deg: 90}",
              DynamixelAim::read,
              DynamixelFirmware::new),
          lens("table_ma: [[1, 0], [15, 50]]"),
          lens("table_dpt: [[1, 0], [15, 2]], temperature_c: [20, 45]"));

  /**
   * @param firmware makes a fresh one, given where to note violations
   */
  record Subject<T>(Output<T> output, T setpoint, Function<Consumer<String>, Firmware> firmware) {
    Device greet(UnaryOperator<String> answer) throws DeviceException {
      return ((SerialLink) output.link()).greet(new Line(new ScriptedWire(answer)));
    }
  }

  private SerialSubjects() {}

  private static Subject<Axes> aim(
      String keys, Function<Section, Aim> reader, Function<Consumer<String>, Firmware> firmware) {
    return new Subject<>(read(keys, reader), new Axes(0.3, -0.4), firmware);
  }

  private static Subject<Double> lens(String keys) {
    return new Subject<>(
        read(keys, s -> LensFocus.read(s, Settings.DIRECTIVITY)),
        5.0,
        v -> new LensFirmware(v, LensFirmware.Variant.USUAL));
  }

  private static <T> T read(String keys, Function<Section, T> reader) {
    return Settings.read(Path.of(""), "port: none, " + keys, reader);
  }
}

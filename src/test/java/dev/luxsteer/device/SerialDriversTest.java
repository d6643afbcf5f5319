package dev.luxsteer.device;

import static dev.luxsteer.device.Settings.DIRECTIVITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.device.driver.optotune.LensFocus;
import dev.luxsteer.device.driver.optotune.MreAim;
import dev.luxsteer.device.driver.physikinstrumente.GcsAim;
import dev.luxsteer.device.driver.pololu.MaestroAim;
import dev.luxsteer.device.driver.pololu.MaestroFocus;
import dev.luxsteer.device.driver.thorlabs.MdtAim;
import dev.luxsteer.device.driver.thorlabs.MdtFocus;
import dev.luxsteer.device.pi4j.Pi4jBoard;
import dev.luxsteer.input.Section;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each serial driver puts on the wire, against its emulator on a pseudo-terminal. */
class SerialDriversTest {
  private static final String SERVOS =
      "pan: {channel: 0, travel_deg: 100, pulse_us: [1000, 2000]}, tilt: {channel: 5, travel_deg: 100}";

  @TempDir Path directory;
  private final List<String> orders = new CopyOnWriteArrayList<>();
  private EmulatedDevice emulator;
  private Device device;

  @AfterEach
  void stop() {
    device.close();
    emulator.close();
    assertThat(emulator.violations()).isEmpty();
  }

  private <T> Actuator<T> connect(String model, String keys, Function<Section, Output<T>> reader)
      throws DeviceException {
    emulator = EmulatedDevice.start(model, directory.resolve("port"));
    emulator.onOrder(order -> orders.add(order.text()));
    Output<T> output = Settings.read(directory, "port: port, " + keys, reader);
    device = output.link().open(Pi4jBoard.onLinux());
    return output.on(device);
  }

  private static void assertLatches(ThrowingCallable call, String cause) {
    assertThatThrownBy(call)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(DeviceException.class, e -> assertThat(e.latches()).isTrue());
  }

  private void assertSent(String... expected) {
    assertThat(orders).containsExactly(expected);
    orders.clear();
  }

  @Test
  void anS335IsZeroedThenServoedAboutItsMidpoint() throws DeviceException {
    Actuator<Axes> stage = connect("pi-gcs", "travel_mrad: 30", GcsAim::read);

    stage.powerUp();
    assertSent("SVO 1 0", "ATZ 1 NaN", "SVO 2 0", "ATZ 2 NaN", "SVO 1 1", "SVO 2 1");
    stage.set(Axes.CENTRE);
    stage.set(new Axes(1, -0.5));
    assertSent("MOV 1 17.5000 2 17.5000", "MOV 1 32.5000 2 10.0000");
    stage.powerDown(125);
    assertSent(
        "#24",
        "MOV 1 25.0000 2 13.7500",
        "MOV 1 17.5000 2 17.5000",
        "SVO 1 0",
        "SVO 2 0",
        "SVA 1 0",
        "SVA 2 0");
    stage.powerUp();
    assertSent("SVO 1 1", "SVO 2 1");
  }

  @Test
  void anS330HasItsFixedVoltageFirstAndLast() throws DeviceException {
    Actuator<Axes> stage =
        connect("pi-gcs-s330", "travel_mrad: 2, axis3_v: 100, auto_zero: false", GcsAim::read);

    stage.powerUp();
    stage.set(new Axes(-1, 1));
    assertSent("SVA 3 100", "SVO 1 1", "SVO 2 1", "MOV 1 0.0000 2 2000.0000");
    stage.powerDown(250);
    assertThat(orders).endsWith("SVO 1 0", "SVO 2 0", "SVA 1 0", "SVA 2 0", "SVA 3 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pi-gcs      | travel_mrad: 50               | axis 1 travels only 35 mrad
          pi-gcs      | travel_mrad: 35, axis3_v: 100 | axis 3 of an S-335 must be left alone
          pi-gcs-s330 | travel_mrad: 2                | an S-330 needs its fixed voltage
          """)
  void aStageThatIsNotAsConfiguredIsLeftAlone(String model, String keys, String cause)
      throws DeviceException {
    Actuator<Axes> stage = connect(model, keys, GcsAim::read);

    assertThatThrownBy(stage::powerUp).hasMessageContaining(cause);
    assertSent();
  }

  @Test
  void aMoveTakesOneQuestionForBothAxes() throws DeviceException {
    Actuator<Axes> stage = connect("pi-gcs", "travel_mrad: 35, auto_zero: false", GcsAim::read);
    stage.powerUp();
    List<String> commands = new CopyOnWriteArrayList<>();
    emulator.onCommand(command -> commands.add(command.text()));

    assertThat(stage.arrival().onTarget()).isTrue();
    assertThat(commands).containsExactly("ONT? 1 2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUnstableLoopLatchesWhetherIdleOrMoving(boolean moving) throws DeviceException {
    Actuator<Axes> stage = connect("pi-gcs", "travel_mrad: 35, auto_zero: false", GcsAim::read);
    stage.powerUp();
    stage.set(Axes.CENTRE);
    emulator.inject(Fault.TRIPPED);

    assertLatches(
        moving ? stage::arrival : device::check, "error 506 (the servo loop was unstable");
  }

  @Test
  void aFailedAutoZeroLatchesAtOnceWithTheServosOff() throws DeviceException {
    Actuator<Axes> stage = connect("pi-gcs", "travel_mrad: 35", GcsAim::read);
    emulator.inject(Fault.TRIPPED);

    assertLatches(stage::powerUp, "error 98 (the auto-zero failed) while zeroing axis 1");
    assertSent("SVO 1 0", "ATZ 1 NaN");
  }

  @Test
  void anAutoZeroThatAKilledDaemonLeftRunningIsWaitedFor() throws DeviceException {
    Actuator<Axes> killed = connect("pi-gcs", "travel_mrad: 35", GcsAim::read);
    emulator.inject(Fault.RESTLESS);
    Thread.currentThread().interrupt();
    assertThatThrownBy(killed::powerUp).hasMessageContaining("stopped while waiting");
    assertThat(Thread.interrupted()).isTrue();
    device.close();
    GcsAim settings = Settings.read(directory, "port: port, travel_mrad: 35", GcsAim::read);
    device = settings.open(Pi4jBoard.onLinux());
    assertThatThrownBy(device::identify)
        .as("turned away, which leaves error 61")
        .hasMessage("no reply to 'CST? 1'");
    emulator.onCommand(
        command -> emulator.inject(command.text().equals("ERR?") ? Fault.RESTLESS : Fault.NONE));
    orders.clear();

    device.check();
    settings.on(device).powerUp();

    assertSent("SVO 2 0", "ATZ 2 NaN", "SVO 1 1", "SVO 2 1");
  }

  @Test
  void aStageIsDischargedThoughItsControllerKeepsReportingAFault() throws DeviceException {
    Actuator<Axes> stage = connect("pi-gcs", "travel_mrad: 35, auto_zero: false", GcsAim::read);
    stage.powerUp();
    emulator.inject(Fault.OVERHEATED);

    assertLatches(() -> stage.powerDown(250), "error 603");
    assertThat(orders).endsWith("SVO 1 0", "SVO 2 0", "SVA 1 0", "SVA 2 0");
  }

  @Test
  void aMirrorWithoutAStatusSteersAndIsWarnedOf() throws DeviceException {
    Actuator<Axes> mirror = connect("optotune-mre-no-status", "", MreAim::read);
    device.check();
    mirror.powerUp();

    assertThat(mirror.set(new Axes(0.25, 0))).isEqualTo("xy=0.2500;0.0000");
    assertThat(mirror.arrival().onTarget()).isTrue();
    assertThat(device.warnings()).singleElement().asString().contains("no status");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[[1, -100], [15, 60]]", "[[1, 0], [15, 201]]"})
  void aTableBeyondTheLensDriversSoftwareLimitsIsAFault(String table) throws DeviceException {
    Actuator<Double> lens =
        connect("optotune-lens-limited", "table_ma: " + table, s -> LensFocus.read(s, DIRECTIVITY));

    assertThat(device.warnings()).singleElement().asString().contains("it will not start");
    assertThatThrownBy(lens::powerUp)
        .hasMessageContainingAll("offers only 0 to 200 mA", "software limits");
  }

  @Test
  void aTableUpToTheSoftwareLimitsWorks() throws DeviceException {
    Actuator<Double> lens =
        connect(
            "optotune-lens-limited",
            "table_ma: [[1, 0], [15, 200]]",
            s -> LensFocus.read(s, DIRECTIVITY));
    lens.powerUp();

    assertThat(lens.set(15.0)).isEqualTo("200.00 mA");
    assertThat(device.warnings()).isEmpty();
  }

  @Test
  void aLensWithoutASensorWorksByCurrent() throws DeviceException {
    Actuator<Double> lens =
        connect(
            "optotune-lens-no-sensor",
            "table_ma: [[1, 0], [15, 50]]",
            s -> LensFocus.read(s, DIRECTIVITY));
    device.check();
    lens.powerUp();

    assertThat(lens.set(15.0)).isEqualTo("50.00 mA");
    assertThat(device.warnings()).singleElement().asString().contains("no temperature sensor");
  }

  @Test
  void aLensWithoutASensorCannotHoldAFocalPower() throws DeviceException {
    connect(
        "optotune-lens-no-sensor",
        "table_dpt: [[1, 0], [15, 1]], temperature_c: [20, 45]",
        s -> LensFocus.read(s, DIRECTIVITY));

    assertThatThrownBy(device::check).hasMessageContaining("which table_dpt needs");
  }

  @Test
  void anS335NeverHasAxis3DrivenEvenToPowerItDown() throws DeviceException {
    connect("pi-gcs", "travel_mrad: 35, axis3_v: 100", GcsAim::read).powerDown(5);

    assertSent("#24", "SVO 1 0", "SVO 2 0", "SVA 1 0", "SVA 2 0");
  }

  @ParameterizedTest
  @CsvSource({"thorlabs-mdt693, 1.09", "thorlabs-mdt693-1.06, 1.06"})
  void anMdt693AimsAndFocusesInEitherFraming(String model, String firmware) throws DeviceException {
    Actuator<Axes> aim = connect(model, "travel_mrad: 2, range_v: [0, 100]", MdtAim::read);
    Actuator<Double> focus =
        Settings.read(
                directory,
                "port: port, table_v: [[1, 150], [15, 10]]",
                s -> MdtFocus.read(s, DIRECTIVITY))
            .on(device);

    assertThat(device.identify()).isEqualTo("MDT693B, firmware " + firmware + ", limited to 150 V");
    aim.powerUp();
    focus.powerUp();
    aim.set(new Axes(-0.5064, 1));
    focus.set(8.0);
    assertSent("echo=0", "xvoltage=24.68", "yvoltage=100.00", "zvoltage=80.00");
    focus.powerDown(20);
    aim.powerDown(20);
    assertSent("zvoltage=0.00", "xvoltage=0.00", "yvoltage=0.00");
  }

  @Test
  void aLensIsDrivenByCurrent() throws DeviceException {
    Actuator<Double> lens =
        connect(
            "optotune-lens",
            "table_ma: [[1, -86], [14, 86], [15, 100.31]]",
            s -> LensFocus.read(s, DIRECTIVITY));

    lens.powerUp();
    assertSent("53 74 61 72 74", "4D 77 44 41 54 46");
    lens.set(1.0);
    lens.set(14.0);
    lens.set(15.0);
    assertSent("41 77 FB 4E 67 22", "41 77 04 B2 26 93", "41 77 05 7A 26 95");
    lens.powerDown(25);
    assertSent("4D 77 44 41 54 46", "41 77 00 00 A4 26");
  }

  @Test
  void aLensIsDrivenByFocalPower() throws DeviceException {
    Actuator<Double> lens =
        connect(
            "optotune-lens",
            "table_dpt: [[1, -2], [15, 1]], temperature_c: [20, 45]",
            s -> LensFocus.read(s, DIRECTIVITY));

    device.check();
    lens.powerUp();
    lens.set(15.0);

    assertSent(
        "53 74 61 72 74",
        "50 77 54 41 02 D0 01 40 33 C1",
        "4D 77 43 41 56 76",
        "50 77 44 41 04 B0 00 00 31 A7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          table_ma: [[1, 0], [15, 300]]                         | offers only -293 to 293 mA
          table_dpt: [[1, 0], [15, 4]], temperature_c: [20, 45] | offers only -2 to 3 dpt
          """)
  void aTableThatTheLensWouldClampIsRefused(String keys, String cause) throws DeviceException {
    Actuator<Double> lens = connect("optotune-lens", keys, s -> LensFocus.read(s, DIRECTIVITY));

    assertThatThrownBy(lens::powerUp).hasMessageContaining(cause);
  }

  @Test
  void servosGetQuarterMicroseconds() throws DeviceException {
    Actuator<Axes> head = connect("pololu-maestro", SERVOS, MaestroAim::read);
    Actuator<Double> focus =
        Settings.read(
                directory,
                "port: port, channel: 2, table_us: [[1, 2000], [15, 1000]]",
                s -> MaestroFocus.read(s, DIRECTIVITY))
            .on(device);

    assertThat(head.set(new Axes(0, -1))).isEqualTo("1500 µs, 992 µs");
    focus.set(8.0);
    assertSent("84 00 70 2E", "84 05 00 1F", "84 02 70 2E");
    assertThat(head.arrival().onTarget()).isTrue();
    emulator.inject(Fault.RESTLESS);
    assertThat(head.arrival().onTarget()).isFalse();
    focus.powerDown(400);
    assertSent("84 02 40 3E");
  }

  @ParameterizedTest
  @ValueSource(strings = {"optotune-mre", "pi-gcs", "thorlabs-mdt693", "pololu-maestro"})
  void aPositionBeyondTheTravelOrNotFiniteIsNeverSent(String model) throws DeviceException {
    Actuator<Axes> aim =
        switch (model) {
          case "optotune-mre" -> connect(model, "", MreAim::read);
          case "pi-gcs" -> connect(model, "travel_mrad: 35, auto_zero: false", GcsAim::read);
          case "thorlabs-mdt693" ->
              connect(model, "travel_mrad: 2, range_v: [0, 75]", MdtAim::read);
          default -> connect(model, SERVOS, MaestroAim::read);
        };
    aim.powerUp();
    orders.clear();

    for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1.001}) {
      assertThatThrownBy(() -> aim.set(new Axes(0, bad))).hasMessageContaining("refused to send");
      assertThatThrownBy(() -> aim.set(new Axes(bad, 0))).hasMessageContaining("refused to send");
    }
    device.check();
    assertSent();
  }
}

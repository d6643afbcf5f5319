package dev.luxsteer.rig;

import static dev.luxsteer.rig.Rigs.awaitSettled;
import static dev.luxsteer.rig.Rigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.luxsteer.device.pi4j.MockPi;
import dev.luxsteer.device.pi4j.MockPi.Failure;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.rig.settings.Drivers;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every driver through every fault. Each drives two beams of one rig: a victim, whose device fails,
 * and a twin, which must not notice. They run side by side, because time-outs take real seconds.
 */
class DriverContractTest {
  private static final String SERVOS =
      "pan: {channel: 0, travel_deg: 90}, tilt: {channel: 1, travel_deg: 90}";
  private static final String PIEZO = "travel_mrad: 35, range_v: [0, 150]";
  private static final double POWER_W = 0.02;

  /**
   * @param part the emulator of a serial device, or the mock's name with {@code #} for 0 or 1
   * @param keys with {@code #} for 0 or 1
   */
  private record Subject(String role, String driver, String part, String keys) {
    boolean isSerial() {
      return !part.contains("#");
    }

    String id(int copy) {
      return role + "-" + part.replace("#", "") + "-" + copy;
    }

    String yaml(int copy) {
      String port = isSerial() ? "port: " + id(copy) + ", " : "";
      String device =
          "%s: {driver: %s, %s%s}".formatted(role, driver, port, keys.replace("#", "" + copy));
      String dimmer = role.equals("power") ? "" : ", power: {driver: simulated}";
      return "  - {id: %s, max_tilt_deg: 1, %s%s}\n".formatted(id(copy), device, dimmer);
    }
  }

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject("aim", "optotune-mre", "optotune-mre", ""),
          new Subject("aim", "pi-gcs", "pi-gcs", "travel_mrad: 35"),
          new Subject("aim", "thorlabs-mdt693", "thorlabs-mdt693", PIEZO),
          new Subject("aim", "thorlabs-mdt693", "thorlabs-mdt693-1.06", PIEZO),
          new Subject("aim", "pololu-maestro", "pololu-maestro", SERVOS + ", settle_ms: 20"),
          new Subject(
              "aim",
              "dynamixel",
              "dynamixel",
              "pan: {id: 1, travel_deg: 90}, tilt: {id: 2, travel_deg: 90}"),
          new Subject(
              "aim",
              "mirrorcle-picoamp",
              "spi#",
              "spi_chip_select: #, enable_gpio: 2#, pwm_channel: 1#, full_scale_v: 200, bias_v: 80, max_difference_v: 140, mirror_tilt_deg: 5, cutoff_hz: 500"),
          new Subject("focus", "optotune-lens", "optotune-lens", "table_ma: [[1, -50], [15, 50]]"),
          new Subject("focus", "thorlabs-mdt693", "thorlabs-mdt693", "table_v: [[1, 0], [15, 75]]"),
          new Subject(
              "focus",
              "pololu-maestro",
              "pololu-maestro",
              "channel: 2, table_us: [[1, 1000], [15, 2000]], settle_ms: 20"),
          new Subject(
              "power",
              "mcp4728",
              "i2c6#",
              "i2c_address: 0x6#, channel: a, table_v: [[0, 0], [1, 2]]"),
          new Subject("power", "pwm", "pwm#", "pwm_channel: #, table_percent: [[0, 0], [1, 100]]"));

  /** A bus that cannot be read shows the last three alike, as a call that fails. */
  enum Trouble {
    MISSING_AT_START(Fault.NONE, Failure.THROWS, "plugged in"),
    UNPLUGGED(Fault.NONE, Failure.THROWS, "plugged"),
    SILENT(Fault.SILENT, Failure.SHORT_COUNT, "no reply"),
    GARBLED(Fault.GARBLED, Failure.WRONG_DATA, "garbled"),
    ERROR(Fault.ERROR, Failure.THROWS, "error|refused|not connected");

    private final Fault serial;
    private final Failure bus;
    private final String serialCause;

    Trouble(Fault serial, Failure bus, String serialCause) {
      this.serial = serial;
      this.bus = bus;
      this.serialCause = serialCause;
    }
  }

  @TempDir Path directory;
  private final MockPi pi = new MockPi();
  private final Map<String, EmulatedDevice> emulators = new HashMap<>();
  private final Map<String, Set<String>> causes = new ConcurrentHashMap<>();
  private RigSettings settings;
  private volatile Rig rig;

  @BeforeEach
  void connect() {
    var yaml = new StringBuilder("beams:\n");
    for (Subject subject : SUBJECTS) {
      for (int copy = 0; copy < 2; copy++) {
        String id = subject.id(copy);
        yaml.append(subject.yaml(copy));
        causes.put(id, ConcurrentHashMap.newKeySet());
        if (subject.isSerial()) {
          emulators.put(id, EmulatedDevice.start(subject.part(), directory.resolve(id)));
        }
      }
    }
    settings = Rigs.settings(directory, yaml.toString());
  }

  @AfterEach
  void disconnect() {
    if (rig != null) {
      rig.close();
    }
    emulators.values().forEach(EmulatedDevice::close);
    emulators.forEach((id, emulator) -> assertThat(emulator.violations()).as(id).isEmpty());
  }

  @Test
  void coversEveryDriver() {
    Map<String, Set<String>> registered =
        Map.of(
            "aim",
            Drivers.AIM.keySet(),
            "focus",
            Drivers.FOCUS.keySet(),
            "power",
            Drivers.POWER.keySet());

    registered.forEach(
        (role, drivers) ->
            assertThat(SUBJECTS.stream().filter(s -> s.role().equals(role)).map(Subject::driver))
                .hasSameElementsAs(
                    drivers.stream().filter(name -> !name.equals("simulated")).toList()));
  }

  @ParameterizedTest
  @EnumSource
  void aFaultTakesOutItsOwnBeamUntilItPasses(Trouble trouble) {
    if (trouble == Trouble.MISSING_AT_START) {
      inflict(trouble);
      start();
    } else {
      start();
      awaitEveryBeamLit();
      inflict(trouble);
    }

    eventually(() -> SUBJECTS.forEach(subject -> assertOut(subject, trouble)));
    SUBJECTS.forEach(this::mend);
    awaitEveryBeamLit();
    SUBJECTS.forEach(subject -> assertThat(causes.get(subject.id(1))).as(subject.id(1)).isEmpty());
  }

  @Test
  void aDriveThatTripsStaysOffUntilItIsReset() {
    List<String> victims = List.of("aim-pi-gcs-0", "aim-dynamixel-0");
    start();
    awaitEveryBeamLit();
    List<String> orders = new CopyOnWriteArrayList<>();
    for (String id : victims) {
      emulators.get(id).onOrder(order -> orders.add(order.text()));
      emulators.get(id).inject(Fault.TRIPPED);
    }

    eventually(() -> assertThat(victims).allMatch(id -> beam(id).health() == Health.LATCHED));
    victims.forEach(id -> emulators.get(id).inject(Fault.NONE));
    await()
        .during(Duration.ofSeconds(1))
        .until(() -> victims.stream().allMatch(id -> beam(id).health() == Health.LATCHED));

    assertThat(beam(victims.get(0)).cause()).contains("error 506");
    assertThat(beam(victims.get(1)).cause()).contains("overloaded");
    assertThat(orders)
        .as("servo on, or torque on")
        .noneMatch(order -> order.matches("SVO . 1|.* 03 40 00 01 .. .."));

    victims.forEach(rig::reset);
    awaitEveryBeamLit();
  }

  @Test
  void probingAndParkingPowerNothingUp() {
    List<String> orders = new CopyOnWriteArrayList<>();
    emulators.values().forEach(emulator -> emulator.onOrder(order -> orders.add(order.text())));

    assertThat(ProbeAndPark.probe(settings, pi.board())).allMatch(ProbeResult::ok);
    assertThat(orders).containsOnly("start", "echo=0", "53 74 61 72 74");
    assertThat(pi.takeJournal()).allMatch(entry -> entry.matches("gpio2. LOW|spi. 30 00 00"));

    assertThat(ProbeAndPark.park(settings, pi.board())).allMatch(ProbeResult::ok);
    assertThat(orders)
        .contains(
            "xy=0.0000;0.0000", "SVA 1 0", "xvoltage=0.00", "zvoltage=0.00", "41 77 00 00 A4 26")
        .noneMatch(order -> order.matches("ATZ.*|SVO . 1"));
    assertThat(pi.journal())
        .startsWith(
            "i2c60 40 80 00", "i2c61 40 80 00", "pwm0 25000 Hz 0.0 %", "pwm1 25000 Hz 0.0 %")
        .contains("spi0 20 00 3F")
        .noneMatch(entry -> entry.endsWith("HIGH"));
  }

  private void start() {
    rig = Rig.start(settings, Leftovers.NONE, this::noteCauses, pi.board());
    var setting = new BeamSetting(Vec3.fromAngles(-89.5, 30), 7, POWER_W);
    rig.command(1, Collections.nCopies(2 * SUBJECTS.size(), setting));
  }

  private void noteCauses() {
    if (rig != null) {
      rig.state().beams().stream()
          .filter(beam -> beam.health() == Health.FAULT || beam.health() == Health.LATCHED)
          .forEach(beam -> causes.get(beam.id()).add(beam.cause()));
    }
  }

  private void inflict(Trouble trouble) {
    for (Subject subject : SUBJECTS) {
      if (!subject.isSerial()) {
        pi.fail(subject.part().replace('#', '0'), trouble.bus);
      } else if (trouble.serial == Fault.NONE) {
        emulators.get(subject.id(0)).unplug();
      } else {
        emulators.get(subject.id(0)).inject(trouble.serial);
      }
    }
  }

  private void mend(Subject subject) {
    if (subject.isSerial()) {
      emulators.get(subject.id(0)).inject(Fault.NONE);
      emulators.get(subject.id(0)).plug();
    } else {
      pi.fail(subject.part().replace('#', '0'), Failure.NONE);
    }
  }

  private void assertOut(Subject subject, Trouble trouble) {
    noteCauses();
    BeamState victim = beam(subject.id(0));
    assertThat(causes.get(victim.id())).as(victim.id()).isNotEmpty();
    if (subject.isSerial()) {
      assertThat(victim.health()).as(victim.id()).isEqualTo(Health.FAULT);
      assertThat(power(victim).output()).as(victim.id()).isEqualTo("watts=0.000");
      assertThat(causes.get(victim.id()))
          .anyMatch(
              cause -> cause.matches(subject.role() + ": .*: .*(" + trouble.serialCause + ").*"));
    }
    assertThat(power(beam(subject.id(1))).wanted()).as(subject.id(1)).isEqualTo("0.020 W");
  }

  private void awaitEveryBeamLit() {
    eventually(
        () ->
            assertThat(rig.state().beams())
                .allSatisfy(
                    beam -> {
                      assertThat(beam.cause()).isEmpty();
                      assertThat(power(beam).output()).isIn("watts=0.020", "0.040 V", "2.00 %");
                    }));
    awaitSettled(rig, 1);
  }

  private BeamState beam(String id) {
    return rig.state().beams().stream()
        .filter(beam -> beam.id().equals(id))
        .findAny()
        .orElseThrow();
  }

  private static DeviceState power(BeamState beam) {
    return beam.devices().get(beam.devices().size() - 1);
  }
}

package dev.luxsteer.rig;

import static dev.luxsteer.rig.Health.FAULT;
import static dev.luxsteer.rig.Health.LATCHED;
import static dev.luxsteer.rig.Health.READY;
import static dev.luxsteer.rig.Rigs.awaitHealth;
import static dev.luxsteer.rig.Rigs.awaitSettled;
import static dev.luxsteer.rig.Rigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.luxsteer.device.Board;
import dev.luxsteer.device.pi4j.MockPi;
import dev.luxsteer.device.pi4j.MockPi.Failure;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.safety.Interlock;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The budget, the interlock, latching and the safe order, with PWM dimmers where 1 % is 10 mW. */
class SafetyTest {
  private static final String DARK = "pwm0 25000 Hz 0.0 %";

  @TempDir Path directory;
  private final MockPi pi = new MockPi();
  private final List<String> events = new CopyOnWriteArrayList<>();
  private EmulatedDevice emulator;
  private Rig rig;

  @AfterEach
  void stop() {
    rig.close();
    if (emulator != null) {
      emulator.close();
      assertThat(emulator.violations()).isEmpty();
    }
  }

  private static String beam(int channel, String powerKeys, String otherKeys) {
    return "\n  - {id: b%d, max_tilt_deg: 1, power: {driver: pwm, pwm_channel: %d, table_percent: [[0, 0], [1, 100]], %s}, %s}"
        .formatted(channel, channel, powerKeys, otherKeys);
  }

  private void start(String yaml) {
    pi.onEntry(events::add);
    rig = Rig.start(Rigs.settings(directory, yaml), Leftovers.NONE, () -> {}, pi.board());
  }

  private void emulate(String driver) {
    emulator = EmulatedDevice.start(driver, directory.resolve("port"));
    emulator.onOrder(order -> events.add(order.text()));
  }

  private void light(long sequence, double... watts) {
    Vec3 aim = Vec3.fromAngles(-89, 0);
    rig.command(sequence, Arrays.stream(watts).mapToObj(w -> new BeamSetting(aim, 1, w)).toList());
  }

  /** The duty cycles of a channel, in order. */
  private List<Double> duties(int channel) {
    return events.stream()
        .filter(e -> e.startsWith("pwm" + channel))
        .map(SafetyTest::duty)
        .toList();
  }

  private static double duty(String event) {
    return Double.parseDouble(event.split(" ", -1)[3]);
  }

  private void awaitDuty(int channel, double percent) {
    eventually(() -> assertThat(duties(channel)).last().isEqualTo(percent));
  }

  private void assertBudgetHeld() {
    double[] duty = new double[2];
    for (String event : events) {
      duty[event.charAt(3) - '0'] = duty(event);
      assertThat(duty[0] + duty[1]).as("%s", events).isLessThanOrEqualTo(100.001);
    }
  }

  @Test
  void powerRampsAndAQuickBeamWaitsForASlowOneToMakeRoom() {
    start("beams:" + beam(0, "ramp_ms: 100", "") + beam(1, "ramp_ms: 0", ""));
    awaitHealth(rig, READY, READY);

    light(1, 0.5, 0.5);
    awaitSettled(rig, 1);
    assertThat(duties(0)).endsWith(0.0, 10.0, 20.0, 30.0, 40.0, 50.0);
    light(2, 0.1, 0.9);
    awaitSettled(rig, 2);
    assertThat(duties(0)).endsWith(50.0, 40.0, 30.0, 20.0, 10.0);
    assertThat(duties(1)).last().isEqualTo(90.0);
    light(3, 3, 1);
    awaitSettled(rig, 3);
    assertThat(duties(0)).last().isEqualTo(50.0);
    assertBudgetHeld();
  }

  @Test
  void aDimmerThatFailsWhileLitKeepsItsPartOfTheBudget() {
    start("beams:" + beam(0, "", "") + beam(1, "", ""));
    light(1, 0.6, 0.4);
    awaitDuty(0, 60);
    pi.fail("pwm0", Failure.THROWS);
    awaitHealth(rig, FAULT, READY);

    light(2, 0, 1);
    awaitSettled(rig, 2);
    assertThat(rig.state().beams().get(0).strandedPowerW()).isCloseTo(0.6, within(1e-9));
    assertThat(duties(1)).last().isEqualTo(40.0);
    pi.fail("pwm0", Failure.NONE);
    awaitDuty(1, 100);
    assertThat(rig.state().beams().get(0).strandedPowerW()).isZero();
    assertBudgetHeld();
  }

  @Test
  void anOpenOrUnreadableInterlockCutsAllLightWithoutARamp() {
    start("interlock: {gpio: 17}\nbeams:" + beam(0, "", "") + beam(1, "", ""));
    awaitHealth(rig, READY, READY);
    light(1, 0.5, 0.5);
    awaitSettled(rig, 1);
    assertThat(rig.state().interlockOpen()).isTrue();
    assertThat(duties(0)).containsOnly(0.0);

    for (Runnable trip :
        List.<Runnable>of(() -> pi.setInputs(false), () -> pi.fail("gpio17", Failure.THROWS))) {
      pi.setInputs(true);
      awaitDuty(0, 50);
      awaitDuty(1, 50);
      trip.run();
      eventually(() -> assertThat(duties(0)).endsWith(50.0, 0.0));
      eventually(() -> assertThat(duties(1)).endsWith(50.0, 0.0));
      assertThat(rig.state().interlockOpen()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optotune-mre  | aim   |                              | too hot
          pi-gcs        | aim   | travel_mrad: 35              | hardware fault
          optotune-lens | focus | table_ma: [[1, 0], [15, 50]] | too hot
          """)
  void overheatingStaysLatchedUntilItIsReset(
      String driver, String role, String keys, String cause) {
    emulate(driver);
    start(
        "beams:"
            + beam(
                0,
                "",
                "%s: {driver: %s, port: port, %s}"
                    .formatted(role, driver, keys == null ? "" : keys)));
    light(1, 1);
    awaitDuty(0, 100);

    emulator.inject(Fault.OVERHEATED);
    awaitHealth(rig, LATCHED);
    emulator.inject(Fault.NONE);
    awaitDuty(0, 0);
    await()
        .during(Duration.ofMillis(600))
        .until(() -> rig.state().beams().get(0).health() == LATCHED);
    assertThat(rig.state().beams().get(0).cause()).contains(cause);
    rig.reset("b0");
    awaitDuty(0, 100);
  }

  @Test
  void aFaultThatShowsOnlyWhilePoweringDownLatchesToo() {
    emulate("pi-gcs");
    start(
        "beams:"
            + beam(
                0,
                "",
                "aim: {driver: pi-gcs, port: port, travel_mrad: 35, settle_timeout_ms: 300}"));
    awaitHealth(rig, READY);
    var faults = new ConcurrentLinkedQueue<>(List.of(Fault.OVERHEATED, Fault.NONE));
    emulator.onOrder(
        order -> {
          if (order.text().startsWith("SVO") && !faults.isEmpty()) {
            emulator.inject(faults.remove());
          }
        });

    emulator.inject(Fault.RESTLESS);
    light(1, 1);

    awaitHealth(rig, LATCHED);
    assertThat(rig.state().beams().get(0).cause()).contains("hardware fault");
  }

  @Test
  void aMirrorThatNeverSettlesIsAFaultAndGetsNoOtherTargetMeanwhile() {
    emulate("optotune-mre");
    start(
        "beams:" + beam(0, "", "aim: {driver: optotune-mre, port: port, settle_timeout_ms: 300}"));
    awaitHealth(rig, READY);
    emulator.inject(Fault.RESTLESS);

    light(1, 0);
    eventually(() -> assertThat(events).contains("xy=0.0146;0.0000"));
    rig.command(2, List.of(new BeamSetting(Vec3.fromAngles(-89, 90), 1, 0)));
    awaitHealth(rig, FAULT);

    assertThat(rig.state().beams().get(0).cause()).contains("not on target 300 ms after");
    eventually(() -> assertThat(events).containsSequence("xy=0.0146;0.0000", "xy=0.0000;0.0000"));
  }

  @Test
  void aStaleInterlockReadingCountsAsOpen() {
    start("beams:" + beam(0, "", ""));
    List<Boolean> open = new ArrayList<>();
    var interlock = new Interlock(17, pi.board(), open::add);
    pi.setInputs(true);
    long lastPollNanos = 90_000_000;
    LongStream.rangeClosed(0, 9).forEach(poll -> interlock.poll(poll * 10_000_000));

    interlock.watch(lastPollNanos + 249_000_000);
    assertThat(open).containsExactly(false);
    interlock.watch(lastPollNanos + 250_000_000);
    interlock.poll(lastPollNanos + 260_000_000);
    assertThat(open).as("and one fresh reading does not close it").containsExactly(false, true);
  }

  @Test
  void aDimmerThatACrashMayHaveLeftLitIsChargedUntilItAnswers() {
    pi.onEntry(events::add);
    pi.fail("pwm0", Failure.THROWS);
    String yaml = "beams:" + beam(0, "", "") + beam(1, "", "");
    var leftovers = new Leftovers(false, List.of(), Set.of("b0"));
    rig = Rig.start(Rigs.settings(directory, yaml), leftovers, () -> {}, pi.board());
    awaitHealth(rig, FAULT, READY);
    light(1, 0, 1);
    awaitSettled(rig, 1);

    assertThat(rig.state().strandedPowerW()).isEqualTo(1);
    assertThat(duties(1)).containsOnly(0.0);

    pi.fail("pwm0", Failure.NONE);
    awaitDuty(1, 100);
  }

  @Test
  void aDimmerThatWasNeverThereKeepsNobodyDark() {
    pi.fail("pwm0", Failure.THROWS);
    start("beams:" + beam(0, "", "") + beam(1, "", ""));
    light(1, 0, 1);
    awaitDuty(1, 100);
  }

  @Test
  void lightThatCannotBePutOutAtTheEndIsReported() {
    start("beams:" + beam(0, "", "") + beam(1, "", ""));
    light(1, 0.6, 0.4);
    awaitDuty(0, 60);
    awaitDuty(1, 40);
    pi.fail("pwm0", Failure.THROWS);

    rig.close();

    assertThat(rig.state().beams().get(0).strandedPowerW()).isCloseTo(0.6, within(1e-9));
    assertThat(rig.state().beams().get(1).stranded()).isEmpty();
  }

  @Test
  void aLinkThatHangsWhileOpeningIsAFault() {
    var watch = new LinkWatch();
    watch.enter(LinkWatch.Stage.OPENING);
    List<Optional<LinkWatch.Stage>> ticks = Stream.generate(watch::tick).limit(40).toList();
    assertThat(ticks.indexOf(Optional.of(LinkWatch.Stage.OPENING))).as("after 5 s").isEqualTo(19);

    var release = new Semaphore(0);
    Board board = pi.board();
    Board hanging =
        (Board)
            Proxy.newProxyInstance(
                Board.class.getClassLoader(),
                new Class<?>[] {Board.class},
                (proxy, method, arguments) -> {
                  release.acquireUninterruptibly();
                  return method.invoke(board, arguments);
                });
    rig =
        Rig.start(
            Rigs.settings(directory, "beams:" + beam(0, "", "")),
            Leftovers.NONE,
            () -> {},
            hanging);
    awaitHealth(rig, FAULT);
    assertThat(rig.state().beams().get(0).cause()).endsWith("stuck while opening");
    assertThat(rig.state().beams().get(0).isProblem()).isTrue();

    release.release(10_000);
    awaitHealth(rig, READY);
  }

  @Test
  void lightComesLastAndGoesFirst() {
    emulate("pi-gcs");
    start("beams:" + beam(0, "", "aim: {driver: pi-gcs, port: port, travel_mrad: 35}"));
    light(1, 0.1);
    awaitDuty(0, 10);
    rig.close();
    rig.close();

    assertThat(events.indexOf(DARK)).isLessThan(events.indexOf("ATZ 1 NaN"));
    assertThat(events)
        .containsSequence("SVO 2 1", "MOV 1 26.2266 2 17.5000", "pwm0 25000 Hz 10.0 %", DARK)
        .containsSequence(DARK, "#24")
        .endsWith("SVA 2 0");
  }

  @Test
  void stoppingDuringAnAutoZeroStillPowersDown() {
    emulate("pi-gcs-s330");
    emulator.inject(Fault.RESTLESS);
    start(
        "beams:"
            + beam(
                0,
                "",
                "aim: {driver: pi-gcs, port: port, travel_mrad: 2, axis3_v: 100, optical_gain: 20}"));
    light(1, 1);
    eventually(() -> assertThat(events).contains("ATZ 1 NaN"));

    rig.close();

    assertThat(events).contains("#24").endsWith("SVA 3 0");
    assertThat(duties(0)).containsOnly(0.0);
  }

  @Test
  void aLinkThatBlocksIsReportedAndStallsNobodyElse() {
    start("beams:" + beam(0, "", "") + beam(1, "", ""));
    awaitHealth(rig, READY, READY);
    var release = new Semaphore(0);
    pi.onEntry(
        entry -> {
          events.add(entry);
          if (entry.equals("pwm0 25000 Hz 10.0 %")) {
            release.acquireUninterruptibly();
          }
        });

    light(1, 0.1, 0.3);
    awaitDuty(1, 30);
    awaitHealth(rig, FAULT, READY);
    assertThat(rig.state().beams().get(0).cause()).contains("stuck");
    release.release(100);
    awaitHealth(rig, READY, READY);
  }

  @Test
  void beamsThatShareAControllerShareItsPort() {
    emulate("pololu-maestro");
    String aim =
        "aim: {driver: pololu-maestro, port: port, settle_ms: 1, pan: {channel: %d, travel_deg: 2}, tilt: {channel: %d, travel_deg: 2}}";
    start("beams:" + beam(0, "", aim.formatted(0, 1)) + beam(1, "", aim.formatted(2, 3)));
    awaitHealth(rig, READY, READY);

    light(1, 0, 0);
    awaitSettled(rig, 1);

    assertThat(events).contains("84 00 40 3E", "84 02 40 3E");
  }
}

package dev.luxsteer.rig;

import static dev.luxsteer.rig.Health.FAULT;
import static dev.luxsteer.rig.Health.READY;
import static dev.luxsteer.rig.Rigs.awaitHealth;
import static dev.luxsteer.rig.Rigs.awaitSettled;
import static dev.luxsteer.rig.Rigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.luxsteer.device.pi4j.MockPi;
import dev.luxsteer.device.pi4j.MockPi.Failure;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.simulation.device.EmulatedDevice.Command;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A head whose dimmer may be lit stays still, even while its controller moves another head. */
class LostDimmerTest {
  private static final Leftovers B0_LEFT_LIT = new Leftovers(false, List.of(), Set.of("b0"));
  private static final String BEAM =
      """
        - id: b%1$d
          max_tilt_deg: 1
          power: {driver: pwm, pwm_channel: %1$d, settle_ms: %4$d, table_percent: [[0, 0], [1, 100]]}
          aim: {driver: pololu-maestro, port: port, settle_ms: 1,
                pan: {channel: %2$d, travel_deg: 2}, tilt: {channel: %3$d, travel_deg: 2}}
      """;

  @TempDir Path directory;
  private final MockPi pi = new MockPi();
  private final List<Command> orders = new CopyOnWriteArrayList<>();
  private EmulatedDevice maestro;
  private Rig rig;

  @BeforeEach
  void plugIn() {
    maestro = EmulatedDevice.start("pololu-maestro", directory.resolve("port"));
    maestro.onOrder(orders::add);
  }

  @AfterEach
  void unplug() {
    if (rig != null) {
      rig.close();
    }
    maestro.close();
    assertThat(maestro.violations()).isEmpty();
  }

  @Test
  void aStopLeavesItsHeadAlone() {
    loseALitDimmer();

    rig.close();

    assertOnlyTheOtherHeadMoved();
    assertThat(rig.state().beams()).extracting(BeamState::strandedPowerW).containsExactly(0.5, 0.0);
  }

  @Test
  void aDimmerThatHangsInAStopKeepsNoOtherHeadFromPoweringDown() {
    start(Leftovers.NONE);
    awaitHealth(rig, READY, READY);
    steer(1, 0);
    awaitSettled(rig, 1);
    var freed = new CompletableFuture<Void>();
    pi.onEntry(
        entry -> {
          if (entry.startsWith("pwm1")) {
            freed.join();
          }
        });
    orders.clear();

    CompletableFuture<Void> closed = CompletableFuture.runAsync(rig::close);

    try {
      eventually(() -> assertThat(ordersFor(0)).isNotEmpty());
      assertThat(ordersFor(1)).isEmpty();
    } finally {
      freed.complete(null);
      closed.join();
    }
  }

  @Test
  void itsHeadFollowsAgainOnlyOnceItAnswers() {
    loseALitDimmer();

    steer(2, 180);

    assertOnlyTheOtherHeadMoved();
    assertComesBackWithItsDimmer();
  }

  @Test
  void aStartAfterACrashLeavesItsHeadAloneUntilItAnswers() {
    pi.fail("pwm0", Failure.THROWS);
    start(B0_LEFT_LIT);
    awaitHealth(rig, FAULT, READY);

    steer(1, 180);

    assertOnlyTheOtherHeadMoved();
    assertComesBackWithItsDimmer();
  }

  /** Powering up alone sweeps this one over its whole travel. */
  @Test
  void aStageDoesNotZeroItselfUnderADimmerLeftLit() {
    String beams =
        """
        beams:
          - id: b0
            max_tilt_deg: 1
            power: {driver: pwm, pwm_channel: 0, table_percent: [[0, 0], [1, 100]]}
            aim: {driver: pi-gcs, port: stage, travel_mrad: 35}
        """;
    try (var stage = EmulatedDevice.start("pi-gcs", directory.resolve("stage"))) {
      List<String> heard = new CopyOnWriteArrayList<>();
      stage.onCommand(command -> heard.add(command.text()));
      stage.onOrder(orders::add);
      pi.fail("pwm0", Failure.THROWS);
      rig = Rig.start(Rigs.settings(directory, beams), B0_LEFT_LIT, () -> {}, pi.board());

      // Routine checks begin only after the moment at which it would have powered up.
      eventually(() -> assertThat(heard).filteredOn("ERR?"::equals).hasSizeGreaterThan(3));
      assertThat(orders).isEmpty();

      pi.fail("pwm0", Failure.NONE);
      awaitHealth(rig, READY);
      assertThat(orders).extracting(Command::text).contains("ATZ 1 NaN");
      rig.close();
    }
  }

  @Test
  void theParkCommandLeavesItsHeadAloneUntilItAnswers() {
    pi.fail("pwm0", Failure.THROWS);

    List<ProbeResult> results = ProbeAndPark.park(settings(10), pi.board());

    assertOnlyTheOtherHeadMoved();
    assertThat(results)
        .filteredOn(result -> !result.ok())
        .extracting(ProbeResult::beam, ProbeResult::role)
        .containsExactly(tuple("b0", "power"), tuple("b0", "aim"));
    assertThat(results).anyMatch(result -> result.detail().endsWith("its beam may still be lit"));

    pi.fail("pwm0", Failure.NONE);
    assertThat(ProbeAndPark.park(settings(10), pi.board())).hasSize(4).allMatch(ProbeResult::ok);
    eventually(() -> assertThat(ordersFor(0)).isNotEmpty());
  }

  /** A least wait, which a busy machine can only lengthen. */
  @Test
  void theParkCommandLetsTheDimmersSettleBeforeAHeadMoves() {
    var dimmedAtNanos = new AtomicLong();
    pi.onEntry(entry -> dimmedAtNanos.set(System.nanoTime()));

    ProbeAndPark.park(settings(700), pi.board());

    eventually(() -> assertThat(orders).isNotEmpty());
    assertThat(pi.journal()).contains("pwm0 25000 Hz 0.0 %", "pwm1 25000 Hz 0.0 %");
    assertThat(Duration.ofNanos(orders.get(0).arrivedNanos() - dimmedAtNanos.get()))
        .isGreaterThanOrEqualTo(Duration.ofMillis(700));
  }

  private RigSettings settings(int dimmerSettleMs) {
    return Rigs.settings(
        directory,
        "beams:\n"
            + BEAM.formatted(0, 0, 1, dimmerSettleMs)
            + BEAM.formatted(1, 2, 3, dimmerSettleMs));
  }

  private void start(Leftovers leftovers) {
    rig = Rig.start(settings(10), leftovers, () -> {}, pi.board());
  }

  private void loseALitDimmer() {
    start(Leftovers.NONE);
    awaitHealth(rig, READY, READY);
    steer(1, 0);
    awaitSettled(rig, 1);
    orders.clear();
    pi.fail("pwm0", Failure.THROWS);
    awaitHealth(rig, FAULT, READY);
  }

  private void steer(long sequence, double azimuthDeg) {
    var setting = new BeamSetting(Vec3.fromAngles(-89, azimuthDeg), 1, 0.5);
    rig.command(sequence, List.of(setting, setting));
  }

  private void assertOnlyTheOtherHeadMoved() {
    eventually(() -> assertThat(ordersFor(1)).isNotEmpty());
    assertThat(ordersFor(0)).isEmpty();
  }

  private void assertComesBackWithItsDimmer() {
    pi.fail("pwm0", Failure.NONE);
    awaitHealth(rig, READY, READY);
    eventually(
        () ->
            assertThat(pi.journal())
                .filteredOn(entry -> entry.startsWith("pwm0"))
                .endsWith("pwm0 25000 Hz 40.0 %", "pwm0 25000 Hz 50.0 %"));
    assertThat(ordersFor(0))
        .as("one end of the pan, and no tilt")
        .endsWith("84 00 00 1F", "84 01 60 2E");
  }

  /** The Maestro's Set Target, for either channel of a head. */
  private List<String> ordersFor(int head) {
    return orders.stream()
        .map(Command::text)
        .filter(text -> text.matches("84 0[%d%d] .*".formatted(2 * head, 2 * head + 1)))
        .toList();
  }
}

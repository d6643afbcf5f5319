package dev.luxsteer.rig;

import static dev.luxsteer.rig.Rigs.awaitHealth;
import static dev.luxsteer.rig.Rigs.awaitSettled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two Dynamixel heads on one port, with the rig's real threads and a pseudo-terminal. */
class ServoBusTest {
  private static final String TO_SERVO_1 = "FF FF FD 00 01 .*";
  private static final String ORDER_TO_RIGHT_HEAD = "FF FF FD 00 0[34] .*";
  private static final String REBOOT = "(.. ){7}08 .*";

  @TempDir Path directory;
  private final List<String> orders = new CopyOnWriteArrayList<>();
  private EmulatedDevice bus;
  private Rig rig;

  @BeforeEach
  void start() {
    bus = EmulatedDevice.start("dynamixel", directory.resolve("bus"));
    String head =
        "  - {id: %s, aim: {driver: dynamixel, port: bus, pan: {id: %d, travel_deg: 120}, tilt: {id: %d, travel_deg: 120}}}\n";
    rig =
        Rig.start(
            Rigs.settings(
                directory,
                "beams:\n" + head.formatted("left", 1, 2) + head.formatted("right", 3, 4)),
            () -> {});
    awaitHealth(rig, Health.READY, Health.READY);
    aim(1, 30);
    bus.onOrder(order -> orders.add(order.text()));
  }

  @AfterEach
  void stop() {
    rig.close();
    bus.close();
    assertThat(bus.violations()).isEmpty();
  }

  @Test
  void lostPacketsFaultNothing() {
    var packets = new AtomicInteger();
    bus.inject(Fault.SILENT, packet -> packets.incrementAndGet() % 20 == 0);

    aim(2, 60);
    aim(3, 30);

    assertThat(packets).hasValueGreaterThan(40);
    assertThat(faults(0) + faults(1)).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"SILENT", "GARBLED", "TRIPPED", "LOW_VOLTAGE"})
  void oneHeadsFaultLeavesTheOtherWhereItIs(Fault fault) {
    bus.inject(fault, packet -> packet.matches(TO_SERVO_1));
    awaitHealth(rig, fault == Fault.TRIPPED ? Health.LATCHED : Health.FAULT, Health.READY);
    assertThat(rig.state().beams().get(0).cause()).contains("servo 1");
    bus.inject(Fault.NONE);
    assertThat(orders).noneMatch(order -> order.matches(REBOOT));

    rig.reset("left");
    awaitHealth(rig, Health.READY, Health.READY);

    assertThat(orders).noneMatch(order -> order.matches(ORDER_TO_RIGHT_HEAD));
    assertThat(orders)
        .filteredOn(order -> order.matches(REBOOT))
        .hasSize(fault == Fault.TRIPPED ? 1 : 0);
    assertThat(faults(1)).isZero();
  }

  @Test
  void aResetOfASoundHeadIsNotKeptForItsNextFault() {
    rig.reset("left");
    bus.inject(Fault.SILENT, packet -> packet.matches(TO_SERVO_1));
    awaitHealth(rig, Health.FAULT, Health.READY);

    bus.inject(Fault.OVERHEATED, packet -> packet.matches(TO_SERVO_1));
    awaitHealth(rig, Health.LATCHED, Health.READY);

    assertThat(orders).noneMatch(order -> order.matches(REBOOT));
  }

  @Test
  void aResetThatCannotReachTheServoIsNotCarriedOutLater() {
    bus.inject(Fault.OVERHEATED, packet -> packet.matches(TO_SERVO_1));
    awaitHealth(rig, Health.LATCHED, Health.READY);
    bus.inject(Fault.SILENT, packet -> packet.matches(TO_SERVO_1));
    rig.reset("left");
    awaitHealth(rig, Health.FAULT, Health.READY);

    bus.inject(Fault.NONE);
    awaitHealth(rig, Health.LATCHED, Health.READY);
    assertThat(orders).noneMatch(order -> order.matches(REBOOT));
  }

  @Test
  void bothHeadsComeBackWhenTheAdapterIsPluggedInAgain() {
    bus.unplug();
    awaitHealth(rig, Health.FAULT, Health.FAULT);

    bus.plug();
    awaitHealth(rig, Health.READY, Health.READY);
    aim(2, 60);
  }

  private void aim(long sequence, double azimuthDeg) {
    rig.command(
        sequence,
        Collections.nCopies(2, new BeamSetting(Vec3.fromAngles(-70, azimuthDeg), 7, 0.02)));
    awaitSettled(rig, sequence);
  }

  private long faults(int beam) {
    return rig.state().beams().get(beam).devices().get(0).faults();
  }
}

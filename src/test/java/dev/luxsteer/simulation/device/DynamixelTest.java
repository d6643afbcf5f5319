package dev.luxsteer.simulation.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.ScriptedWire;
import dev.luxsteer.device.Settings;
import dev.luxsteer.device.driver.robotis.DynamixelAim;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.simulation.device.EmulatedDevice.Fault;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code dynamixel} driver and its emulator, on a stepped clock. */
class DynamixelTest {
  // These packets are the examples of ROBOTIS's manual of protocol 2.0.
  private static final String PING = "FF FF FD 00 01 03 00 01 19 4E";
  private static final String XM430_ANSWERS = "FF FF FD 00 01 07 00 55 00 06 04 26 65 5D";
  private static final String READ_POSITION = "FF FF FD 00 01 07 00 02 84 00 04 00 1D 15";
  private static final String AT_166 = "FF FF FD 00 01 08 00 55 00 A6 00 00 00 8C C0";
  private static final String GOAL_512 = "FF FF FD 00 01 09 00 03 74 00 00 02 00 00 CA 89";
  private static final String DONE = "FF FF FD 00 01 04 00 55 00 A1 0C";
  private static final String REBOOT = "FF FF FD 00 01 03 00 08 2F 4E";

  private static final DynamixelAim AIM =
      read("pan: {id: 1, travel_deg: 270}, tilt: {id: 2, travel_deg: 90, centre_deg: 170}");

  private final List<String> violations = new ArrayList<>();
  private final DynamixelFirmware bus = new DynamixelFirmware(violations::add);
  private final List<String> traffic = new ArrayList<>();
  private final Deque<UnaryOperator<String>> damage = new ArrayDeque<>();
  private Fault fault = Fault.NONE;
  private long nowNanos;
  private Device device;
  private Actuator<Axes> head;

  @BeforeEach
  void connect() {
    device = greet(AIM);
    head = AIM.on(device);
  }

  @AfterEach
  void nothingForbiddenWasSent() {
    assertThat(violations).isEmpty();
  }

  @Test
  void bothSidesSpeakAsTheManualDoes() throws DeviceException {
    bus.servo(1).table().putShort(0, (short) 1030).put(6, (byte) 38);
    bus.servo(1).push(166 - 2000);

    assertThat(AIM.identify(device))
        .isEqualTo(
            "servo 1 is model 1030, firmware 38, at 14.6°; servo 2 is model 1060, firmware 45, at 175.8°");
    assertThat(orders()).isEmpty();

    head.powerUp();

    assertThat(head.set(new Axes(-1, 1))).isEqualTo("steps 512, 2446");
    assertThat(traffic)
        .containsSequence(PING, XM430_ANSWERS)
        .containsSequence(READ_POSITION, AT_166)
        .containsSequence(GOAL_512, DONE);
  }

  @Test
  void aMoveEndsWhenBothShaftsAreThere() throws DeviceException {
    startAtCentre();

    head.set(new Axes(0.1, 1));
    step(350);
    assertThat(head.arrival().atRest()).as("44° at 120°/s take 367 ms").isFalse();
    step(50);
    head.arrival();
    assertThat(head.arrival())
        .isEqualTo(
            new Arrival(true, "servo 1 is 1.1° from its goal, and servo 2 is 1.1° from its goal"));
    assertThat(bus.servo(2).table().getInt(108)).as("720°/s²").isEqualTo(34);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1", "0.1, 2", "-0.1, 2", "0.3, 2", "0.45, 2"})
  void aLoadedHeadGetsThere(double loadNm, int goals) throws DeviceException {
    bus.servo(1).load(loadNm);
    bus.servo(2).load(-loadNm);
    startAtCentre();

    assertThat(moveTo(new Axes(0.5, -1))).isEqualTo(goals);
    assertThat(shaft(1)).isCloseTo(2816, within(goals == 1 ? 6 : 0));
    assertThat(shaft(2)).isCloseTo(1422, within(goals == 1 ? 6 : 0));
  }

  @Test
  void aLoadThatIsTooHeavyIsNamedWithItsMiss() throws DeviceException {
    startAtCentre();
    bus.servo(2).load(0.8);

    assertFault(
        () -> moveTo(new Axes(0, 0.5)),
        "servo 2 is 3.3° from its goal; is it jammed or overloaded?",
        false);
    assertThat(bus.servo(2).table().getInt(116)).as("no more than 5° beyond").isEqualTo(2190 + 57);
  }

  @Test
  void noGoalLiesBeyondAServosOwnLimits() throws DeviceException {
    bus.servo(2).table().putInt(48, 2450);
    bus.servo(2).load(0.2);
    startAtCentre();

    assertFault(
        () -> moveTo(new Axes(0, 1)),
        "servo 2 is 1.8° from its goal, and its position limit",
        false);
  }

  @Test
  void aJammedServoThatShutsDownBetweenTwoTriesIsNotRebooted() throws DeviceException {
    startAtCentre();
    moveTo(new Axes(0, 1));
    fault = Fault.JAMMED;
    assertFault(() -> moveTo(new Axes(0, 0.9)), "is it jammed", false);
    head.powerDown(20);
    step(4000);

    connect();
    assertFault(head::powerUp, "servo 2 has a hardware error: overloaded", true);
    assertThat(orders()).noneMatch(packet -> packet.matches("(.. ){7}08 .*"));
  }

  @Test
  void aServoWhoseSupplySagsIsParkedAndComesBackWithoutAReboot() throws DeviceException {
    startAtCentre();
    moveTo(new Axes(1, 1));
    fault = Fault.LOW_VOLTAGE;

    assertFault(
        device::check, "servo 1 has a supply voltage outside its range of 6 to 14 V", false);
    head.powerDown(20);
    assertThat(bus.servo(1).table().getInt(116)).isEqualTo(2048);

    fault = Fault.NONE;
    connect();
    device.reset();
    startAtCentre();
    assertThat(bus.servo(1).hasHardwareError()).as("it still raises its alert").isTrue();
  }

  @Test
  void aServoThatIsSetToShutDownForItsSupplyLatches() throws DeviceException {
    bus.servo(1).table().put(63, (byte) 53);
    startAtCentre();
    fault = Fault.LOW_VOLTAGE;

    assertFault(device::check, "hardware error: supply voltage out of range", true);
  }

  @Test
  void aServoThatKeepsItsTorqueThoughTooHotIsParkedAndLatches() throws DeviceException {
    bus.servo(1).table().put(63, (byte) 0);
    startAtCentre();
    moveTo(new Axes(1, 1));
    fault = Fault.OVERHEATED;

    assertFault(() -> head.powerDown(20), "too hot", true);
    assertThat(bus.servo(1).table().getInt(116)).isEqualTo(2048);
  }

  @Test
  void theSlowestMoveFitsItsTimeOut() {
    assertThat(AIM.settling().timeoutMs()).isGreaterThan(1000 * 270 / 120.0 + 1000);
  }

  @Test
  void checksKeepTheWatchdogQuietAndSilenceStopsAMove() throws DeviceException {
    DynamixelAim aim =
        read("pan: {id: 3, travel_deg: 90}, tilt: {id: 4, travel_deg: 90}, speed_deg_per_s: 5");
    device = greet(aim);
    Actuator<Axes> slow = aim.on(device);
    slow.powerUp();
    slow.set(new Axes(1, 0));
    for (int check = 0; check < 8; check++) {
      step(500);
      device.check();
    }

    step(60_000);
    assertThat(slow.arrival().onTarget()).isFalse();
    assertThat(shaft(3)).as("6 s at 5.5°/s from step 2000").isEqualTo(2375);
    assertFault(() -> slow.set(Axes.CENTRE), "servo 3 was stopped by its watchdog", false);
    slow.powerUp();
    slow.set(Axes.CENTRE);
    assertThat(bus.servo(3).table().getInt(116)).isEqualTo(2048);
  }

  @ParameterizedTest
  @CsvSource({"OVERHEATED, too hot", "TRIPPED, overloaded"})
  void aHardwareErrorLatchesAndOnlyAResetClearsIt(Fault trouble, String name)
      throws DeviceException {
    startAtCentre();
    fault = trouble;
    assertFault(device::check, "servo 1 has a hardware error: " + name, true);
    fault = Fault.NONE;

    assertFault(() -> head.powerDown(20), name, true);
    assertFault(() -> AIM.identify(device), name, true);
    assertFault(head::powerUp, name, true);
    assertThat(traffic).doesNotContain(REBOOT);
    assertThat(bus.servo(2).table().get(98)).as("the sound servo is parked").isZero();

    device.reset();
    startAtCentre();
    assertThat(traffic).containsOnlyOnce(REBOOT);
  }

  @Test
  void aResetGoesOnThoughTheRepliesToARebootAreLost() throws DeviceException {
    fault = Fault.OVERHEATED;
    assertFault(head::powerUp, "too hot", true);
    UnaryOperator<String> lose = reply -> "";
    damage.addAll(List.of(reply -> reply, reply -> reply, lose, lose, lose, lose));

    device.reset();

    assertThat(orders()).last().asString().startsWith("FF FF FD 00 02 03 00 08");
  }

  @Test
  void aServoThatIsStillHotLatchesAgainWithoutTorque() throws DeviceException {
    fault = Fault.OVERHEATED;
    device.reset();

    assertFault(head::powerUp, "too hot", true);
    assertThat(orders()).hasSize(2).allMatch(packet -> packet.matches("(.. ){7}08 .*"));
  }

  @Test
  void aServoThatLostPowerIsAFaultThatPasses() throws DeviceException {
    startAtCentre();
    bus.servo(2).reboot();
    step(400);

    assertFault(device::check, "servo 2 has switched its torque off", false);
    assertFault(() -> head.set(Axes.CENTRE), "servo 2 has switched its torque off", false);
  }

  @Test
  void aHeadThatIsHeldOffItsGoalIsAFault() throws DeviceException {
    startAtCentre();
    bus.servo(1).push(20);
    device.check();
    bus.servo(1).push(20);

    assertFault(device::check, "servo 1 has been pushed, and is 3.5° from its goal", false);
  }

  @Test
  void aParkedHeadReachesItsCentreAfterWeHaveGone() throws DeviceException {
    startAtCentre();
    head.set(new Axes(1, 1));
    step(1500);
    connect();

    head.powerDown(20);
    step(60_000);

    assertThat(AIM.identify(device)).contains("at 178.9°", "at 168.9°");
    assertThat(bus.servo(1).table().get(64)).as("torque").isOne();
    assertThat(bus.servo(1).table().get(98)).as("watchdog").isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, not of the X or MX series",
    "6, 37, no bus watchdog",
    "10, 4, time-based profile",
    "11, 1, not in position mode",
    "49, 8, 'limited to steps 0 to 2303, but its travel_deg needs 1422 to 2446'"
  })
  void aHeadWithAServoThatIsSetUpOtherwiseIsLeftAlone(int address, byte value, String cause) {
    bus.servo(2).table().put(address, value);

    assertFault(() -> AIM.identify(device), cause, false);
    assertFault(head::powerUp, cause, false);
    assertThat(orders()).isEmpty();
  }

  @Test
  void aBadPositionMovesNeitherServo() throws DeviceException {
    startAtCentre();
    traffic.clear();

    assertFault(() -> head.set(new Axes(0.5, Double.NaN)), "refused to send", false);
    assertThat(traffic).isEmpty();
  }

  @Test
  void aPositionThatLooksLikeAHeaderSurvivesStuffing() throws DeviceException {
    bus.servo(1).push(0xFD_FFFF - 2000);

    assertThat(AIM.identify(device)).contains("at 359.9°");
    assertThat(traffic).anyMatch(packet -> packet.contains("55 00 FF FF FD FD 00"));
  }

  @Test
  void threeLostOrDamagedPacketsAreForgivenAndFourAreNot() throws DeviceException {
    startAtCentre();
    UnaryOperator<String> flipABit =
        reply -> reply.substring(0, 9) + (char) (reply.charAt(9) ^ 1) + reply.substring(10);

    damage.addAll(
        List.of(flipABit, reply -> "", reply -> reply.substring(1), reply -> "\0" + reply));
    device.check();

    damage.addAll(Collections.nCopies(4, flipABit));
    assertFault(device::check, "garbled reply to 'read 63 of servo 1'", false);

    traffic.clear();
    damage.add(reply -> "");
    assertFault(device::check, "no reply", false);
    assertThat(traffic).as("one try while it stays silent").hasSize(2);
  }

  @Test
  void anotherServosReplyIsNotTakenForOurs() {
    UnaryOperator<String> fromServo2 =
        reply ->
            new String(
                HexFormat.ofDelimiter(" ").parseHex("FF FF FD 00 02 07 00 55 00 06 04 26 6F 6D"),
                ISO_8859_1);
    damage.addAll(Collections.nCopies(4, fromServo2));

    assertFault(head::powerUp, "garbled reply to 'ping of servo 1'", false);
  }

  @Test
  void aTravelThatCrossesTheServosZeroIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    "pan: {id: 1, travel_deg: 120, centre_deg: 40}, tilt: {id: 2, travel_deg: 90}"))
        .hasMessageContainingAll("pan.travel_deg", "use at most 80");
  }

  private Device greet(DynamixelAim aim) {
    return aim.greet(new Line(new ScriptedWire(this::answer)));
  }

  /** Does as the rig does, and returns how many goals that took. */
  private int moveTo(Axes axes) throws DeviceException {
    for (int goals = 1; goals <= 10; goals++) {
      head.set(axes);
      step(1500);
      head.arrival();
      if (head.arrival().onTarget()) {
        return goals;
      }
    }
    throw new AssertionError("it never arrives");
  }

  private int shaft(int id) {
    return bus.servo(id).table().getInt(132);
  }

  private static DynamixelAim read(String keys) {
    return Settings.read(Path.of(""), "port: none, " + keys, DynamixelAim::read);
  }

  private String answer(String command) {
    String reply = bus.answer(command, fault, nowNanos);
    traffic.addAll(List.of(Firmware.hex(command), Firmware.hex(reply)));
    if (Firmware.hex(command).equals(REBOOT)) {
      step(1000); // The driver waits this long in real time.
    }
    return damage.isEmpty() ? reply : damage.remove().apply(reply);
  }

  private List<String> orders() {
    return traffic.stream().filter(packet -> packet.matches("(.. ){7}0[38] .*")).toList();
  }

  private void step(long millis) {
    nowNanos += millis * 1_000_000;
  }

  private void startAtCentre() throws DeviceException {
    head.powerUp();
    moveTo(Axes.CENTRE);
  }

  private static void assertFault(ThrowingCallable call, String cause, boolean latches) {
    assertThatThrownBy(call)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            DeviceException.class, e -> assertThat(e.latches()).isEqualTo(latches));
  }
}

package dev.luxsteer.calibration.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.AskewHead;
import dev.luxsteer.simulation.ReceiverModem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole walks on a virtual clock. The figures come from bin/bench-calibration. */
class SurveyTest {
  private static final String SECOND_MIRROR =
      VirtualWalk.MIRROR
          .substring(VirtualWalk.MIRROR.indexOf("  - id"))
          .replace("b1", "b2")
          .replace("port: mirror", "port: other")
          .replace("pwm_channel: 0", "pwm_channel: 1");

  private static final String SECOND_SERVO_HEAD =
      """
        - id: b2
          position: [4.3, 4, 4]
          max_tilt_deg: 55
          directivity: 31
          min_power_w: 0.1
          max_power_w: 0.1
          aim: {driver: dynamixel, port: bus, pan: {id: 3, travel_deg: 120}, tilt: {id: 4, travel_deg: 120}}
      """;

  private static VirtualWalk walk(String yaml) {
    return new VirtualWalk(yaml, ReceiverModem.Timing.USUAL, 1);
  }

  /** Acts once, at the first line that holds a text. */
  private static void when(VirtualWalk walk, String text, Runnable action) {
    var done = new AtomicBoolean();
    walk.reader =
        walk.reader.andThen(
            line -> {
              if (line.contains(text) && !done.getAndSet(true)) {
                action.run();
              }
            });
  }

  /** Acts once, so long into the first scan. */
  private static void duringScan(VirtualWalk walk, double afterS, Runnable action) {
    when(
        walk,
        "scanning",
        () -> {
          double atS = walk.nowS() + afterS;
          var done = new AtomicBoolean();
          walk.network =
              message -> {
                if (walk.nowS() >= atS && !done.getAndSet(true)) {
                  action.run();
                }
                return true;
              };
        });
  }

  private static void rescale(VirtualWalk walk, double xScale, double yScale) {
    AskewHead drawn = walk.real.get(0);
    Mounting hung = drawn.head().mounting();
    var rescaled =
        new Head(
            drawn.head().kinematics(),
            new Mounting(hung.rest(), hung.rotationDeg(), xScale, yScale));
    walk.real.set(
        0,
        new AskewHead(
            drawn.position(),
            rescaled,
            drawn.halfAngleRad(),
            drawn.squareness(),
            drawn.peakLobe()));
  }

  private static void assertCalibrated(VirtualWalk walk, int head, double missM) {
    Fit fit = walk.heads.get(head).pose();
    assertThat(walk.missOverSquareM(head)).as(String.join("\n", walk.lines)).isLessThan(missM);
    assertThat(walk.missOverReachM(head)).isLessThan(2 * fit.expectedMissM());
    assertThat(fit.doubt(walk.heads.get(head).usualMaxMissM())).isEmpty();
  }

  static Stream<Arguments> headsAndModems() {
    return Stream.of(
        Arguments.of("SINR reports", VirtualWalk.MIRROR, 0.2),
        Arguments.of("a rate table", VirtualWalk.SERVOS.replace("0.05", "0.1"), 0.25),
        Arguments.of("a link that barely holds", VirtualWalk.SERVOS, 0.45),
        Arguments.of("the table's top row", VirtualWalk.SERVOS.replace("0.05", "1"), 0.3),
        Arguments.of(
            "up or down, with servos", VirtualWalk.SERVOS.replace("802.11bb", "[[0, 10e6]]"), 0.35),
        Arguments.of("up or down", VirtualWalk.MIRROR + "modem: {rates: [[3, 10e6]]}", 0.25));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("headsAndModems")
  void anAskewHeadIsFound(String name, String yaml, double missM) {
    VirtualWalk walk = walk(yaml);

    assertThat(walk.run()).isEmpty();

    assertCalibrated(walk, 0, missM);
  }

  @ParameterizedTest
  @CsvSource({"-12, 2", "-5, 2", "0, 0"})
  void whatAModemReportsInTheDarkIsNoSignal(double floorDb, double noiseDb) {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    var random = new Random(1);
    walk.inTheDark = () -> OptionalDouble.of(floorDb + noiseDb * random.nextGaussian());

    assertThat(walk.run()).isEmpty();

    assertCalibrated(walk, 0, 0.2);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.3, 2", "5, 0.3, 2", "2, 1.5, 2.5"})
  void aLinkThatADarkMoveCutsIsNotTakenForTheEdgeOfTheSpot(
      int darkMoveDeg, double lateS, double returnsS) {
    var timing =
        new ReceiverModem.Timing(
            0.5, new Interval(lateS - 0.25, lateS), new Interval(returnsS - 0.5, returnsS));
    var walk = new VirtualWalk(VirtualWalk.MIRROR + "    dark_move_deg: " + darkMoveDeg, timing, 1);

    assertThat(walk.run()).isEmpty();

    assertCalibrated(walk, 0, 0.2);
    assertThat(walk.heads.get(0).halfAngleRad())
        .isCloseTo(walk.real.get(0).halfAngleRad(), withinPercentage(20));
  }

  @Test
  void aSpotWithASharpEdgeDoesNotSlipThroughTheSearch() {
    for (int seed = 1; seed <= 6; seed++) {
      var walk = new VirtualWalk(VirtualWalk.MIRROR, ReceiverModem.Timing.USUAL, seed);
      walk.edge = 1.1;
      walk.reader = line -> {};

      walk.run();

      assertThat(walk.heads.get(0).points()).as("seed " + seed).hasSize(1);
    }
  }

  @Test
  void aTurretsPointsStayOnTheSideThatTheyWereScannedOn() {
    VirtualWalk walk =
        walk(
            VirtualWalk.SERVOS
                .replace("0.05", "0.2")
                .replace("dynamixel,", "dynamixel, mechanism: turret,")
                .replace("1, travel_deg: 120", "1, travel_deg: 270"));
    rescale(walk, 1.1, 1);

    assertThat(walk.run()).isEmpty();

    assertCalibrated(walk, 0, 0.3);
  }

  @Test
  void noPlaceIsAskedForWhereTheTagWouldBeLost() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR + "tracking: {area: {radius_m: 1.8}}");

    assertThat(walk.run()).isEmpty();

    assertCalibrated(walk, 0, 0.3);
  }

  @Test
  void aFirstPlaceWithoutALinkIsNotBlamedOnTheReporter() {
    VirtualWalk walk = walk(VirtualWalk.SERVOS);
    walk.reader = line -> {};
    when(walk, "put the receiver", () -> walk.installer.goTo(1, 1));
    when(walk, "carry", () -> walk.installer.goTo(4, 4));

    walk.run();

    assertThat(walk.lines).anyMatch(line -> line.contains("bring it nearer"));
    assertThat(walk.heads.get(0).points()).hasSize(1);
  }

  @Test
  void aHeadOnAWallIsFound() {
    VirtualWalk walk =
        walk(
            VirtualWalk.MIRROR
                .replace("[4, 4, 4]", "[1, 4, 3.5]")
                .replace("directivity", "rest: [1, 0, -1]\n    max_tilt_deg: 35\n    directivity"));

    assertThat(walk.run()).isEmpty();

    SurveyedHead head = walk.heads.get(0);
    assertThat(head.pose().doubt(head.usualMaxMissM())).isEmpty();
    assertThat(walk.real.get(0).worstMissM(head.pose().after(), new Vec3(3.5, 4, 0.85), 2))
        .isLessThan(0.2);
  }

  @Test
  void theBeamIsMeasuredAndDrawn(@TempDir Path charts) throws IOException {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    walk.run();
    SurveyedHead head = walk.heads.get(0);
    AskewHead real = walk.real.get(0);
    var report = new StringWriter();
    head.printBeam(new PrintWriter(report));
    head.draw(charts);

    assertThat(head.halfAngleRad()).isCloseTo(real.halfAngleRad(), withinPercentage(15));
    double peakDb = head.spot().sinrDb(1, 0);
    assertThat(peakDb).isCloseTo(20 * Math.log10(real.peakLobe()), within(2.0));
    assertThat(report.toString()).contains("  directivity: ", "  spill: ", "noise_a2_per_hz: ");
    assertThat(charts.toFile().list()).hasSameSizeAs(head.points()).contains("b1-point-1.png");
  }

  @Test
  void axesThatAreFarOffTheirScaleDoNotMeasureTheBeam() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    rescale(walk, 0.75, 0.75);
    walk.run();
    var report = new StringWriter();
    walk.heads.get(0).printBeam(new PrintWriter(report));

    assertCalibrated(walk, 0, 0.2);
    assertThat(report.toString()).contains("walk again").doesNotContain("directivity");
  }

  @Test
  void dimmedHeadsShareAWalkOneAtATime() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR + SECOND_MIRROR);
    var litWhileCarried = new AtomicBoolean();
    walk.reader =
        walk.reader.andThen(
            line -> litWhileCarried.compareAndSet(false, line.contains("carry") && walk.isLit()));

    assertThat(walk.run()).isEmpty();

    assertThat(walk.mostLitAtOnce).isOne();
    assertThat(litWhileCarried).isFalse();
    assertCalibrated(walk, 0, 0.2);
    assertCalibrated(walk, 1, 0.2);
  }

  @ParameterizedTest
  @CsvSource({"4.3", "12"})
  void aDeadHeadIsGivenUpAndTheOtherGoesOn(double xM) {
    VirtualWalk walk =
        walk(VirtualWalk.MIRROR + SECOND_MIRROR + "    position: [" + xM + ", 4, 4]");
    AskewHead drawn = walk.real.get(1);
    walk.real.set(1, new AskewHead(drawn.position(), drawn.head(), drawn.halfAngleRad(), 2, 0));

    assertThat(walk.run()).isEmpty();

    assertThat(walk.lines).anyMatch(line -> line.contains("b2: given up"));
    assertThat(walk.lines).filteredOn(line -> line.contains("b2: no signal at any")).hasSize(5);
    assertCalibrated(walk, 0, 0.2);
    assertThatThrownBy(walk.heads.get(1)::pose).hasMessageContaining("found at 0 places");
  }

  @Test
  void theWalkEndsWithItsLastHead() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    when(walk, "as point 2", () -> walk.shade = timeS -> 0);

    assertThat(walk.run()).contains("the receiver was not found at 4 places in a row");

    assertThat(walk.lines).filteredOn(line -> line.contains("no signal at any")).hasSize(4);
  }

  @Test
  void aHeadThatCannotBeDimmedLooksAway() {
    VirtualWalk walk = walk(VirtualWalk.SERVOS.replace("0.05", "0.1") + SECOND_SERVO_HEAD);
    walk.wanted.remove(1);
    List<Double> offDeg = new ArrayList<>();
    walk.reader =
        walk.reader.andThen(line -> offDeg.add(line.contains("carry") ? walk.offAxisDeg() : 90));

    assertThat(walk.run()).isEmpty();

    assertCalibrated(walk, 0, 0.3);
    assertThat(walk.heads.get(1).points()).isEmpty();
    assertThat(offDeg).as("while the receiver is picked up").allMatch(deg -> deg > 30);
  }

  @Test
  void aReceiverThatIsMovedIsScannedAgain() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    when(walk, "scanning", () -> walk.installer.goTo(4.6, 4));

    assertThat(walk.run()).isEmpty();

    assertThat(walk.lines).anyMatch(line -> line.contains("the receiver was moved by"));
    assertThat(walk.heads.get(0).points().get(0).x()).isCloseTo(4.6, within(0.2));
    assertCalibrated(walk, 0, 0.2);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 3", "0, 15"})
  void aShadowIsNamed(double left, double seconds) {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    duringScan(
        walk,
        4,
        () -> {
          double untilS = walk.nowS() + seconds;
          walk.shade = timeS -> timeS < untilS ? left : 1;
        });

    assertThat(walk.run()).isEmpty();

    assertThat(walk.lines).anyMatch(line -> line.contains("probably shaded"));
    assertCalibrated(walk, 0, 0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "luxsteer/positions, no position of the tag",
    "luxsteer/ap1/link, no link reports for"
  })
  void whatNeverComesIsNamed(String topic, String cause) {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    walk.network = message -> !message.topic().equals(topic);

    assertThat(walk.run().orElseThrow()).contains(cause, topic);
    assertThatThrownBy(walk.heads.get(0)::pose).hasMessageContaining("found at 0 places");
  }

  @Test
  void aReporterThatSendsOnlyTrafficIsNotCalledSilent() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    walk.reporter =
        report -> report.replace("sinr_db", "unknown").replace("}", ",\"traffic_bps\":0}");

    assertThat(walk.run().orElseThrow()).contains("only reports of traffic", "sinr_db or rate_bps");
  }

  @Test
  void aTagThatFallsSilentIsNamed() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    when(walk, "point 2", () -> walk.network = message -> message.topic().endsWith("link"));

    assertThat(walk.run().orElseThrow()).contains("has fallen silent");
  }

  @Test
  void anOpenInterlockEndsTheWalk() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    when(walk, "point 1", () -> walk.deviceFault = Optional.of("the interlock is open"));

    assertThat(walk.run()).contains("the interlock is open");
  }

  @Test
  void aPointWithAWrongTagIsDropped() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    when(walk, "as point 7", () -> walk.tagShift = new Vec3(0.6, 0, 0));
    when(walk, "as point 8", () -> walk.tagShift = Vec3.ZERO);

    assertThat(walk.run()).isEmpty();

    assertThat(walk.lines).anyMatch(line -> line.contains("point 8 does not fit the others"));
    assertCalibrated(walk, 0, 0.2);
  }

  @Test
  void placesThatLieCloseTogetherAreNotEnough() {
    VirtualWalk walk = walk(VirtualWalk.MIRROR);
    var stops = new AtomicInteger();
    walk.reader =
        line -> {
          if (line.contains("carry") && stops.incrementAndGet() < 8) {
            Vec3 out = Vec3.fromAngles(0, 135 * stops.get()).times(0.6);
            walk.installer.goTo(4 + out.x(), 4 + out.y());
          }
        };

    assertThat(walk.run()).contains("the receiver was not put down at a new place");

    SurveyedHead head = walk.heads.get(0);
    assertThatThrownBy(() -> head.pose().requireSure(head.usualMaxMissM()))
        .hasMessageContaining("add points further out");
  }
}

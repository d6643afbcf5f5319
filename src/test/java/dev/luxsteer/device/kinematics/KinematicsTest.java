package dev.luxsteer.device.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.device.Axes;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KinematicsTest {
  private static final double EPSILON = 1e-9;
  private static final Mounting PLAIN = new Mounting(Vec3.DOWN, 0, 1, 1);
  private static final Mirror OPTOTUNE = new Mirror(Mirror.Scale.SCREEN, 25, 0, 0, 1);
  private static final List<Kinematics> MECHANISMS =
      List.of(
          OPTOTUNE,
          new Mirror(Mirror.Scale.SCREEN, 25, 30, 120, 1),
          new Mirror(Mirror.Scale.TILT, 1, 45, 0, 20),
          new Gimbal(80, 60),
          new Turret(135, 80, 0));

  private static Vec3 tilted(double tiltDeg, double azimuthDeg) {
    return Vec3.fromAngles(tiltDeg - 90, azimuthDeg);
  }

  @Property(seed = "1", tries = 500)
  void axesUndoDirectionForAnyMounting(
      @ForAll @IntRange(max = 4) int mechanism,
      @ForAll @DoubleRange(min = -90, max = 90) double restElevationDeg,
      @ForAll @DoubleRange(min = -360, max = 360) double rotationDeg,
      @ForAll @DoubleRange(min = -0.6, max = 0.6) double x,
      @ForAll @DoubleRange(min = -0.6, max = 0.6) double y) {
    var mounting = new Mounting(Vec3.fromAngles(restElevationDeg, 33), rotationDeg, -1.1, 0.9);
    var head = new Head(MECHANISMS.get(mechanism), mounting);
    var axes = new Axes(x, y);

    assertThat(head.axes(head.direction(axes), axes).orElseThrow().minus(axes).radius())
        .isLessThan(1e-7);
    assertThat(head.direction(Axes.CENTRE).angleToDeg(mounting.rest())).isLessThan(1e-7);
    Rotation again = Mounting.of(mounting.headToRoom(), 1, 1).headToRoom();
    assertThat(again.x().distanceTo(mounting.headToRoom().x())).isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3})
  void byDefaultEachAxisDeflectsTowardTheRoomsAxis(int mechanism) {
    var head = new Head(MECHANISMS.get(mechanism), PLAIN);

    double azimuthDeg = head.direction(new Axes(1e-4, 0)).azimuthDeg();
    assertThat(Math.IEEEremainder(azimuthDeg, 360)).isCloseTo(0, within(0.01));
    assertThat(head.direction(new Axes(0, 1e-4)).azimuthDeg()).isCloseTo(90, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"-1, 90, 0, 1, -1", "-1, 180, -1, 0, -1", "1, 0, 1, 0, 1", "1, 90, 0, -1, 1"})
  void aTurnedOrUpturnedHeadMovesItsXAxis(
      double restZ, double rotationDeg, double x, double y, double z) {
    var head = new Head(new Gimbal(90, 90), new Mounting(new Vec3(0, 0, restZ), rotationDeg, 1, 1));

    assertThat(head.direction(new Axes(0.5, 0)).angleToDeg(new Vec3(x, y, z))).isLessThan(EPSILON);
  }

  @Test
  void aMirrorLitAt45DegreesTurnsTheBeamLessAcrossThePlaneOfIncidence() {
    var mirror = new Mirror(Mirror.Scale.TILT, 0.01, 45, 0, 1);

    assertThat(mirror.direction(new Axes(1, 0)).angleToDeg(Vec3.DOWN))
        .isCloseTo(0.02, within(1e-7));
    assertThat(mirror.direction(new Axes(0, 1)).angleToDeg(Vec3.DOWN))
        .isCloseTo(0.02 * Math.sqrt(0.5), within(1e-7));
  }

  @Test
  void reachIsTheWidestWholeCone() {
    assertThat(new Head(OPTOTUNE, PLAIN).reachDeg()).isEqualTo(50);
    assertThat(new Head(new Mirror(Mirror.Scale.TILT, 1, 0, 0, 1), PLAIN).reachDeg()).isEqualTo(2);
    assertThat(new Head(new Mirror(Mirror.Scale.TILT, 1, 0, 0, 20), PLAIN).reachDeg())
        .isEqualTo(40);
    assertThat(new Head(new Gimbal(80, 60), PLAIN).reachDeg()).isEqualTo(60);
    assertThat(new Head(new Turret(90, 70, 0), PLAIN).reachDeg()).isEqualTo(70);
    assertThat(new Head(new Turret(60, 70, 0), PLAIN).reachDeg()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"90, 0, 0", "90, 37, 0.05", "90, 90, 0.05", "90, 90, -0.05", "270, 200, 0.08"})
  void aTurretDoesNotSpinWhenSomeoneWalksUnderneath(
      double panDeg, double headingDeg, double offsetM) {
    var head = new Head(new Turret(panDeg, 80, 2), PLAIN);
    Vec3 along = Vec3.fromAngles(0, headingDeg);
    Vec3 middle = Vec3.fromAngles(0, headingDeg + 90).times(offsetM).plus(new Vec3(0, 0, -3));
    Axes axes = head.axes(middle.plus(along.times(-2)).unit(), Axes.CENTRE).orElseThrow();
    double pannedDeg = 0;

    for (int step = -7; step <= 8; step++) {
      Vec3 wanted = middle.plus(along.times(step * 0.25)).unit();
      Axes next = head.axes(wanted, axes).orElseThrow();
      pannedDeg += Math.abs(next.x() - axes.x()) * panDeg;
      axes = next;
      assertThat(head.direction(axes).angleToDeg(wanted)).isLessThanOrEqualTo(2);
    }
    assertThat(pannedDeg).as("following the azimuth would take nearly 180°").isLessThan(90);
  }

  @Test
  void aSweepIsTheFurthestThatTheBeamStraysOnItsWay() {
    var turret = new Head(new Turret(180, 90, 0), new Mounting(Vec3.DOWN, 0, 1, 1));
    var from = new Axes(-1, 0.5);

    assertThat(turret.sweepDeg(from, from)).isZero();
    assertThat(turret.sweepDeg(from, new Axes(-1, 0.6))).as("a tilt").isCloseTo(9, within(1e-9));
    assertThat(turret.sweepDeg(from, new Axes(1, 0.5)))
        .as("once round, to the same direction")
        .isCloseTo(90, within(1e-9));
  }

  /** However the two axes share the way. */
  @Property(seed = "2", tries = 200)
  void noPointOnTheWayLiesBeyondTheSweep(@ForAll long seed) {
    var random = new Random(seed);
    List<Kinematics> mechanisms =
        List.of(
            new Turret(360, 60, 0),
            new Gimbal(60, 60),
            new Mirror(Mirror.Scale.TILT, 10, 30, 45, 2));
    var head = new Head(mechanisms.get(random.nextInt(3)), new Mounting(Vec3.DOWN, 30, -1, 1));
    var from = new Axes(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    var to = new Axes(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    double sweepDeg = head.sweepDeg(from, to);

    for (int point = 0; point < 100; point++) {
      Axes onTheWay = from.minus(from.minus(to).times(random.nextDouble(), random.nextDouble()));
      assertThat(head.direction(from).angleToDeg(head.direction(onTheWay)))
          .isLessThan(1.02 * sweepDeg);
    }
  }

  @Test
  void aTurretPansWhenItMust() {
    var head = new Head(new Turret(90, 80, 2), PLAIN);

    Axes axes = head.axes(tilted(40, 135), Axes.CENTRE).orElseThrow();

    assertThat(axes.minus(new Axes(-0.5, -0.5)).radius()).isLessThan(EPSILON);
  }
}

package dev.luxsteer.calibration;

import static dev.luxsteer.calibration.MisplacedHead.AS_CONFIGURED;
import static dev.luxsteer.calibration.MisplacedHead.BEAM;
import static dev.luxsteer.calibration.MisplacedHead.EIGHT_POINTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.device.kinematics.Gimbal;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.device.kinematics.Mirror;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.device.kinematics.Turret;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoseFitTest {
  private static final Kinematics OPTOTUNE = new Mirror(Mirror.Scale.SCREEN, 25, 0, 0, 1);
  private static final List<Kinematics> MECHANISMS =
      List.of(
          OPTOTUNE,
          new Mirror(Mirror.Scale.TILT, 1, 30, 90, 35),
          new Gimbal(60, 60),
          new Turret(135, 70, 0));

  private final Random random = new Random(1);

  private static Fit fit(Kinematics kinematics, List<Sighting> sightings) {
    return PoseFit.fit(BEAM, new Head(kinematics, AS_CONFIGURED), sightings);
  }

  /** The figures in docs/benchmarks.md come from this test with -Dtrials=1000. */
  @ParameterizedTest
  @CsvSource({"0.01414, 0.97", "0.02, 0.9"})
  void eightNoisyPointsPutTheSpotWithinFiveCentimetres(double noiseM, double leastShare) {
    double[] worstM = new double[Integer.getInteger("trials", 40)];
    for (int i = 0; i < worstM.length; i++) {
      var real = MisplacedHead.draw(OPTOTUNE, random);
      worstM[i] = real.worstMissM(fit(OPTOTUNE, real.sight(EIGHT_POINTS, noiseM, random)).after());
    }
    Arrays.sort(worstM);
    double share = (double) Arrays.stream(worstM).filter(m -> m <= 0.05).count() / worstM.length;
    System.out.printf(
        Locale.ROOT,
        "noise %s m: worst miss has median %.3f m; %.1f %% within 5 cm%n",
        noiseM,
        worstM[worstM.length / 2],
        100 * share);

    assertThat(share).isGreaterThanOrEqualTo(leastShare);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void exactPointsLeaveMillimetres(int mechanism) {
    var real = MisplacedHead.draw(MECHANISMS.get(mechanism), random);

    Fit fit = fit(MECHANISMS.get(mechanism), real.sight(EIGHT_POINTS, 0, random));

    assertThat(real.worstMissM(fit.before())).isGreaterThan(0.2);
    assertThat(real.worstMissM(fit.after())).isLessThan(0.005);
    assertThat(fit.rmsErrorM()).isLessThan(0.005);
  }

  @ParameterizedTest
  @CsvSource({"90, 1, 1", "175, 1, 1", "-130, -1, 1", "20, 1, -1", "0, 1.5, 1.5"})
  void aTurnedOrReversedHeadIsFound(double rotationDeg, double xScale, double yScale) {
    var real =
        new MisplacedHead(
            BEAM.position(),
            new Head(OPTOTUNE, new Mounting(Vec3.DOWN, rotationDeg, xScale, yScale)));

    Fit fit = fit(OPTOTUNE, real.sight(EIGHT_POINTS, 0, random));

    assertThat(real.worstMissM(fit.after())).isLessThan(0.005);
    assertThat(fit.after().position().distanceTo(BEAM.position())).isLessThan(0.15);
  }

  @ParameterizedTest
  @CsvSource({
    "2 2; 6 2; 4 6, 'four different points, and has 3'",
    "2 2; 6 2; 4 6; 4 6, 'four different points, and has 3'",
    "2 2; 3 3; 4 4.05; 5 5; 6 6, close to one line",
    "4 4; 4.05 4; 4 4.05; 4.05 4.05, the axes hardly moved",
  })
  void aDegenerateSetIsRefusedWithTheReason(String floorPoints, String reason) {
    List<Vec3> points =
        Arrays.stream(floorPoints.split("; "))
            .map(pair -> pair.split(" "))
            .map(xy -> new Vec3(Double.parseDouble(xy[0]), Double.parseDouble(xy[1]), 0))
            .toList();
    List<Sighting> sightings = MisplacedHead.draw(OPTOTUNE, random).sight(points, 0, random);

    assertThatThrownBy(() -> fit(OPTOTUNE, sightings)).hasMessageContaining(reason);
  }

  @Test
  void pointsInMillimetresOrAnotherFrameAreRefused() {
    List<Sighting> good = MisplacedHead.draw(OPTOTUNE, random).sight(EIGHT_POINTS, 0, random);

    assertThatThrownBy(() -> fit(OPTOTUNE, moved(good, p -> p.times(1000))))
        .hasMessageContaining("in metres");
    assertThatThrownBy(
            () -> fit(OPTOTUNE, moved(good, p -> p.plus(new Vec3(2, 0, 0)))).requireCredible())
        .hasMessageContaining("from its configured position");
  }

  @Test
  void aMistypedPointIsNamed() {
    List<Sighting> good = MisplacedHead.draw(OPTOTUNE, random).sight(EIGHT_POINTS, 0.01, random);
    Fit fit =
        fit(
            OPTOTUNE,
            moved(good, p -> p.equals(EIGHT_POINTS.get(3)) ? p.plus(new Vec3(0.5, 0, 0)) : p));

    assertThatThrownBy(() -> fit.requireClose(0.1)).hasMessageStartingWith("point 4 is missed by");
  }

  @Test
  void theMissToExpectCoversTheRealOneAndDoubtsASmallSquare() {
    List<Vec3> small =
        List.of(
            new Vec3(3.5, 3.5, 0),
            new Vec3(4.5, 3.5, 0),
            new Vec3(4.5, 4.5, 0),
            new Vec3(3.5, 4.5, 0));
    for (int i = 0; i < 10; i++) {
      var real = MisplacedHead.draw(OPTOTUNE, random);
      Fit narrow = fit(OPTOTUNE, real.sight(small, 0.02, random));
      Fit wide = fit(OPTOTUNE, real.sight(EIGHT_POINTS, 0.02, random));

      assertThat(narrow.doubt(Fit.USUAL_MAX_MISS_M)).isPresent();
      assertThat(wide.doubt(Fit.USUAL_MAX_MISS_M)).isEmpty();
      assertThat(real.worstMissM(narrow.after())).isLessThan(narrow.expectedMissM());
      assertThat(real.worstMissM(wide.after())).isLessThan(wide.expectedMissM());
    }
  }

  private static List<Sighting> moved(List<Sighting> sightings, UnaryOperator<Vec3> move) {
    return sightings.stream().map(s -> new Sighting(move.apply(s.point()), s.axes())).toList();
  }
}

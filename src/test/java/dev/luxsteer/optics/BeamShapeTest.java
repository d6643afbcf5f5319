package dev.luxsteer.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeamShapeTest {
  private static final int RINGS = 20_000;

  @ParameterizedTest(name = "spill {0}, directivity {1}")
  @CsvSource({"0, 0", "0, 15", "0.48, 1", "0.48, 15", "0.48, 200", "0.9, 5000"})
  void allOfThePowerGoesForward(double spill, double directivity) {
    var shape = new BeamShape(spill);

    assertThat(powerBeyond(0, shape, directivity)).isCloseTo(1, within(1e-4));
    assertThat(shape.lobe(-0.1, directivity)).isZero();
  }

  @Test
  void theSpillIsASecondLobeOfLessDirectivity() {
    // ¾·57·0.9⁵⁶ + ¼·11·0.9¹⁰
    assertThat(new BeamShape(0.25).lobe(0.9, 56)).isCloseTo(1.07595, within(1e-5));
  }

  /** Measured spots throw about 30 % of their light that far. */
  @ParameterizedTest(name = "spill {0}")
  @CsvSource({"0, 0.06", "0.48, 0.28"})
  void thePartBeyondTwiceTheHalfAngle(double spill, double part) {
    var shape = new BeamShape(spill);
    double halfAngle =
        DoubleStream.iterate(0, angle -> angle + 1e-5)
            .filter(angle -> shape.lobe(Math.cos(angle), 200) <= shape.lobe(1, 200) / 2)
            .findFirst()
            .orElseThrow();

    assertThat(powerBeyond(2 * halfAngle, shape, 200)).isCloseTo(part, within(0.01));
  }

  @ParameterizedTest(name = "spill {0}")
  @CsvSource({"0, 0.999999", "0.1, 0.95", "0.48, 0.9", "0.9, 0.95"})
  void noDirectivityGivesMuchMoreThanTheBestLobe(double spill, double least) {
    var shape = new BeamShape(spill);
    for (Interval offered : new Interval[] {new Interval(1, 15), new Interval(5, 2000)}) {
      for (int deg = 0; deg < 90; deg++) {
        double cos = Math.cos(Math.toRadians(deg));
        double most =
            DoubleStream.iterate(offered.min(), g -> g < 1.01 * offered.max(), g -> g * 1.01)
                .map(directivity -> shape.lobe(cos, offered.clamp(directivity)))
                .max()
                .orElseThrow();

        assertThat(shape.bestLobe(cos, offered) / most)
            .as("%d° off the axis, of %s", deg, offered)
            .isBetween(least, 1.001);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.48, 0.9})
  void theLobeIsUnderALevelBeyondTheCosineGivenForIt(double spill) {
    var shape = new BeamShape(spill);
    for (double level : new double[] {1e-9, 0.01, 5}) {
      double cos = shape.cosBelow(level, 60);

      assertThat(shape.lobe(cos, 60)).isBetween(level / 100, level * (1 + 1e-9));
    }
  }

  private static double powerBeyond(double angle, BeamShape shape, double directivity) {
    double width = (Math.PI / 2 - angle) / RINGS;
    double power = 0;
    for (int ring = 0; ring < RINGS; ring++) {
      double middle = angle + (ring + 0.5) * width;
      power += shape.lobe(Math.cos(middle), directivity) * Math.sin(middle) * width;
    }
    return power;
  }
}

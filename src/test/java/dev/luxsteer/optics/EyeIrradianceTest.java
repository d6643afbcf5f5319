package dev.luxsteer.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EyeIrradianceTest {
  private static final LinkBudget LINK = LinkBudget.PAPER;

  @Test
  void theBudgetGoesToTheMostIntenseBeamAboveTheFloors() {
    Beam wide = beam(new Vec3(0, 0, 3), 1, new Interval(0.1, 1));
    Beam narrow = beam(new Vec3(0, 0, 4), 99, new Interval(0, 0.5));
    Beam near = beam(new Vec3(0, 0, 2.5), 3, new Interval(0, 1));

    // Per watt and times 2π they give 2, 25 and 16.
    assertThat(EyeIrradiance.worstWPerM2(List.of(wide, narrow, near), 1, 2))
        .isCloseTo((0.1 * 2 + 0.5 * 25 + 0.4 * 16) / (2 * Math.PI), within(1e-12));
  }

  @Test
  void theChannelModelReachesItAndNeverExceedsIt() {
    var random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      List<Beam> beams = new ArrayList<>();
      User eye = User.facingUp("eye", random.nextGaussian() / 10, 0, 1.8);
      double leftW = 1;
      double received = 0;
      for (int i = 0; i < 3; i++) {
        var position = new Vec3(random.nextGaussian() / 10, 0, random.nextDouble(2.5, 4));
        Beam beam = beam(position, random.nextDouble(1, 300), new Interval(0, random.nextDouble()));
        double powerW = Math.min(leftW, beam.powerW().max());
        leftW -= powerW;
        received += powerW * perWattAimedAt(eye, beam);
        beams.add(beam);
      }
      Beam first = beams.get(0);
      User below = User.facingUp("eye", first.position().x(), 0, 1.8);

      assertThat(EyeIrradiance.worstWPerM2(beams, 1, 1.8)).isGreaterThanOrEqualTo(received);
      assertThat(EyeIrradiance.worstWPerM2(List.of(first), 1, 1.8))
          .isCloseTo(first.powerW().max() * perWattAimedAt(below, first), within(1e-9));
    }
  }

  private static double perWattAimedAt(User eye, Beam beam) {
    Vec3 aim = eye.position().minus(beam.position()).unit();
    return LINK.gain(beam, new BeamSetting(aim, beam.directivity().max(), 1), eye)
        / (LINK.receiverAreaM2() * LINK.responsivityAPerW());
  }

  private static Beam beam(Vec3 position, double topDirectivity, Interval powerW) {
    return new Beam("b", position, Vec3.DOWN, 50, new Interval(1, topDirectivity), powerW);
  }
}

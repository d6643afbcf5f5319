package dev.luxsteer.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class LinkBudgetTest {
  private static final Vec3 CEILING = new Vec3(4, 4, 4);

  @Test
  void gainStraightBelowIsTheClosedForm() {
    double gain = gain(BeamShape.LAMBERTIAN, Vec3.DOWN, 5, User.facingUp("u", 4, 4, 2));
    assertThat(gain).isCloseTo(6 / (2 * Math.PI) * 1e-4 / 4, withinPercentage(1e-9));
  }

  @Test
  void nothingArrivesBehindTheBeamOrTheReceiverOrAtTheSource() {
    var facingAway = new User("u", new Vec3(4, 4, 1), Vec3.DOWN);
    assertThat(gain(BeamShape.LAMBERTIAN, Vec3.DOWN, 2, facingAway)).isZero();
    assertThat(gain(BeamShape.LAMBERTIAN, Vec3.UP, 2, User.facingUp("u", 4, 4, 1))).isZero();
    assertThat(gain(BeamShape.LAMBERTIAN, Vec3.DOWN, 2, User.facingUp("u", 4, 4, 4))).isZero();
  }

  @Property(seed = "1", tries = 20)
  void aBeamOfAnyWidthAndSpillCarriesAllItsPower(
      @ForAll @DoubleRange(min = 1, max = 60) double gamma,
      @ForAll @DoubleRange(max = 0.9) double spill) {
    int rings = 2000;
    double step = Math.PI / 2 / rings;
    double collected = 0;
    for (int ring = 0; ring < rings; ring++) {
      double angle = (ring + 0.5) * step;
      Vec3 ray = Vec3.fromAngles(Math.toDegrees(angle) - 90, 0);
      double gain =
          gain(
              new BeamShape(spill),
              Vec3.DOWN,
              gamma,
              new User("u", CEILING.plus(ray), ray.times(-1)));
      collected += gain / LinkBudget.PAPER.receiverAreaM2() * 2 * Math.PI * Math.sin(angle) * step;
    }
    assertThat(collected).isCloseTo(1, withinPercentage(0.01));
  }

  private static double gain(BeamShape shape, Vec3 aim, double gamma, User user) {
    var beam =
        new Beam("b", CEILING, aim, 0, Interval.point(gamma), Interval.point(1)).withShape(shape);
    return LinkBudget.PAPER.gain(beam, new BeamSetting(aim, gamma, 1), user);
  }
}

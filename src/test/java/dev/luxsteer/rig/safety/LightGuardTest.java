package dev.luxsteer.rig.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LightGuardTest {
  private static final Duration LIFETIME = Duration.ofSeconds(10);

  private final LightGuard guard = new LightGuard(0, 0);

  private static Permit permit(long parks, double totalW, Double... capsW) {
    return new Permit(parks, List.of(capsW), totalW, LIFETIME);
  }

  @Test
  void thereIsNoLightBeforeTheFirstPermitHoweverLongThatTakes() {
    guard.age(Duration.ofDays(1));

    assertThat(guard.grant(0, 1)).isZero();
    assertThat(guard.capW(0)).isZero();
    assertThat(guard.totalW()).isZero();
    assertThat(guard.hasPermit()).isFalse();
    assertThat(guard.endedBy()).isEmpty();
  }

  @Test
  void aGrantIsTheLeastOfWhatWasAskedTheCapAndWhatIsSpare() {
    guard.renew(permit(0, 1, 0.75, 0.5));

    assertThat(guard.grant(0, 0.25)).isEqualTo(0.25);
    assertThat(guard.grant(0, 2)).isEqualTo(0.75);
    assertThat(guard.grant(1, 0.5)).isCloseTo(0.25, within(1e-9));
    assertThat(guard.isOverdrawn()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -1, -0.0, 0})
  void whatIsNoLevelIsDark(double askedW) {
    guard.renew(permit(0, 1, 1.0, 1.0));

    assertThat(Double.valueOf(guard.grant(0, askedW))).isEqualTo(Double.valueOf(0));
  }

  @Test
  void aFallIsCreditedOnlyOnceItHasSettled() {
    guard.renew(permit(0, 1, 1.0, 1.0));
    guard.grant(0, 1);
    guard.grant(0, 0.25);
    assertThat(guard.chargedW(0)).isEqualTo(1);
    assertThat(guard.grant(1, 1)).isLessThan(1e-9);

    guard.settled(0, 0.25);

    assertThat(guard.grant(1, 1)).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void aDimmerThatHasNeverSettledIsChargedItsMost() {
    var unknown = new LightGuard(0.75, 0);
    unknown.renew(permit(0, 1, 1.0, 1.0));

    assertThat(unknown.grant(1, 1)).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void powersThatFitOnPaperFitAfterRounding() {
    guard.renew(permit(0, 0.3, 1.0, 1.0));

    assertThat(guard.grant(0, 0.1)).isEqualTo(0.1);
    assertThat(guard.grant(1, 0.2)).isEqualTo(0.2);
    assertThat(guard.isOverdrawn()).isFalse();
  }

  @Test
  void underALoweredTotalNothingRises() {
    assertThat(guard.isOverdrawn()).isFalse();
    guard.renew(permit(0, 1, 1.0, 1.0));
    guard.grant(0, 0.5);
    guard.grant(1, 0.25);

    guard.renew(permit(0, 0.5, 1.0, 1.0));

    assertThat(guard.isOverdrawn()).isTrue();
    assertThat(guard.grant(1, 0.3)).isEqualTo(0.25);
  }

  @Test
  void aParkVoidsThePermitOfACycleThatBeganBeforeIt() {
    guard.renew(permit(0, 1, 1.0, 1.0));
    guard.parked(1);
    assertThat(guard.grant(0, 1)).isZero();

    guard.renew(permit(0, 1, 1.0, 1.0));
    guard.parked(0);
    assertThat(guard.grant(0, 1)).isZero();

    guard.renew(permit(1, 1, 1.0, 1.0));
    assertThat(guard.hasPermit()).isTrue();
    assertThat(guard.grant(0, 1)).isEqualTo(1);
  }

  @Test
  void theInterlockSuspendsThePermit() {
    guard.renew(permit(0, 1, 1.0, 1.0));
    guard.interlock(true);
    assertThat(guard.isInterlockOpen()).isTrue();
    assertThat(guard.grant(0, 1)).isZero();

    guard.interlock(false);
    assertThat(guard.isInterlockOpen()).isFalse();
    assertThat(guard.grant(0, 1)).isEqualTo(1);
  }

  @Test
  void aPermitThatIsNotRenewedInTimeIsTheEnd() {
    for (int renewal = 0; renewal < 3; renewal++) {
      guard.renew(permit(0, 1, 1.0, 1.0));
      guard.age(LIFETIME.minusNanos(1));
    }
    assertThat(guard.grant(0, 1)).isEqualTo(1);

    guard.age(Duration.ofNanos(1));
    guard.renew(permit(0, 1, 1.0, 1.0));
    guard.end("stopped");

    assertThat(guard.grant(0, 1)).isZero();
    assertThat(guard.endedBy()).contains("no control cycle has finished for 10 s");
  }

  /** Dimmers are asked for anything, in any order, and are late to settle. */
  @Property(seed = "1", tries = 200)
  void noRiseTakesTheSumPastThePresentTotal(@ForAll long seed) {
    var random = new Random(seed);
    var four = new LightGuard(0, 0, 0, 0);
    double[] toldW = new double[4];
    double[] mayEmitW = new double[4];
    double totalW = 0;
    for (int turn = 0; turn < 500; turn++) {
      int beam = random.nextInt(4);
      if (turn % 50 == 0) {
        totalW = random.nextDouble();
        four.renew(permit(0, totalW, 0.1, 0.5, 1.0, 1.0));
      } else if (random.nextBoolean()) {
        four.settled(beam, toldW[beam]);
        mayEmitW[beam] = toldW[beam];
      } else {
        toldW[beam] = four.grant(beam, random.nextDouble());
        assertThat(toldW[beam]).isBetween(0.0, four.capW(beam));
        if (toldW[beam] > mayEmitW[beam]) {
          mayEmitW[beam] = toldW[beam];
          assertThat(Arrays.stream(mayEmitW).sum()).isLessThan(totalW + 1e-9);
        }
      }
    }
  }
}

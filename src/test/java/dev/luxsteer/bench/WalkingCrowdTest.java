package dev.luxsteer.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WalkingCrowdTest {
  private static final int ROOMS = 4;
  private static final double SECONDS = 10;
  private static final WalkingCrowd.Result NOMA = WalkingCrowd.run(true, true, ROOMS, SECONDS);

  @Test
  void amongWalkersNomaBeatsTdmaAndFewPairsFail() {
    WalkingCrowd.Result tdma = WalkingCrowd.run(false, true, ROOMS, SECONDS);

    assertThat(NOMA.fairScoreBps()).isGreaterThan(tdma.fairScoreBps());
    assertThat(NOMA.pairs()).isGreaterThan(1);
    assertThat(NOMA.pairsFailing()).isLessThanOrEqualTo(0.08);
  }

  @Test
  void morePairsFailIfThePlannerIsNotToldOfTheError() {
    WalkingCrowd.Result blind = WalkingCrowd.run(true, false, ROOMS, SECONDS);
    assertThat(NOMA.pairsFailing()).isLessThan(blind.pairsFailing() / 2);
    assertThat(NOMA.fairScoreBps()).isGreaterThan(blind.fairScoreBps());
  }
}

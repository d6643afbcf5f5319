package dev.luxsteer.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeatedCrowdTest {
  @Test
  void aPriceSparesTheSeatedManyChangesOfBeamAndCostsLittleOrNothing() {
    SeatedCrowd.Result ignored = SeatedCrowd.run(15, "shannon", false, 2, 120);
    SeatedCrowd.Result priced = SeatedCrowd.run(15, "shannon", true, 2, 120);

    assertThat(priced.seatedChangesPerMin()).isLessThan(0.6 * ignored.seatedChangesPerMin());
    assertThat(priced.fairScoreBps()).isGreaterThan(0.97 * ignored.fairScoreBps());
  }
}

package dev.luxsteer.mqtt.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RefusalsTest {
  private static final long SECOND = 1_000_000_000;
  private static final Permission PLAN = Permission.toPublish("plan");
  private static final Permission DISCOVERY =
      new Permission(Permission.Use.PUBLISH_IF_ALLOWED, "ha/#");

  private final Refusals refusals = new Refusals();

  @Test
  void connectionsThatEndByChanceRefuseNothing() {
    for (int outage = 0; outage < 5; outage++) {
      refusals.hungUpOn(Set.of(PLAN, DISCOVERY), 0);
      assertThat(refusals.hungUpOn(Set.of(PLAN), 0)).isEmpty();
      refusals.confirmed(PLAN);
    }

    assertThat(refusals.problems()).isEmpty();
    assertThat(refusals.isSuspect(DISCOVERY)).isTrue();
    assertThat(refusals.isHeldBack(DISCOVERY, 0)).isFalse();
  }

  @Test
  void whatIsNeededIsTriedEverMoreRarelyUntilItIsTaken() {
    refusals.hungUpOn(Set.of(PLAN), 0);
    long nowNanos = 0;
    for (long holdS : List.of(15L, 30L, 60L, 120L, 240L, 480L, 480L)) {
      assertThat(refusals.hungUpOn(Set.of(PLAN), nowNanos)).contains(PLAN);
      nowNanos += holdS * SECOND;
      assertThat(refusals.isHeldBack(PLAN, nowNanos - 1)).isTrue();
      assertThat(refusals.isHeldBack(PLAN, nowNanos)).isFalse();
    }
    assertThat(refusals.problems()).singleElement().asString().contains("a message to plan");

    refusals.confirmed(PLAN);
    assertThat(refusals.problems()).isEmpty();
  }

  @Test
  void whatIsOptionalIsGivenUpUntilTheBrokerHasBeenAway() {
    refusals.hungUpOn(Set.of(DISCOVERY), 0);
    refusals.hungUpOn(Set.of(DISCOVERY), 0);
    assertThat(refusals.isHeldBack(DISCOVERY, 100_000 * SECOND)).isTrue();

    refusals.forget();
    assertThat(refusals.isHeldBack(DISCOVERY, 0)).isFalse();
  }
}

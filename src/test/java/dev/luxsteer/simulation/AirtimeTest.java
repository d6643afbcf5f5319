package dev.luxsteer.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AirtimeTest {
  private static final Transmitter LIGHT =
      new Transmitter("ap1", List.of(), 1, new Plan(List.of(), List.of()));

  private static Delivery slot(String id, int beam, double share, double frameRateBps) {
    return new Delivery(
        id, LIGHT, beam, new Plan.Slot(share, List.of(new Plan.Member(id, 1))), 1, frameRateBps);
  }

  @Test
  void timeThatIsNotNeededIsLentWithinItsBeamByTheShares() {
    List<Delivery> all =
        List.of(
            slot("a", 0, 0.1, 100),
            slot("b", 0, 0.3, 50),
            slot("idle", 0, 0.6, 10),
            slot("apart", 1, 1, 70));
    Map<String, Double> wantedBps =
        Map.of("a", User.UNLIMITED, "b", User.UNLIMITED, "idle", 2.0, "apart", 0.0);

    assertThat(
            all.stream()
                .mapToDouble(own -> Airtime.availableBps(own, all, wantedBps::get))
                .toArray())
        .containsExactly(new double[] {0.2 * 100, 0.6 * 50, 0.6 * 10, 70}, within(1e-9));
  }
}

package dev.luxsteer.bench.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.luxsteer.bench.network.Scenario.Told;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The short form of the {@link TrafficBenchmark}. It times nothing. */
@Isolated("it runs on the real clock, and needs a core")
class TrafficNetworkIT {
  private static final double PHASE_S = 6;

  @Test
  void reportsOfRealTrafficSpeedUpADownload() {
    Optional<String> obstacle = Namespaces.obstacle();
    obstacle.ifPresent(why -> System.err.println("Skipped: " + why));
    assumeTrue(obstacle.isEmpty(), obstacle::get);

    Goodput without =
        Namespaces.run(new Scenario(1, Scenario.Light.JOINT, Told.NOTHING, 1, PHASE_S));
    Goodput with = Namespaces.run(new Scenario(1, Scenario.Light.JOINT, Told.TRAFFIC, 1, PHASE_S));

    assertThat(without.sumBps()).isGreaterThan(5e6);
    assertThat(with.sumBps()).isBetween(1.1 * without.sumBps(), 143.4e6);
  }
}

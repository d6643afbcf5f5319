package dev.luxsteer.accesspoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.lab.Lab;
import dev.luxsteer.optics.Room;
import dev.luxsteer.simulation.Conditions;
import dev.luxsteer.simulation.Crowd;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Four access points on a network that loses, repeats and reorders their messages, while people
 * walk and access points are killed, parked and broken.
 */
class FloorSimulationTest {
  private static final int USERS = 8;
  private static final double TICK_S = 0.1;

  private Random random;
  private SquareFloor floor;
  private double lossChance;
  private int mostDelayMs;
  private final Set<String> down = new TreeSet<>();

  @Property(seed = "15", tries = 12)
  void nobodyIsLostAndTheFloorComesToRest(@ForAll long seed) {
    new FloorSimulationTest().run(seed);
  }

  private void run(long seed) {
    random = new Random(seed);
    lossChance = 0.2 * random.nextDouble();
    mostDelayMs = 2 + random.nextInt(250);
    floor =
        new SquareFloor(2, 2, (topic, subscriber) -> delays(), at -> SquareFloor.PEERS + Lab.EXACT);
    var crowd = new Crowd(Room.PAPER, Conditions.AS_MODELLED.withWalkMPerS(1.4), seed);
    List<String> users = IntStream.range(0, USERS).mapToObj(k -> crowd.add(k % 2 * 5)).toList();

    Map<String, Double> unownedS = new HashMap<>();
    double sinceMishapS = 0;
    for (int tick = 0; tick < 150; tick++) {
      crowd.step(TICK_S);
      floor.publish("luxsteer/positions", crowd.fixes());
      if (sinceMishapS > 4 && random.nextInt(10) == 0) {
        mishap();
        sinceMishapS = 0;
      }
      floor.run(TICK_S);
      sinceMishapS += TICK_S;
      for (String user : users) {
        unownedS.put(
            user, floor.owners(user).isEmpty() ? unownedS.getOrDefault(user, 0.0) + TICK_S : 0);
        // Lost echoes look like a silent broker, during which a dead neighbour is not given up.
        assertThat(unownedS.get(user))
            .as("%s is unowned", user)
            .isLessThan(sinceMishapS < 8 ? 8 : 1.5);
      }
    }

    lossChance = 0;
    floor.publish("luxsteer/positions", crowd.fixes());
    floor.run(30);
    long moves = floor.moves();
    int handovers = floor.handovers().size();
    floor.run(10);

    assertThat(floor.moves()).as("moves at rest").isEqualTo(moves);
    assertThat(floor.handovers()).hasSize(handovers);
    for (String user : users) {
      assertThat(floor.owners(user)).hasSize(1).noneMatch(down::contains);
      assertThat(floor.servers(user)).isEqualTo(floor.owners(user));
    }
  }

  private List<Duration> delays() {
    int copies = random.nextDouble() < lossChance ? 0 : 1 + random.nextInt(10) / 9;
    return Stream.generate(() -> Duration.ofMillis(1 + random.nextInt(mostDelayMs)))
        .limit(copies)
        .toList();
  }

  /** At most two are down, so that someone is always in reach. */
  private void mishap() {
    String id = "ap" + random.nextInt(4);
    if (down.remove(id)) {
      floor.start(id);
    } else if (down.size() < 2) {
      down.add(id);
      switch (random.nextInt(3)) {
        case 0 -> floor.kill(id);
        case 1 -> floor.park(id);
        default -> List.of("b1", "b2", "b3").forEach(beam -> floor.failAim(id, beam));
      }
    }
  }
}

package dev.luxsteer.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RatesTest {
  private static final List<Beam> BEAMS = List.of(beam("b1"), beam("b2"));

  private final Planner planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);

  private static Beam beam(String id) {
    return new Beam(id, new Vec3(4, 4, 4), Vec3.DOWN, 70, new Interval(1, 15), new Interval(0, 1));
  }

  @Property(seed = "1", tries = 20)
  void whereAPlanWasMadeItDeliversItsOwnRates(@ForAll long seed) {
    var random = new Random(seed);
    List<User> users =
        IntStream.range(0, 7)
            .mapToObj(i -> User.facingUp("u" + i, random.nextDouble(8), random.nextDouble(8), 1))
            .toList();
    Plan plan = planner.plan(BEAMS, users);
    Rates rates = Rates.delivered(planner, BEAMS, plan, users);
    assertThat(rates.sumBps()).isCloseTo(plan.sumRateBps(), withinPercentage(1e-4));
    assertThat(rates.fairScoreBps()).isCloseTo(plan.fairScoreBps(), withinPercentage(1e-4));
  }

  @Test
  void aUserWhoWalksOutOfTheBeamLosesRate() {
    Plan plan = planner.plan(BEAMS, List.of(User.facingUp("a", 2, 4, 1)));
    Rates rates = Rates.delivered(planner, BEAMS, plan, List.of(User.facingUp("a", 5, 4, 1)));
    assertThat(rates.sumBps()).isPositive().isLessThan(plan.sumRateBps() / 10);
  }
}

package dev.luxsteer.control;

import static dev.luxsteer.control.Cycles.MS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProspectTest {
  private final Prospect found = Prospect.of(new Plan(List.of(), List.of()), 0.51, 0, 1000 * MS);

  private static Optional<Progress> oneMore(Progress soFar) {
    return Optional.of(new Progress(soFar.settings(), soFar.logGain(), soFar.rounds() + 1));
  }

  @Test
  void roundsComeAtMostEvery80Ms() {
    Prospect prospect = found;
    List<Integer> rounds = new ArrayList<>();

    for (long ms : List.of(1079L, 1080L, 1159L, 1160L)) {
      prospect = prospect.afterRound(ProspectTest::oneMore, ms * MS);
      rounds.add(prospect.progress().rounds());
    }

    assertThat(rounds).containsExactly(0, 1, 1, 2);
  }

  @Test
  void aSearchThatHasEndedIsNotAskedAgain() {
    Prospect ended = found.afterRound(soFar -> Optional.empty(), 2000 * MS);

    assertThat(ended.afterRound(ProspectTest::oneMore, 9000 * MS).progress())
        .isEqualTo(found.progress());
  }

  @Test
  void aFindIsWorthALookOnceItClearlyBeatsThePriceAndAllIsCalm() {
    assertThat(found.look(0.49, 1500 * MS)).isPresent();
    assertThat(found.look(0.49, 1499 * MS)).isEmpty();
    assertThat(found.look(0.5, 1500 * MS)).isEmpty();
  }
}

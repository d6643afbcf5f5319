package dev.luxsteer.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Explores every state of a {@link ModelFloor}. docs/architecture.md states the bounds. */
class OwnershipModelTest {
  private static final int DEEPER = Integer.getInteger("luxsteer.deeper", 0);

  /** Rising terms would hide a loop, which then shows as a path with no end. */
  private static final int LONGEST_PATH = 150;

  private final Set<ModelFloor> explored = new HashSet<>();
  private final Set<ModelFloor> onPath = new HashSet<>();
  private final Deque<String> path = new ArrayDeque<>();
  private int calmAfterAHandover;

  @ParameterizedTest
  @CsvSource({"2, 4", "3, 2"})
  void onceAllIsCalmThereIsOneOwnerAndTheLastAnnouncementNamesIt(int points, int disturbances) {
    explore(ModelFloor.of(points, disturbances + DEEPER));

    System.out.printf("%d access points: %,d states%n", points, explored.size());
    assertThat(calmAfterAHandover).isGreaterThan(10);
  }

  private void explore(ModelFloor floor) {
    if (onPath.contains(floor) || path.size() > LONGEST_PATH) {
      fail("it need never calm down: %s", path);
    } else if (!explored.add(floor)) {
      return;
    }
    List<ModelFloor.Move> moves = new ArrayList<>(floor.ordinaryMoves());
    if (moves.isEmpty()) {
      checkCalm(floor);
    }
    moves.addAll(floor.disturbances());
    onPath.add(floor);
    for (ModelFloor.Move move : moves) {
      path.addLast(move.how());
      explore(move.next());
      path.removeLast();
    }
    onPath.remove(floor);
  }

  private void checkCalm(ModelFloor floor) {
    List<String> owners =
        floor.points().stream().filter(ModelPoint::owns).map(ModelPoint::id).toList();
    if (floor.points().stream().noneMatch(ModelPoint::able)) {
      assertThat(owners).as("after %s", path).isEmpty();
    } else if (floor.lastNamed().isEmpty()) {
      assertThat(owners).as("after %s", path).hasSize(1);
    } else {
      assertThat(owners).as("after %s", path).containsExactly(floor.lastNamed());
      calmAfterAHandover++;
    }
  }
}

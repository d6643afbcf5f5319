package dev.luxsteer.planning.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.planning.solver.LinearPrograms.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearProgramsTest {
  @Test
  void twoOuterEdgesBeatTheBestOne() {
    var edges = List.of(new Edge(0, 1, 2), new Edge(1, 2, 3), new Edge(2, 3, 2));

    assertThat(LinearPrograms.bestMatching(edges))
        .containsExactlyInAnyOrder(edges.get(0), edges.get(2));
  }

  /** Without cuts, the LP takes half of each side, for 3 in all, and leaves the bridge out. */
  @Test
  void twoTrianglesUseTheirBridge() {
    List<Edge> edges = new ArrayList<>(List.of(new Edge(0, 3, 0.5)));
    for (int i = 0; i < 3; i++) {
      edges.add(new Edge(i, (i + 1) % 3, 1));
      edges.add(new Edge(3 + i, 3 + (i + 1) % 3, 1));
    }

    assertThat(gain(LinearPrograms.bestMatching(edges))).isEqualTo(2.5);
  }

  /** The first LP also takes half of the tail's last edge, which no cut can mend. */
  @Test
  void aTriangleWithATail() {
    var edges =
        List.of(
            new Edge(0, 1, 3),
            new Edge(2, 3, 5),
            new Edge(1, 4, 13),
            new Edge(2, 4, 15),
            new Edge(3, 4, 14));

    assertThat(gain(LinearPrograms.bestMatching(edges))).isEqualTo(18);
  }

  @ParameterizedTest(name = "gains of {0}, with ties {1}")
  @CsvSource({"1, false", "1e-9, true", "1e9, true"})
  void theMatchingIsAsGoodAsAnyThatBruteForceFinds(double unit, boolean ties) {
    var random = new Random(1);
    for (int graph = 0; graph < 300; graph++) {
      int nodes = 2 + random.nextInt(9);
      double density = random.nextDouble(0.2, 1);
      List<Edge> edges = new ArrayList<>();
      for (int one = 0; one < nodes; one++) {
        for (int other = 0; other < one; other++) {
          if (random.nextDouble() < density) {
            double gain = ties ? random.nextInt(1, 4) : random.nextDouble(0.01, 1);
            edges.add(new Edge(one, other, unit * gain));
          }
        }
      }

      List<Edge> matching = LinearPrograms.bestMatching(edges);

      assertThat(matching).isSubsetOf(edges);
      assertThat(matching.stream().flatMap(edge -> Stream.of(edge.one(), edge.other())))
          .doesNotHaveDuplicates();
      assertThat(gain(matching))
          .as("%s", edges)
          .isCloseTo(bestGain(edges, 0, 0), withinPercentage(1e-6));
    }
  }

  private static double gain(List<Edge> edges) {
    return edges.stream().mapToDouble(Edge::gain).sum();
  }

  /** Of the edges from an index on, with a bit set for each node that is taken. */
  private static double bestGain(List<Edge> edges, int from, int taken) {
    double best = 0;
    for (int e = from; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      int ends = (1 << edge.one()) | (1 << edge.other());
      if ((taken & ends) == 0) {
        best = Math.max(best, edge.gain() + bestGain(edges, e + 1, taken | ends));
      }
    }
    return best;
  }
}

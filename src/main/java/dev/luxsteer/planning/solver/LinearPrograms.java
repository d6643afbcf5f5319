package dev.luxsteer.planning.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * Matchings by ojAlgo's LP solver: of users with users for NOMA, and of beams with users for the
 * sum rate. Effort is limited by iterations rather than time, so that a replay gets the same
 * result.
 */
public final class LinearPrograms {
  private static final int MAX_CUTS = 6;
  private static final double WHOLE = 1e-6;

  /** Two nodes that may be matched, and what that gains, which is above 0. */
  public record Edge(int one, int other, double gain) {}

  private LinearPrograms() {}

  /**
   * The edges with the largest sum of gains of which no two share a node.
   *
   * <p>The LP lets each node have at most 1 of its edges. That allows half of each edge round an
   * odd cycle, so wherever it does that, Edmonds' cut is added: S nodes hold at most ⌊S/2⌋ edges.
   * If a few cuts leave no whole solution, or the solver fails, what there is gets rounded.
   */
  public static List<Edge> bestMatching(List<Edge> edges) {
    if (edges.isEmpty()) {
      return edges;
    }
    var nodes = new BitSet();
    edges.forEach(edge -> mark(nodes, edge));
    List<BitSet> cuts = new ArrayList<>(List.of(nodes));
    double[] part = solve(edges, nodes, cuts);
    while (cuts.size() <= MAX_CUTS) {
      BitSet cycle = splitComponent(edges, part);
      if (cycle.isEmpty() || cuts.contains(cycle)) {
        break;
      }
      cuts.add(cycle);
      part = solve(edges, nodes, cuts);
    }
    return rounded(edges, part);
  }

  private static double[] solve(List<Edge> edges, BitSet nodes, List<BitSet> cuts) {
    int rowCount = nodes.cardinality() + cuts.size();
    R064Store rows = R064Store.FACTORY.make(rowCount, edges.size());
    R064Store limits = R064Store.FACTORY.make(rowCount, 1);
    int row = 0;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1), row++) {
      limits.set(row, 0, 1);
      for (int e = 0; e < edges.size(); e++) {
        rows.set(row, e, edges.get(e).one() == node || edges.get(e).other() == node ? 1 : 0);
      }
    }
    for (BitSet cut : cuts) {
      limits.set(row, 0, cut.cardinality() >> 1);
      for (int e = 0; e < edges.size(); e++) {
        rows.set(row, e, cut.get(edges.get(e).one()) && cut.get(edges.get(e).other()) ? 1 : 0);
      }
      row++;
    }
    double top = Collections.max(edges, Comparator.comparingDouble(Edge::gain)).gain();
    double[] cost = new double[edges.size()];
    Arrays.setAll(cost, e -> -edges.get(e).gain() / top);
    Optimisation.Result result =
        LinearSolver.newBuilder(cost)
            .inequalities(rows, limits)
            .lower(0.0)
            .build(options(rowCount))
            .solve();
    double[] part = new double[cost.length];
    Arrays.setAll(part, e -> result.getState().isOptimal() ? result.doubleValue(e) : 0);
    return part;
  }

  /** The nodes that edges which are neither in nor out connect with the first such edge. */
  private static BitSet splitComponent(List<Edge> edges, double[] part) {
    var component = new BitSet();
    for (int size = -1; size < component.cardinality(); ) {
      size = component.cardinality();
      for (int e = 0; e < part.length; e++) {
        Edge edge = edges.get(e);
        if (part[e] > WHOLE
            && part[e] < 1 - WHOLE
            && (component.isEmpty() || touches(component, edge))) {
          mark(component, edge);
        }
      }
    }
    return component;
  }

  private static List<Edge> rounded(List<Edge> edges, double[] part) {
    Integer[] order = new Integer[part.length];
    Arrays.setAll(order, e -> e);
    Arrays.sort(order, Comparator.comparingDouble(e -> -part[e]));
    List<Edge> chosen = new ArrayList<>();
    var taken = new BitSet();
    for (int e : order) {
      if (!touches(taken, edges.get(e))) {
        mark(taken, edges.get(e));
        chosen.add(edges.get(e));
      }
    }
    return chosen;
  }

  private static boolean touches(BitSet nodes, Edge edge) {
    return nodes.get(edge.one()) || nodes.get(edge.other());
  }

  private static void mark(BitSet nodes, Edge edge) {
    nodes.set(edge.one());
    nodes.set(edge.other());
  }

  static Optimisation.Options options(int size) {
    var options = new Optimisation.Options();
    options.iterations_abort = 20 * size + 20;
    options.sparse = false;
    return options;
  }
}

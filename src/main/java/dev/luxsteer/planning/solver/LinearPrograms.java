package dev.luxsteer.planning.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * Matchings by ojAlgo's LP solver: of users with users for NOMA, and of beams with users for the
 * sum rate. Effort is limited by iterations rather than time, so that a replay gets the same
 * result.
 */
public final class LinearPrograms {
  /** Shared, and never changed: making them costs as much as solving a small program. */
  static final Optimisation.Options OPTIONS = options();

  private static final int MAX_CUTS = 12;
  private static final int MOST_SPLIT_NODES = 10;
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
      BitSet cycle = overfullSet(edges, part);
      if (cycle.isEmpty()) {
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
        rows.set(row, e, holds(cut, edges.get(e)) ? 1 : 0);
      }
      row++;
    }
    double top = Collections.max(edges, Comparator.comparingDouble(Edge::gain)).gain();
    double[] cost = new double[edges.size()];
    Arrays.setAll(cost, e -> -edges.get(e).gain() / top);
    Optimisation.Result result =
        LinearSolver.newBuilder(cost).inequalities(rows, limits).lower(0.0).build(OPTIONS).solve();
    double[] part = new double[cost.length];
    Arrays.setAll(part, e -> result.getState().isOptimal() ? result.doubleValue(e) : 0);
    return part;
  }

  /** An odd set of nodes that holds more of the edges than a matching can; empty if none does. */
  private static BitSet overfullSet(List<Edge> edges, double[] part) {
    var split = new BitSet();
    for (int e = 0; e < part.length; e++) {
      if (part[e] > WHOLE && part[e] < 1 - WHOLE) {
        mark(split, edges.get(e));
      }
    }
    int[] nodes = split.stream().limit(MOST_SPLIT_NODES).toArray();
    for (int choice = 1; choice < 1 << nodes.length; choice++) {
      var set = new BitSet();
      for (int i = 0; i < nodes.length; i++) {
        set.set(nodes[i], (choice >> i & 1) == 1);
      }
      double held = 0;
      for (int e = 0; e < part.length; e++) {
        held += holds(set, edges.get(e)) ? part[e] : 0;
      }
      if (held > (set.cardinality() >> 1) + WHOLE) {
        return set;
      }
    }
    return new BitSet();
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

  private static boolean holds(BitSet nodes, Edge edge) {
    return nodes.get(edge.one()) && nodes.get(edge.other());
  }

  private static boolean touches(BitSet nodes, Edge edge) {
    return nodes.get(edge.one()) || nodes.get(edge.other());
  }

  private static void mark(BitSet nodes, Edge edge) {
    nodes.set(edge.one());
    nodes.set(edge.other());
  }

  private static Optimisation.Options options() {
    var options = new Optimisation.Options();
    options.iterations_abort = 1000;
    options.sparse = false;
    options.convex(new ConvexSolver.Configuration()).linear(new LinearSolver.Configuration());
    return options;
  }
}

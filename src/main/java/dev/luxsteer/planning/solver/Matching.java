package dev.luxsteer.planning.solver;

import dev.luxsteer.planning.model.Draft;
import java.util.Arrays;

/** The Hungarian method, by shortest augmenting paths: O(rows² · columns). */
public final class Matching {
  private final double[][] cost;
  private final int columns;
  private final double[] rowPotential;
  private final double[] columnPotential;

  /** The row in each column. An extra last column holds the row that is being placed. */
  private final int[] rowIn;

  private Matching(double[][] cost) {
    this.cost = cost;
    columns = cost.length == 0 ? 0 : cost[0].length;
    rowPotential = new double[cost.length];
    columnPotential = new double[columns + 1];
    rowIn = new int[columns + 1];
    Arrays.fill(rowIn, Draft.NONE);
  }

  /**
   * A different column for each row, at the least total cost.
   *
   * @param cost finite, with at least as many columns as rows
   */
  static int[] cheapest(double[][] cost) {
    var matching = new Matching(cost);
    for (int row = 0; row < cost.length; row++) {
      matching.place(row);
    }
    int[] columnOf = new int[cost.length];
    for (int column = 0; column < matching.columns; column++) {
      if (matching.rowIn[column] != Draft.NONE) {
        columnOf[matching.rowIn[column]] = column;
      }
    }
    return columnOf;
  }

  /** For each beam a user or {@link Draft#NONE}, with the highest sum of rates. */
  public static int[] bestShares(double[][] rate) {
    // A spare column for each beam, at no cost, lets any of them go without a user.
    double[][] cost = new double[rate.length][];
    for (int n = 0; n < rate.length; n++) {
      cost[n] = new double[rate[n].length + rate.length];
      for (int k = 0; k < rate[n].length; k++) {
        cost[n][k] = -rate[n][k];
      }
    }
    int[] userOf = cheapest(cost);
    for (int n = 0; n < rate.length; n++) {
      userOf[n] = cost[n][userOf[n]] < 0 ? userOf[n] : Draft.NONE;
    }
    return userOf;
  }

  private void place(int row) {
    double[] distance = new double[columns];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] cameFrom = new int[columns];
    boolean[] visited = new boolean[columns + 1];
    int column = columns;
    rowIn[column] = row;
    while (rowIn[column] != Draft.NONE) {
      visited[column] = true;
      column = relax(column, distance, cameFrom, visited);
      shiftPotentials(distance[column], distance, visited);
    }
    for (; column != columns; column = cameFrom[column]) {
      rowIn[column] = rowIn[cameFrom[column]];
    }
  }

  /** Extends the paths through one column, and returns the nearest column not yet visited. */
  private int relax(int through, double[] distance, int[] cameFrom, boolean[] visited) {
    int row = rowIn[through];
    int nearest = Draft.NONE;
    for (int column = 0; column < columns; column++) {
      if (visited[column]) {
        continue;
      }
      double reduced = cost[row][column] - rowPotential[row] - columnPotential[column];
      if (reduced < distance[column]) {
        distance[column] = reduced;
        cameFrom[column] = through;
      }
      if (nearest == Draft.NONE || distance[column] < distance[nearest]) {
        nearest = column;
      }
    }
    return nearest;
  }

  private void shiftPotentials(double shift, double[] distance, boolean[] visited) {
    for (int column = 0; column <= columns; column++) {
      if (visited[column]) {
        rowPotential[rowIn[column]] += shift;
        columnPotential[column] -= shift;
      } else {
        distance[column] -= shift;
      }
    }
  }
}

package dev.luxsteer.planning.solver;

import java.util.ArrayList;
import java.util.List;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.matrix.store.TransformableRegion;
import org.ojalgo.structure.Access2D;

/**
 * ojAlgo's Cholesky decomposition, with its storage kept for every size. The sizes stay small: four
 * variables for each beam of a block, or one power for each beam.
 */
public final class CholeskySolver {
  private final List<Workspace> bySize = new ArrayList<>();

  /** A symmetric system of one size. The caller fills in the lower triangle of the matrix. */
  static final class Workspace
      implements Access2D.Collectable<Double, TransformableRegion<Double>> {
    final double[][] matrix;
    final double[] first;
    final double[] second;
    private final Cholesky<Double> cholesky;

    private Workspace(int size) {
      matrix = new double[size][size];
      first = new double[size];
      second = new double[size];
      // Asking for a small one gets the array-based kind, which is faster at all of our sizes.
      cholesky = Cholesky.R064.make(4, 4);
    }

    /** Returns false if the matrix is not positive definite. */
    boolean decompose() {
      cholesky.decompose(this);
      return cholesky.isSPD();
    }

    /**
     * Hands the lower triangle over by rows where it can, which saves a twentieth of a plan's time.
     */
    @Override
    public void supplyTo(TransformableRegion<Double> receiver) {
      if (!(receiver instanceof RawStore raw)) {
        RawStore.wrap(matrix).supplyTo(receiver);
        return;
      }
      for (int row = 0; row < matrix.length; row++) {
        System.arraycopy(matrix[row], 0, raw.data[row], 0, row + 1);
      }
    }

    @Override
    public int getRowDim() {
      return matrix.length;
    }

    @Override
    public int getColDim() {
      return matrix.length;
    }

    /** Replaces a right-hand side by its solution. */
    void solve(double[] vector) {
      cholesky.ftran(vector);
    }
  }

  Workspace ofSize(int size) {
    while (bySize.size() < size) {
      bySize.add(new Workspace(bySize.size() + 1));
    }
    return bySize.get(size - 1);
  }
}

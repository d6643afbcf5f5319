package dev.luxsteer.feedback;

import dev.luxsteer.optics.Beam;
import java.util.List;

/** How far each head's light is from the model before any report, and how alike the heads are. */
final class GainPrior {
  /** How far a path is from the model before anything is known, as by a receiver's tilt. */
  private static final double PATH_DB = 4;

  /** How far one head is from the others on that path, as by its aim or its lamp. */
  private static final double HEAD_DB = 1.5;

  /** Paths from heads this far apart have a correlation of 1/e. */
  private static final double PATH_SPACING_M = 2;

  private final List<Beam> heads;
  private final double[][] covariance;

  GainPrior(List<Beam> heads) {
    this.heads = heads;
    covariance = new double[heads.size()][heads.size()];
    for (int n = 0; n < heads.size(); n++) {
      for (int m = 0; m < heads.size(); m++) {
        double apartM = heads.get(n).position().distanceTo(heads.get(m).position());
        covariance[n][m] = PATH_DB * PATH_DB * Math.exp(-apartM / PATH_SPACING_M);
      }
      covariance[n][n] += HEAD_DB * HEAD_DB;
    }
  }

  List<Beam> heads() {
    return heads;
  }

  /** In dB². */
  double covariance(int n, int m) {
    return covariance[n][m];
  }
}

package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import java.util.Arrays;

/** Hashes a draft's clusters. Beams that are alike may swap clusters without effect. */
final class Fingerprint {
  private final long[] kind;

  Fingerprint(Scene scene) {
    kind = new long[scene.beamCount()];
    Arrays.setAll(kind, n -> scramble(-1L - n));
    int[] free = scene.freeBeams();
    for (int n : free) {
      int first = 0;
      while (!scene.areAlike(free[first], n)) {
        first++;
      }
      kind[n] = kind[free[first]];
    }
  }

  long of(Draft draft) {
    long[] clusters = kind.clone();
    for (int k = 0; k < draft.userCount(); k++) {
      if (draft.beamOf(k) != Draft.NONE) {
        clusters[draft.beamOf(k)] += scramble(k + 1L);
      }
    }
    long hash = 0;
    for (long cluster : clusters) {
      hash += scramble(cluster);
    }
    return hash;
  }

  /** Multiplies by 2⁶⁴ over the golden ratio and folds the high bits down, twice. */
  private static long scramble(long value) {
    long once = value * 0x9E3779B97F4A7C15L;
    long twice = (once ^ (once >>> 32)) * 0x9E3779B97F4A7C15L;
    return twice ^ (twice >>> 29);
  }
}

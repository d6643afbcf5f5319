package dev.luxsteer.planning.model;

import dev.luxsteer.optics.BeamSetting;
import java.util.Arrays;

/**
 * What every point of some {@link Samples} receives from every beam under one choice of settings. A
 * user's number is also that of their stated position. Only beams that change are lit again.
 */
public final class SnrMatrix {
  /** The paper's logarithms of rates need the faintest light, short of underflow. */
  private static final double FAINTEST_STATED_SNR = 1e-200;

  /** Far too little for a rate that counts beside the fair score's floor. */
  private static final double FAINTEST_SAMPLED_SNR = 1e-6;

  private final Scene scene;
  private final double faintestSnr;

  /** The row of every beam that has not been lit yet, as most of many never are. */
  private final double[] dark;

  private final Samples samples;
  private final double[][] snr;
  private final double[][] logCos;
  private final BeamSetting[] shown;
  private final Total pinned;
  private final Total all;

  /**
   * A sum of SNRs at each point, with the largest kept apart so that no subtraction loses the rest.
   */
  private static final class Total {
    final double[] largest;
    final double[] noiseAndRest;

    Total(int size) {
      largest = new double[size];
      noiseAndRest = new double[size];
      Arrays.fill(noiseAndRest, 1);
    }

    void clear() {
      Arrays.fill(largest, 0);
      Arrays.fill(noiseAndRest, 1);
    }

    void copy(Total other) {
      System.arraycopy(other.largest, 0, largest, 0, largest.length);
      System.arraycopy(other.noiseAndRest, 0, noiseAndRest, 0, largest.length);
    }

    void add(double[] snr) {
      for (int i = 0; i < snr.length; i++) {
        if (snr[i] > largest[i]) {
          noiseAndRest[i] += largest[i];
          largest[i] = snr[i];
        } else {
          noiseAndRest[i] += snr[i];
        }
      }
    }
  }

  /** At the stated positions alone. */
  public SnrMatrix(Scene scene) {
    this(scene, scene.stated(), FAINTEST_STATED_SNR);
  }

  public SnrMatrix(Scene scene, Samples samples) {
    this(scene, samples, FAINTEST_SAMPLED_SNR);
  }

  private SnrMatrix(Scene scene, Samples samples, double faintestSnr) {
    this.scene = scene;
    this.samples = samples;
    this.faintestSnr = faintestSnr;
    dark = new double[samples.size()];
    snr = new double[scene.beamCount()][];
    logCos = new double[scene.beamCount()][];
    Arrays.fill(snr, dark);
    shown = new BeamSetting[scene.beamCount()];
    pinned = new Total(samples.size());
    all = new Total(samples.size());
  }

  public SnrMatrix light(BeamSetting[] settings) {
    boolean pinnedChanged = shine(scene.eligibility().pinnedBeams(), settings);
    if (pinnedChanged) {
      pinned.clear();
      addTo(pinned, scene.eligibility().pinnedBeams());
    }
    if (shine(scene.freeBeams(), settings) || pinnedChanged) {
      all.copy(pinned);
      addTo(all, scene.freeBeams());
    }
    return this;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing by value costs more than it ever saves.
  private boolean shine(int[] beams, BeamSetting[] settings) {
    boolean changed = false;
    for (int n : beams) {
      BeamSetting setting = settings[n];
      if (setting != shown[n] && (setting.powerW() > 0 || snr[n] != dark)) {
        if (snr[n] == dark) {
          snr[n] = new double[dark.length];
          logCos[n] = new double[dark.length];
        }
        samples.from(n).shine(scene.beam(n).shape(), setting, faintestSnr, snr[n], logCos[n]);
        changed = true;
      }
      shown[n] = setting;
    }
    return changed;
  }

  private void addTo(Total total, int[] beams) {
    for (int n : beams) {
      if (shown[n].powerW() > 0) {
        total.add(snr[n]);
      }
    }
  }

  public Samples samples() {
    return samples;
  }

  public double snr(int n, int i) {
    return snr[n][i];
  }

  /** The logarithm of the cosine of the emission angle; meaningful where the SNR is positive. */
  public double logCos(int n, int i) {
    return logCos[n][i];
  }

  /** Noise plus all beams but n, over noise. A beam interferes whether or not it has users. */
  public double disturbance(int n, int i) {
    return all.noiseAndRest[i] + (all.largest[i] - snr[n][i]);
  }

  /** The paper's equation (16). */
  public double sinr(int n, int i) {
    return snr[n][i] / disturbance(n, i);
  }

  /** Sorts users in place by their SINR on a beam. Most clusters are small, so by insertion. */
  public int[] weakestFirst(int n, int[] users) {
    for (int i = 1; i < users.length; i++) {
      int k = users[i];
      double sinr = sinr(n, k);
      int at = i;
      for (; at > 0 && sinr(n, users[at - 1]) > sinr; at--) {
        users[at] = users[at - 1];
      }
      users[at] = k;
    }
    return users;
  }

  /** Of the beams that may serve a user, the one with the highest SINR; or none, in darkness. */
  public int strongest(int k) {
    int best = Draft.NONE;
    double most = 0;
    for (int n : scene.eligibility().candidates(k)) {
      if (snr[n][k] > most) {
        best = n;
        most = snr[n][k];
      }
    }
    return best;
  }

  /** The largest SNR at a point, from any beam. */
  public double strongestSnr(int i) {
    return all.largest[i];
  }
}

package dev.luxsteer.optics;

/**
 * How a beam spreads its power over the angle φ from its axis: a Lambertian core of directivity γ,
 * and a wider Lambertian lobe for the light that real optics throw to the side.
 *
 * @param spill the part of the power in the wider lobe, from 0 to {@link #MOST_SPILL}
 */
public record BeamShape(double spill) {
  /** The paper's beam: cos^γ alone. */
  public static final BeamShape LAMBERTIAN = new BeamShape(0);

  public static final double MOST_SPILL = 0.9;

  /** The core's directivity over the wider lobe's, as fitted to makers' measurements of spots. */
  private static final double SPILL_RATIO = 5.6;

  /** The intensity for each watt, times 2π. With no spill that is (γ + 1)·cos^γ φ. */
  public double lobe(double cos, double directivity) {
    return cos > 0 ? lobeAtLog(Math.log(cos), directivity) : 0;
  }

  /** The same from ln cos φ. */
  public double lobeAtLog(double logCos, double directivity) {
    double core = corePeak(directivity) * Math.exp(directivity * logCos);
    return spill == 0
        ? core
        : core + spillPeak(directivity) * Math.exp(directivity / SPILL_RATIO * logCos);
  }

  /** About the most that any of some directivities gives at one angle. */
  public double bestLobe(double cos, Interval directivities) {
    if (cos <= 0) {
      return 0;
    }
    // (γ + 1)·cos^γ peaks at γ + 1 = −1 / ln cos, and either lobe may be the one to peak.
    double best = -1 / Math.log(Math.min(cos, Math.nextDown(1.0))) - 1;
    double byCore = lobe(cos, directivities.clamp(best));
    return spill == 0
        ? byCore
        : Math.max(byCore, lobe(cos, directivities.clamp(best * SPILL_RATIO)));
  }

  /** A cosine below which the lobe is sure to be under a level. */
  public double cosBelow(double level, double directivity) {
    double widest = spill == 0 ? directivity : directivity / SPILL_RATIO;
    double peak = corePeak(directivity) + spillPeak(directivity);
    return level < peak ? Math.exp(Math.log(level / peak) / widest) : 2;
  }

  private double corePeak(double directivity) {
    return (1 - spill) * (directivity + 1);
  }

  private double spillPeak(double directivity) {
    return spill * (directivity / SPILL_RATIO + 1);
  }

  /**
   * The first and second derivatives of ln lobe by ln cos φ, and by the focus ln(γ + 1). It is
   * reused from point to point, since a solver needs millions.
   */
  public static final class Slopes {
    public double byCos;
    public double byFocus;
    public double byCosCos;
    public double byCosFocus;
    public double byFocusFocus;

    /** Becomes those of one place in a beam. */
    public void set(BeamShape shape, double logCos, double directivity) {
      double peak = directivity + 1;
      byCos = directivity;
      byFocus = 1 + peak * logCos;
      byCosCos = 0;
      byCosFocus = peak;
      byFocusFocus = peak * logCos;
      if (shape.spill > 0) {
        mixInSpill(shape, logCos, directivity);
      }
    }

    /** The log of a sum has the mean of its terms' derivatives, and bends by their covariance. */
    private void mixInSpill(BeamShape shape, double logCos, double directivity) {
      double wide = directivity / SPILL_RATIO;
      double growth = (directivity + 1) / SPILL_RATIO;
      double peakGrowth = growth / (wide + 1);
      double coreOverSpill =
          shape.corePeak(directivity)
              / shape.spillPeak(directivity)
              * Math.exp((directivity - wide) * logCos);
      double part = 1 / (1 + coreOverSpill);
      double variance = part * (1 - part);
      double cosGap = wide - byCos;
      double focusGap = peakGrowth + growth * logCos - byFocus;
      byCos += part * cosGap;
      byFocus += part * focusGap;
      byCosCos = variance * cosGap * cosGap;
      byCosFocus += part * (growth - byCosFocus) + variance * cosGap * focusGap;
      byFocusFocus +=
          part * (peakGrowth * (1 - peakGrowth) + growth * logCos - byFocusFocus)
              + variance * focusGap * focusGap;
    }
  }
}

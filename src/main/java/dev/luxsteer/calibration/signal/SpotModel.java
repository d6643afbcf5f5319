package dev.luxsteer.calibration.signal;

import dev.luxsteer.optics.BeamShape;

/**
 * The signal around the middle of a beam, by the planner's own shape.
 *
 * @param gainDb the receiver's signal over the model's, in electrical dB
 */
record SpotModel(double directivity, double spill, double gainDb) {
  /** Walls and floor return some light from any aim. */
  private static final double STRAY_LIGHT = 1e-4;

  /**
   * @param cos of the angle between the aim and the receiver
   * @param evenDb the model's SNR if the beam's power were spread evenly over a half sphere
   */
  double sinrDb(double cos, double evenDb) {
    double lobe = new BeamShape(spill).lobe(cos, directivity) + STRAY_LIGHT * directivity;
    return evenDb + gainDb + 20 * Math.log10(lobe);
  }

  /** The angle at which the signal has fallen by so much from its peak. */
  double radiusRad(double dropDb) {
    double inside = 0;
    double outside = Math.PI / 2;
    while (outside - inside > 1e-5) {
      double middle = (inside + outside) / 2;
      if (sinrDb(1, 0) - sinrDb(Math.cos(middle), 0) < dropDb) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return outside;
  }

  /** Φ, where the light is half its peak. */
  double halfAngleRad() {
    return radiusRad(6.02);
  }
}

package dev.luxsteer.calibration;

import dev.luxsteer.device.Axes;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.optics.Vec3;

/**
 * The axes that put the middle of the beam on a known point.
 *
 * @param point in the room frame, metres
 * @param errorM how far apart the two may really be, as a standard deviation on x and on y
 */
public record Sighting(Vec3 point, Axes axes, double errorM) {
  private static final double BY_EYE_M = 0.02;

  /** The most that one calibration takes. */
  static final int LIMIT = 200;

  static final Bounds METRES = Bounds.of(-1e6, 1e6);

  /** One that was judged by eye. */
  public Sighting(Vec3 point, Axes axes) {
    this(point, axes, BY_EYE_M);
  }
}

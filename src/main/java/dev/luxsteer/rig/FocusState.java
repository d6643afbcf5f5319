package dev.luxsteer.rig;

import dev.luxsteer.rig.settings.Part;
import java.util.Locale;

/** A beam's focus. */
final class FocusState extends OpticState<Double> {
  private static final double RESOLUTION = 1e-6;

  private double directivity;
  private double sentDirectivity;

  FocusState(Part<Double> part, double directivity) {
    super(part);
    this.directivity = directivity;
    sentDirectivity = directivity;
  }

  void want(double newDirectivity) {
    directivity = newDirectivity;
  }

  double sentDirectivity() {
    return sentDirectivity;
  }

  @Override
  void setOff() {
    sentDirectivity = directivity;
  }

  @Override
  Double target() {
    return directivity;
  }

  @Override
  boolean same(Double setpoint, Double target) {
    return Math.abs(setpoint - target) < RESOLUTION;
  }

  @Override
  String describeTarget() {
    return String.format(Locale.ROOT, "γ %.1f", directivity);
  }
}

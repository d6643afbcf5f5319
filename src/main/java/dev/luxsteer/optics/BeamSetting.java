package dev.luxsteer.optics;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What one beam is told to do.
 *
 * @param aim the unit vector along the beam's axis, in the room frame
 * @param directivity the Lambertian index γ; larger is narrower
 * @param powerW optical signal power
 */
public record BeamSetting(Vec3 aim, double directivity, double powerW) {
  private static final double ROUNDING = 1e-6;

  /** Whether two lists of settings differ by rounding alone. */
  public static boolean areSame(List<BeamSetting> some, List<BeamSetting> others) {
    return IntStream.range(0, some.size()).allMatch(i -> some.get(i).isSameAs(others.get(i)));
  }

  public BeamSetting withPowerW(double newPowerW) {
    return new BeamSetting(aim, directivity, newPowerW);
  }

  private boolean isSameAs(BeamSetting other) {
    return aim.distanceTo(other.aim) <= ROUNDING
        && Math.abs(directivity - other.directivity) <= ROUNDING
        && Math.abs(powerW - other.powerW) <= ROUNDING * Math.max(powerW, other.powerW);
  }
}

package dev.luxsteer.calibration;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Vec3;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A fitted pose, and how well it explains its sightings.
 *
 * @param errorsM how far the fitted beam lands from each sighting's point
 * @param nearMissM how far it may miss among the points, 19 times in 20
 * @param expectedMissM the same anywhere in its reach, at the height of the points
 */
public record Fit(
    Calibration before,
    Calibration after,
    List<Sighting> sightings,
    List<Double> errorsM,
    double nearMissM,
    double expectedMissM) {
  /** The most that {@link #expectedMissM} may be, unless the beam is wide or the installer says. */
  public static final double USUAL_MAX_MISS_M = 0.5;

  /** Further than a tape measure errs, so that the points or the position must be wrong. */
  private static final double MAX_SHIFT_M = 1;

  public double rmsErrorM() {
    return Math.sqrt(errorsM.stream().mapToDouble(e -> e * e).average().orElseThrow());
  }

  /** The factor, of at least 1, by which the scale of the worse axis was off. */
  public double scaleChange() {
    double x = Math.abs(after.mounting().xScale() / before.mounting().xScale());
    double y = Math.abs(after.mounting().yScale() / before.mounting().yScale());
    return Collections.max(List.of(x, 1 / x, y, 1 / y));
  }

  /** Throws {@link InputException} if a point is missed by more than this. */
  public void requireClose(double maxErrorM) {
    double worstM = Collections.max(errorsM);
    if (!(worstM <= maxErrorM)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "point %d is missed by %.1f cm, more than --max-error-m allows; check it, and the"
                  + " aim's travel and optics",
              errorsM.indexOf(worstM) + 1,
              100 * worstM));
    }
  }

  /** Throws {@link InputException} if no head could hang like that. */
  public void requireCredible() {
    if (shiftM() > MAX_SHIFT_M) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the points put the head %.1f m from its configured position; correct one or the other, and if the head has been moved, take its old calibration out of the config",
              shiftM()));
    }
    Mounting mounting = after.mounting();
    if (!Calibration.isPlausibleScale(mounting.xScale())
        || !Calibration.isPlausibleScale(mounting.yScale())) {
      throw new InputException("an axis is ten times off its scale; check its travel and optics");
    }
  }

  /** Why the miss to expect is too large, in words; empty if it is not. */
  public Optional<String> doubt(double maxMissM) {
    return expectedMissM <= maxMissM
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the beam may miss by %.0f cm at the edge of its reach, which is over the %.0f cm of --max-miss-m; add points further out and on all sides, or lower max_tilt_deg",
                100 * expectedMissM,
                100 * maxMissM));
  }

  /** Throws {@link InputException} if there is a {@link #doubt}. */
  public void requireSure(double maxMissM) {
    doubt(maxMissM)
        .ifPresent(
            why -> {
              throw new InputException(why);
            });
  }

  /** Prints each point with its error, and then the pose. */
  public void print(PrintWriter out) {
    out.println("point       x_m       y_m       z_m    axis_x    axis_y  error_cm");
    for (int i = 0; i < sightings.size(); i++) {
      Vec3 point = sightings.get(i).point();
      Axes axes = sightings.get(i).axes();
      out.printf(
          Locale.ROOT,
          "%5d %9.3f %9.3f %9.3f %9.5f %9.5f %9.1f%n",
          i + 1,
          point.x(),
          point.y(),
          point.z(),
          axes.x(),
          axes.y(),
          100 * errorsM.get(i));
    }
    Mounting mounting = after.mounting();
    out.printf(
        Locale.ROOT,
        "%nRMS error %.1f cm. The head is %.1f cm and %.1f° from where the config had it,%n"
            + "rotated by %.1f°, with axis scales %.3f and %.3f.%n",
        100 * rmsErrorM(),
        100 * shiftM(),
        before.mounting().rest().angleToDeg(mounting.rest()),
        Math.round(10 * mounting.rotationDeg()) / 10.0,
        mounting.xScale(),
        mounting.yScale());
    out.printf(
        Locale.ROOT,
        "Expect a miss of up to %.1f cm over the whole reach, and %.1f cm among the points.%n",
        100 * expectedMissM,
        100 * nearMissM);
    if (sightings.size() < 6) {
      out.println("So few points fit well even if one is wrong. Eight would show a mistake.");
    }
  }

  private double shiftM() {
    return after.position().distanceTo(before.position());
  }
}

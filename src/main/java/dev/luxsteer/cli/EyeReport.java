package dev.luxsteer.cli;

import dev.luxsteer.config.Config;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.EyeIrradiance;
import dev.luxsteer.rig.settings.BeamDevices;
import dev.luxsteer.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** What {@code check} says of the light at eye height. */
final class EyeReport {
  /** Rounded up, since it is a bound. */
  private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.CEILING);

  private EyeReport() {}

  static List<String> lines(Config config, double eyeHeightM) {
    String heading = "Worst irradiance at an eye height of " + Text.number(eyeHeightM) + " m: ";
    for (Beam beam : config.beams()) {
      if (beam.position().z() - eyeHeightM < 0.001) {
        return List.of(
            heading + "no figure, since an eye can come right up to beam " + beam.id() + ".");
      }
    }
    double budgetW = config.link().totalPowerW();
    String planned = format(EyeIrradiance.worstWPerM2(config.beams(), budgetW, eyeHeightM));
    String undimmed = format(withUndimmedAtTheirCaps(config.rig().devices(), budgetW, eyeHeightM));
    List<String> lines = new ArrayList<>(List.of(heading + planned + ", all beams summed."));
    if (!undimmed.equals(planned)) {
      lines.add(
          "It is " + undimmed + " if the beams without a power driver stay at their max_power_w.");
    }
    if (config.beams().stream().anyMatch(beam -> beam.shape().spill() > 0)) {
      lines.add("The stated spill lowers the figure, so leave it out unless you have measured it.");
    }
    lines.add("That is signal power: the modem's DC bias comes on top. It is no safety rating.");
    return lines;
  }

  /** Nothing but the modem holds such a beam to its plan, or to the budget. */
  private static double withUndimmedAtTheirCaps(
      List<BeamDevices> devices, double budgetW, double eyeHeightM) {
    List<Beam> dimmed = new ArrayList<>();
    List<Beam> undimmed = new ArrayList<>();
    devices.forEach(beam -> (beam.power().isPresent() ? dimmed : undimmed).add(beam.beam()));
    double floorsW = undimmed.stream().mapToDouble(beam -> beam.powerW().min()).sum();
    return EyeIrradiance.worstWPerM2(dimmed, budgetW - floorsW, eyeHeightM)
        + EyeIrradiance.worstWPerM2(undimmed, Double.POSITIVE_INFINITY, eyeHeightM);
  }

  private static String format(double wattsPerM2) {
    return Text.number(BigDecimal.valueOf(wattsPerM2).round(THREE_DIGITS).doubleValue()) + " W/m2";
  }
}

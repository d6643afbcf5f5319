package dev.luxsteer.optics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The most light that beams can put on an eye. Each is taken at its narrowest, pointing straight
 * down at an eye that looks up from directly below it, and all are added as if they hung at one
 * spot. No aim can give more, whatever the beam's reach.
 */
public final class EyeIrradiance {
  private EyeIrradiance() {}

  /**
   * The sum over beams of their peak, which without spill is P·(γ + 1) / (2π d²), in W/m² of signal
   * power.
   *
   * @param budgetW what they share: each has its floor, and the most intense take the rest
   * @param eyeHeightM which must be below every beam
   */
  public static double worstWPerM2(List<Beam> beams, double budgetW, double eyeHeightM) {
    List<Beam> mostIntenseFirst = new ArrayList<>(beams);
    mostIntenseFirst.sort(Comparator.comparingDouble(beam -> -perWatt(beam, eyeHeightM)));
    double spareW = budgetW - beams.stream().mapToDouble(beam -> beam.powerW().min()).sum();
    double sum = 0;
    for (Beam beam : mostIntenseFirst) {
      double extraW = Math.max(0, Math.min(spareW, beam.powerW().width()));
      spareW -= extraW;
      sum += (beam.powerW().min() + extraW) * perWatt(beam, eyeHeightM);
    }
    return sum;
  }

  private static double perWatt(Beam beam, double eyeHeightM) {
    double distanceM = beam.position().z() - eyeHeightM;
    return beam.shape().lobe(1, beam.directivity().max()) / (2 * Math.PI * distanceM * distanceM);
  }
}

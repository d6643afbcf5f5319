package dev.luxsteer.study.paper;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.List;

/**
 * The objective of the paper's equation (12), Σ ln R over the users of one beam, which is taken to
 * be alone. A user's √SNR is a fixed amplitude, from {@link LinkBudget#pathGain}, times {@link
 * LinkBudget#lobe}.
 */
final class SteeringObjective {
  /** Stands in for the rate of an unlit user, so that the others still decide the aim. */
  private static final double DARK_NATS = 1e-100;

  private final List<Vec3> directions;
  private final double[] amplitudes;

  /** Leaves out users who face away, because no aim can help them. */
  SteeringObjective(LinkBudget link, Beam beam, List<User> users, double powerW) {
    List<User> facing = users.stream().filter(u -> link.pathGain(beam.position(), u) > 0).toList();
    double scale = powerW / Math.sqrt(link.noiseA2());
    directions = facing.stream().map(u -> u.position().minus(beam.position()).unit()).toList();
    amplitudes =
        facing.stream().mapToDouble(u -> scale * link.pathGain(beam.position(), u)).toArray();
  }

  List<Vec3> directions() {
    return directions;
  }

  /** Each user's √SNR, which is never quite 0, so that its logarithm exists. */
  double[] amplitudes(Vec3 aim, double directivity) {
    double[] received = new double[amplitudes.length];
    for (int k = 0; k < received.length; k++) {
      double lobe = BeamShape.LAMBERTIAN.lobe(aim.dot(directions.get(k)), directivity);
      received[k] = Math.max(amplitudes[k] * lobe, Math.sqrt(DARK_NATS));
    }
    return received;
  }

  /**
   * Σ ln ln(1 + SNR) of an aim, at each of some evenly spaced directivities.
   *
   * <p>This is the grid search's hot loop, and a test holds it to {@link LinkBudget#snr}. Of the
   * lobe (γ + 1)·cos^γ φ, it steps the power by cos^(γ+Δ) φ = cos^γ φ · cos^Δ φ.
   */
  double[] scores(Vec3 aim, double[] directivities) {
    int count = directivities.length;
    double step = count > 1 ? directivities[1] - directivities[0] : 0;
    double[] logs = new double[count];
    // Multiplying the rates, and taking a logarithm only when they leave the range of a double,
    // halves the work.
    double[] products = new double[count];
    Arrays.fill(products, 1);
    for (int k = 0; k < amplitudes.length; k++) {
      double cos = Math.max(0, aim.dot(directions.get(k)));
      double cosToGamma = Math.pow(cos, directivities[0]);
      double cosToStep = step == 1 ? cos : Math.pow(cos, step);
      for (int g = 0; g < count; g++, cosToGamma *= cosToStep) {
        double amplitude = amplitudes[k] * (directivities[g] + 1) * cosToGamma;
        products[g] *= Math.max(DARK_NATS, LinkBudget.nats(amplitude * amplitude));
        if (products[g] < DARK_NATS || products[g] > 1 / DARK_NATS) {
          logs[g] += Math.log(products[g]);
          products[g] = 1;
        }
      }
    }
    Arrays.setAll(logs, g -> logs[g] + Math.log(products[g]));
    return logs;
  }
}

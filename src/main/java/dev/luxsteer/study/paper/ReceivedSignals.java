package dev.luxsteer.study.paper;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.paper.Clusters;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What users receive from steered beams under TDMA, as one stream or as one for each beam. */
public final class ReceivedSignals {
  private final LinkBudget link;
  private final List<Integer> beamOfUser;
  private final double[][] amplitudes;

  public ReceivedSignals(LinkBudget link, List<Beam> beams, List<User> users, Clusters clusters) {
    this.link = link;
    beamOfUser = clusters.beamOfUser();
    amplitudes =
        users.stream()
            .map(user -> amplitudes(link, beams, clusters.settings(), user))
            .toArray(double[][]::new);
  }

  /** The √SNR of each beam at one user. */
  static double[] amplitudes(
      LinkBudget link, List<Beam> beams, List<BeamSetting> settings, User user) {
    return IntStream.range(0, beams.size())
        .mapToDouble(n -> Math.sqrt(link.snr(beams.get(n), settings.get(n), user)))
        .toArray();
  }

  /** All beams carry one signal, so their photocurrents add, and all users share one frame. */
  public double[] singleStreamBps() {
    return eachUser(
        k -> link.rateBps(square(Arrays.stream(amplitudes[k]).sum())) / amplitudes.length);
  }

  /** Each beam has a frame of its own, and interferes with the others. */
  public double[] multiStreamBps() {
    return eachUser(k -> share(k) * link.rateBps(sinr(k, 1)));
  }

  /**
   * As {@link #multiStreamBps}, but as if the interfering powers had not been divided by the number
   * of beams. That is not the paper's equation, but a reading of its results that the study tries.
   */
  public double[] undividedInterferenceBps() {
    return eachUser(k -> share(k) * link.rateBps(sinr(k, amplitudes[k].length)));
  }

  /** For each beam that has users, their multi-stream SINRs from the weakest to the strongest. */
  public List<List<Double>> risingSinrsByBeam() {
    return beamOfUser.stream().filter(n -> n >= 0).distinct().map(this::risingSinrs).toList();
  }

  private List<Double> risingSinrs(int beam) {
    return IntStream.range(0, beamOfUser.size())
        .filter(k -> beamOfUser.get(k) == beam)
        .mapToObj(k -> sinr(k, 1))
        .sorted()
        .toList();
  }

  /** The paper's equation (16), with each interferer's amplitude multiplied by a factor. */
  private double sinr(int user, double interferenceFactor) {
    double signal = 0;
    double disturbance = 1;
    for (int n = 0; n < amplitudes[user].length; n++) {
      if (n == beamOfUser.get(user)) {
        signal = square(amplitudes[user][n]);
      } else {
        disturbance += square(interferenceFactor * amplitudes[user][n]);
      }
    }
    return signal / disturbance;
  }

  /** A user's part of their beam's frame, τ = 1/Kₙ: the solution of equation (11). */
  private double share(int user) {
    return 1.0 / Collections.frequency(beamOfUser, beamOfUser.get(user));
  }

  private double[] eachUser(IntToDoubleFunction rateBps) {
    return IntStream.range(0, amplitudes.length).mapToDouble(rateBps).toArray();
  }

  private static double square(double x) {
    return x * x;
  }
}

package dev.luxsteer.planning.model;

import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan.UserRate;
import java.util.Arrays;

/** The rates that one user would have with the whole frame, each with its chance. */
final class RateChances {
  private final double floorBps;
  private final double wantedBps;
  private final double kept;
  private double[] chance = new double[16];
  private double[] wholeFrameBps = new double[chance.length];
  private int size;

  /** {@code kept} is the part of the rate that a change of beam leaves. */
  RateChances(double floorBps, double wantedBps, double kept) {
    this.floorBps = floorBps;
    this.wantedBps = wantedBps;
    this.kept = kept;
  }

  void add(double rateBps, double itsChance) {
    if (size == chance.length) {
      chance = Arrays.copyOf(chance, 4 * size);
      wholeFrameBps = Arrays.copyOf(wholeFrameBps, 4 * size);
    }
    if (itsChance > 0) {
      chance[size] = itsChance;
      wholeFrameBps[size++] = rateBps;
    }
  }

  double meanBps(double share) {
    double mean = 0;
    for (int i = 0; i < size; i++) {
      mean += chance[i] * share * wholeFrameBps[i];
    }
    return mean;
  }

  /** See {@link UserRate#usefulBps}. */
  double usefulBps(double share) {
    double mean = 0;
    for (int i = 0; i < size; i++) {
      mean += chance[i] * useful(share, i);
    }
    return mean;
  }

  /** See {@link UserRate#fairBps}. */
  double fairBps(double share) {
    double meanLog = 0;
    for (int i = 0; i < size; i++) {
      meanLog += chance[i] * Math.log(useful(share, i) + floorBps);
    }
    return Math.exp(meanLog);
  }

  /** The derivative of the user's part in an objective by their share. It never rises. */
  double marginal(double share, Objective objective) {
    double marginal = 0;
    for (int i = 0; i < size; i++) {
      if (share * wholeFrameBps[i] < wantedBps) {
        double slopeBps = chance[i] * kept * wholeFrameBps[i];
        marginal +=
            objective == Objective.FAIR ? slopeBps / (useful(share, i) + floorBps) : slopeBps;
      }
    }
    return marginal;
  }

  private double useful(double share, int i) {
    return kept * Math.min(share * wholeFrameBps[i], wantedBps);
  }
}

package dev.luxsteer.study;

import dev.luxsteer.planning.Objective;
import dev.luxsteer.study.plot.Distribution;
import dev.luxsteer.study.plot.Statistic;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What a scheme gives over all scenes, in Mbit/s. Every user counts, served or not.
 *
 * @param geometricMeanRate the mean over the scenes of each one's fair score less its floor: a
 *     geometric mean that one user with no rate does not make 0
 * @param fairScore exp(mean of ln(rate + floor)) over all users of all scenes
 * @param cutOff the part of the users who get less than the floor
 */
record RateSummary(
    Statistic sumRate,
    Statistic geometricMeanRate,
    Statistic fairScore,
    Distribution userRate,
    double cutOff) {

  /** From each scene's user rates in bit/s. */
  static RateSummary of(List<double[]> ratesBps, double floorBps) {
    double floorMbps = floorBps / 1e6;
    double[] allMbps = ratesBps.stream().flatMapToDouble(RateSummary::mbps).toArray();
    return new RateSummary(
        Statistic.mean(ratesBps.stream().mapToDouble(scene -> mbps(scene).sum())),
        Statistic.mean(
            ratesBps.stream()
                .mapToDouble(scene -> Math.exp(meanLog(scene, floorMbps)) - floorMbps)),
        Statistic.mean(ratesBps.stream().mapToDouble(scene -> meanLog(scene, floorMbps))).exp(),
        Distribution.of(DoubleStream.of(allMbps)),
        (double) DoubleStream.of(allMbps).filter(rate -> rate < floorMbps).count()
            / allMbps.length);
  }

  /** What a planner with this objective tries to raise. */
  Statistic merit(Objective objective) {
    return objective == Objective.FAIR ? fairScore : sumRate;
  }

  private static DoubleStream mbps(double[] ratesBps) {
    return DoubleStream.of(ratesBps).map(rate -> rate / 1e6);
  }

  private static double meanLog(double[] ratesBps, double floorMbps) {
    return mbps(ratesBps).map(rate -> Math.log(rate + floorMbps)).average().orElseThrow();
  }
}

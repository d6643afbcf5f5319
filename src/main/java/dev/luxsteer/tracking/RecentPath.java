package dev.luxsteer.tracking;

import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.List;

/** A tag's last fixes, and at least three: enough to tell a walk from a hop. */
final class RecentPath {
  /** Bounds the work on a feed of any rate. */
  private static final int MAX_SAMPLES = 64;

  /** Each half of a walk's time takes it at least this part of the way. */
  private static final double LEAST_SHARE = 0.15;

  private final List<Sample> samples = new ArrayList<>();

  RecentPath(Sample first) {
    samples.add(first);
  }

  /** Keeps the last {@code spanS} seconds. */
  void add(Sample fix, double spanS) {
    samples.add(fix);
    while (samples.size() > 3 && fix.timeS() - samples.get(1).timeS() >= spanS) {
      samples.remove(0);
    }
    if (samples.size() > MAX_SAMPLES) {
      for (int i = samples.size() - 2; i > 0; i -= 2) {
        samples.remove(i);
      }
    }
  }

  Sample newest() {
    return samples.get(samples.size() - 1);
  }

  double meanGapS() {
    return (newest().timeS() - samples.get(0).timeS()) / Math.max(1, samples.size() - 1);
  }

  /** The mean over the path. */
  Vec3 velocity() {
    return newest().velocitySince(samples.get(0));
  }

  /** The end of the steady walk that fits the path best. Each fix weighs as much as its gap. */
  Vec3 fittedEnd() {
    double weights = 0;
    double ages = 0;
    double squares = 0;
    Vec3 points = Vec3.ZERO;
    Vec3 agedPoints = Vec3.ZERO;
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      double weight = i == 0 ? meanGapS() : sample.timeS() - samples.get(i - 1).timeS();
      double ageS = newest().timeS() - sample.timeS();
      weights += weight;
      ages += weight * ageS;
      squares += weight * ageS * ageS;
      points = points.plus(sample.point().times(weight));
      agedPoints = agedPoints.plus(sample.point().times(weight * ageS));
    }
    double determinant = weights * squares - ages * ages;
    return determinant > 1e-9
        ? points.times(squares).minus(agedPoints.times(ages)).times(1 / determinant)
        : newest().point();
  }

  /** Whether the tag got this far, and both halves of the time took it onward. */
  boolean showsWalk(double leastM) {
    Vec3 start = samples.get(0).point();
    Vec3 net = newest().point().minus(start);
    double firstHalf = samples.get(samples.size() / 2).point().minus(start).dot(net) / net.dot(net);
    return net.norm() > leastM && firstHalf > LEAST_SHARE && firstHalf < 1 - LEAST_SHARE;
  }

  Vec3 centre() {
    return samples.stream()
        .map(Sample::point)
        .reduce(Vec3.ZERO, Vec3::plus)
        .times(1.0 / samples.size());
  }

  /** The root mean square of the distances from the centre. */
  double spreadM() {
    Vec3 centre = centre();
    double squaresM2 =
        samples.stream().mapToDouble(it -> Math.pow(it.point().distanceTo(centre), 2)).sum();
    return Math.sqrt(squaresM2 / Math.max(1, samples.size() - 1));
  }

  /** Whether the whole path lies within a radius of its end. */
  boolean staysWithin(double radiusM) {
    return samples.stream().allMatch(sample -> sample.distanceTo(newest()) <= radiusM);
  }
}

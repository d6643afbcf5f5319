package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Starts from nothing, by k-means on the users' directions. Wide beams dazzle each other, so the
 * best plan may light few of many, and nothing but trying tells how few.
 */
final class FreshStart {
  /** Each try lights this part of the beams of the next. */
  private static final double FEWER = 0.7;

  /** One try that is worse than an earlier one may be bad luck. */
  private static final int MOST_DECLINES = 2;

  private FreshStart() {}

  /**
   * The carried draft, unless a fresh one is better. One try shows whether it has gone stale, as it
   * has when a crowd arrives or the light returns, and only then are all made.
   */
  static Draft ifBetter(Refiner refiner, Draft carried, SplittableRandom random) {
    int[] counts = counts(refiner.scene());
    if (counts.length == 0) {
      return carried;
    }
    Draft probe = with(counts[random.nextInt(counts.length)], refiner, random);
    return probe.value > carried.value ? best(refiner, probe, random) : carried;
  }

  /** Lights more and more beams, until that has stopped paying. */
  static Draft best(Refiner refiner, Draft toBeat, SplittableRandom random) {
    int[] counts = counts(refiner.scene());
    Draft best = toBeat;
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = counts.length - 1, declines = 0; i >= 0 && declines < MOST_DECLINES; i--) {
      Draft fresh = with(counts[i], refiner, random);
      declines = fresh.value < peak ? declines + 1 : 0;
      peak = Math.max(peak, fresh.value);
      best = fresh.value > best.value ? fresh : best;
    }
    return best;
  }

  private static int[] counts(Scene scene) {
    int most = Math.min(scene.freeBeams().length, scene.eligibility().steerableUsers().length);
    return IntStream.iterate(most, count -> count > 0, count -> (int) (FEWER * count)).toArray();
  }

  private static Draft with(int count, Refiner refiner, SplittableRandom random) {
    Scene scene = refiner.scene();
    var regrouping = new Regrouping(scene, new Draft(scene.resting(), scene.userCount()));
    int[] free = scene.freeBeams();
    int first = random.nextInt(free.length);
    for (int i = 0; i < count; i++) {
      // Evenly spread over the list, in which heads that hang together stand together.
      regrouping.relocate(
          free[(first + i * free.length / count) % free.length], regrouping.farUser(random));
    }
    return refiner.reschedule(regrouping.settle(Regrouping.SETTLING_ROUNDS).draft());
  }
}

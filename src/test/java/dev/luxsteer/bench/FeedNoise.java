package dev.luxsteer.bench;

import dev.luxsteer.optics.Vec3;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * The errors of positioning systems. Those from {@link #CLEAR} to {@link #FAR_RUNS} follow
 * recordings of DWM1001 and Pozyx tags, which docs/benchmarks.md describes.
 */
enum FeedNoise {
  NONE("none", 0),
  WHITE("white, 5 cm", 0.05),
  CLEAR("correlated, 3 cm", 0.03),
  BLOCKED("correlated, 14 cm by 4", 0.1),
  BADLY_BLOCKED("correlated, 26 cm by 4", 0.19),
  ONE_SIDED("one-sided, 12 cm", 0.1),
  HOPPING("hops of 30 cm", 0.1),
  WANDERING_HEIGHT("z wanders 40 cm, and flips", 0.03),
  FAR_RUNS("runs 25 m off", 0.03),
  RADAR("30 cm, stated", 0.3),
  LASTING_RADAR("30 cm for 5 s, stated", 0.3),
  WHITE_BLUETOOTH("white, 1 m, stated", 1),
  BLUETOOTH("1 m, stated", 1),
  LASTING_BLUETOOTH("1 m for 5 s, stated", 1);

  final String label;

  /** The root mean square on x and on y, without the far runs: what {@code error_m} should say. */
  final double errorM;

  FeedNoise(String label, double errorM) {
    this.errorM = errorM;
    this.label = label;
  }

  /** The feed's settings. It states the error only of the noises whose labels say so. */
  String feed(boolean smoothing) {
    return feed(smoothing, label.endsWith("stated"));
  }

  String feed(boolean smoothing, boolean statesError) {
    return "feeds: [{error_m: %s, smoothing: %s}]".formatted(statesError ? errorM : 0, smoothing);
  }

  /** One tag's error at times that do not decrease. */
  DoubleFunction<Vec3> tag(Random random) {
    double azimuthDeg = random.nextDouble(360);
    Vec3 along = Vec3.fromAngles(0, azimuthDeg);
    Vec3 across = Vec3.fromAngles(0, azimuthDeg + 90);
    // From 0.7 to 0.9 of an error is left after 0.1 s.
    double usualMemoryS = -0.1 / Math.log(random.nextDouble(0.7, 0.9));
    double memoryS =
        switch (this) {
          case LASTING_RADAR, LASTING_BLUETOOTH -> 5;
          case WHITE_BLUETOOTH -> 1e-6;
          default -> usualMemoryS;
        };
    DoubleUnaryOperator a = correlated(memoryS, random);
    DoubleUnaryOperator b = correlated(memoryS, random);
    DoubleUnaryOperator c = correlated(memoryS, random);
    DoublePredicate hopped = spells(random.nextDouble(1, 4), 1, random);
    DoublePredicate glitch = spells(30, 0.6, random);
    return timeS -> {
      Vec3 first = along.times(a.applyAsDouble(timeS));
      Vec3 second = across.times(b.applyAsDouble(timeS));
      Vec3 up = Vec3.UP.times(c.applyAsDouble(timeS));
      Vec3 clear = first.plus(second).times(0.03).plus(up.times(0.05));
      return switch (this) {
        case NONE -> Vec3.ZERO;
        case WHITE ->
            new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .times(0.05);
        case CLEAR -> clear;
        case BLOCKED -> first.times(0.14).plus(second.times(0.04)).plus(up.times(0.15));
        case BADLY_BLOCKED -> first.times(0.26).plus(second.times(0.04)).plus(up.times(0.25));
        case ONE_SIDED -> along.times(0.2 * Math.max(0, first.dot(along))).plus(second.times(0.03));
        case HOPPING -> clear.plus(along.times(hopped.test(timeS) ? 0.3 : 0));
        case WANDERING_HEIGHT ->
            clear.plus(up.times(0.35)).plus(Vec3.UP.times(glitch.test(timeS) ? 3 : 0));
        case FAR_RUNS -> clear.plus(along.times(glitch.test(timeS) ? 25 : 0));
        case RADAR, LASTING_RADAR, WHITE_BLUETOOTH, BLUETOOTH, LASTING_BLUETOOTH ->
            first.plus(second).times(errorM);
      };
    };
  }

  /** A Gauss-Markov process of variance 1. */
  private static DoubleUnaryOperator correlated(double memoryS, Random random) {
    return new DoubleUnaryOperator() {
      private double value = random.nextGaussian();
      private double atS;

      @Override
      public double applyAsDouble(double timeS) {
        double kept = Math.exp((atS - timeS) / memoryS);
        atS = timeS;
        value = kept * value + Math.sqrt(1 - kept * kept) * random.nextGaussian();
        return value;
      }
    };
  }

  /** Off and on by turns, for exponential times with these means. */
  private static DoublePredicate spells(double offS, double onS, Random random) {
    return new DoublePredicate() {
      private boolean on;
      private double untilS = offS * random.nextExponential();

      @Override
      public boolean test(double timeS) {
        while (timeS >= untilS) {
          on = !on;
          untilS += (on ? onS : offS) * random.nextExponential();
        }
        return on;
      }
    };
  }
}

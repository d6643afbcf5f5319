package dev.luxsteer.tracking;

/**
 * How far a resting tag's fixes stray from their mean. It starts from the error that the feed
 * states, and learns from the excursions that came back. All lengths are distances from the mean,
 * and not along one axis.
 */
final class Noise {
  /** Noise reaches this many times its root mean square, or a little beyond its largest peak. */
  private static final double REACH = 3.5;

  private static final double PEAK_REACH = 1.3;
  private static final double PEAK_MEMORY_S = 600;

  /** A fix further off than this many stated errors is a trip or a glitch, and not noise. */
  private static final double STATED_REACH = 3;

  /** Some of a stated error is a fixed offset, but a quiet spell must not make us forget it all. */
  private static final double STATED_FLOOR = 0.7;

  /** The stated error counts up to this many times the noise that has been seen. */
  private static final double MOST_UNSEEN = 4;

  /** The first guess gives way to the measured noise over this much rest. */
  private static final double LEARNING_S = 10;

  /** One fix teaches no more than this much rest, however long it stands for. */
  private static final double LONGEST_LESSON_S = 0.25;

  private final double usualM;
  private final double largestM;
  private double statedM;
  private double meanSquareM2;
  private double learntS;
  private double restedS;
  private double peakM;
  private boolean guessing = true;
  private boolean repeated;

  /**
   * Both hold for a feed that states a small error or none.
   *
   * @param usualM the first guess
   * @param largestM the most that can be noise
   */
  Noise(double usualM, double largestM) {
    this.usualM = usualM;
    this.largestM = largestM;
  }

  void state(double rmsM) {
    statedM = rmsM;
  }

  /** The stated error, as far as the fixes bear it out. Some systems smooth theirs before we do. */
  double statedM() {
    double unproven = guessing ? Math.max(0, 1 - Math.min(restedS, learntS) / LEARNING_S) : 0;
    return Math.min(statedM, Math.max(unproven * statedM, MOST_UNSEEN * Math.sqrt(meanSquareM2)));
  }

  /**
   * A sender that repeats itself exactly, or seldom speaks, is taken at its word until it strays.
   */
  void noteFix(double gapS, boolean repeats) {
    restedS += Math.min(gapS, LONGEST_LESSON_S);
    boolean strays = Math.max(peakM, STATED_FLOOR * statedM) > usualM / 2;
    guessing = !repeats && !repeated && (gapS < Sample.SLOW_GAP_S || strays);
    repeated = repeats;
  }

  void learnFrom(Excursion ended) {
    double seconds = Math.min(ended.durationS(), RestFilter.MEMORY_S);
    if (seconds > 0 && ended.peakM() <= mostM()) {
      learntS = Math.min(learntS + seconds, RestFilter.MEMORY_S);
      meanSquareM2 +=
          (ended.meanSquareM2() - meanSquareM2) * seconds / Math.max(learntS, LEARNING_S);
      peakM = Math.max(ended.peakM(), peakM * Math.exp(-seconds / PEAK_MEMORY_S));
    }
  }

  /** The root mean square. */
  double rmsM() {
    double guessM = Math.max(usualM, statedM);
    double guessed = guessing ? Math.max(0, 1 - restedS / LEARNING_S) : 0;
    return Math.max(STATED_FLOOR * statedM(), Math.sqrt(meanSquareM2 + guessed * guessM * guessM));
  }

  /** How far from the mean a fix may lie, and be noise. */
  double reachM() {
    return Math.min(mostM(), Math.max(REACH * rmsM(), PEAK_REACH * peakM));
  }

  /** How far apart two fixes may lie by noise alone. */
  double stepM() {
    return Math.sqrt(2) * Math.max(reachM(), STATED_REACH * statedM());
  }

  private double mostM() {
    return Math.max(largestM, STATED_REACH * statedM);
  }
}

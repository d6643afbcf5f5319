package dev.luxsteer.bench;

import dev.luxsteer.calibration.signal.SurveyedHead;
import dev.luxsteer.calibration.signal.VirtualWalk;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.AskewHead;
import dev.luxsteer.simulation.ReceiverModem;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The figures of docs/benchmarks.md. Run it with bin/bench-calibration. */
public final class CalibrationBenchmark {
  private static final String UP_OR_DOWN = "modem: {rates: [[3, 10e6]]}\n";
  private static final ReceiverModem.Timing LATE =
      new ReceiverModem.Timing(0.5, new Interval(0.6, 1), new Interval(1, 2));

  /** The corners and sides of a 4 m square, for someone who does not go where they are asked. */
  private static final int[] OWN_ROUTE = {2, 2, 4, 2, 6, 2, 6, 4, 6, 6, 4, 6, 2, 6, 2, 4};

  private record Setting(String name, String yaml, ReceiverModem.Timing timing, boolean ownRoute) {}

  private record Outcome(
      double minutes,
      boolean saved,
      double beforeM,
      double squareM,
      double reachM,
      double statedM,
      double widthRatio) {}

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("mirror", VirtualWalk.MIRROR, ReceiverModem.Timing.USUAL, false),
          new Setting("servos", VirtualWalk.SERVOS, ReceiverModem.Timing.USUAL, false),
          new Setting(
              "servos-0.1-W",
              VirtualWalk.SERVOS.replace("0.05", "0.1"),
              ReceiverModem.Timing.USUAL,
              false),
          new Setting("mirror-own-route", VirtualWalk.MIRROR, ReceiverModem.Timing.USUAL, true),
          new Setting("servos-own-route", VirtualWalk.SERVOS, ReceiverModem.Timing.USUAL, true),
          new Setting("mirror-late", VirtualWalk.MIRROR, LATE, false),
          new Setting(
              "mirror-up-or-down",
              VirtualWalk.MIRROR + UP_OR_DOWN,
              ReceiverModem.Timing.USUAL,
              false),
          new Setting(
              "servos-top-row",
              VirtualWalk.SERVOS.replace("0.05", "1"),
              ReceiverModem.Timing.USUAL,
              false));

  private CalibrationBenchmark() {}

  /** A pattern for the settings' names, the number of heads, and the first seed. */
  public static void main(String[] args) {
    String pattern = args.length > 0 ? args[0] : ".*";
    int heads = args.length > 1 ? Integer.parseInt(args[1]) : 100;
    int first = args.length > 2 ? Integer.parseInt(args[2]) : 2000;
    System.out.println(
        "Each cell is the median / the 95th percentile / the most. A head that is refused misses endlessly.");
    for (Setting setting : SETTINGS) {
      if (setting.name().matches(pattern)) {
        print(
            setting,
            IntStream.range(first, first + heads)
                .parallel()
                .mapToObj(seed -> walk(setting, seed))
                .toList());
      }
    }
  }

  private static Outcome walk(Setting setting, long seed) {
    var walk = new VirtualWalk(setting.yaml(), setting.timing(), seed);
    if (setting.ownRoute()) {
      var stops = new AtomicInteger();
      walk.reader =
          line -> {
            if (line.contains("put the receiver") || line.contains("carry the receiver")) {
              int at = 2 * stops.getAndIncrement() % OWN_ROUTE.length;
              walk.installer.goTo(OWN_ROUTE[at], OWN_ROUTE[at + 1]);
            }
          };
    }
    walk.run();
    SurveyedHead head = walk.heads.get(0);
    AskewHead real = walk.real.get(0);
    var configured =
        new Calibration("b1", head.beam().position(), walk.config.rig().head("b1").mounting());
    double beforeM = real.worstMissM(configured, new Vec3(4, 4, 0.85), 4);
    try {
      head.pose().requireCredible();
      head.pose().requireSure(head.usualMaxMissM());
    } catch (InputException refused) {
      System.out.println("  seed " + seed + " was refused: " + refused.getMessage());
      return new Outcome(walk.nowS() / 60, false, beforeM, Double.POSITIVE_INFINITY, 0, 0, 1);
    }
    return new Outcome(
        walk.nowS() / 60,
        true,
        beforeM,
        walk.missOverSquareM(0),
        walk.missOverReachM(0),
        head.pose().expectedMissM(),
        head.halfAngleRad() / real.halfAngleRad());
  }

  private static void print(Setting setting, List<Outcome> all) {
    List<Outcome> saved = all.stream().filter(Outcome::saved).toList();
    System.out.println(setting.name() + ": " + saved.size() + " of " + all.size() + " saved");
    row("minutes", all, Outcome::minutes);
    row("uncalibrated, m", all, Outcome::beforeM);
    row("miss over the square, cm", all, it -> 100 * it.squareM());
    row("stated for the reach, cm", saved, it -> 100 * it.statedM());
    row("miss over the reach / stated", saved, it -> it.reachM() / it.statedM());
    row("half angle off, %", saved, it -> 100 * Math.abs(it.widthRatio() - 1));
  }

  private static void row(String name, List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    double[] sorted = outcomes.stream().mapToDouble(value).sorted().toArray();
    if (sorted.length > 0) {
      System.out.printf(
          Locale.ROOT,
          "  %-30s %.2f / %.2f / %.2f%n",
          name,
          sorted[sorted.length / 2],
          sorted[(int) Math.ceil(0.95 * sorted.length) - 1],
          sorted[sorted.length - 1]);
    }
  }
}

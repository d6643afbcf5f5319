package dev.luxsteer.bench;

import dev.luxsteer.bench.LinkRun.Knowledge;
import dev.luxsteer.bench.LinkRun.Scene;
import dev.luxsteer.bench.LinkRun.Score;
import dev.luxsteer.simulation.Conditions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What link reports are worth, between no reports and the truth; see docs/benchmarks.md. */
public final class LinkBenchmark {
  private static final double SECONDS = 60;

  /** The estimator's constants were chosen on seeds below this. */
  private static final int FIRST_SEED = 1001;

  /** The mean of measured spots; see docs/benchmarks.md. */
  private static final double SPILL = 0.48;

  private static final int ROOMS = 20;
  private static final Conditions WAVERING = Conditions.HANDHELD.with(Conditions.Grip.WAVERING);
  private static final List<Scene> SCENES =
      List.of(
          new Scene("busy", Conditions.HANDHELD, 20, "shannon"),
          new Scene("quiet", Conditions.HANDHELD, 120, "shannon"),
          new Scene("busy-802.11bb", Conditions.HANDHELD, 20, "802.11bb"),
          new Scene("busy-wavering", WAVERING, 20, "shannon"),
          new Scene("right", Conditions.AS_MODELLED, 20, "shannon"),
          new Scene("right-802.11bb", Conditions.AS_MODELLED, 20, "802.11bb"),
          new Scene("spill-told", Conditions.AS_MODELLED, 20, "shannon", SPILL, SPILL),
          new Scene("spill-untold", Conditions.AS_MODELLED, 20, "shannon", SPILL, 0));

  private LinkBenchmark() {}

  /** The arguments, all optional: a pattern for the scenes' names, the rooms, the first seed. */
  public static void main(String[] args) {
    String names = args.length > 0 ? args[0] : ".*";
    int rooms = args.length > 1 ? Integer.parseInt(args[1]) : ROOMS;
    int firstSeed = args.length > 2 ? Integer.parseInt(args[2]) : FIRST_SEED;
    System.out.println("Each triple is: no reports, reports, told the truth. Rates are in Mbit/s.");
    System.out.printf(
        "%-16s%-20s%-12s%-20s%-12s%-20s%s%n",
        "Scene",
        "Fair score",
        "Gap closed",
        "Mean rate",
        "Gap closed",
        "Moves a minute",
        "False alarms");
    for (Scene scene : SCENES) {
      if (scene.name().matches(names)) {
        List<Score> scores =
            Arrays.stream(Knowledge.values()).map(k -> total(scene, k, firstSeed, rooms)).toList();
        System.out.printf(
            "%-16s%-20s%-12s%-20s%-12s%-20s%d of %d rooms%n",
            scene.name(),
            triple(scores, score -> score.fairBps() / 1e6),
            verdict(scene, scores, Score::fairBps),
            triple(scores, score -> score.meanBps() / 1e6),
            verdict(scene, scores, Score::meanBps),
            triple(scores, score -> score.moves() * 60 / SECONDS / rooms),
            scores.get(1).alarms(),
            rooms);
      }
    }
  }

  private static Score total(Scene scene, Knowledge knowledge, int firstSeed, int rooms) {
    return IntStream.range(firstSeed, firstSeed + rooms)
        .mapToObj(seed -> new LinkRun(scene, knowledge, seed).run(SECONDS))
        .reduce(Score.NONE, Score::plus);
  }

  private static String triple(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream()
        .map(score -> String.format(Locale.ROOT, "%.1f", figure.applyAsDouble(score)))
        .collect(Collectors.joining(" "));
  }

  /** Where the model is right there is no gap, only a cost. */
  private static String verdict(Scene scene, List<Score> scores, ToDoubleFunction<Score> figure) {
    double[] of = scores.stream().mapToDouble(figure).toArray();
    return scene.isAsModelled()
        ? String.format(Locale.ROOT, "cost %.1f%%", 100 * (1 - of[1] / of[0]))
        : String.format(Locale.ROOT, "%.0f%%", 100 * (of[1] - of[0]) / (of[2] - of[0]));
  }
}

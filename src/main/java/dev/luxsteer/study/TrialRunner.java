package dev.luxsteer.study;

import dev.luxsteer.study.paper.PaperPipeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs schemes on every scene, and remembers the summaries, which several figures share. */
final class TrialRunner {
  private static final int MOST_COUNTS = 10;

  private record Experiment(Scheme scheme, int users, int beams) {}

  private final StudyRoom site;
  private final StudySettings settings;
  private final RandomScenes scenes;
  private final Map<Experiment, RateSummary> known = new HashMap<>();

  TrialRunner(StudyRoom site, StudySettings settings, RandomScenes scenes) {
    this.site = site;
    this.settings = settings;
    this.scenes = scenes;
  }

  /** From 1 to the most users, in at most ten steps. */
  int[] userCounts() {
    int most = settings.users();
    return IntStream.rangeClosed(0, MOST_COUNTS)
        .map(i -> Math.max(1, most * i / MOST_COUNTS))
        .distinct()
        .toArray();
  }

  int[] beamCounts() {
    return IntStream.rangeClosed(1, site.affordableBeams(settings.maxBeams())).toArray();
  }

  /** The schemes' summaries, in their order. */
  List<RateSummary> summaries(List<Scheme> schemes, int users, int beams) {
    List<Scheme> missing =
        schemes.stream().filter(s -> !known.containsKey(new Experiment(s, users, beams))).toList();
    if (!missing.isEmpty()) {
      List<List<double[]>> ratesBps =
          each(site.withBeams(beams), users, t -> missing.stream().map(t::ratesBps).toList());
      for (int i = 0; i < missing.size(); i++) {
        int column = i;
        RateSummary summary =
            RateSummary.of(
                ratesBps.stream().map(row -> row.get(column)).toList(), site.link().floorBps());
        known.put(new Experiment(missing.get(i), users, beams), summary);
      }
    }
    return schemes.stream().map(scheme -> known.get(new Experiment(scheme, users, beams))).toList();
  }

  /** One measurement of every scene, at the study's site or at a variation of it. */
  <T> List<T> each(StudyRoom at, int users, Function<Trial, T> measure) {
    var pipeline = new PaperPipeline(at.link(), settings.solvers());
    return scenes.map(
        Labels.size(users, at.beams().size()),
        i -> measure.apply(new Trial(at, pipeline, scenes.users(i, at.room(), users))));
  }
}

package dev.luxsteer.cli;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.study.Scheme;
import dev.luxsteer.study.StudyRoom;
import dev.luxsteer.study.StudySettings;
import dev.luxsteer.study.paper.GridSteering.GridMethod;
import dev.luxsteer.study.paper.SolverChoice;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code study} that shape its experiments. */
final class StudyOptions {
  private static final int MOST_DIRECTIVITY_STEPS = 1000;

  enum SteeringSolver {
    FAST,
    GRID,
    HULL,
    MM
  }

  enum Solver {
    FAST,
    MM
  }

  @Option(
      names = "--schemes",
      split = ",",
      paramLabel = "NAME",
      description = "Only these curves: ${COMPLETION-CANDIDATES}.")
  private List<Scheme> schemes = List.of();

  @Option(
      names = "--users",
      paramLabel = "N",
      description = "The most users in the room (default: ${DEFAULT-VALUE}).")
  private int users = 10;

  @Option(
      names = "--busy",
      paramLabel = "N",
      description =
          "How many of the users download while the rest are idle, in the figures sizing and position-error (default: all).")
  private @Nullable Integer busy;

  @Option(
      names = "--max-beams",
      paramLabel = "N",
      description =
          "The most beams to try (default: 10, or all configured ones if there are more).")
  private @Nullable Integer maxBeams;

  @Option(
      names = "--error-m",
      paramLabel = "M",
      description =
          "The position error to size the room for, as a standard deviation on x and on y"
              + " (default: the largest of the config's feeds, or 0).")
  private @Nullable Double errorM;

  @Option(
      names = "--scenes",
      paramLabel = "N",
      description = "Random scenes behind each point (default: ${DEFAULT-VALUE}).")
  private int scenes = 500;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the scenes (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--steering-solver",
      paramLabel = "NAME",
      description =
          "fast (the default), grid, hull (the grid within the users' convex hull) or mm (the paper's MM procedure there).")
  private SteeringSolver steering = SteeringSolver.FAST;

  @Option(names = "--power-solver", paramLabel = "NAME", description = "fast (the default) or mm.")
  private Solver power = Solver.FAST;

  @Option(names = "--noma-solver", paramLabel = "NAME", description = "fast (the default) or mm.")
  private Solver noma = Solver.FAST;

  @Option(
      names = "--grid-step-deg",
      paramLabel = "DEG",
      description = "The grid's step in tilt and azimuth (default: 1, or 5 for mm).")
  private @Nullable Double stepDeg;

  @Option(
      names = "--directivity-step",
      paramLabel = "STEP",
      description = "The grid's step in directivity (default: 1).")
  private double directivityStep = 1;

  boolean overridesError() {
    return errorM != null;
  }

  StudySettings settings(StudyRoom site, double feedErrorM) {
    int beams = maxBeams == null ? Math.max(10, site.beams().size()) : maxBeams;
    Bounds.of(1, 20_000).require("--scenes", scenes);
    Bounds.of(1, 100).require("--users", users);
    int busyUsers = busy == null ? users : busy;
    Bounds.of(1, users).require("--busy", busyUsers);
    Bounds.of(1, Math.max(32, site.beams().size())).require("--max-beams", beams);
    double error = errorM == null ? feedErrorM : Bounds.of(0, 100).require("--error-m", errorM);
    Set<Scheme> chosen = Set.copyOf(schemes.isEmpty() ? List.of(Scheme.values()) : schemes);
    return new StudySettings(seed, scenes, users, busyUsers, beams, error, chosen, solvers(site));
  }

  int threads() {
    Bounds.of(1, 1024).require("--threads", threads);
    return threads;
  }

  private SolverChoice solvers(StudyRoom site) {
    double usualStepDeg = steering == SteeringSolver.MM ? 5 : 1;
    double step = stepDeg == null ? usualStepDeg : stepDeg;
    Bounds.of(0.25, 30).require("--grid-step-deg", step);
    Bounds.of(0.1, 1000).require("--directivity-step", directivityStep);
    if (steering != SteeringSolver.FAST) {
      site.beams().forEach(this::requireFewDirectivities);
    }
    Optional<GridMethod> search =
        switch (steering) {
          case FAST -> Optional.empty();
          case GRID -> Optional.of(GridMethod.GRID);
          case HULL -> Optional.of(GridMethod.HULL);
          case MM -> Optional.of(GridMethod.MM);
        };
    return new SolverChoice(search, step, directivityStep, power == Solver.MM, noma == Solver.MM);
  }

  private void requireFewDirectivities(Beam beam) {
    double least = beam.directivity().width() / MOST_DIRECTIVITY_STEPS;
    if (directivityStep < least) {
      throw new InputException(
          "--directivity-step: beam "
              + Text.quote(beam.id())
              + " would need over "
              + MOST_DIRECTIVITY_STEPS
              + " steps; use at least "
              + Text.number(Math.ceil(least)));
    }
  }
}

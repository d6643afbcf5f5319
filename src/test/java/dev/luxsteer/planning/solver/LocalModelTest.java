package dev.luxsteer.planning.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Rooms;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.expected.Resolution;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Samples;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.model.Utility;
import dev.luxsteer.planning.paper.PaperUtilities;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the derivatives that Newton's method uses to finite differences of the utilities. */
class LocalModelTest {
  private static final double H = 1e-5;
  private static final int SEEDS = 10;

  @ParameterizedTest(name = "{0}, error {1} m, table {2}, spill {3}")
  @CsvSource({
    "FAIR, 0, false, 0",
    "FAIR, 0.1, false, 0",
    "FAIR, 0.1, true, 0",
    "FAIR, 0.6, true, 0",
    "FAIR, 0, true, 0",
    "SUM_RATE, 0.6, false, 0",
    "SUM_RATE, 0.1, true, 0",
    "FAIR, 0, false, 0.48",
    "FAIR, 0.1, true, 0.48",
    "FAIR, 0.6, true, 0.9",
    "SUM_RATE, 0.1, false, 0.48"
  })
  void theGradientIsExact(Objective objective, double errorM, boolean table, double spill) {
    LinkBudget link =
        LinkBudget.PAPER.withModem(new Modem(table ? Modem.IEEE_802_11BB : List.of(), 0.01));
    for (int seed = 0; seed < SEEDS; seed++) {
      assertGradient(
          joint(scene(link, seed, errorM, spill), objective, objective == Objective.FAIR));
    }
  }

  @ParameterizedTest(name = "{0}, spill {1}")
  @CsvSource({"FAIR, 0", "FAIR, 0.48", "SUM_RATE, 0", "SUM_RATE, 0.48"})
  void thePapersGradientIsExact(Objective objective, double spill) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertGradient(paper(scene(LinkBudget.PAPER, seed, 0, spill), objective));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.48, 0.9})
  void thePapersCurvatureIsExact(double spill) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertCurvature(paper(scene(LinkBudget.PAPER, seed, 0, spill), Objective.FAIR));
    }
  }

  /**
   * Near the floor the score bends upward, and the model leaves that out. So the light is strong.
   */
  @ParameterizedTest(name = "error {0} m, spill {1}")
  @CsvSource({"0, 0", "0, 0.48", "0, 0.9", "0.05, 0.48"})
  void wellAboveTheFloorTheFairCurvatureIsExact(double errorM, double spill) {
    LinkBudget quiet = LinkBudget.PAPER.withNoiseA2PerHz(LinkBudget.PAPER.noiseA2PerHz() / 1e4);
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene wide = scene(quiet, seed, errorM, spill);
      // For optics that can be this narrow no error is small, so each point has its own curvature.
      List<Beam> beams =
          wide.beams().stream().map(beam -> beam.withDirectivity(new Interval(1, 5000))).toList();
      assertCurvature(joint(new Scene(quiet, beams, wide.users()), Objective.FAIR, false));
    }
  }

  private static void assertGradient(Expansion expansion) {
    for (int i = 0; i < expansion.problem.size(); i++) {
      double slope = (expansion.valueAt(i, H, i, 0) - expansion.valueAt(i, -H, i, 0)) / (2 * H);
      assertThat(expansion.problem.gradient[i]).isCloseTo(slope, within(1e-5));
    }
  }

  private static void assertCurvature(Expansion expansion) {
    double h = 10 * H;
    for (int i = 0; i < expansion.problem.size(); i++) {
      for (int j = 0; j <= i; j++) {
        double bend =
            (expansion.valueAt(i, h, j, h)
                    - expansion.valueAt(i, h, j, -h)
                    - expansion.valueAt(i, -h, j, h)
                    + expansion.valueAt(i, -h, j, -h))
                / (4 * h * h);
        // Faint couplings between beams are left out on purpose.
        boolean oneBeam = i / TangentCoordinates.SIZE == j / TangentCoordinates.SIZE;
        assertThat(-expansion.problem.curvature[i][j])
            .as("entry %d, %d", i, j)
            .isCloseTo(bend, within((oneBeam ? 1e-4 : 0.02) + 1e-3 * Math.abs(bend)));
      }
    }
  }

  private static Expansion paper(Scene scene, Objective objective) {
    return new Expansion(
        scene, new SnrMatrix(scene), PaperUtilities.of(objective, scene.userCount()), false);
  }

  private static Expansion joint(Scene scene, Objective objective, boolean paired) {
    var settings = new PlannerSettings(PlannerKind.JOINT, objective, true, 3);
    Samples samples = Resolution.COARSE.samples(scene);
    var utility = new ExpectedUtility(scene, settings, Resolution.COARSE, samples);
    return new Expansion(scene, new SnrMatrix(scene, samples), utility, paired);
  }

  private static Scene scene(LinkBudget link, long seed, double errorM, double spill) {
    return new Scene(
        link,
        Rooms.beams(3, spill),
        Rooms.uniform(new Random(seed), 8).stream().map(u -> u.withErrorM(errorM)).toList());
  }

  /** The model about a draft that is clear of every limit. */
  private static final class Expansion {
    final Quadratic problem;
    private final LocalModel model;
    private final SnrMatrix snrs;
    private final Utility utility;
    private final Draft draft;

    Expansion(Scene scene, SnrMatrix snrs, Utility utility, boolean paired) {
      this.snrs = snrs;
      this.utility = utility;
      var settings = new BeamSetting[scene.beamCount()];
      Arrays.setAll(settings, n -> new BeamSetting(Vec3.fromAngles(-60, 120.0 * n), 8, 0.3));
      draft = new Draft(settings, scene.userCount());
      snrs.light(settings);
      for (int k = 0; k < scene.userCount(); k++) {
        draft.assign(k, snrs.strongest(k));
      }
      for (int n = 0; n < settings.length && paired; n++) {
        int[] ranked = snrs.weakestFirst(n, draft.members(n));
        if (ranked.length > 1) {
          draft.pair(ranked[0], ranked[ranked.length - 1], 0.15);
        }
      }
      model = new LocalModel(scene);
      utility.evaluate(snrs, draft);
      model.expand(draft, snrs, utility);
      problem = model.problem();
    }

    double valueAt(int i, double alongI, int j, double alongJ) {
      double[] step = new double[problem.size()];
      step[i] += alongI;
      step[j] += alongJ;
      model.move(step, draft.settings);
      return utility.evaluate(snrs.light(draft.settings), draft);
    }
  }
}

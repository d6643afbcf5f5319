package dev.luxsteer.planning.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.BeamSetting;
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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the derivatives that Newton's method uses to finite differences of the utilities. */
class LocalModelTest {
  private static final double H = 1e-5;

  @ParameterizedTest(name = "{0}, error {1} m, table {2}")
  @CsvSource({
    "FAIR, 0.1, false",
    "FAIR, 0.1, true",
    "FAIR, 0.6, true",
    "FAIR, 0, true",
    "SUM_RATE, 0.6, false",
    "SUM_RATE, 0.1, true"
  })
  void theExpectedGradientIsExact(Objective objective, double errorM, boolean table) {
    LinkBudget link =
        LinkBudget.PAPER.withModem(new Modem(table ? Modem.IEEE_802_11BB : List.of(), 0.01));
    var settings = new PlannerSettings(PlannerKind.JOINT, objective, true, 3);
    for (int seed = 0; seed < 10; seed++) {
      Scene scene = scene(link, seed, errorM);
      Samples samples = Resolution.COARSE.samples(scene);
      var expansion =
          new Expansion(
              scene,
              new SnrMatrix(scene, samples),
              new ExpectedUtility(scene, settings, Resolution.COARSE, samples),
              objective == Objective.FAIR);

      for (int i = 0; i < expansion.problem.size(); i++) {
        double slope = (expansion.valueAt(i, H, i, 0) - expansion.valueAt(i, -H, i, 0)) / (2 * H);
        assertThat(expansion.problem.gradient[i]).isCloseTo(slope, within(1e-5));
      }
    }
  }

  @Property(seed = "1", tries = 10)
  void withoutPairsTheExactHessianIsExact(@ForAll long seed) {
    Scene scene = scene(LinkBudget.PAPER, seed, 0);
    var expansion =
        new Expansion(
            scene,
            new SnrMatrix(scene),
            PaperUtilities.of(Objective.FAIR, scene.userCount()),
            false);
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
        assertThat(-expansion.problem.curvature[i][j])
            .isCloseTo(bend, within(0.02 + 1e-3 * Math.abs(bend)));
      }
    }
  }

  private static Scene scene(LinkBudget link, long seed, double errorM) {
    return new Scene(
        link,
        Rooms.beams(3),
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

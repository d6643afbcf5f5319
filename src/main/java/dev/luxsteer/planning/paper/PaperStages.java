package dev.luxsteer.planning.paper;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.NomaPair;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.schedule.PlanWriter;
import dev.luxsteer.planning.solver.CholeskySolver;
import dev.luxsteer.planning.solver.NewtonOptimizer;
import dev.luxsteer.planning.solver.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stages of the paper's pipeline, one by one: {@link #steer}, {@link #cluster}, {@link
 * #allocatePower} and {@link #rates}. Newton's method replaces its grid and its MM procedures. They
 * plan as if beams had no spill. For one thread at a time.
 */
public final class PaperStages {
  private final LinkBudget link;
  private final CholeskySolver solver;

  public PaperStages(LinkBudget link) {
    this(link, new CholeskySolver());
  }

  PaperStages(LinkBudget link, CholeskySolver solver) {
    this.link = link;
    this.solver = solver;
  }

  /**
   * The aim and focus that maximise the users' sum of log rates, for a beam that is alone, which is
   * the paper's problem (12). That sum is concave in the aim and in γ but not in both, so the solve
   * starts from each end of γ's range.
   */
  public BeamSetting steer(Beam beam, List<User> users, double powerW) {
    Interval focus = beam.directivity();
    var alone =
        new Beam(
            beam.id(),
            beam.position(),
            beam.rest(),
            beam.maxTiltDeg(),
            focus,
            Interval.point(powerW));
    Scene scene = new Scene(link, List.of(alone), users).reachableOnly();
    if (scene.userCount() == 0) {
      return alone.resting();
    }
    Vec3 aim = CoveringAim.aim(scene, 0, IntStream.range(0, scene.userCount()).toArray());
    var newton = newton(scene, Objective.FAIR);
    Draft wide = steerFrom(new BeamSetting(aim, focus.min(), powerW), scene, newton);
    Draft narrow = steerFrom(new BeamSetting(aim, focus.max(), powerW), scene, newton);
    return (narrow.value >= wide.value ? narrow : wide).settings[0];
  }

  private static Draft steerFrom(BeamSetting start, Scene scene, NewtonOptimizer newton) {
    var draft = new Draft(new BeamSetting[] {start}, scene.userCount());
    for (int k = 0; k < scene.userCount(); k++) {
      draft.assign(k, 0);
    }
    newton.climb(draft, NewtonOptimizer.FINE);
    return draft;
  }

  /** The VUC algorithm, with an equal part of the budget for each beam. An idle beam rests. */
  public Clusters cluster(List<Beam> beams, List<User> users, SingleBeamSolver steering) {
    return Clusters.of(
        new UserClustering(new Scene(link, beams, users).lambertian(), steering).cluster());
  }

  /**
   * The same clusters with the best powers under interference: the paper's problem (18). The fair
   * problem is convex in log power, so its optimum is global. The sum rate's is a local one, and
   * may switch beams off.
   */
  public Clusters allocatePower(
      List<Beam> beams, List<User> users, Clusters clusters, Objective objective) {
    Draft draft = clusters.draft();
    allocatePower(new Scene(link, beams, users), draft, objective);
    return Clusters.of(draft);
  }

  void allocatePower(Scene scene, Draft draft, Objective objective) {
    List<Beam> aimed = new ArrayList<>();
    for (int n = 0; n < scene.beamCount(); n++) {
      Beam beam = scene.beam(n);
      BeamSetting setting = draft.settings[n];
      Interval powerW = draft.load(n) > 0 ? beam.powerW() : Interval.point(setting.powerW());
      Interval focus = Interval.point(setting.directivity());
      aimed.add(new Beam(beam.id(), beam.position(), setting.aim(), 0, focus, powerW));
    }
    var newton = newton(new Scene(link, aimed, scene.users()), objective);
    newton.climb(draft, NewtonOptimizer.FINE);
    for (int n = 0; n < scene.beamCount() && objective == Objective.SUM_RATE; n++) {
      // Log power can only approach zero.
      Draft off = draft.copy();
      off.settings[n] = off.settings[n].withPowerW(scene.beam(n).powerW().min());
      if (newton.evaluate(off) >= draft.value) {
        draft.settings[n] = off.settings[n];
        draft.value = off.value;
      }
    }
  }

  /**
   * The plan for the clusters as they are, with equal time shares. If the settings allow NOMA, each
   * beam pairs its strongest user with its weakest and so on inward, wherever that beats TDMA.
   */
  public Plan rates(
      List<Beam> beams, List<User> users, Clusters clusters, PlannerSettings settings) {
    Scene scene = new Scene(link, beams, users).lambertian();
    Draft draft = clusters.draft();
    pairExtremes(scene, draft, settings);
    return new PlanWriter(scene, settings, draft).plan(beams, users);
  }

  static void pairExtremes(Scene scene, Draft draft, PlannerSettings settings) {
    if (!settings.noma()) {
      return;
    }
    SnrMatrix snrs = new SnrMatrix(scene).light(draft.settings);
    for (int n = 0; n < scene.beamCount(); n++) {
      int beam = n;
      int[] ranked =
          Arrays.stream(snrs.weakestFirst(n, draft.members(n)))
              .filter(k -> snrs.sinr(beam, k) > 0)
              .toArray();
      for (int i = 0; i < ranked.length / 2; i++) {
        int weak = ranked[i];
        int strong = ranked[ranked.length - 1 - i];
        var pair =
            NomaPair.best(
                snrs.sinr(n, weak),
                snrs.sinr(n, strong),
                settings.nomaMinSinr(),
                settings.objective());
        if (pair.beatsTdma(settings.objective())) {
          draft.pair(weak, strong, pair.strongFraction());
        }
      }
    }
  }

  private NewtonOptimizer newton(Scene scene, Objective objective) {
    var utility = new PaperUtility(objective, scene.userCount());
    return new NewtonOptimizer(scene, new SnrMatrix(scene), utility, Steps.byGuessing(solver));
  }
}

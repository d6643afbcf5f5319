package dev.luxsteer.study.paper;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.model.NomaPair;
import dev.luxsteer.planning.paper.Clusters;
import dev.luxsteer.planning.paper.PaperStages;
import dev.luxsteer.planning.paper.SingleBeamSolver;
import dev.luxsteer.study.paper.MmPower.ServedUser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The paper's stages, each solved by the method that was chosen for it. Like the paper, they know
 * of no spill; {@link ReceivedSignals} scores what they choose under it. Thread-safe.
 */
public final class PaperPipeline {
  private final LinkBudget link;
  private final SolverChoice solvers;
  private final Optional<SingleBeamSolver> onGrid;

  public PaperPipeline(LinkBudget link, SolverChoice solvers) {
    this.link = link;
    this.solvers = solvers;
    onGrid =
        solvers
            .steering()
            .map(s -> new GridSteering(link, s, solvers.stepDeg(), solvers.directivityStep()));
  }

  /** The paper's user clustering (VUC, its algorithm 2), at equal powers. */
  public Clusters cluster(List<Beam> beams, List<User> users) {
    var stages = new PaperStages(link);
    return stages.cluster(beams, users, onGrid.orElse(stages::steer));
  }

  /** The same clusters, with the best powers that can be reached from theirs. */
  public Clusters allocatePower(
      List<Beam> beams, List<User> users, Clusters clusters, Objective objective) {
    if (!solvers.mmPower()) {
      return new PaperStages(link).allocatePower(withoutSpill(beams), users, clusters, objective);
    }
    double budgetW = link.totalPowerW();
    List<Interval> limits =
        beams.stream()
            .map(beam -> new Interval(beam.powerW().min() / budgetW, beam.powerW().max() / budgetW))
            .toList();
    double[] start = clusters.settings().stream().mapToDouble(s -> s.powerW() / budgetW).toArray();
    double[] parts =
        MmPower.allocate(
            served(withoutSpill(beams), users, clusters, objective),
            utility(objective),
            limits,
            start);
    List<BeamSetting> settings =
        IntStream.range(0, beams.size())
            .mapToObj(
                n ->
                    clusters
                        .settings()
                        .get(n)
                        .withPowerW(beams.get(n).powerW().clamp(parts[n] * budgetW)))
            .toList();
    return new Clusters(settings, clusters.beamOfUser());
  }

  private List<ServedUser> served(
      List<Beam> beams, List<User> users, Clusters clusters, Objective objective) {
    List<BeamSetting> atFullPower =
        clusters.settings().stream().map(s -> s.withPowerW(link.totalPowerW())).toList();
    List<ServedUser> served = new ArrayList<>();
    for (int k = 0; k < users.size(); k++) {
      int beam = clusters.beamOfUser().get(k);
      if (beam >= 0) {
        double share = 1.0 / Collections.frequency(clusters.beamOfUser(), beam);
        double[] amplitudes = ReceivedSignals.amplitudes(link, beams, atFullPower, users.get(k));
        // Under a logarithm the time share is a constant term.
        served.add(new ServedUser(beam, objective == Objective.FAIR ? 1 : share, amplitudes));
      }
    }
    return served;
  }

  /** The best split of a pair; its strong fraction is 0 if no split reaches {@code minSinr}. */
  public NomaPair split(double weakSinr, double strongSinr, double minSinr, Objective objective) {
    if (!solvers.mmNoma()) {
      return NomaPair.best(weakSinr, strongSinr, minSinr, objective);
    }
    // Cancellation needs s·η / (1 + s·(1 − η)) ≥ T, equation (31), so η ≥ T·(1 + s) / (s·(1 + T)).
    double leastToCancel = minSinr * (1 + strongSinr) / (strongSinr * (1 + minSinr));
    double least = Math.max(0.5, leastToCancel); // The weak user gets at least half.
    double eta =
        least < 1
            ? MmNoma.weakFraction(weakSinr, strongSinr, utility(objective), new Interval(least, 1))
            : 1;
    return new NomaPair(weakSinr, strongSinr, 1 - eta);
  }

  private static List<Beam> withoutSpill(List<Beam> beams) {
    return beams.stream().map(beam -> beam.withShape(BeamShape.LAMBERTIAN)).toList();
  }

  private static PaperObjective utility(Objective objective) {
    return objective == Objective.FAIR ? PaperObjective.LOG_RATE : PaperObjective.RATE;
  }
}

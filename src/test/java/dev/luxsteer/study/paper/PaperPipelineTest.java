package dev.luxsteer.study.paper;

import static dev.luxsteer.study.paper.PaperScenes.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.model.NomaPair;
import dev.luxsteer.planning.paper.Clusters;
import dev.luxsteer.planning.paper.PaperStages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The MM procedures for power and NOMA, and the rates that the study works out from them. */
class PaperPipelineTest {
  private static final LinkBudget LINK = LinkBudget.PAPER;
  private static final Interval FREE = new Interval(0, 1);
  private static final PaperPipeline FAST = new PaperPipeline(LINK, SolverChoice.FAST);
  private static final PaperPipeline MM =
      new PaperPipeline(LINK, new SolverChoice(Optional.empty(), 1, 1, true, true));

  private static Plan tdma(List<Beam> beams, List<User> users, Clusters clusters) {
    var settings = new PlannerSettings(PlannerKind.PAPER, Objective.FAIR, false, 0);
    return new PaperStages(LINK).rates(beams, users, clusters, settings);
  }

  private static double[] powersW(Clusters clusters) {
    return clusters.settings().stream().mapToDouble(BeamSetting::powerW).toArray();
  }

  @Property(seed = "1", tries = 15)
  void fairPowerReachesTheFastSolversGlobalOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int count, @ForAll boolean limited) {
    List<Beam> beams =
        limited
            ? PaperScenes.beams(new Interval(0.4, 1), new Interval(0, 0.2), new Interval(0.05, 0.5))
            : PaperScenes.beams(FREE, FREE, FREE);
    List<User> users = PaperScenes.users(seed, count);
    Clusters equal = FAST.cluster(beams, users);
    Clusters fast = FAST.allocatePower(beams, users, equal, Objective.FAIR);

    Clusters mm = MM.allocatePower(beams, users, equal, Objective.FAIR);

    assertThat(tdma(beams, users, mm).geometricMeanRateBps())
        .isCloseTo(tdma(beams, users, fast).geometricMeanRateBps(), withinPercentage(0.01));
    assertThat(Arrays.stream(powersW(mm)).sum()).isLessThanOrEqualTo(1 + 1e-12);
    for (int n = 0; n < beams.size(); n++) {
      assertThat(beams.get(n).powerW().contains(powersW(mm)[n])).isTrue();
    }
  }

  @Property(seed = "2", tries = 10)
  void sumRatePowerClimbsToAPointThatNoNearbySplitBeats(@ForAll long seed) {
    List<Beam> beams = PaperScenes.beams(FREE, FREE);
    List<User> users = PaperScenes.users(seed, 5);
    Clusters equal = FAST.cluster(beams, users);

    Clusters mm = MM.allocatePower(beams, users, equal, Objective.SUM_RATE);

    double found = tdma(beams, users, mm).sumRateBps();
    assertThat(found).isGreaterThanOrEqualTo(tdma(beams, users, equal).sumRateBps());
    for (int step = -5; step <= 5; step++) {
      double firstW = FREE.clamp(powersW(mm)[0] + 0.004 * step);
      List<BeamSetting> nearby =
          List.of(
              mm.settings().get(0).withPowerW(firstW), mm.settings().get(1).withPowerW(1 - firstW));
      assertThat(tdma(beams, users, new Clusters(nearby, mm.beamOfUser())).sumRateBps())
          .isLessThan(found * (1 + 1e-6));
    }
  }

  private static double merit(NomaPair pair, Objective objective) {
    double weak = Math.log1p(pair.weakPairedSinr());
    double strong = Math.log1p(pair.strongPairedSinr());
    return objective == Objective.FAIR ? weak * strong : weak + strong;
  }

  @Property(seed = "3", tries = 150)
  void theNomaSplitMatchesAScanOfAllThatMeetTheThreshold(
      @ForAll @DoubleRange(min = -20, max = 30) double weakDb,
      @ForAll @DoubleRange(min = 0.5, max = 25) double gapDb,
      @ForAll @DoubleRange(min = 0, max = 10) double threshold,
      @ForAll Objective objective) {
    double weak = Math.pow(10, weakDb / 10);
    double strong = Math.pow(10, (weakDb + gapDb) / 10);
    double best = 0;
    for (double f = 0.5; f > 1e-6; f *= 0.999) {
      if (strong * (1 - f) / (1 + strong * f) >= threshold) {
        best = Math.max(best, merit(new NomaPair(weak, strong, f), objective));
      }
    }

    NomaPair pair = MM.split(weak, strong, threshold, objective);

    if (best == 0) {
      assertThat(pair.strongFraction()).isCloseTo(0, within(1e-6));
    } else {
      assertThat(merit(pair, objective) / best).isBetween(1 - 1e-6, 1.002);
    }
  }

  @Property(seed = "4", tries = 20)
  void multiStreamRatesAreThoseOfThePlanner(@ForAll long seed) {
    List<Beam> beams = PaperScenes.beams(FREE, FREE, FREE);
    List<User> users = PaperScenes.users(seed, 7);
    Clusters clusters = FAST.cluster(beams, users);
    double[] planned =
        tdma(beams, users, clusters).users().stream().mapToDouble(Plan.UserRate::rateBps).toArray();

    assertThat(new ReceivedSignals(LINK, beams, users, clusters).multiStreamBps())
        .containsExactly(planned, within(0.01));
  }

  @Test
  void threeBeamsOnOneSpotAddAsEachKindOfStreamSays() {
    List<User> users = List.of(at(4, 4), at(4, 4));
    var third = new BeamSetting(Vec3.DOWN, 5, 1.0 / 3);
    var clusters = new Clusters(List.of(third, third, third), List.of(0, 1));
    double snr = LINK.snr(PaperScenes.beam(90), third, users.get(0));

    var reception = new ReceivedSignals(LINK, PaperScenes.beams(FREE, FREE, FREE), users, clusters);

    assertThat(reception.singleStreamBps()[0]).isCloseTo(LINK.rateBps(9 * snr) / 2, within(0.01));
    assertThat(reception.multiStreamBps()[0])
        .isCloseTo(LINK.rateBps(snr / (1 + 2 * snr)), within(0.01));
    assertThat(reception.undividedInterferenceBps()[0])
        .isCloseTo(LINK.rateBps(snr / (1 + 18 * snr)), within(0.01));
  }
}

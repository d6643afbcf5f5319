package dev.luxsteer.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.model.NomaPair;
import dev.luxsteer.study.paper.PaperPipeline;
import dev.luxsteer.study.paper.SolverChoice;
import dev.luxsteer.study.plot.Curve;
import dev.luxsteer.study.plot.Distribution;
import dev.luxsteer.study.plot.Plot;
import dev.luxsteer.study.plot.Statistic;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  private static final Vec3 CEILING = new Vec3(4, 4, 4);

  private static StudySettings settings(long seed, int scenes, int users) {
    return new StudySettings(
        seed, scenes, users, users, 3, 0, EnumSet.allOf(Scheme.class), SolverChoice.FAST);
  }

  private static Plot plot(StudyRoom site, StudySettings settings, int threads, Figure figure) {
    try (var study = new Study(site, settings, threads, batch -> {})) {
      return study.plot(figure);
    }
  }

  private static List<Curve.CurvePoint> points(Plot plot, String key) {
    return plot.curves().stream().filter(c -> c.key().equals(key)).findAny().orElseThrow().points();
  }

  private static double at(Plot plot, String key, double x) {
    return points(plot, key).stream().filter(p -> p.x() == x).findAny().orElseThrow().y().value();
  }

  private static StudyRoom site(Room room, Beam... beams) {
    return new StudyRoom(room, CEILING, LinkBudget.PAPER, List.of(beams), PlannerSettings.DEFAULT);
  }

  private static Beam beam(Interval directivity, Interval powerW) {
    return new Beam("b", CEILING, Vec3.DOWN, 70, directivity, powerW);
  }

  /** Means of 500 other scenes from an independent SciPy implementation of the paper. */
  @ParameterizedTest(name = "{0} x {1}")
  @CsvSource({
    "3, 3, 89.1, 213.7, 56.8, 97.2, 219.3, 242.1",
    "10, 3, 79.9, 147.8, 37.6, 51.5, 133.7, 164.1",
    "10, 6, 70.7, 216.5, 36.1, 56.1, 214.3, 276.0",
  })
  void sumRatesAgreeWithAnIndependentImplementation(int users, int beams, ArgumentsAccessor row) {
    List<Scheme> schemes =
        List.of(
            Scheme.SBS,
            Scheme.SBSF,
            Scheme.SBS_SINGLE_STREAM,
            Scheme.SBSF_SINGLE_STREAM,
            Scheme.SBSF_FAIR_POWER,
            Scheme.SBSF_SUM_RATE_POWER);
    var trials =
        new TrialRunner(
            StudyRoom.PAPER, settings(1, 500, users), new RandomScenes(1, 500, batch -> {}));

    List<RateSummary> summaries = trials.summaries(schemes, users, beams);

    for (int i = 0; i < schemes.size(); i++) {
      Statistic ours = summaries.get(i).sumRate();
      assertThat(ours.value())
          .as("%s", schemes.get(i))
          .isCloseTo(row.getDouble(2 + i), within(3 * Math.sqrt(2) * ours.standardError()));
    }
  }

  @Test
  void aFigureDependsOnTheSeedButNotOnThreadsOrOtherFigures() {
    List<Plot> together = new ArrayList<>();
    try (var study = new Study(StudyRoom.PAPER, settings(7, 6, 5), 4, batch -> {})) {
      EnumSet.allOf(Figure.class).forEach(figure -> together.add(study.plot(figure)));
    }

    int i = 0;
    for (Figure figure : Figure.values()) {
      List<Curve> curves = together.get(i++).curves();
      assertThat(plot(StudyRoom.PAPER, settings(7, 6, 5), 1, figure).curves()).isEqualTo(curves);
      assertThat(plot(StudyRoom.PAPER, settings(8, 6, 5), 1, figure).curves()).isNotEqualTo(curves);
    }
  }

  @Test
  void theGenieGivesEachUserTheBeamsAxisAndBoundsSlowSteering() {
    List<User> users = new RandomScenes(3, 1, batch -> {}).users(0, Room.PAPER, 4);
    var trial =
        new Trial(
            StudyRoom.PAPER.withBeams(1),
            new PaperPipeline(LinkBudget.PAPER, SolverChoice.FAST),
            users);

    for (int k = 0; k < users.size(); k++) {
      double distanceM = users.get(k).position().distanceTo(CEILING);
      double perIndex = 1e-4 / (2 * Math.PI) * 3.15 / Math.pow(distanceM, 3) / Math.sqrt(5e-13);
      assertThat(trial.ratesBps(Scheme.GENIE)[k])
          .isCloseTo(
              LinkBudget.PAPER.rateBps(Math.pow(6 * perIndex, 2)) / 4, withinPercentage(1e-4))
          .isGreaterThan(trial.ratesBps(Scheme.SBS)[k]);
      assertThat(trial.ratesBps(Scheme.GENIE_FOCUS)[k])
          .isCloseTo(
              LinkBudget.PAPER.rateBps(Math.pow(16 * perIndex, 2)) / 4, withinPercentage(1e-4))
          .isGreaterThan(trial.ratesBps(Scheme.SBSF)[k]);
    }
  }

  @Test
  void theSearchSpaceOfASquareRoomIsItsShareOfTheAngles() {
    Plot plot = plot(StudyRoom.PAPER, settings(1, 20, 3), 2, Figure.SEARCH_SPACE);
    // The wall of the 5 m room is seen at a tilt of atan(2.5 / (3.15·cos azimuth)).
    double meanTiltDeg =
        DoubleStream.iterate(0.5, azimuth -> azimuth < 45, azimuth -> azimuth + 1)
            .map(a -> Math.toDegrees(Math.atan(2.5 / 3.15 / Math.cos(Math.toRadians(a)))))
            .average()
            .orElseThrow();

    assertThat(at(plot, "room-20x20", 1)).isEqualTo(1);
    assertThat(at(plot, "room-5x5", 1)).isCloseTo(meanTiltDeg / 70, within(0.01));
    assertThat(at(plot, "hull-5x5", 2)).isBetween(0.001, 0.02);
  }

  @Test
  void nomaRatesOfAPairFollowThePapersEquations() {
    var pair = new UserPair(LinkBudget.PAPER, 7, 255, 0.5);

    assertThat(pair.tdma().weakMbps()).isCloseTo(0.25 * 20 * 3, within(1e-9));
    assertThat(pair.tdma().strongMbps()).isCloseTo(0.25 * 20 * 8, within(1e-9));
    assertThat(pair.noma(1.0 / 7).weakMbps()).isCloseTo(0.5 * 20 * 2, within(1e-9));
    assertThat(pair.noma(1.0 / 17).strongMbps()).isCloseTo(0.5 * 20 * 4, within(1e-9));
    assertThat(pair.cancellationSinr(1.0 / 17)).isCloseTo(15, within(1e-9));
  }

  @Test
  void thePairsOfTheFiguresAreThoseOfThePapersMethod() {
    List<User> users = new RandomScenes(5, 1, batch -> {}).users(0, Room.PAPER, 10);
    StudyRoom site = StudyRoom.PAPER.brighter(3);
    var trial = new Trial(site, new PaperPipeline(site.link(), SolverChoice.FAST), users);
    double gainMbps = 0;
    for (UserPair pair : UserPair.extremes(site.link(), trial.beforeNoma())) {
      var split = NomaPair.best(pair.weakSinr(), pair.strongSinr(), 3, Objective.FAIR);
      if (split.beatsTdma(Objective.FAIR)) {
        gainMbps += pair.noma(split.strongFraction()).sumMbps() - pair.tdma().sumMbps();
      }
    }

    double planned = trial.plan(PlannerKind.PAPER, Objective.FAIR).sumRateBps();
    double tdma = DoubleStream.of(trial.ratesBps(Scheme.SBSF_FAIR_POWER)).sum();

    assertThat(gainMbps).isGreaterThan(1).isCloseTo((planned - tdma) / 1e6, within(1e-3));
  }

  @Test
  void otherBeamCountsRepeatTheConfiguredBeamsAsFarAsTheirFloorsAllow() {
    StudyRoom site =
        site(
            Room.PAPER,
            beam(new Interval(8, 20), new Interval(0.3, 1)),
            beam(Interval.point(2), new Interval(0.1, 0.2)));

    assertThat(site.withBeams(3).withoutFocus().beams())
        .extracting(beam -> beam.directivity().max())
        .containsExactly(8.0, 2.0, 8.0);
    assertThat(site.affordableBeams(3)).isEqualTo(3);
    assertThat(site.affordableBeams(10)).isEqualTo(4);
  }

  @Test
  void aCapHoldsEvenWhenOneBeamHasTheBudgetToItself() {
    var spot = new Room(Interval.point(4), Interval.point(4), 0.85);
    StudyRoom site = site(spot, beam(Interval.point(5), new Interval(0, 0.25)));
    double snrAtOneWatt = Math.pow(6e-4 / (2 * Math.PI * 3.15 * 3.15), 2) / 5e-13;

    Plot plot = plot(site, settings(1, 2, 1), 1, Figure.SINGLE_BEAM);

    for (String scheme : List.of("sbs", "sbsf", "genie", "joint")) {
      assertThat(at(plot, scheme, 1))
          .isCloseTo(LinkBudget.PAPER.rateBps(snrAtOneWatt / 16) / 1e6, withinPercentage(1e-4));
    }
  }

  @Test
  void estimatesAndPercentilesOfAKnownSample() {
    assertThat(Statistic.mean(DoubleStream.of(1, 3))).isEqualTo(new Statistic(2, 1));
    assertThat(Statistic.mean(DoubleStream.of(1)).standardError()).isNaN();
    Distribution falling = Distribution.of(DoubleStream.iterate(200, x -> x >= 0, x -> x - 1));
    assertThat(falling.percentile(5)).isEqualTo(10);
    assertThat(falling.percentile(100)).isEqualTo(200);
  }
}

package dev.luxsteer.study.paper;

import static dev.luxsteer.study.paper.PaperScenes.CEILING;
import static dev.luxsteer.study.paper.PaperScenes.at;
import static dev.luxsteer.study.paper.PaperScenes.beam;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.paper.PaperStages;
import dev.luxsteer.study.paper.GridSteering.GridMethod;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GridSteeringTest {
  private static final LinkBudget LINK = LinkBudget.PAPER;

  private static double meanRate(BeamSetting setting, List<User> users) {
    return Math.exp(
        users.stream()
            .mapToDouble(
                user -> Math.log(LINK.rateBps(LINK.snr(PaperScenes.beam(90), setting, user))))
            .average()
            .orElseThrow());
  }

  private static double meanRate(GridMethod search, double stepDeg, Beam beam, List<User> users) {
    return meanRate(new GridSteering(LINK, search, stepDeg, 1).steer(beam, users, 1), users);
  }

  private static List<Vec3> directions(List<User> users) {
    return users.stream().map(user -> user.position().minus(CEILING).unit()).toList();
  }

  @Test
  void theGridNamesEachDirectionOnceAndEndsOnTheLimits() {
    var grid = new Grid(beam(70), 1, 4);

    assertThat(grid.aims()).hasSize(1 + 70 * 360).doesNotHaveDuplicates();
    assertThat(grid.aims().get(70 * 360).angleToDeg(Vec3.DOWN))
        .isCloseTo(70, withinPercentage(1e-9));
    assertThat(grid.directivities()).containsExactly(1, 4.5, 8, 11.5, 15);
  }

  @Property(seed = "1", tries = 15)
  void gridSearchFindsWhatTheChannelModelRatesBest(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int count) {
    List<User> users = PaperScenes.users(seed, count);
    var grid = new Grid(beam(70), 10, 3);
    double best = 0;
    for (Vec3 aim : grid.aims()) {
      for (double directivity : grid.directivities()) {
        best = Math.max(best, meanRate(new BeamSetting(aim, directivity, 0.3), users));
      }
    }

    BeamSetting found = new GridSteering(LINK, GridMethod.GRID, 10, 3).steer(beam(70), users, 0.3);

    assertThat(meanRate(found, users)).isCloseTo(best, withinPercentage(1e-6));
  }

  @Property(seed = "4", tries = 50)
  void theHotLoopAgreesWithTheChannelModel(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60) int count,
      @ForAll @IntRange(min = 1, max = 8) int halfSteps) {
    List<User> users = PaperScenes.users(seed, count);
    Vec3 aim = Vec3.fromAngles(-70, Math.floorMod(seed, 360));
    double[] directivities =
        IntStream.range(0, 12).mapToDouble(i -> 1.5 + i * halfSteps / 2.0).toArray();

    double[] scores = new SteeringObjective(LINK, beam(70), users, 0.3).scores(aim, directivities);

    for (int g = 0; g < directivities.length; g++) {
      double meanBps = meanRate(new BeamSetting(aim, directivities[g], 0.3), users);
      assertThat(LINK.bandwidthHz() * Math.exp(scores[g] / count) / Math.log(2))
          .isCloseTo(meanBps, withinPercentage(1e-7));
    }
  }

  @Property(seed = "2", tries = 30)
  void theHullLosesNothingEvenWhereTheReachBinds(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int count,
      @ForAll @IntRange(min = 5, max = 70) int reachDeg) {
    List<User> users = PaperScenes.users(seed, count);

    assertThat(meanRate(GridMethod.HULL, 2, beam(reachDeg), users))
        .isCloseTo(meanRate(GridMethod.GRID, 2, beam(reachDeg), users), withinPercentage(1e-6));
  }

  @Property(seed = "3", tries = 20)
  void aFineGridComesJustShortOfTheFastSolver(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int count) {
    List<User> users = PaperScenes.users(seed, count);
    double fast = meanRate(new PaperStages(LINK).steer(beam(70), users, 1), users);

    BeamSetting found = new GridSteering(LINK, GridMethod.HULL, 1, 0.2).steer(beam(70), users, 1);

    assertThat(meanRate(found, users) / fast).isBetween(0.997, 1 + 1e-6);
  }

  @Test
  void theMmProcedureComesCloseToTheBestOfItsGrid() {
    double[] ratios =
        IntStream.range(0, 16)
            .mapToObj(seed -> PaperScenes.users(seed, 2 + seed % 4))
            .mapToDouble(
                u ->
                    meanRate(GridMethod.MM, 5, beam(70), u)
                        / meanRate(GridMethod.GRID, 5, beam(70), u))
            .toArray();

    assertThat(Arrays.stream(ratios).boxed()).allMatch(ratio -> ratio > 0.9 && ratio < 1 + 1e-9);
    assertThat(Arrays.stream(ratios).average().orElseThrow()).isGreaterThan(0.99);
  }

  @Test
  void relaxingAimAndDirectivityTogetherLeavesAUserInTheDark() {
    List<User> users = List.of(at(1, 4), at(6.5, 4));
    var cluster = new SteeringObjective(LINK, beam(70), users, 1);
    List<BeamSetting> candidates =
        new Grid(beam(70), 5, 1)
            .aims().stream()
                .flatMap(aim -> IntStream.of(1, 2, 5, 15).mapToObj(g -> new BeamSetting(aim, g, 1)))
                .toList();

    int chosen =
        MmSteering.choose(
            candidates.stream()
                .map(setting -> cluster.amplitudes(setting.aim(), setting.directivity()))
                .toArray(double[][]::new));

    assertThat(candidates.get(chosen).directivity()).isEqualTo(15);
    assertThat(meanRate(candidates.get(chosen), users))
        .isLessThan(0.01 * meanRate(GridMethod.MM, 5, beam(70), users));
  }

  @Test
  void oneUserLeavesOnlyTheNeighbouringAims() {
    List<Vec3> user = directions(List.of(at(6.3, 2.2)));

    assertThat(new Grid(beam(70), 1, 1).aimsAtHull(user))
        .hasSizeBetween(1, 4)
        .allMatch(aim -> aim.angleToDeg(user.get(0)) < 0.71);
  }

  @Test
  void usersOnALineLeaveAStripBetweenItsEnds() {
    List<Vec3> users = directions(List.of(at(6, 3), at(6, 6), at(6, 2), at(6, 5)));
    Vec3 first = users.get(1);
    Vec3 last = users.get(2);

    assertThat(new Grid(beam(70), 1, 1).aimsAtHull(users))
        .hasSizeBetween(55, 200)
        .allMatch(
            aim -> aim.angleToDeg(first) + aim.angleToDeg(last) < first.angleToDeg(last) + 1.5);
  }

  @Test
  void aTriangleKeepsItsInsideOnly() {
    var hull = new Hull(Vec3.DOWN, directions(List.of(at(1, 1), at(7, 1), at(4, 7))), 0.5);

    assertThat(directions(List.of(at(4, 4), at(1.3, 1.1), at(4, 0.99)))).allMatch(hull::covers);
    assertThat(directions(List.of(at(1, 4), at(4, 0.8), at(4, 7.2)))).noneMatch(hull::covers);
  }

  @ParameterizedTest
  @EnumSource
  void aUserWhoFacesAwayDoesNotAffectTheAim(GridMethod search) {
    var steering = new GridSteering(LINK, search, 5, 2);
    var away = new User("away", new Vec3(1, 1, 0.85), Vec3.DOWN);

    BeamSetting setting = steering.steer(beam(70), List.of(away, at(4, 4)), 0.5);

    assertThat(setting).isEqualTo(new BeamSetting(setting.aim(), 15, 0.5));
    assertThat(setting.aim().angleToDeg(Vec3.DOWN)).isZero();
    assertThat(steering.steer(beam(70), List.of(away), 0.5).aim()).isEqualTo(Vec3.DOWN);
  }

  @ParameterizedTest
  @EnumSource
  void aWallMountedBeamServesUsersInFrontOfItAndBehindIt(GridMethod search) {
    var wall = new Beam("b", CEILING, new Vec3(1, 0, 0), 90, Interval.point(2), new Interval(0, 1));
    List<User> users = List.of(at(3.5, 4), at(7, 5));
    double fast = meanRate(new PaperStages(LINK).steer(wall, users, 1), users);

    assertThat(meanRate(search, 3, wall, users)).isCloseTo(fast, withinPercentage(1));
  }
}

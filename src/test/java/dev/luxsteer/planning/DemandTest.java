package dev.luxsteer.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamLinks;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plans for users with demands, with ties to beams, and with a price on leaving a beam. */
class DemandTest {
  private final Planner planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);

  private static Planner withoutPairs(Objective objective) {
    return new Planner(
        LinkBudget.PAPER, new PlannerSettings(PlannerKind.JOINT, objective, false, 1));
  }

  @Test
  void anIdleUserGetsTheirDemandAndTheBusyShareTheRest() {
    User busy = Rooms.user("a", 3, 4);
    double wholeBps = planner.plan(Rooms.beams(1), List.of(busy)).sumRateBps();

    Plan plan =
        withoutPairs(Objective.FAIR)
            .plan(
                Rooms.beams(1),
                List.of(busy, Rooms.user("b", 3, 4), Rooms.user("c", 3, 4).withDemandBps(2e6)));

    assertThat(plan.users().get(2).rateBps()).isCloseTo(2e6, withinPercentage(0.5));
    assertThat(plan.users().get(0).rateBps())
        .isCloseTo((wholeBps - 2e6) / 2, withinPercentage(0.5));
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void whereOneBeamHasEnoughForAllEveryDemandIsMet(Objective objective) {
    List<User> users =
        IntStream.range(0, 8)
            .mapToObj(k -> Rooms.user("u" + k, 3 + 0.2 * k, 4).withDemandBps(1e5))
            .toList();

    Plan plan = withoutPairs(objective).plan(Rooms.beams(1), users);

    assertThat(plan.usefulBps()).isCloseTo(8e5, withinPercentage(0.1));
  }

  @Test
  void anyMixOfDemandsGivesAPlanThatKeepsToThePhysics() {
    var random = new Random(23);
    double[] demandsBps = {0, 1, 2e5, 3e6, 1e8, 1e13, User.UNLIMITED};
    for (int scene = 0; scene < 60; scene++) {
      var link =
          scene % 2 == 0
              ? LinkBudget.PAPER
              : LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));
      var settings =
          new PlannerSettings(
              scene % 5 == 0 ? PlannerKind.PAPER : PlannerKind.JOINT,
              scene % 3 == 0 ? Objective.SUM_RATE : Objective.FAIR,
              true,
              PlannerSettings.DEFAULT.nomaMinSinr());
      List<Beam> beams = Rooms.beams(1 + random.nextInt(3));
      List<User> users =
          Rooms.uniform(random, 1 + random.nextInt(7)).stream()
              .map(
                  user ->
                      user.withErrorM(0.1 * random.nextInt(3))
                          .withDemandBps(demandsBps[random.nextInt(demandsBps.length)]))
              .toList();

      Plan plan = new Planner(link, settings).plan(beams, users);

      new Physics(link, settings, beams, users).check(plan);
    }
  }

  @Test
  void aPriceKeepsUsersOnTheirBeamsThoughASwapWouldSaveTravel() {
    List<Beam> beams = Rooms.beams(2);
    Plan before = planner.plan(beams, List.of(Rooms.user("a", 2, 4), Rooms.user("b", 6, 4)));
    List<User> swapped = List.of(Rooms.user("a", 6, 4), Rooms.user("b", 2, 4));
    List<User> associated =
        swapped.stream()
            .map(
                user ->
                    user.associated(
                        new BeamLinks.Association(before.beamOfUsers().get(user.id()), 0.999)))
            .toList();

    assertThat(planner.replan(beams, swapped, before).beamOfUsers())
        .isNotEqualTo(before.beamOfUsers());
    assertThat(planner.replan(beams, associated, before).beamOfUsers())
        .isEqualTo(before.beamOfUsers());
  }
}

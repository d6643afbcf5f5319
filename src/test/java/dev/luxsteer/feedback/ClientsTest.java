package dev.luxsteer.feedback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamLinks;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Rooms;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientsTest {
  private final Planner planner = new Planner(LinkBudget.PAPER, PlannerSettings.DEFAULT);
  private final List<Beam> beams = Rooms.beams(2);

  /** The user is on the first beam, which looks aside, and the second looks straight at them. */
  @ParameterizedTest
  @CsvSource({"0.9, -80, 0", "1, -80, 1", "0.9, -30, 1"})
  void aProbeStaysOnItsBeamIfAChangeHasAPriceAndThatBeamStillLightsTheUser(
      double keptOnChange, double elevationDeg, int probing) {
    List<User> users =
        List.of(
            User.facingUp("u1", 4, 4, 1)
                .associated(new BeamLinks.Association(beams.get(0).id(), keptOnChange)));
    List<BeamSetting> settings =
        List.of(
            new BeamSetting(Vec3.fromAngles(elevationDeg, 0), 15, 0.5),
            new BeamSetting(Vec3.DOWN, 15, 0.5));

    Plan plan =
        new Clients(List.of(), users, Map.of("u1", 0.1))
            .withProbes(
                planner.schedule(beams, settings, List.of()),
                LinkBudget.PAPER,
                beams,
                beams.stream().map(Beam::id).collect(Collectors.toSet()),
                open -> planner.schedule(beams, settings, open),
                (slots, all) -> planner.score(beams, slots, all));

    assertThat(plan.users().get(0).beam()).isEqualTo(beams.get(probing).id());
  }
}

package dev.luxsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.RigState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvailabilityTest {
  private final List<BeamState> devices = new ArrayList<>();

  private Availability of(double totalW, Overrides overrides, double... floorsW) {
    List<Beam> beams = new ArrayList<>();
    for (double floorW : floorsW) {
      String id = "b" + beams.size();
      beams.add(
          new Beam(
              id, Cycles.CEILING, Vec3.DOWN, 50, Interval.point(5), new Interval(floorW, totalW)));
      if (devices.size() < beams.size()) {
        devices.add(Cycles.device(id, Health.READY, 0));
      }
    }
    LinkBudget link = LinkBudget.PAPER.withTotalPowerW(totalW);
    var settings =
        new ControlSettings(link, beams, PlannerSettings.DEFAULT, TriggerSettings.DEFAULT);
    return Availability.of(
        settings, overrides, new RigState(0, false, List.of(), Optional.empty(), devices));
  }

  @Test
  void floorsThatFillTheBudgetAllFit() {
    assertThat(of(0.3, Overrides.NONE, 0.1, 0.2).serving()).containsOnly("b0", "b1");
  }

  @Test
  void aBeamWhoseFloorStrandedLightHasTakenIsDark() {
    devices.add(Cycles.device("b0", Health.FAULT, 0.5));

    Availability available = of(1, Overrides.NONE, 0, 0.3, 0.3, 0.2);

    assertThat(available.serving()).containsOnly("b1", "b3");
    assertThat(available.beams().get(2).powerW().max()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0.999999e-6, true", "1e4, 9999.9999999, false", "1, 2, false"})
  void aRoundingErrorIsNoPowerToServeWith(double totalW, double strandedW, boolean serves) {
    devices.add(Cycles.device("b0", Health.FAULT, strandedW));

    Availability available = of(totalW, Overrides.NONE, 0, 0);

    assertThat(available.serving().contains("b1")).isEqualTo(serves);
    assertThat(available.budgetW()).isEqualTo(Math.max(totalW, strandedW));
  }

  @Test
  void aParkedBeamServesNobody() {
    assertThat(of(1, Overrides.NONE.parking(), 0.1).serving()).isEmpty();
  }
}

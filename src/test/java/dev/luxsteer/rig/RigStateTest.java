package dev.luxsteer.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.rig.safety.Permit;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.RigSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the rig makes of its commands, on a stepped clock. */
class RigStateTest implements SteppedRig.Wiring {
  private static final Vec3 ASIDE = Vec3.fromAngles(-80, 0);
  private static final String BEAM =
      "  - {id: b%d, aim: {driver: simulated}, focus: {driver: simulated}, power: {driver: simulated, %s}}\n";

  private final List<String> sent = new ArrayList<>();
  private final Set<String> broken = new HashSet<>();
  private SteppedRig rig;
  private long nowNanos;
  private int changes;

  @Override
  public String link(Part<?> part) {
    return part.beam() + " " + part.role().word();
  }

  @Override
  public void check(Part<?> part) throws DeviceException {
    if (broken.contains(link(part))) {
      throw new DeviceException("unplugged");
    }
  }

  @Override
  public <T> Actuator<T> actuator(Part<T> part) {
    return new Actuator<>() {
      @Override
      public void powerUp() {}

      @Override
      public String set(T setpoint) throws DeviceException {
        check(part);
        String text =
            setpoint instanceof Double level ? String.format(Locale.ROOT, "%.2f", level) : "axes";
        sent.add(link(part) + " " + text);
        return text;
      }

      @Override
      public Arrival arrival() {
        return Arrival.ON_TARGET;
      }

      @Override
      public void powerDown(double settleMs) throws DeviceException {
        check(part);
      }
    };
  }

  private void start(Set<String> leftLit, String... dimmerKeys) {
    var yaml = new StringBuilder("beams:\n");
    for (int i = 0; i < dimmerKeys.length; i++) {
      yaml.append(BEAM.formatted(i, dimmerKeys[i]));
    }
    RigSettings settings = Rigs.settings(Path.of("."), yaml.toString());
    rig =
        new SteppedRig(
            settings,
            new Leftovers(false, List.of(), leftLit),
            this,
            () -> nowNanos,
            () -> changes++);
  }

  private void command(long parks, double totalW, BeamSetting... beams) {
    List<Double> capsW = Collections.nCopies(beams.length, totalW);
    rig.command(
        new RigCommand(
            1, List.of(beams), new Permit(parks, capsW, totalW, Duration.ofSeconds(10))));
  }

  private static BeamSetting lit(double powerW) {
    return new BeamSetting(ASIDE, 5, powerW);
  }

  /** Returns what was sent meanwhile. */
  private List<String> run(double seconds) {
    sent.clear();
    long endNanos = nowNanos + Math.round(seconds * 1e9);
    for (long dueNanos = rig.work(); dueNanos <= endNanos; dueNanos = rig.work()) {
      nowNanos = dueNanos;
    }
    nowNanos = endNanos;
    return List.copyOf(sent);
  }

  @Test
  void aLoweredTotalSkipsTheRampThoughNoBeamIsOverItsCap() {
    start(Set.of(), "ramp_ms: 1000", "ramp_ms: 1000");
    command(0, 1, lit(0.5), lit(0.5));
    run(2);

    command(0, 0.6, lit(0.3), lit(0.3));

    assertThat(run(1)).containsExactly("b0 power 0.30", "b1 power 0.30");
  }

  @Test
  void aParkCutsInOnADimmerAndOutlastsTheCommandOfAnOlderCycle() {
    start(Set.of(), "settle_ms: 1000");
    command(0, 1, lit(1));
    assertThat(run(1.5)).endsWith("b0 power 1.00");

    rig.parked(1);
    assertThat(run(0)).containsExactly("b0 power 0.00");
    command(0, 1, lit(0.9));
    assertThat(run(2)).isEmpty();
    assertThat(rig.state().settledSequence()).isEqualTo(RigState.UNDER_WAY);

    command(1, 1, lit(0.9));
    assertThat(run(2)).containsExactly("b0 power 0.90");
    assertThat(rig.state().settledSequence()).isEqualTo(1);
  }

  @Test
  void theSameCommandRenewsThePermitAndItsLapseIsTheEnd() {
    start(Set.of(), "");
    for (int renewal = 0; renewal < 3; renewal++) {
      command(0, 1, lit(1));
      run(9.75);
    }
    assertThat(rig.state().endedBy()).isEmpty();

    assertThat(run(0.25)).containsExactly("b0 power 0.00");
    assertThat(rig.state().endedBy()).isPresent();
  }

  @Test
  void devicesThatRestOffTheirCommandForTwoSecondsAreAProblem() {
    start(Set.of(), "", "", "");
    var beyondReach = new BeamSetting(Vec3.fromAngles(-30, 0), 5, 0.1);
    command(0, 1, beyondReach, new BeamSetting(ASIDE, 20, 0.1), lit(0.1));
    run(1.9);
    assertThat(rig.state().problems()).isEmpty();

    run(0.1);
    assertThat(rig.state().problems())
        .containsExactly(
            "b0 is not on its plan: its aim is off by 10.00 degrees",
            "b1 is not on its plan: its directivity is 15.00, not 20.00");

    command(0, 1, lit(0.5), lit(0), lit(0.75));
    run(1);
    assertThat(rig.state().problems())
        .containsExactly(
            "b0 is not on its plan: its power_w is 0.4000, not 0.5000",
            "b2 is not on its plan: its power_w is 0.6000, not 0.7500");
    command(0, 1, lit(0.5), lit(0), lit(0.5));
    run(0.25);
    assertThat(rig.state().problems()).isEmpty();
  }

  @Test
  void waitingForASlowDimmerIsNoProblem() {
    start(Set.of(), "settle_ms: 4000", "");
    command(0, 1, lit(0.5), lit(0.5));

    for (int second = 0; second < 9; second++) {
      run(1);
      assertThat(rig.state().problems()).isEmpty();
    }
    assertThat(rig.state().settledSequence()).isEqualTo(1);
  }

  @Test
  void lightLeftByACrashShowsAndHoldsItsHeadUntilItsDimmerHasSettled() {
    start(Set.of("b0"), "settle_ms: 1000", "settle_ms: 1000");

    assertThat(run(0.999)).containsExactly("b0 power 0.00", "b1 power 0.00");
    assertThat(rig.state().beams()).extracting(BeamState::strandedPowerW).containsExactly(1.0, 0.0);
    assertThat(rig.state().beams()).noneMatch(BeamState::isProblem);
    assertThat(run(0.001)).contains("b0 aim axes");
    assertThat(rig.state().strandedPowerW()).isZero();
  }

  @Test
  void aLostDimmerStrandsItsLightWhereItsOpticsWereLastSent() {
    start(Set.of(), "", "");
    command(0, 1, lit(0.6), lit(0.4));
    run(1);
    int changesBefore = changes;
    broken.add("b0 power");
    run(1);
    assertThat(changes).isGreaterThan(changesBefore);

    command(0, 1, new BeamSetting(Vec3.DOWN, 1, 0), lit(1));

    assertThat(run(3)).isEmpty();
    BeamSetting stranded = rig.state().beams().get(0).stranded().orElseThrow();
    assertThat(BeamSetting.areSame(List.of(stranded), List.of(lit(0.6)))).isTrue();
    assertThat(rig.state().beams().get(0).devices())
        .extracting(DeviceState::wanted, DeviceState::output, DeviceState::faults)
        .containsExactly(
            tuple("0.0°, 0.0°", "axes", 0L),
            tuple("γ 1.0", "5.00", 0L),
            tuple("0.000 W", "0.60", 1L));
  }

  @Test
  void aSettingThatIsNotFiniteMeansDarkAndAtRest() {
    start(Set.of(), "ramp_ms: 0");
    command(0, 1, lit(1));
    run(1);
    assertThat(rig.state().beams().get(0).devices())
        .extracting(DeviceState::wanted, DeviceState::setpoints)
        .containsExactly(tuple("10.0°, 0.0°", 1L), tuple("γ 5.0", 1L), tuple("1.000 W", 2L));

    command(0, 1, lit(Double.NaN));

    assertThat(run(1)).containsExactly("b0 power 0.00", "b0 aim axes", "b0 focus 1.00");
  }
}

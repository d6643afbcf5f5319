package dev.luxsteer.rig;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.rig.safety.LightGuard;
import dev.luxsteer.rig.settings.BeamDevices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One beam's aim, focus and power, and the order between them: the light rises only while the
 * optics are at rest on target, and a beam that is to be dark goes dark before they move. {@link
 * SharedRigState}'s lock guards it.
 */
final class BeamOutputs {
  private final Beam beam;
  private final LightGuard guard;
  private final int index;
  private final Optional<AimState> aim;
  private final Optional<FocusState> focus;
  private final Optional<PowerState> power;
  private final List<OpticState<?>> optics = new ArrayList<>();
  private final List<OutputState<?>> outputs = new ArrayList<>();
  private BeamSetting wanted;

  /** What the control cycle has to know about at once. */
  record Condition(Health health, String cause, Optional<BeamSetting> stranded) {}

  BeamOutputs(BeamDevices devices, LightGuard guard, int index, boolean leftLit) {
    beam = devices.beam();
    this.guard = guard;
    this.index = index;
    wanted = beam.parked();
    aim = devices.aim().map(head -> new AimState(head.part(), head.head(), devices.darkMoveDeg()));
    focus = devices.focus().map(part -> new FocusState(part, devices.beam().directivity().min()));
    power = devices.power().map(part -> new PowerState(part, devices, guard, index, leftLit));
    aim.ifPresent(optics::add);
    focus.ifPresent(optics::add);
    outputs.addAll(optics);
    power.ifPresent(outputs::add);
  }

  /** Takes the nearest setting within the limits. One that is not finite means dark and at rest. */
  void want(BeamSetting setting) {
    boolean finite =
        setting.aim().isFinite() && Double.isFinite(setting.directivity() + setting.powerW());
    // The floor binds the planner, not the rig: a beam can always be switched off.
    double powerW = new Interval(0, beam.powerW().max()).clamp(setting.powerW());
    wanted = finite ? beam.limit(setting).withPowerW(powerW) : beam.parked();
    aim.ifPresent(output -> output.want(wanted.aim()));
    focus.ifPresent(output -> output.want(wanted.directivity()));
  }

  /** What it would give off now, if the budget had room for all. */
  double askedW() {
    return Math.min(wanted.powerW(), ceilingW());
  }

  /**
   * Tells each part what it may do now. Call after every change.
   *
   * @param share the part of {@link #askedW} that the budget has room for
   */
  void coordinate(double share) {
    if (power.isPresent()) {
      PowerState dimmer = power.get();
      double levelW = share * askedW();
      boolean opticsArrived = true;
      for (OpticState<?> optic : optics) {
        opticsArrived &= optic.hasArrived();
        optic.awaitDark(levelW == 0 && !dimmer.isDark());
      }
      dimmer.want(levelW, mayShine(), ceilingW(), opticsArrived);
    }
  }

  double strandedW() {
    return power.isPresent() ? power.get().strandedW() : 0;
  }

  boolean opticsAwaitDark() {
    return optics.stream().anyMatch(OpticState::awaitsDark);
  }

  /** Whether every part that works is at rest on its target. */
  boolean hasArrived() {
    for (OutputState<?> output : outputs) {
      if (output.health() == Health.READY && !output.hasArrived()) {
        return false;
      }
    }
    return true;
  }

  boolean isDimming() {
    return power.filter(PowerState::isDimming).isPresent();
  }

  String id() {
    return beam.id();
  }

  List<OutputState<?>> outputs() {
    return outputs;
  }

  Condition condition() {
    String cause =
        worstOutput().map(output -> output.part().role().word() + ": " + output.cause()).orElse("");
    return new Condition(health(), cause, stranded());
  }

  BeamState state() {
    Condition now = condition();
    List<DeviceState> devices = outputs.stream().map(OutputState::state).toList();
    return new BeamState(beam.id(), now.health(), now.cause(), now.stranded(), devices);
  }

  /** A dimmer that is starting counts too, since the other beams may wait for its charge. */
  boolean isMoving() {
    return outputs.stream().anyMatch(part -> part.health() == Health.READY && !part.isAtRest())
        || power.filter(dimmer -> dimmer.health() == Health.STARTING).isPresent();
  }

  /** Empty unless every part works and has settled. What it has no part for is as wanted. */
  Optional<BeamSetting> restingOn() {
    return outputs.stream().allMatch(OutputState::isAtRest)
        ? Optional.of(
            new BeamSetting(
                aim.map(AimState::direction).orElse(wanted.aim()),
                focus.map(FocusState::sentDirectivity).orElse(wanted.directivity()),
                power.map(PowerState::sentW).orElse(wanted.powerW())))
        : Optional.empty();
  }

  private boolean mayShine() {
    return guard.capW(index) > 0 && health() == Health.READY;
  }

  private double ceilingW() {
    return mayShine() && aim.filter(AimState::needsDark).isEmpty() ? guard.capW(index) : 0;
  }

  private Health health() {
    return worstOutput().map(OutputState::health).orElse(Health.READY);
  }

  private Optional<BeamSetting> stranded() {
    return strandedW() == 0
        ? Optional.empty()
        : Optional.of(
            new BeamSetting(
                aim.map(AimState::sentDirection).orElse(beam.rest()),
                focus.map(FocusState::sentDirectivity).orElse(beam.directivity().min()),
                strandedW()));
  }

  /** Empty if all are ready. */
  private Optional<OutputState<?>> worstOutput() {
    OutputState<?> worst = null;
    for (OutputState<?> output : outputs) {
      if (output.health().compareTo(worst == null ? Health.READY : worst.health()) > 0) {
        worst = output;
      }
    }
    return Optional.ofNullable(worst);
  }
}

package dev.luxsteer.rig;

import dev.luxsteer.rig.safety.LightGuard;
import dev.luxsteer.rig.settings.BeamDevices;
import dev.luxsteer.rig.settings.Part;
import java.util.Locale;
import java.util.Optional;

/** A beam's power. It ramps, drops at once when it has to, and asks the guard for every level. */
final class PowerState extends OutputState<Double> {
  private final LightGuard guard;
  private final int beam;
  private final double maxStepW;
  private final double resolutionW;
  private double targetW;
  private double ceilingW;
  private boolean mayShine;
  private boolean mayRise;
  private double lastSentW;
  private boolean mayBeLit;
  private boolean lost;

  /**
   * @param leftLit whether an earlier run may have left it on
   */
  PowerState(Part<Double> part, BeamDevices devices, LightGuard guard, int beam, boolean leftLit) {
    super(part);
    this.guard = guard;
    this.beam = beam;
    double capW = devices.beam().powerW().max();
    double floorMs = part.settling().floorMs();
    maxStepW = capW * floorMs / Math.max(floorMs, devices.rampMs());
    resolutionW = capW * 1e-9;
    mayBeLit = leftLit;
  }

  /**
   * @param shine false cuts the light at once
   * @param mostW what it drops to without a ramp
   * @param rise whether it may brighten
   */
  void want(double levelW, boolean shine, double mostW, boolean rise) {
    targetW = levelW;
    mayShine = shine;
    ceilingW = mostW;
    mayRise = rise;
  }

  /** Whether it has settled at 0. */
  boolean isDark() {
    return guard.chargedW(beam) == 0;
  }

  /** Whether it may be lit, and can still be expected to answer. */
  boolean isDimming() {
    return !isDark() && !lost;
  }

  /** What it may be giving off while it is out of reach, or has not answered since a crash. */
  double strandedW() {
    return lost || (mayBeLit && health() == Health.STARTING) ? guard.chargedW(beam) : 0;
  }

  double sentW() {
    return lastSentW;
  }

  /** Whatever it has not confirmed as off stays as it is. */
  @Override
  void abandon() {
    lost = true;
    if (!mayBeLit) {
      // A dimmer that was never reached was never lit, and must not keep the other beams dark.
      guard.settled(beam, 0);
    }
  }

  @Override
  Double target() {
    return targetW;
  }

  /** The least bit too much may be what another beam is waiting for. */
  @Override
  boolean same(Double levelW, Double target) {
    return levelW <= target && target - levelW <= resolutionW && (levelW == 0) == (target == 0);
  }

  @Override
  Optional<Double> toward(Double target, boolean atRest) {
    lastSentW = guard.grant(beam, atRest ? nextStepW() : 0);
    return Optional.of(lastSentW);
  }

  private double nextStepW() {
    double presentW = guard.chargedW(beam);
    if (targetW > presentW) {
      return mayRise ? Math.min(targetW, presentW + maxStepW) : presentW;
    }
    boolean lastStep = guard.isOverdrawn() || presentW - targetW <= maxStepW + resolutionW;
    return lastStep ? targetW : Math.min(ceilingW, presentW - maxStepW);
  }

  @Override
  Double assumeStarted() {
    lastSentW = 0;
    return lastSentW;
  }

  @Override
  boolean mustCutIn() {
    return !mayShine && lastSentW > 0;
  }

  @Override
  void settled(Double levelW) {
    super.settled(levelW);
    mayBeLit = true;
    lost = false;
    guard.settled(beam, levelW);
  }

  @Override
  void poweredDown() {
    super.poweredDown();
    guard.settled(beam, 0);
  }

  @Override
  String describeTarget() {
    return String.format(Locale.ROOT, "%.3f W", target());
  }
}

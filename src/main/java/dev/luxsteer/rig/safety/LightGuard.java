package dev.luxsteer.rig.safety;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The only way to the dimmers: none is told more than the permit's cap for it, and none is told to
 * rise unless all that may then be shining fits the permit's total. A rise is charged before its
 * dimmer is told, and a fall is credited only after its dimmer has settled.
 *
 * <p>There is no light without a permit. A park withdraws it, the interlock suspends it, and an end
 * is final. It has no clock, thread or lock of its own.
 */
public final class LightGuard {
  /** Powers that add up to the total on paper must fit it after rounding too. */
  private static final double ROUNDING = 1 + 1e-12;

  private final double[] chargedW;
  private @Nullable Permit permit;
  private Duration permitAge = Duration.ZERO;
  private long parks;
  private boolean interlockOpen;
  private Optional<String> end = Optional.empty();

  /** Until a dimmer has settled for the first time, it may be at any level up to its most. */
  public LightGuard(double... mostW) {
    chargedW = mostW.clone();
  }

  public void renew(Permit next) {
    permit = next;
    permitAge = Duration.ZERO;
  }

  /** Voids every permit, present or on its way, whose author knew of fewer parks than this. */
  public void parked(long parksSoFar) {
    parks = Math.max(parks, parksSoFar);
  }

  public void interlock(boolean open) {
    interlockOpen = open;
  }

  /** No light from now on. The first cause is kept. */
  public void end(String cause) {
    end = Optional.of(end.orElse(cause));
  }

  /** Time has passed. A permit that has lapsed is an end, since its author has stalled. */
  public void age(Duration time) {
    permitAge = permitAge.plus(time);
    if (permit != null && permitAge.compareTo(permit.lifetime()) >= 0) {
      end("no control cycle has finished for " + permit.lifetime().toSeconds() + " s");
    }
  }

  /** The level that a beam's dimmer may be told, which is at most what was asked. */
  public double grant(int beam, double askedW) {
    double spareW = Math.max(0, totalW() * ROUNDING - allChargedW());
    double mostW = Math.min(capW(beam), chargedW[beam] + spareW);
    double levelW = askedW > 0 ? Math.min(askedW, mostW) : 0;
    chargedW[beam] = Math.max(chargedW[beam], levelW);
    return levelW;
  }

  /** The beam is known to give off no more than this. */
  public void settled(int beam, double levelW) {
    chargedW[beam] = levelW;
  }

  /** The most that the beam may be giving off. */
  public double chargedW(int beam) {
    return chargedW[beam];
  }

  public double capW(int beam) {
    return interlockOpen ? 0 : valid().map(p -> p.capsW().get(beam)).orElse(0.0);
  }

  public double totalW() {
    return valid().map(Permit::totalW).orElse(0.0);
  }

  /** Whether more may be shining than the total, as after that was lowered. */
  public boolean isOverdrawn() {
    return allChargedW() > totalW() * ROUNDING * ROUNDING;
  }

  public boolean hasPermit() {
    return valid().isPresent();
  }

  public boolean isInterlockOpen() {
    return interlockOpen;
  }

  public Optional<String> endedBy() {
    return end;
  }

  private Optional<Permit> valid() {
    return Optional.ofNullable(permit).filter(p -> p.parks() >= parks && end.isEmpty());
  }

  private double allChargedW() {
    double sumW = 0;
    for (double watts : chargedW) {
      sumW += watts;
    }
    return sumW;
  }
}

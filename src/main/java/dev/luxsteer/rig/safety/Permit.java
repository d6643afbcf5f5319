package dev.luxsteer.rig.safety;

import java.time.Duration;
import java.util.List;

/**
 * What the {@link LightGuard} may let through until it is renewed.
 *
 * @param parks how many parks its author knew of
 * @param capsW the most for each beam, in the config's order
 * @param totalW the most for all of them together
 * @param lifetime how long it lasts without a renewal
 */
public record Permit(long parks, List<Double> capsW, double totalW, Duration lifetime) {
  public Permit {
    capsW = List.copyOf(capsW);
  }
}

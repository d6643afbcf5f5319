package dev.luxsteer.rig;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.rig.safety.Permit;
import java.util.List;

/**
 * What every beam should do, in the config's order.
 *
 * @param sequence 0 or more, and greater than the last if the settings differ
 * @param permit a beam above its cap drops to it without a ramp, and so do all that are above the
 *     total; a cap of 0 does not even wait for the dimmer to settle
 */
public record RigCommand(long sequence, List<BeamSetting> settings, Permit permit) {
  public RigCommand {
    settings = List.copyOf(settings);
  }
}

package dev.luxsteer.calibration;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.settings.RigSettings;
import java.util.List;
import java.util.Optional;

/** One beam under an installer's control: narrow, dim, and within its usual limits. */
public final class Spotlight {
  private final HandRig rig;
  private final Beam beam;
  private final Head head;
  private final double powerW;
  private Axes axes = Axes.CENTRE;

  /**
   * @param settings of that beam alone, as the rig was started with them
   */
  public Spotlight(HandRig rig, RigSettings settings, double powerW) {
    this.rig = rig;
    beam = settings.beams().get(0);
    head = settings.head(beam.id());
    this.powerW = powerW;
  }

  /**
   * Points the beam where the config believes a point to be, and waits for it to settle.
   *
   * @return the axes that it then has
   */
  Axes pointAt(Vec3 point) throws DeviceException {
    Vec3 direction = point.minus(beam.position()).unit();
    Optional<Axes> reached = head.axes(direction, axes);
    if (reached.isEmpty() || direction.angleToDeg(beam.rest()) > beam.maxTiltDeg()) {
      throw new InputException("that is beyond the beam's max_tilt_deg; it has not moved");
    }
    axes = reached.get();
    rig.shine(List.of(new BeamSetting(direction, beam.directivity().max(), powerW)));
    return axes;
  }

  /** The present axes, once the devices confirm that the beam is there and lit. */
  Axes settledAxes() throws DeviceException {
    rig.awaitSettled();
    return axes;
  }
}

package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.optics.Vec3;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One beam's hardware, and its limits as the config file states them.
 *
 * @param mechanism tells where axes point the beam
 */
record Fixture(
    JsonNode config,
    Head mechanism,
    Hardware aim,
    Optional<Hardware> focus,
    Optional<Hardware> dimmer) {
  private static final int PATH_STEPS = 40;

  String id() {
    return config.path("id").asText();
  }

  Stream<Hardware> parts() {
    return Stream.concat(optics(), dimmer.stream());
  }

  Stream<Hardware> optics() {
    return Stream.concat(Stream.of(aim), focus.stream());
  }

  Vec3 direction() {
    return mechanism.direction((Axes) aim.told());
  }

  /**
   * A turret may miss by its slack to save a long pan. Any head may graze its end stop, and takes
   * no step that is finer than a driver can send.
   */
  double allowedMissDeg() {
    boolean turret = config.at("/aim/mechanism").asText().equals("turret");
    double stepDeg =
        mechanism.direction(Axes.CENTRE).angleToDeg(mechanism.direction(new Axes(2e-5, 2e-5)));
    return 0.06 + stepDeg + (turret ? config.at("/aim/pan_slack_deg").asDouble(2) : 0);
  }

  /** How far the beam strays on the way to a setpoint, whichever axis is the quicker. */
  double strayDeg(Axes to) {
    Axes from = (Axes) aim.told();
    Vec3 start = direction();
    double mostDeg = 0;
    for (double xPace : new double[] {0.1, 1, 10}) {
      for (int step = 1; step <= PATH_STEPS; step++) {
        double x = Math.pow((double) step / PATH_STEPS, xPace);
        double y = Math.pow((double) step / PATH_STEPS, 1 / xPace);
        var at = new Axes(from.x() + x * (to.x() - from.x()), from.y() + y * (to.y() - from.y()));
        mostDeg = Math.max(mostDeg, start.angleToDeg(mechanism.direction(at)));
      }
    }
    return mostDeg;
  }

  /** At most this long from a command until all its parts are at rest. */
  double longestMoveS() {
    double rampMs = config.at("/power/ramp_ms").asDouble(100);
    double settleMs =
        parts()
            .mapToDouble(it -> it.part.settling().floorMs() + it.part.settling().stableMs())
            .sum();
    return (2 * rampMs + 4 * settleMs) / 1000;
  }
}

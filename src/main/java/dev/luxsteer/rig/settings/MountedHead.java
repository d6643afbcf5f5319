package dev.luxsteer.rig.settings;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Vec3;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A beam's aim, and where its head really is.
 *
 * @param calibrationFile where the pose came from, unless from the config itself
 */
public record MountedHead(
    Part<Axes> part, Head head, Vec3 position, Optional<Path> calibrationFile) {
  /** The beam as it leaves this head. */
  Beam place(Beam beam) {
    return new Beam(
        beam.id(),
        position,
        head.mounting().rest(),
        beam.maxTiltDeg(),
        beam.directivity(),
        beam.powerW(),
        beam.shape(),
        beam.serves());
  }
}

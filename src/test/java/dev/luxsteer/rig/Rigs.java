package dev.luxsteer.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.settings.RigSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.awaitility.core.ThrowingRunnable;

/** Rig settings from YAML, with the beams' own keys read as the config reader would. */
public final class Rigs {
  private Rigs() {}

  public static RigSettings settings(Path directory, String yaml) {
    return Section.parse(
        directory.resolve("rig.yaml"),
        yaml,
        root ->
            RigSettings.read(root, root.sections("beams").stream().map(Rigs::beam).toList(), 1));
  }

  public static void awaitHealth(Rig rig, Health... beams) {
    eventually(
        () -> assertThat(rig.state().beams()).extracting(BeamState::health).containsExactly(beams));
  }

  public static void awaitSettled(Rig rig, long sequence) {
    eventually(() -> assertThat(rig.state().settledSequence()).isEqualTo(sequence));
  }

  public static void eventually(ThrowingRunnable assertion) {
    await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(assertion);
  }

  private static Beam beam(Section beam) {
    return new Beam(
        beam.required("id").text(),
        new Vec3(4, 4, 4),
        Vec3.DOWN,
        beam.number("max_tilt_deg", 50, Bounds.ANY),
        new Interval(1, 15),
        new Interval(0, 1),
        new BeamShape(beam.number("spill", 0, Bounds.ANY)),
        Set.of());
  }
}

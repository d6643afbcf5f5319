package dev.luxsteer.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.device.Axes;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.Rigs;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.simulation.device.EmulatedDevice;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An installer's session with a mirror on a pseudo-terminal. */
class JogTest {
  @TempDir Path directory;
  private final List<String> orders = new CopyOnWriteArrayList<>();
  private final StringWriter prompts = new StringWriter();

  private boolean jog(String typed, Consumer<List<Sighting>> save) throws IOException {
    RigSettings settings =
        Rigs.settings(directory, "beams: [{id: b1, aim: {driver: optotune-mre, port: mirror}}]");
    try (var mirror = EmulatedDevice.start("optotune-mre", directory.resolve("mirror"));
        var rig = new HandRig(settings, Assertions::fail)) {
      mirror.onOrder(order -> orders.add(order.text()));
      return new Jog(new Spotlight(rig, settings, 0.1), new PrintWriter(prompts))
          .run(new BufferedReader(new StringReader(typed)), save);
    }
  }

  @Test
  void keepsEachPointWithTheAxesThatWereSent() throws IOException {
    List<Sighting> kept = new ArrayList<>();

    boolean saved =
        jog("point 1 4\nok\npoint 4 4\nx 0.5\nx 0.5\ny -2\nok\n\ndrop 1\ndone\n", kept::addAll);

    assertThat(saved).isTrue();
    assertThat(kept).extracting(Sighting::point).containsExactly(new Vec3(4, 4, 0));
    assertThat(kept.get(0).axes().minus(new Axes(0.2098, -0.4195)).extent()).isLessThan(5e-5);
    assertThat(orders).endsWith("xy=0.2098;-0.4195", "xy=0.0000;0.0000");
  }

  @Test
  void mistakesAndRefusalsLoseNothing() throws IOException {
    List<Integer> offered = new ArrayList<>();

    boolean saved =
        jog(
            "ok\npoint 40 4\nok\npoint 1,5 2\npoint 2 2 0.8\nx 30\nok\ndrop 2\ndone\npoint 3 3\nok\ndone\nquit\n",
            sightings -> {
              offered.add(sightings.size());
              throw new InputException("too few");
            });

    assertThat(saved).isFalse();
    assertThat(offered).containsExactly(1, 2);
    assertThat(prompts.toString())
        .contains(
            "first name a point",
            "beyond the beam's max_tilt_deg",
            "'1,5' is not a number",
            "no such point",
            "too few");
  }
}

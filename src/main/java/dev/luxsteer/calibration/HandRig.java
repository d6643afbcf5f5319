package dev.luxsteer.calibration;

import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Pause;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.Rig;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.function.Consumer;

/** Beams that are steered one move at a time, under all of the rig's rules. */
public final class HandRig implements AutoCloseable {
  private static final int POLL_MS = 5;

  private final Rig rig;
  private final Consumer<String> warnings;
  private long sequence;

  /** Starts the devices. */
  public HandRig(RigSettings settings, Consumer<String> warnings) {
    this.warnings = warnings;
    rig = Rig.start(settings, () -> {});
  }

  /** Sets every beam, and waits for them to settle. */
  public void shine(List<BeamSetting> beams) throws DeviceException {
    rig.command(++sequence, beams);
    awaitSettled();
  }

  /** Returns once the devices confirm that the beams are as they were told. */
  void awaitSettled() throws DeviceException {
    while (true) {
      RigState state = rig.state();
      for (BeamState beam : state.beams()) {
        if (beam.health() == Health.FAULT || beam.health() == Health.LATCHED) {
          throw new DeviceException("beam " + Text.quote(beam.id()) + ": " + beam.cause());
        }
      }
      if (state.endedBy().isPresent()) {
        throw new DeviceException("the light has been switched off");
      }
      if (state.beams().stream().allMatch(beam -> beam.health() == Health.READY)
          && state.settledSequence() == sequence) {
        if (state.interlockOpen()) {
          throw new DeviceException("the interlock is open, so the beam is dark");
        }
        return;
      }
      Pause.millis(POLL_MS);
    }
  }

  /** Puts the light out, and parks. */
  @Override
  public void close() {
    rig.close();
    rig.state().beams().stream()
        .filter(beam -> beam.stranded().isPresent())
        .forEach(
            beam ->
                warnings.accept(
                    "beam "
                        + Text.quote(beam.id())
                        + " may still be lit, since its dimmer has failed; switch its supply off"));
  }
}

package dev.luxsteer.calibration.signal;

import dev.luxsteer.device.DeviceException;
import dev.luxsteer.optics.BeamSetting;
import java.util.List;

/** The beams and the clock, real or simulated. Messages reach the {@link ReceiverLog} meanwhile. */
public interface Site {
  double nowS();

  void pause(double seconds);

  /** Sets every beam, and returns once they have settled. */
  void shine(List<BeamSetting> beams) throws DeviceException;
}

package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.HandRig;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.optics.BeamSetting;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The real beams, and the real clock. */
public final class LiveSite implements Site {
  private final long startNanos = System.nanoTime();
  private final HandRig rig;

  public LiveSite(HandRig rig) {
    this.rig = rig;
  }

  @Override
  public double nowS() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  @Override
  public void pause(double seconds) {
    LockSupport.parkNanos(Math.round(seconds * 1e9));
  }

  @Override
  public void shine(List<BeamSetting> beams) throws DeviceException {
    rig.shine(beams);
  }
}

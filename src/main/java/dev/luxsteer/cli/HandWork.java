package dev.luxsteer.cli;

import dev.luxsteer.calibration.HandRig;
import dev.luxsteer.rig.ProbeResult;
import dev.luxsteer.rig.Rig;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.systemd.Signals;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.ExitCode;

/** What both ways of calibrating do around the devices. */
final class HandWork {
  private HandWork() {}

  /** A running daemon holds the aim's port or pin. This finds out before a dimmer is touched. */
  static boolean devicesAnswer(RigSettings rig, PrintWriter err) {
    rig.requireDevices();
    List<ProbeResult> failures = Rig.probe(rig).stream().filter(result -> !result.ok()).toList();
    failures.forEach(result -> err.println("luxsteer: " + result.role() + ": " + result.detail()));
    return failures.isEmpty();
  }

  /**
   * Starts the devices, and parks them at a signal. A read from the terminal cannot be interrupted,
   * so the handler itself does that and exits.
   *
   * @param saving is held from then on, so that nothing is saved meanwhile
   */
  static HandRig start(RigSettings rig, Object saving, PrintWriter err) {
    var beams = new HandRig(rig, text -> err.println("luxsteer: warning: " + text));
    Runnable leave =
        () -> {
          synchronized (saving) {
            beams.close();
            err.println("luxsteer: stopped");
            System.exit(ExitCode.SOFTWARE);
          }
        };
    Signals.onStop(leave);
    Signals.onHangUp(leave);
    return beams;
  }
}

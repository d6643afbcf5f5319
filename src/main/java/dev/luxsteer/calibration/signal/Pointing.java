package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.ReceiverLog.Heard;
import dev.luxsteer.calibration.signal.ScanException.Remedy;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.function.Function;

/** One head's light on a receiver that lies still, while the other heads are dark or look away. */
final class Pointing {
  private static final double POLL_S = 0.02;

  /** A receiver that misses this many reports in a row has no link. */
  private static final double SILENT_PERIODS = 3.5;

  /** A modem may take two seconds to find its link again, and the report then takes its time. */
  private static final double LINK_RETURNS_S = 2.7;

  private final Site site;
  private final ReceiverLog log;
  private final Reporter reporter;
  private final Resting receiver;
  private final SurveyedHead head;
  private final Function<BeamSetting, List<BeamSetting>> withOthers;
  private Scan scan = new Scan();
  private double powerW;
  private double heardUntilS;

  Pointing(
      Site site,
      ReceiverLog log,
      Reporter reporter,
      Resting receiver,
      SurveyedHead head,
      Function<BeamSetting, List<BeamSetting>> withOthers) {
    this.site = site;
    this.log = log;
    this.reporter = reporter;
    this.receiver = receiver;
    this.head = head;
    this.withOthers = withOthers;
    powerW = head.startingPowerW(receiver.user());
  }

  double nowS() {
    return site.nowS();
  }

  Scan scan() {
    return scan;
  }

  /** Forgets what was heard so far. */
  void startScan() {
    scan = new Scan();
    scan.wasAt(site.nowS(), head.aim(), evenDb());
    heardUntilS = site.nowS();
    reporter.learnPeriod();
  }

  /** See {@link SpotModel#sinrDb}. */
  double evenDb() {
    return head.evenDb(receiver.user(), powerW);
  }

  /** Changes the signal of the next aims by about so much. Returns whether the dimmer can. */
  boolean brighten(double changeDb) {
    double beforeW = powerW;
    powerW = head.powerW().clamp(powerW * Math.pow(10, changeDb / 20));
    return powerW != beforeW;
  }

  void aimAt(Vec3 aim) throws ScanException {
    receiver.requireUnmoved();
    scan.stayedUntil(site.nowS());
    try {
      site.shine(withOthers.apply(head.lit(aim, powerW)));
    } catch (DeviceException e) {
      throw new ScanException(Remedy.MEND_DEVICE, String.valueOf(e.getMessage()));
    }
    scan.wasAt(site.nowS(), head.aim(), evenDb());
  }

  /**
   * Waits for the next report, and returns whether the link has held. Silence counts as no signal.
   */
  boolean listen() {
    return head.movedInTheDark() ? listenForNewLink() : listenOnLink();
  }

  /** The move itself has cut the link, so silence counts only once that could have come back. */
  private boolean listenForNewLink() {
    if (awaitSignal()) {
      return true;
    }
    scan.add(new Heard(site.nowS(), Heard.NO_SIGNAL));
    return false;
  }

  private boolean listenOnLink() {
    double settledS = site.nowS();
    double periodS = reporter.periodS();
    for (double lastS = heardUntilS; ; site.pause(POLL_S)) {
      for (Heard report : fresh()) {
        scan.add(report);
        if (!report.hasSignal()) {
          return false;
        }
        lastS = report.timeS();
      }
      if (lastS > settledS) {
        return true;
      } else if (site.nowS() - settledS > SILENT_PERIODS * periodS) {
        scan.add(new Heard(Math.max(lastS + periodS, settledS), Heard.NO_SIGNAL));
        return false;
      }
    }
  }

  /**
   * Waits for a signal that was measured at this aim. Until the link is back, its absence says
   * nothing of the light, and is not kept.
   */
  boolean awaitSignal() {
    // A report that is missed here still counts at the next aim, unless that move cuts the link.
    double patienceS = LINK_RETURNS_S + (head.movedInTheDark() ? SurveyedHead.LATEST_S : 0);
    double settledS = site.nowS();
    for (; site.nowS() - settledS < patienceS + reporter.periodS(); site.pause(POLL_S)) {
      for (Heard report : fresh()) {
        if (report.hasSignal() && report.timeS() > settledS + head.delayS()) {
          scan.add(report);
          return true;
        }
      }
    }
    return false;
  }

  private List<Heard> fresh() {
    List<Heard> reports = log.reportsAfter(heardUntilS);
    for (Heard report : reports) {
      head.hear(report.range());
      heardUntilS = report.timeS();
    }
    return reports;
  }
}

package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.ScanException.Remedy;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Looks for a receiver's first signal, at the likeliest aim that has not been tried. */
final class SpotSearch {
  /** What the model may be too hopeful by. */
  private static final double CAUTION_DB = 3;

  /** About where modems lose their link, until this one has shown it. */
  private static final double USUAL_THRESHOLD_DB = 0;

  /** How far the light is taken to reach, in half angles. */
  private static final Interval RADIUS = new Interval(0.6, 2);

  /** The same for a spot with a sharp edge, which may have slipped between the aims. */
  private static final double SHARP_RADIUS = 0.9;

  private static final double HOPELESS = 0.04;
  private static final int LEAST_AIMS = 4;
  private static final double LONGEST_S = 180;

  /** With no report ever, the reporter is the likelier cause. */
  private static final double LONGEST_UNHEARD_S = 90;

  private static final double CENTRAL_DEG = 20;
  private static final int AIMS_PER_NOTE = 5;

  private final Pointing light;
  private final ReceiverLog log;
  private final Consumer<String> say;
  private final double startS;
  private final List<Vec3> tried = new ArrayList<>();

  private SpotSearch(Pointing light, ReceiverLog log, Consumer<String> say) {
    this.light = light;
    this.log = log;
    this.say = say;
    startS = light.nowS();
  }

  /** Leaves the head where the signal was found. */
  static void run(
      Pointing light, SurveyedHead head, Vec3 place, ReceiverLog log, Consumer<String> say)
      throws ScanException {
    SpotModel spot = head.spot();
    double thresholdDb = Math.min(USUAL_THRESHOLD_DB, head.scale().weakestDb());
    double marginDb = spot.sinrDb(1, light.evenDb()) - CAUTION_DB - thresholdDb;
    double radius = RADIUS.clamp(spot.radiusRad(marginDb) / spot.halfAngleRad());
    var search = new SpotSearch(light, log, say);
    if (search.finds(head.bearings(place), radius * spot.halfAngleRad())
        || search.finds(
            head.bearings(place), Math.min(radius, SHARP_RADIUS) * spot.halfAngleRad())) {
      return;
    }
    Optional<String> noReports = log.describeNoReports();
    // Far out, a modem that reports over its link may just have none.
    boolean isCentral = place.minus(head.beam().position()).angleToDeg(head.rest()) < CENTRAL_DEG;
    throw noReports.isPresent() && isCentral
        ? new ScanException(Remedy.NONE, noReports.get())
        : new ScanException(
            Remedy.OTHER_PLACE,
            "no signal at any likely aim; the receiver is shaded, turned away or out of reach, so bring it nearer to the head");
  }

  private boolean finds(Bearings bearings, double radiusRad) throws ScanException {
    tried.forEach(aim -> bearings.ruleOut(aim, radiusRad));
    while ((tried.size() < LEAST_AIMS || bearings.chanceLeft() > HOPELESS) && hasTime()) {
      Vec3 aim = bearings.best(radiusRad);
      light.aimAt(aim);
      if (light.awaitSignal()) {
        return true;
      }
      bearings.ruleOut(aim, radiusRad);
      tried.add(aim);
      if (tried.size() % AIMS_PER_NOTE == 0) {
        say.accept(
            "no signal at "
                + tried.size()
                + " aims so far"
                + log.describeNoReports().map(": "::concat).orElse(""));
      }
    }
    return false;
  }

  private boolean hasTime() {
    return light.nowS() - startS
        < (log.describeNoReports().isPresent() ? LONGEST_UNHEARD_S : LONGEST_S);
  }
}

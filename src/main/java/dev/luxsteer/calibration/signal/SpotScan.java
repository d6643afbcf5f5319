package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.Scan.Probe;
import dev.luxsteer.calibration.signal.ScanException.Remedy;
import dev.luxsteer.device.Axes;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds the middle of a beam, from an aim at which the receiver has some signal. The beam circles
 * its best guess on the flank of the spot, where a small miss changes the signal most. It goes
 * round each way in turn, so that late reports do not turn the result.
 */
final class SpotScan {
  private static final int STEPS_PER_LAP = 8;
  private static final int STEPS_PER_FIT = 4;

  /** The flank is this far under the peak, if the link holds there. */
  private static final double FLANK_DB = 8;

  private static final double LINK_MARGIN_DB = 3.5;

  /** A link that is only up or down tells something only near its edge. */
  private static final double EDGE_MARGIN_DB = 1;

  private static final double DIMMING_DB = 8;
  private static final double WIDENING = 1.4;

  /** These are in half angles of the beam. */
  private static final Interval RADIUS = new Interval(0.45, 6);

  private static final double LONGEST_STEP = 1.2;
  private static final double GOOD_ERROR = 0.1;
  private static final double WORST_ERROR = 0.3;
  private static final List<Double> SKIRT = List.of(0.0, 0.0, 1.4, 2.0, 2.6, 3.4);

  /** About a good tag's error, as seen from a ceiling. */
  private static final double GOOD_ERROR_RAD = 0.014;

  private static final int PLACES_WITH_SKIRT = 4;
  private static final int LEAST_CENTRED_STEPS = 12;
  private static final double USUAL_STEPS = 24;
  private static final double NOTE_PERIOD_S = 30;
  private static final int MOST_STEPS = 120;

  /** A run of so many reports that all fall short, by so much on average, is a shadow. */
  private static final int SHADOW_REPORTS = 5;

  private static final double SHADOW_NOISES = 2.2;

  private final Pointing light;
  private final SurveyedHead head;
  private final double halfAngleRad;
  private Vec3 centre;
  private Vec3 lastLit;
  private double radiusRad;

  private SpotScan(Pointing light, SurveyedHead head) {
    this.light = light;
    this.head = head;
    halfAngleRad = head.spot().halfAngleRad();
    centre = head.aim();
    lastLit = centre;
    radiusRad = 0.7 * halfAngleRad;
  }

  /**
   * A scan's result.
   *
   * @param axes of its middle; a turret has two ways to aim there, and they hit different places
   */
  record Peak(SpotFit fit, Axes axes) {}

  /** Starts where the head points. */
  static Peak run(Pointing light, SurveyedHead head, Consumer<String> say) throws ScanException {
    light.startScan();
    return new SpotScan(light, head).circle(say);
  }

  private Peak circle(Consumer<String> say) throws ScanException {
    SpotFit fit;
    int step = 0;
    int centredSteps = 0;
    double toldS = light.nowS();
    do {
      int before = light.scan().size();
      for (int end = step + STEPS_PER_FIT; step < end; step++) {
        double laps = (step / STEPS_PER_LAP % 2 == 0 ? 1.0 : -1.0) * step / STEPS_PER_LAP;
        if (!probe(radiusRad, 2 * Math.PI * laps)) {
          head.noteLinkLost();
        }
      }
      fit = head.fitSpot(light.scan(), centre);
      double shiftRad = Math.toRadians(fit.centre().angleToDeg(centre));
      centredSteps =
          shiftRad < Math.max(radiusRad, halfAngleRad) / 2 ? centredSteps + STEPS_PER_FIT : 0;
      centre =
          fit.centre()
              .withinDeg(Math.toDegrees(Math.max(radiusRad, LONGEST_STEP * halfAngleRad)), centre);
      chooseRing(fit, before);
      if (light.nowS() - toldS > NOTE_PERIOD_S) {
        toldS = light.nowS();
        say.accept("still scanning, at aim " + step + " of at most " + MOST_STEPS);
      }
    } while (step < MOST_STEPS
        && (centredSteps < LEAST_CENTRED_STEPS || fit.errorRad() > goodErrorRad(step)));
    requireNoShadow(fit);
    Axes axes = requireFound(fit);
    if (!head.scale().isUpOrDown() && head.points().size() < PLACES_WITH_SKIRT) {
      probeSkirt();
    }
    return new Peak(head.fitSpot(light.scan(), centre), axes);
  }

  /** Where the signal is poor, time is better spent at a further place. */
  private double goodErrorRad(int steps) {
    double goodRad = Math.min(GOOD_ERROR_RAD, GOOD_ERROR * halfAngleRad);
    return Math.min(
        WORST_ERROR * halfAngleRad, goodRad * Math.max(1, Math.pow(steps / USUAL_STEPS, 2)));
  }

  /** Returns whether the link held. If not, it has been brought back. */
  private boolean probe(double offsetRad, double azimuthRad) throws ScanException {
    Vec3 aim =
        SpotFit.offset(centre, offsetRad * Math.cos(azimuthRad), offsetRad * Math.sin(azimuthRad));
    light.aimAt(aim);
    if (light.listen()) {
      lastLit = aim;
      return true;
    }
    for (Vec3 refuge : List.of(centre, lastLit, centre)) {
      light.aimAt(refuge);
      if (light.awaitSignal()) {
        return false;
      }
      light.brighten(DIMMING_DB);
    }
    throw shaded("the signal has gone, even where there was one before");
  }

  /**
   * A report at the top of its scale tells little, so then the beam is dimmed or the ring widened.
   */
  private void chooseRing(SpotFit fit, int before) {
    ReportScale scale = head.scale();
    List<Probe> probes = light.scan().probes(0);
    if (probes.subList(before, probes.size()).stream()
        .allMatch(probe -> scale.isTop(probe.range()))) {
      boolean dimmed = radiusRad >= halfAngleRad && light.brighten(-DIMMING_DB);
      radiusRad = halfAngleRad * RADIUS.clamp(radiusRad / halfAngleRad * (dimmed ? 1 : WIDENING));
      return;
    }
    double peakDb = fit.spot().sinrDb(1, light.evenDb());
    double levelDb = Math.min(peakDb - FLANK_DB, scale.strongestDb() - LINK_MARGIN_DB);
    levelDb =
        Math.max(
            levelDb, head.lostUnderDb() + (scale.isUpOrDown() ? EDGE_MARGIN_DB : LINK_MARGIN_DB));
    double wanted = fit.spot().radiusRad(peakDb - levelDb) / halfAngleRad;
    radiusRad = halfAngleRad * RADIUS.clamp(Math.min(wanted, WIDENING * radiusRad / halfAngleRad));
  }

  /** The peak and the skirt say nothing of the middle, but show the beam's shape. */
  private void probeSkirt() throws ScanException {
    Vec3 inward = head.rest().minus(centre);
    Vec3 sideways =
        inward.norm() < halfAngleRad
            ? centre.perpendicular()
            : inward.minus(centre.times(inward.dot(centre))).unit();
    for (double halfAngles : SKIRT) {
      double angle = Math.min(halfAngles * halfAngleRad, Math.PI / 2);
      light.aimAt(centre.times(Math.cos(angle)).plus(sideways.times(Math.sin(angle))));
      if (!light.listen()) {
        return;
      }
    }
  }

  private Axes requireFound(SpotFit fit) throws ScanException {
    Optional<Axes> axes = head.axesOf(fit.centre());
    if (axes.isEmpty()) {
      throw new ScanException(
          Remedy.OTHER_PLACE, "the receiver lies beyond the reach of the head; bring it nearer");
    } else if (!(fit.errorRad() <= WORST_ERROR * halfAngleRad)) {
      throw new ScanException(
          Remedy.OTHER_PLACE,
          "the signal has no clear peak; is another lamp on, or does the light come by a reflection?");
    }
    return axes.get();
  }

  private void requireNoShadow(SpotFit fit) throws ScanException {
    double[] residuals =
        SpotFit.residuals(
            light.scan().probes(head.delayS()), head.scale(), fit.centre(), fit.spot());
    double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    double noise = Math.max(1, sizes[sizes.length / 2] / 0.675);
    for (int from = 0; from + SHADOW_REPORTS <= residuals.length; from++) {
      DoubleSummaryStatistics run =
          Arrays.stream(residuals, from, from + SHADOW_REPORTS).summaryStatistics();
      if (run.getMax() < 0 && run.getAverage() < -SHADOW_NOISES * noise) {
        throw shaded("the signal dipped for a while");
      }
    }
  }

  private static ScanException shaded(String sign) {
    return new ScanException(
        Remedy.SAME_PLACE, sign + ", so the receiver is probably shaded; stand clear of it");
  }
}

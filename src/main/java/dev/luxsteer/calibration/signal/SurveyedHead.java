package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.calibration.PoseFit;
import dev.luxsteer.calibration.Sighting;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.feedback.SinrRange;
import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.settings.BeamDevices;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One head during a walk: where it points, and what its scans have shown so far. */
public final class SurveyedHead {
  /** With fewer, a wrong one would not show. */
  static final int LEAST_POINTS = 6;

  /** The most that a report may be late by. */
  static final double LATEST_S = 1.5;

  private static final List<Double> DELAYS_S = List.of(0.03, 0.2, 0.45, 0.75, 1.1, LATEST_S);
  private static final double USUAL_SPILL = 0.3;

  /** A search at this peak finds the receiver well off the axis, and not by its reflections. */
  private static final double SEARCH_PEAK_DB = 30;

  /** The least that a dimmer is asked for, as a part of its cap. */
  private static final double DIMMEST = 0.01;

  private static final double FLATTEST_DEG = 70;

  private static final double SAME_LEVEL_M = 0.2;

  /** The scans' angles are as the config has them. Less than this may be a wrong height instead. */
  private static final double MOST_SCALE_CHANGE = 1.15;

  /** A scan that found the receiver. */
  record Found(int place, Vec3 point, double tagErrorM, Scan scan, SpotFit fit, Axes axes) {}

  private final Beam beam;
  private final Head head;
  private final LinkBudget link;
  private final Interval powerW;
  private final double darkMoveDeg;
  private final List<Found> found = new ArrayList<>();
  private Axes axes = Axes.CENTRE;
  private boolean movedInTheDark;
  private ReportScale scale = ReportScale.UNKNOWN;
  private boolean hasLostLink;
  private SpotModel spot;
  private double delayS = DELAYS_S.get(1);
  private Optional<BeamFit> measured = Optional.empty();
  private Optional<Fit> pose = Optional.empty();
  private String whyNoPose = "";

  /**
   * @param mostW the most power to use
   */
  public SurveyedHead(BeamDevices devices, LinkBudget link, double mostW) {
    beam = devices.beam();
    head = devices.aim().orElseThrow().head();
    this.link = link;
    darkMoveDeg = devices.darkMoveDeg();
    boolean dims =
        devices.power().filter(dimmer -> !dimmer.driver().equals("simulated")).isPresent();
    double leastW = Math.max(beam.powerW().min(), DIMMEST * beam.powerW().max());
    powerW = new Interval(dims ? Math.min(leastW, mostW) : mostW, mostW);
    spot = new SpotModel(beam.directivity().max(), Math.max(USUAL_SPILL, beam.shape().spill()), 0);
  }

  public Beam beam() {
    return beam;
  }

  /** Throws {@link InputException} with the reason if there is none. */
  public Fit pose() {
    if (found.size() < LEAST_POINTS) {
      throw new InputException(
          "it was found at " + found.size() + " places, and needs " + LEAST_POINTS);
    }
    return pose.orElseThrow(() -> new InputException(whyNoPose));
  }

  /**
   * The miss that is tolerated unless the installer says: the radius of the spot at its longest.
   */
  public double usualMaxMissM() {
    double dropM =
        found.stream()
            .mapToDouble(it -> Math.abs(beam.position().z() - it.point().z()))
            .average()
            .orElse(0);
    Vec3 rest = pose.map(fit -> fit.after().mounting().rest()).orElse(beam.rest());
    double slantDeg = Math.min(rest.angleToDeg(Vec3.DOWN), rest.angleToDeg(Vec3.UP));
    double flattestDeg = Math.min(FLATTEST_DEG, beam.maxTiltDeg() + slantDeg);
    // As configured, or a bad fit would widen the spot and so excuse itself.
    double halfAngleRad = new SpotModel(beam.directivity().max(), 0, 0).halfAngleRad();
    double cos = Math.cos(Math.toRadians(flattestDeg));
    return Math.max(Fit.USUAL_MAX_MISS_M, halfAngleRad * dropM / (cos * cos));
  }

  /** As measured so far. */
  public double halfAngleRad() {
    return spot.halfAngleRad();
  }

  public void printBeam(PrintWriter out) {
    if (pose.filter(fit -> fit.scaleChange() > MOST_SCALE_CHANGE).isPresent()) {
      out.println(
          "The axes were too far off their scale to measure the beam. For that, walk again with this calibration in the config.");
    } else {
      measured.ifPresent(fit -> fit.print(out, beam, link));
    }
  }

  /** Writes one chart for each scan that was kept. */
  public void draw(Path directory) throws IOException {
    for (Found one : found) {
      String name = beam.id() + "-point-" + one.place();
      ScanChart.of(
              beam.id() + " at point " + one.place(), one.scan().probes(delayS), scale, one.fit())
          .write(directory.resolve(name + ".png"));
    }
  }

  SpotModel spot() {
    return spot;
  }

  ReportScale scale() {
    return scale;
  }

  /** How late reports are. */
  double delayS() {
    return delayS;
  }

  Interval powerW() {
    return powerW;
  }

  Vec3 rest() {
    return beam.rest();
  }

  /** Where it points. */
  Vec3 aim() {
    return head.direction(axes);
  }

  /** Whether the rig put the light out on the way to that aim. */
  boolean movedInTheDark() {
    return movedInTheDark;
  }

  List<Vec3> points() {
    return found.stream().map(Found::point).toList();
  }

  Optional<Fit> poseSoFar() {
    return pose;
  }

  void hear(SinrRange range) {
    scale = scale.with(range);
  }

  void noteLinkLost() {
    hasLostLink = true;
  }

  /** The signal under which the receiver has no link, as far as that is known. */
  double lostUnderDb() {
    if (link.modem().hasTable()) {
      return link.modem().table().get(0).leastSinrDb();
    }
    return hasLostLink ? scale.weakestDb() : Double.NEGATIVE_INFINITY;
  }

  /** The setting for the reachable aim nearest to this one, to which it is about to be sent. */
  BeamSetting lit(Vec3 aim, double watts) {
    Vec3 reachable = beam.nearestAim(aim);
    Axes before = axes;
    axes = head.axes(reachable, axes).orElse(axes);
    movedInTheDark = darkMoveDeg < 180 && head.sweepDeg(before, axes) > darkMoveDeg;
    return new BeamSetting(reachable, beam.directivity().max(), watts);
  }

  /** Dark, and in case it cannot be, looking away. */
  BeamSetting averted(Vec3 point) {
    return lit(bearings(point).farthest(spot), 0);
  }

  /** See {@link SpotModel#sinrDb}. */
  double evenDb(User receiver, double watts) {
    Vec3 toHead = beam.position().minus(receiver.position());
    double cos = Math.max(0.1, toHead.unit().dot(receiver.normal()));
    return 20 * Math.log10(watts * link.pathGain(cos, Math.max(0.1, toHead.norm())))
        - 10 * Math.log10(link.noiseA2());
  }

  double startingPowerW(User receiver) {
    return powerW.clamp(Math.pow(10, (SEARCH_PEAK_DB - spot.sinrDb(1, evenDb(receiver, 1))) / 20));
  }

  Bearings bearings(Vec3 point) {
    List<Bearings.Known> known =
        found.stream().map(it -> new Bearings.Known(it.point(), it.fit().centre())).toList();
    Optional<Vec3> fitted =
        pose.map(Fit::after)
            .flatMap(
                real ->
                    new Head(head.kinematics(), real.mounting())
                        .axes(point.minus(real.position()).unit(), axes))
            .map(head::direction);
    return new Bearings(beam, known, fitted, point);
  }

  Optional<Axes> axesOf(Vec3 aim) {
    return axesOf(aim, axes);
  }

  /** A turret may stop short to save a long pan, so this asks from all round for the exact axes. */
  private Optional<Axes> axesOf(Vec3 aim, Axes near) {
    return IntStream.rangeClosed(-9, 9)
        .mapToObj(i -> head.axes(aim, i == -9 ? near : new Axes(i / 9.0, near.y())))
        .flatMap(Optional::stream)
        .filter(reached -> head.direction(reached).distanceTo(aim) < 1e-6)
        .findFirst();
  }

  /** Until one scan has been kept, each fit also finds how late the reports are. */
  SpotFit fitSpot(Scan scan, Vec3 start) {
    if (found.isEmpty() && scan.size() >= 2 * DELAYS_S.size()) {
      delayS = likeliestDelayS(delay -> SpotFit.of(scan.probes(delay), scale, start, spot).cost());
    }
    return SpotFit.of(scan.probes(delayS), scale, start, spot);
  }

  /** Takes in a scan, and fits everything again. Returns the place of one that was a mistake. */
  Optional<Integer> keep(Found scan) {
    found.add(scan);
    delayS =
        likeliestDelayS(delay -> found.stream().mapToDouble(it -> refit(it, delay).cost()).sum());
    found.replaceAll(
        it ->
            new Found(
                it.place(), it.point(), it.tagErrorM(), it.scan(), refit(it, delayS), it.axes()));
    Optional<Found> mistake = fitPose();
    mistake.ifPresent(found::remove);
    mistake.ifPresent(any -> fitPose());
    List<BeamFit.Centred> scans =
        found.stream()
            .map(it -> new BeamFit.Centred(it.scan().probes(delayS), it.fit().centre()))
            .toList();
    measured = Optional.of(BeamFit.of(scans, scale, beam.directivity().max()));
    spot = measured.get().spot();
    return mistake.map(Found::place);
  }

  private SpotFit refit(Found it, double delay) {
    return SpotFit.of(it.scan().probes(delay), scale, it.fit().centre(), spot);
  }

  private static double likeliestDelayS(DoubleUnaryOperator cost) {
    double[] costs = DELAYS_S.stream().mapToDouble(cost::applyAsDouble).toArray();
    return DELAYS_S.get(
        IntStream.range(0, costs.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> costs[i]))
            .orElseThrow());
  }

  /** Returns the point that the others show to be a mistake, if there is one. */
  private Optional<Found> fitPose() {
    List<Sighting> sightings = found.stream().map(this::sighting).toList();
    try {
      pose = Optional.of(PoseFit.fit(beam, head, sightings));
    } catch (InputException e) {
      pose = Optional.empty();
      whyNoPose = String.valueOf(e.getMessage());
      return Optional.empty();
    }
    return sightings.size() < LEAST_POINTS
        ? Optional.empty()
        : PoseFit.mistake(head, pose.get()).map(found::get);
  }

  /** On the floor an angle is longer than across the beam, in the direction away from the head. */
  private Sighting sighting(Found it) {
    Vec3 ray = it.point().minus(beam.position());
    double stretch = 1 / Math.max(0.5, Math.abs(ray.unit().z()));
    double scanErrorM = it.fit().errorRad() * ray.norm() * Math.sqrt((1 + stretch * stretch) / 2);
    Axes peak = axesOf(it.fit().centre(), it.axes()).orElse(it.axes());
    var point = new Vec3(it.point().x(), it.point().y(), levelM(it));
    return new Sighting(point, peak, Math.hypot(it.tagErrorM(), scanErrorM));
  }

  /** Places that hardly differ in height are most likely one floor, or like desks. */
  private double levelM(Found it) {
    return found.stream()
        .mapToDouble(other -> other.point().z())
        .filter(heightM -> Math.abs(heightM - it.point().z()) <= SAME_LEVEL_M)
        .average()
        .orElse(it.point().z());
  }
}

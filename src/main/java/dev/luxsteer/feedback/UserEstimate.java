package dev.luxsteer.feedback;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamLinks;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** All that one user's reports have shown: a correction for each head, and which are in shadow. */
final class UserEstimate {
  /** The standard deviation of a report. */
  private static final double NOISE_DB = 2;

  private static final double FADES_IN_S = 120;
  private static final double FADES_IN_M = 3;

  /** Less than this is the jitter of fixes, which must not add up to a walk. */
  private static final double LEAST_STEP_M = 0.2;

  /** Turning a receiver this far changes its link about as much as carrying it a metre. */
  private static final double DEG_PER_M = 20;

  /** A plan is wrong when the estimate is this many standard deviations from it. */
  private static final double SIGNIFICANT = 3.5;

  private static final double NEGLIGIBLE_DB = 0.5;

  /** No signal is no news where the plan itself gives less than this. */
  private static final double MEASURABLE_DB = SinrRange.NO_SIGNAL_DB + 3;

  /** A body or a tilt hides all heads within this distance of each other at once. */
  private static final double SAME_PATH_M = 0.5;

  /** The part of the field of view that a position error will not take a head out of. */
  private static final double WELL_IN_VIEW = 0.8;

  private static final double TILT_LASTS_M = 1;

  private final LinkBudget link;
  private final List<Beam> heads;
  private final GainFilter filter;

  /** One for each head. */
  private final List<Shadow> shadows;

  /** The indices of the heads that may serve this user. */
  private List<Integer> usable = List.of();

  private User lastStep;
  private long fadedAtNanos;
  private long heardAtNanos;
  private boolean correcting;
  private double triedDemandBps;

  /** Where the receiver was taken to be tilted our way, if it has not been carried off since. */
  private Optional<Vec3> tiltedAt = Optional.empty();

  /** How far the last report has faded, where 1 leaves 1/e of it. */
  private double fading;

  private final SteadyCorrections steady;
  private int lastHead;
  private double lastPlannedDb;
  private OptionalDouble lastMeasuredDb = OptionalDouble.empty();

  UserEstimate(LinkBudget link, GainPrior prior, User user, long nowNanos) {
    this.link = link;
    heads = prior.heads();
    filter = new GainFilter(prior);
    shadows = heads.stream().map(head -> new Shadow()).toList();
    steady = new SteadyCorrections(filter);
    lastStep = user;
    triedDemandBps = user.demandBps();
    fadedAtNanos = nowNanos;
    heardAtNanos = nowNanos;
  }

  /**
   * For a receiver that another head does not reach, and that would have ours out of view if it lay
   * as stated. It may be tilted our way, so it is probed, and has a rate once it reports a signal.
   */
  static UserEstimate perhapsTilted(LinkBudget link, GainPrior prior, User user, long nowNanos) {
    var estimate = new UserEstimate(link, prior, user, nowNanos);
    estimate.tiltedAt = Optional.of(user.position());
    estimate.shadows.forEach(shadow -> shadow.doubt(nowNanos));
    return estimate;
  }

  /** The user, turned just far enough for the planner to try, if they may be tilted our way. */
  User asHeld(User user) {
    Vec3 toHead = heads.get(lastHead).position().minus(user.position()).unit();
    Vec3 normal =
        tiltedAt.isPresent()
            ? user.normal().withinDeg(WELL_IN_VIEW * link.fovDeg(), toHead)
            : user.normal();
    return user.facing(normal);
  }

  /**
   * Takes in a report.
   *
   * @param doubtVariance in dB², for not knowing which plan it was taken under
   */
  void hear(SinrRange range, Prediction prediction, double doubtVariance, long atNanos) {
    double expectedDb = prediction.sinrDb(filter.correctionsDb());
    double measuredDb = range.likelyDb(expectedDb);
    double noiseVariance =
        NOISE_DB * NOISE_DB + range.stepVariance() + prediction.positionVariance() + doubtVariance;
    heardAtNanos = atNanos;
    fading = 0;
    lastHead = prediction.head();
    lastPlannedDb = prediction.plannedDb();
    lastMeasuredDb = range.hasSignal() ? OptionalDouble.of(measuredDb) : OptionalDouble.empty();

    boolean wasProbe = shadows.get(lastHead).isGivenUp();
    boolean wasShut = shadows.get(lastHead).isConfirmed();
    if (range.isDark(expectedDb)) {
      double marginDb = expectedDb - range.highDb();
      darken(marginDb / Math.sqrt(noiseVariance + filter.variance(prediction)), atNanos);
      return;
    }
    samePath().forEach(Shadow::seeSignal);
    // Except in a retry, a probe is often far out on a beam's flank, where the model is worst.
    if (wasProbe) {
      return;
    }
    filter.update(prediction, measuredDb, noiseVariance);
    steady.follow(!correcting);
    // A comeback brings a new plan anyway, and one that is as dim as the last would fail like it.
    correcting |= wasShut || provesWrong(prediction);
  }

  /** Lets what is known fade with time and movement. */
  void advance(User user, long nowNanos) {
    double seconds = (nowNanos - fadedAtNanos) / 1e9;
    double awayM =
        user.position().distanceTo(lastStep.position())
            + user.normal().angleToDeg(lastStep.normal()) / DEG_PER_M;
    double movedM = awayM < Math.max(LEAST_STEP_M, user.errorM()) ? 0 : awayM;
    lastStep = movedM > 0 ? user : lastStep;
    fadedAtNanos = nowNanos;
    tiltedAt = tiltedAt.filter(place -> place.distanceTo(user.position()) < TILT_LASTS_M);
    double faded = seconds / FADES_IN_S + movedM / FADES_IN_M;
    fading += faded;
    filter.fade(Math.exp(-faded));
    shadows.forEach(shadow -> shadow.advance(seconds, movedM, nowNanos));
    steady.follow(movedM > 0);
    correcting &=
        Arrays.stream(filter.correctionsDb()).anyMatch(db -> Math.abs(db) > NEGLIGIBLE_DB);
  }

  /**
   * Call it each cycle for a user whom we serve. A small demand gets so little light that an error
   * of the model looks like a shadow, so a larger one than has yet failed is worth another try.
   */
  void seeDemand(User user) {
    if (!shadows.get(lastHead).isDark()) {
      triedDemandBps = user.demandBps();
    } else if (user.demandBps() > User.NOTABLE_DEMAND_RATIO * triedDemandBps) {
      triedDemandBps = user.demandBps();
      shadows.forEach(Shadow::reconsider);
    }
  }

  /**
   * Call it each cycle. A head that is out of service, or tied to others, is no way to the user.
   * While that leaves none, as in a park, a blocked user stays blocked.
   */
  void keepTo(Set<String> serving) {
    BeamLinks links = lastStep.tiedAmong(heads).servedOnlyBy(serving).links();
    List<Integer> left =
        IntStream.range(0, heads.size())
            .filter(n -> links.mayServe(heads.get(n).id()))
            .boxed()
            .toList();
    usable = left.isEmpty() ? usable : left;
  }

  boolean hasFaded() {
    return fading > 1;
  }

  long heardAtNanos() {
    return heardAtNanos;
  }

  /** A user is blocked when every head that may serve them, and that they can see, is in shadow. */
  LinkState state() {
    if (usable.stream().map(shadows::get).noneMatch(Shadow::isConfirmed)) {
      return LinkState.OPEN;
    }
    boolean retrying = false;
    for (int n : usable) {
      Shadow shadow = shadows.get(n);
      if (shadow.isConfirmed()) {
        retrying |= !shadow.isGivenUp();
      } else if (link.pathGain(heads.get(n).position(), lastStep) > 0) {
        return LinkState.OPEN;
      }
    }
    return retrying ? LinkState.RETRYING : LinkState.BLOCKED;
  }

  /** The ids of the heads that should not count on reaching this user. */
  private List<String> headsGivenUp() {
    return IntStream.range(0, heads.size())
        .filter(n -> shadows.get(n).isGivenUp())
        .mapToObj(n -> heads.get(n).id())
        .toList();
  }

  /** Of a blocked user: the chance that light would reach them after all. */
  double chanceOpen() {
    return usable.stream()
        .map(shadows::get)
        .filter(Shadow::isConfirmed)
        .mapToDouble(Shadow::chanceOpen)
        .max()
        .orElse(1);
  }

  /** The user as the planner should see them. */
  User corrected(User user) {
    Map<String, Double> factors = new HashMap<>(user.links().gainFactors());
    for (int n = 0; correcting && n < heads.size(); n++) {
      factors.put(heads.get(n).id(), Math.sqrt(Decibels.toRatio(steady.db(n))));
    }
    headsGivenUp().forEach(id -> factors.put(id, 0.0));
    return user.withGainFactors(factors);
  }

  Measurement measurement() {
    return new Measurement(
        lastStep.id(),
        heads.get(lastHead).id(),
        state(),
        lastPlannedDb,
        lastMeasuredDb,
        correcting ? steady.db(lastHead) : 0);
  }

  private void darken(double margin, long atNanos) {
    for (Shadow shadow : samePath()) {
      if (shadow.isDark() || lastPlannedDb >= MEASURABLE_DB) {
        shadow.seeNoSignal(margin, atNanos);
      }
    }
  }

  private List<Shadow> samePath() {
    Vec3 source = heads.get(lastHead).position();
    return IntStream.range(0, heads.size())
        .filter(n -> heads.get(n).position().distanceTo(source) <= SAME_PATH_M)
        .mapToObj(shadows::get)
        .toList();
  }

  private boolean provesWrong(Prediction prediction) {
    double offDb = prediction.sinrDb(filter.correctionsDb()) - prediction.plannedDb();
    return Math.abs(offDb) > Math.max(1, SIGNIFICANT * Math.sqrt(filter.variance(prediction)));
  }
}

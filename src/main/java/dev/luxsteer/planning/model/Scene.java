package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Quadrature;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The beams and users to plan for, with all that no setting can change worked out once. Throughout
 * the planner, n counts beams and k counts users.
 */
public final class Scene {
  /** A beam reaches a user if it could give them this much with nobody else present. */
  private static final double LEAST_RATE_BPS = 1;

  private final LinkBudget link;
  private final List<Beam> beams;
  private final List<User> users;
  private final Cone[] cones;
  private final Samples stated;
  private final Eligibility eligibility;
  private final double floorsW;

  public Scene(LinkBudget link, List<Beam> beams, List<User> users) {
    this(link, beams, users, statedSamples(link, beams, users), k -> true);
  }

  private Scene(
      LinkBudget link, List<Beam> beams, List<User> users, Samples stated, IntPredicate inPlay) {
    this.link = link;
    this.beams = List.copyOf(beams);
    this.users = List.copyOf(users);
    this.stated = stated;
    cones = new Cone[beams.size()];
    double floors = 0;
    for (int n = 0; n < cones.length; n++) {
      cones[n] = Cone.of(beam(n));
      floors += beam(n).powerW().min();
    }
    floorsW = floors;
    eligibility = new Eligibility(this.beams, this.users, stated, inPlay);
  }

  private static Samples statedSamples(LinkBudget link, List<Beam> beams, List<User> users) {
    var points = new Quadrature[users.size()];
    Arrays.fill(points, Quadrature.POINT);
    return new Samples(link, beams, users, points);
  }

  /** Each user's points under their own rule. */
  public Samples samples(Quadrature[] rules) {
    return new Samples(link, beams, users, rules);
  }

  /**
   * This scene with all but some beams pinned as a draft has them. Its steerable users are those of
   * the free beams, and the unserved at whom no pinned beam points more nearly than those.
   */
  public Scene freeing(List<Integer> free, Draft draft) {
    boolean[] isFree = new boolean[beamCount()];
    free.forEach(n -> isFree[n] = true);
    List<Beam> pinned = new ArrayList<>();
    for (int n = 0; n < isFree.length; n++) {
      pinned.add(isFree[n] ? beam(n) : beam(n).pinnedTo(draft.settings[n]));
    }
    return new Scene(
        link,
        pinned,
        users,
        stated,
        k -> {
          int n = draft.beamOf(k) == Draft.NONE ? nearestLitBeam(draft, k) : draft.beamOf(k);
          return n == Draft.NONE || isFree[n];
        });
  }

  private int nearestLitBeam(Draft draft, int k) {
    int nearest = Draft.NONE;
    double most = 0;
    for (int n : freeBeams()) {
      double closeness = draft.load(n) > 0 ? closeness(n, k, draft.settings[n].aim()) : 0;
      if (closeness > most) {
        nearest = n;
        most = closeness;
      }
    }
    return nearest;
  }

  /** This scene as the paper's method sees it, which knows of no spill. */
  public Scene lambertian() {
    List<Beam> plain = beams.stream().map(beam -> beam.withShape(BeamShape.LAMBERTIAN)).toList();
    return new Scene(link, plain, users, stated, k -> true);
  }

  /** This scene without the users whom no beam reaches, so that they cannot affect a plan. */
  public Scene reachableOnly() {
    List<User> reachable = new ArrayList<>(userCount());
    for (int k = 0; k < userCount(); k++) {
      if (isReachable(k)) {
        reachable.add(users.get(k));
      }
    }
    return reachable.size() == userCount() ? this : new Scene(link, beams, reachable);
  }

  private boolean isReachable(int k) {
    for (int n : eligibility.candidates(k)) {
      if (reaches(n, k)) {
        return true;
      }
    }
    return false;
  }

  public boolean reaches(int n, int k) {
    return mayServe(n, k)
        && LinkBudget.nats(bestSnr(n, k)) * link.bandwidthHz() >= LEAST_RATE_BPS * Math.log(2);
  }

  /** The beam that could give a user the most, or {@link Draft#NONE} if none reaches them. */
  public int bestBeam(int k) {
    int best = Draft.NONE;
    for (int n = 0; n < beamCount(); n++) {
      if (reaches(n, k) && (best == Draft.NONE || bestSnr(n, k) > bestSnr(best, k))) {
        best = n;
      }
    }
    return best;
  }

  /** The SNR with the beam's aim, focus and power all devoted to this user. */
  public double bestSnr(int n, int k) {
    double cos = cones[n].nearest(ray(n, k)).dot(ray(n, k));
    if (cos <= 0 || !mayServe(n, k)) {
      return 0;
    }
    double amplitude = mostPowerW(n) * beam(n).shape().bestLobe(cos, beam(n).directivity());
    return amplitude * amplitude * pathSnr(n, k);
  }

  /** The beam's cap, or what the other beams' floors leave of the budget if that is less. */
  private double mostPowerW(int n) {
    double spareW = link.totalPowerW() - floorsW;
    // Floors that fill the budget may leave a rounding error, which is no power to plan with.
    double usableW = spareW > 1e-12 * link.totalPowerW() ? spareW : 0;
    return Math.min(beam(n).powerW().max(), beam(n).powerW().min() + usableW);
  }

  /**
   * Dims the beams in place until they fit the budget, in proportion to their power above floor.
   */
  public void fitBudget(BeamSetting[] settings) {
    double totalW = 0;
    for (BeamSetting setting : settings) {
      totalW += setting.powerW();
    }
    if (totalW <= link.totalPowerW() || totalW <= floorsW) {
      return;
    }
    double kept = Math.max(0, link.totalPowerW() - floorsW) / (totalW - floorsW);
    for (int n : freeBeams()) {
      double floorW = beam(n).powerW().min();
      settings[n] = settings[n].withPowerW(floorW + kept * (settings[n].powerW() - floorW));
    }
  }

  /** Whether two beams can do much the same, as the heads of one access point can. */
  public boolean areAlike(int n, int m) {
    Beam one = beam(n);
    Beam other = beam(m);
    double reachDiffersDeg =
        Math.toDegrees(one.rest().distanceTo(other.rest()))
            + Math.abs(one.maxTiltDeg() - other.maxTiltDeg());
    return one.position().distanceTo(other.position()) <= 0.1
        && reachDiffersDeg <= 0.05 * one.maxTiltDeg()
        && one.directivity().equals(other.directivity())
        && one.powerW().equals(other.powerW())
        && one.shape().equals(other.shape())
        && eligibility.mayServeTheSame(n, m)
        && eligibility.pricesAgree(n, m)
        && eligibility.factorsAgree(n, m, 0.2);
  }

  public Vec3 sumOfRays(int n, int[] members) {
    Vec3 sum = Vec3.ZERO;
    for (int k : members) {
      sum = sum.plus(ray(n, k));
    }
    return sum;
  }

  /** Beam n's reachable aim nearest to a vector of any length. */
  public Vec3 aimAlong(int n, Vec3 direction) {
    return direction.norm() < 1e-9 ? cones[n].axis() : cones[n].nearest(direction.unit());
  }

  public BeamSetting[] resting() {
    var settings = new BeamSetting[beamCount()];
    Arrays.setAll(settings, n -> beam(n).resting());
    return settings;
  }

  public LinkBudget link() {
    return link;
  }

  public List<Beam> beams() {
    return beams;
  }

  public List<User> users() {
    return users;
  }

  public int beamCount() {
    return cones.length;
  }

  public int userCount() {
    return users.size();
  }

  public Beam beam(int n) {
    return beams.get(n);
  }

  public Cone cone(int n) {
    return cones[n];
  }

  /** The unit vector from a beam to a user; zero if the receiver cannot see the beam. */
  public Vec3 ray(int n, int k) {
    return stated.from(n).ray(k);
  }

  /** The dot product of that ray with a direction; 0 if the beam may not serve the user. */
  public double closeness(int n, int k, Vec3 direction) {
    return mayServe(n, k) ? stated.from(n).along(k, direction) : 0;
  }

  /** The SNR is this times (p·lobe)². */
  public double pathSnr(int n, int k) {
    return stated.from(n).pathSnr(k);
  }

  public boolean mayServe(int n, int k) {
    return eligibility.mayServe(n, k);
  }

  /** The part of user k's rate on beam n that counts, after any change to that beam. */
  public double keptOn(int n, int k) {
    return users.get(k).links().keptOn(beam(n).id());
  }

  /** The beams that are not pinned, in order. The caller must not change the array. */
  public int[] freeBeams() {
    return eligibility.freeBeams();
  }

  public Eligibility eligibility() {
    return eligibility;
  }

  Samples stated() {
    return stated;
  }

  /** (error / distance)², which is about what a user's error adds to the mean of −ln cos φ. */
  public double angularVariance(int n, int k) {
    User user = users.get(k);
    if (user.errorM() == 0) {
      return 0;
    }
    double angle = Math.min(1, user.errorM() / user.position().distanceTo(beam(n).position()));
    return angle * angle;
  }

  /** A user's number, or {@link Draft#NONE} if they are not in the scene. */
  public int indexOf(String userId) {
    for (int k = 0; k < userCount(); k++) {
      if (users.get(k).id().equals(userId)) {
        return k;
      }
    }
    return Draft.NONE;
  }
}

package dev.luxsteer.tracking;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import java.util.List;

/**
 * Follows x and y. One filter would have to choose between shaking at a desk and trailing a walker,
 * so a tag is either at rest, where its fixes are averaged, or on the move, where they are
 * followed. Only a net displacement puts it on the move.
 */
final class HorizontalFilter {
  private static final double USUAL_NOISE_M = 0.12;
  private static final double LARGEST_NOISE_M = 1;
  private static final double LEAST_STEP_M = 0.2;
  private static final double LEAST_WALK_M = 0.4;
  private static final double WALKING_SPEED_M_PER_S = 1;

  /** A walk shows once it is this many times the noise long, and a stop in twice the time. */
  private static final double NOISES_TO_SHOW = 2.5;

  /** A stop that the noise hides shows in this many times as long as a walk does. */
  private static final double SPANS_TO_SIT = 6;

  /** By chance a sitter's fixes may spread this much wider than the noise that was learnt. */
  private static final double SITTING_SPREAD = 1.2;

  /** The mean of noisy fixes wanders too, and a shift of this part of the noise tells nothing. */
  private static final double UNTOLD_SHIFT = 0.3;

  private static final double LEAST_SPAN_S = 1;
  private static final Interval STILL_RADIUS_M = new Interval(0.15, 0.6);
  private static final double VELOCITY_MEMORY_S = 0.5;

  private final Noise noise = new Noise(USUAL_NOISE_M, LARGEST_NOISE_M);
  private final RestFilter rest;
  private RecentPath fixes;
  private RecentPath longerFixes;
  private RecentPath smoothed;
  private Vec3 position;
  private boolean moving;
  private Vec3 velocity = Vec3.ZERO;

  HorizontalFilter(Sample first) {
    position = first.point();
    rest = new RestFilter(first, noise);
    fixes = new RecentPath(first);
    longerFixes = new RecentPath(first);
    smoothed = new RecentPath(first);
  }

  /** Takes the error that the feed states on each axis. */
  void state(double errorM) {
    noise.state(Math.sqrt(2) * errorM);
  }

  /** How much noise may add to a step. */
  double marginM() {
    return Math.max(LEAST_STEP_M, noise.stepM());
  }

  /** Starts a new path with these, since the way there was no walk. */
  void jump(List<Sample> path) {
    fixes = new RecentPath(path.get(0));
    longerFixes = new RecentPath(path.get(0));
    smoothed = new RecentPath(path.get(0));
    path.forEach(this::add);
  }

  void add(Sample fix) {
    Sample before = smoothed.newest();
    double gapS = fix.timeS() - before.timeS();
    double spanS = NOISES_TO_SHOW * noise.statedM() / WALKING_SPEED_M_PER_S;
    fixes.add(fix, spanS);
    longerFixes.add(fix, Math.max(LEAST_SPAN_S, SPANS_TO_SIT * spanS));
    // A fit coasts through a turn, so it pays only as far as the noise is larger than a step.
    double leashM = Math.max(0, noise.statedM() - WALKING_SPEED_M_PER_S * gapS);
    var place =
        new Sample(
            fix.point().plus(shortened(fixes.fittedEnd().minus(fix.point()), leashM)), fix.timeS());
    smoothed.add(place, Math.max(LEAST_SPAN_S, moving ? 2 * spanS : spanS));
    if (!moving) {
      rest.add(fix);
      moving =
          place.point().distanceTo(rest.mean()) > Math.max(LEAST_WALK_M, noise.reachM())
              && smoothed.showsWalk(Math.max(stillRadiusM(), noise.reachM()));
    } else if (smoothed.staysWithin(stillRadiusM())) {
      moving = false;
      rest.restartAt(place.point(), fix);
    } else if (longerFixes.spreadM() < SITTING_SPREAD * Math.min(noise.statedM(), noise.rmsM())) {
      // A slow feed's noise cannot be smoothed enough to look still, but a walk would add to it.
      moving = false;
      rest.restartAt(longerFixes.centre(), fix);
    }
    if (moving) {
      position = place.point();
    } else if (rest.position().distanceTo(position) >= UNTOLD_SHIFT * noise.statedM()) {
      position = rest.position();
    }
    // The lead builds up gently, so that noise does not shake it, but ends as soon as the walk
    // does.
    Vec3 shown = moving ? smoothed.velocity() : Vec3.ZERO;
    Vec3 eased = velocity.plus(shown.minus(velocity).times(-Math.expm1(-gapS / VELOCITY_MEMORY_S)));
    velocity = shortened(eased, Math.max(0, place.velocitySince(before).dot(eased.unit())));
  }

  Vec3 position() {
    return position;
  }

  /** Whether the last fixes were those of someone on the move. */
  boolean isMoving() {
    return moving;
  }

  /** Zero unless the last fixes show a walk, so that noise is never extrapolated. */
  Vec3 velocity() {
    return moving ? velocity : Vec3.ZERO;
  }

  /** The mean time between recent fixes. */
  double meanGapS() {
    return smoothed.meanGapS();
  }

  static Vec3 shortened(Vec3 vector, double longest) {
    return vector.norm() > longest ? vector.unit().times(longest) : vector;
  }

  private double stillRadiusM() {
    return Math.max(STILL_RADIUS_M.clamp(NOISES_TO_SHOW * noise.rmsM()), noise.statedM());
  }
}

package dev.luxsteer.simulation;

import dev.luxsteer.input.Json;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Someone who carries a tagged receiver where {@code calibrate} asks, more or less. The tag's error
 * is new at each place. It reads no clock.
 */
public final class Installer {
  public static final String RECEIVER = "receiver";

  private static final Pattern ASKED =
      Pattern.compile("(?:facing up, at|carry the receiver on to) about \\((\\S+), (\\S+)\\)");
  private static final double FIX_PERIOD_S = 0.1;
  private static final double TAG_ERROR_M = 0.05;
  private static final double TAG_JITTER_M = 0.02;
  private static final double CARELESS_M = 0.15;
  private static final double TILT_DEG = 3;

  /** To read the line and pick the receiver up. */
  private static final double REACTION_S = 2;

  private final Random random;
  private final double haste;
  private Vec3 position;
  private Vec3 goal;
  private Vec3 tagError;
  private Vec3 normal = Vec3.UP;
  private double waitS;
  private double sinceFixS;

  /**
   * @param haste 1 for someone who walks at 1 m/s
   */
  public Installer(Vec3 start, double haste, Random random) {
    this.random = random;
    this.haste = haste;
    position = start;
    goal = start;
    tagError = gaussian(TAG_ERROR_M);
  }

  /** Reads a line of the command. */
  public synchronized void hear(String line) {
    Matcher place = ASKED.matcher(line);
    if (place.find()) {
      Vec3 off = gaussian(CARELESS_M);
      goTo(
          Double.parseDouble(place.group(1)) + off.x(),
          Double.parseDouble(place.group(2)) + off.y());
    }
  }

  public synchronized void goTo(double xM, double yM) {
    goal = new Vec3(xM, yM, position.z());
    waitS = REACTION_S / haste;
  }

  /** Where the receiver really is. */
  public synchronized User receiver() {
    return new User(RECEIVER, position, normal);
  }

  /** Lets time pass, and returns the fix that is then due. */
  public synchronized Optional<Vec3> step(double seconds) {
    waitS -= seconds;
    if (waitS <= 0 && !position.equals(goal)) {
      boolean arrives = position.distanceTo(goal) <= haste * seconds;
      position = arrives ? goal : position.plus(goal.minus(position).unit().times(haste * seconds));
      if (arrives) {
        tagError = gaussian(TAG_ERROR_M);
        normal = Vec3.fromAngles(90 - random.nextDouble(TILT_DEG), random.nextDouble(360));
      }
    }
    sinceFixS += seconds;
    if (sinceFixS < FIX_PERIOD_S) {
      return Optional.empty();
    }
    sinceFixS %= FIX_PERIOD_S;
    return Optional.of(position.plus(tagError).plus(gaussian(TAG_JITTER_M)));
  }

  /** A fix in the native format. */
  public static String message(Vec3 fix) {
    return Json.object()
        .put("id", RECEIVER)
        .put("x", fix.x())
        .put("y", fix.y())
        .put("z", fix.z())
        .toString();
  }

  private Vec3 gaussian(double deviationM) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(deviationM);
  }
}

package dev.luxsteer.calibration.signal;

import dev.luxsteer.calibration.signal.ScanException.Remedy;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The receiver while it lies at one place. */
final class Resting {
  private static final double POLL_S = 0.1;
  private static final double STILL_S = 1.5;
  private static final double STILL_M = 0.15;
  private static final double MOVED_M = 0.3;
  private static final double TELL_SILENCE_S = 8;
  private static final double LONGEST_SILENCE_S = 40;

  /** What a good tag's lasting error is, where its feed states less. */
  private static final double LEAST_ERROR_M = 0.05;

  private final Site site;
  private final ReceiverLog log;
  private final User user;
  private final double sinceS;

  private Resting(Site site, ReceiverLog log, User user) {
    this.site = site;
    this.log = log;
    this.user = user;
    sinceS = site.nowS();
  }

  /** Waits until it lies still at a place that is wanted; empty if that takes too long. */
  static Optional<Resting> await(
      Site site, ReceiverLog log, Predicate<Vec3> wanted, double patienceS, Consumer<String> say)
      throws ScanException {
    double startS = site.nowS();
    double heardS = startS;
    double stillSinceS = startS;
    boolean told = false;
    Vec3 place = null;
    for (; site.nowS() - startS < patienceS; site.pause(POLL_S)) {
      Optional<User> user = log.tracked(site.nowS());
      if (user.isPresent()) {
        heardS = site.nowS();
        if (place == null || user.get().position().horizontalDistanceTo(place) > STILL_M) {
          place = user.get().position();
          stillSinceS = heardS;
        } else if (heardS - stillSinceS >= STILL_S && wanted.test(place)) {
          return Optional.of(new Resting(site, log, user.get()));
        }
      } else if (site.nowS() - heardS > LONGEST_SILENCE_S) {
        throw new ScanException(Remedy.NONE, log.describeSilentTag(site.nowS()));
      } else if (site.nowS() - heardS > TELL_SILENCE_S && !told) {
        told = true;
        say.accept("waiting: " + log.describeSilentTag(site.nowS()));
      }
    }
    return Optional.empty();
  }

  /** As it was first seen here. */
  User user() {
    return user;
  }

  double errorM() {
    return Math.max(LEAST_ERROR_M, user.errorM());
  }

  void requireUnmoved() throws ScanException {
    Optional<User> now = log.tracked(site.nowS());
    if (now.isEmpty()) {
      throw new ScanException(Remedy.AWAIT_REST, log.describeSilentTag(site.nowS()));
    }
    double movedM = now.get().position().horizontalDistanceTo(user.position());
    if (movedM > MOVED_M + user.errorM()) {
      throw moved(movedM);
    }
  }

  /** The median of its fixes here. Throws if their two halves show that it was nudged. */
  Vec3 point() throws ScanException {
    List<Vec3> fixes = log.fixesSince(sinceS);
    if (fixes.isEmpty()) {
      return user.position();
    }
    int part = Math.max(1, fixes.size() / 4);
    List<Vec3> early = fixes.subList(0, part);
    List<Vec3> late = fixes.subList(fixes.size() - part, fixes.size());
    double movedM = median(early).horizontalDistanceTo(median(late));
    if (movedM > STILL_M + user.errorM() + 2 * Math.min(spreadM(early), spreadM(late))) {
      throw moved(movedM);
    }
    return median(fixes);
  }

  private static ScanException moved(double movedM) {
    return new ScanException(
        Remedy.AWAIT_REST,
        String.format(
            Locale.ROOT,
            "the receiver was moved by %.0f cm during the scan; put it down and leave it",
            100 * movedM));
  }

  private static double spreadM(List<Vec3> points) {
    Vec3 middle = median(points);
    return median(points, point -> point.horizontalDistanceTo(middle));
  }

  private static Vec3 median(List<Vec3> points) {
    return new Vec3(median(points, Vec3::x), median(points, Vec3::y), median(points, Vec3::z));
  }

  private static double median(List<Vec3> points, ToDoubleFunction<Vec3> value) {
    double[] sorted = points.stream().mapToDouble(value).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}

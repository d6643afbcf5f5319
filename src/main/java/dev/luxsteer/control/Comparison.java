package dev.luxsteer.control;

import dev.luxsteer.feedback.Clients;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How what is so now differs from what a plan was made for. Each answer is the first difference
 * that matters, in words. Small changes add up, since {@code then} stays while they go on.
 */
record Comparison(Situation then, Situation now) {
  /** A correction from link reports matters once the SINR has moved by 1 dB. */
  private static final double GAIN_RATIO = 1.122;

  Optional<String> any() {
    return limits().or(this::needs);
  }

  /** A change in what the beams may do. */
  Optional<String> limits() {
    Availability was = then.available();
    Availability is = now.available();
    if (is.allowsSameAs(was)) {
      return Optional.empty();
    } else if (is.interlockOpen() != was.interlockOpen()) {
      return Optional.of(is.interlockOpen() ? "the interlock opened" : "the interlock closed");
    }
    return is.overrides()
        .changeSince(was.overrides())
        .or(this::config)
        .or(() -> missing(was.serving(), is.serving()).map(id -> id + " failed"))
        .or(() -> missing(is.serving(), was.serving()).map(id -> id + " is ready"))
        .or(() -> Optional.of("the power left by a failed beam changed"));
  }

  /** A change in whom they are for, or in how that is decided. */
  Optional<String> needs() {
    Clients was = then.clients();
    Clients is = now.clients();
    if (is.equals(was)) {
      return config();
    }
    Set<String> wasBlocked = was.blocked().keySet();
    Set<String> isBlocked = is.blocked().keySet();
    return config()
        .or(() -> missing(is.ids(), was.ids()).map(id -> id + " arrived"))
        .or(() -> missing(was.ids(), is.ids()).map(id -> id + " left"))
        .or(() -> missing(isBlocked, wasBlocked).map(id -> id + " is blocked"))
        .or(() -> missing(wasBlocked, isBlocked).map(id -> id + " has a signal again"))
        .or(() -> missing(is.steeredIds(), was.steeredIds()).map(id -> id + " is tried again"))
        .or(() -> missing(was.steeredIds(), is.steeredIds()).map(id -> id + " has no signal"))
        .or(() -> change(was.everyone(), is.everyone()))
        // A retry may pass from one head to another while the user stays blocked.
        .or(() -> change(was.steered(), is.steered()));
  }

  /** The first of some ids, by name, that is not among others. */
  static Optional<String> missing(Collection<String> ids, Collection<String> among) {
    Set<String> known = new HashSet<>(among);
    return ids.stream().filter(id -> !known.contains(id)).min(Comparator.naturalOrder());
  }

  private Optional<String> config() {
    return now.settings().equals(then.settings())
        ? Optional.empty()
        : Optional.of("the config was reloaded");
  }

  /** For the same users, in the same order. */
  private Optional<String> change(List<User> before, List<User> users) {
    return IntStream.range(0, users.size())
        .mapToObj(k -> change(before.get(k), users.get(k)).map(how -> users.get(k).id() + how))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<String> change(User before, User user) {
    TriggerSettings trigger = now.settings().trigger();
    double distanceM = user.position().distanceTo(before.position());
    double tiltDeg = user.normal().angleToDeg(before.normal());
    double errorChangeM = Math.abs(user.errorM() - before.errorM());
    if (distanceM > trigger.distanceM()) {
      return Optional.of(" moved " + Math.round(distanceM * 100) + " cm");
    } else if (tiltDeg > trigger.tiltDeg()) {
      return Optional.of(" tilted " + Math.round(tiltDeg) + " degrees");
    } else if (errorChangeM > Math.max(trigger.distanceM(), before.errorM()) / 2) {
      return Optional.of(" is known to " + Math.round(user.errorM() * 100) + " cm");
    } else if (user.wantsOtherThan(before.demandBps())) {
      return Optional.of(user.demandBps() > before.demandBps() ? " wants more" : " wants less");
    }
    for (Beam beam : now.settings().beams()) {
      double was = before.links().gainFactor(beam.id());
      double is = user.links().gainFactor(beam.id());
      if (Math.max(was, is) > GAIN_RATIO * Math.min(was, is)) {
        return Optional.of(" measures otherwise");
      }
    }
    return Optional.empty();
  }
}

package dev.luxsteer.control;

import dev.luxsteer.control.Options.Option;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import java.util.List;
import java.util.Optional;

/**
 * Holds the newest plan, and chooses the next. Moving the optics is costly and changing the
 * schedule is free, so a search that does not earn a move still yields a fresh schedule.
 */
final class Steering {
  /** A schedule is worth a message if it gains this much, or corrects a rate by this much. */
  private static final double RENEWAL_GAIN = 0.005;

  private static final double RATE_TOLERANCE = 0.02;

  /** A price that even a tie beats. */
  private static final double FREE = -1e-9;

  /**
   * A reason to search for a better plan.
   *
   * @param urgent whether the limits have changed, so that the present aim may not be allowed
   * @param waiter someone whose turn it is to be let in
   */
  record Look(String reason, long dueAtNanos, boolean urgent, Optional<String> waiter) {
    Look(String reason, long dueAtNanos) {
      this(reason, dueAtNanos, false, Optional.empty());
    }
  }

  private final Options options = new Options();
  private Option latest;

  /** The newest plan as the last search left it, with the situation of that search. */
  private Option searched;

  /** What the newest plan is known to be true for. */
  private Situation checkedFor;

  /** Starts with the beams at rest. */
  Steering(Situation empty) {
    Planner planner = new Planner(empty.link(), empty.settings().planner());
    latest = options.keeping(planner.plan(empty.available().beams(), List.of()), empty);
    searched = latest;
    checkedFor = empty;
  }

  /** Whether or not it is in force yet. */
  Option latest() {
    return latest;
  }

  Situation searchedFor() {
    return searched.situation();
  }

  /** Why the aim may no longer be right for our own beams and users, if so. */
  Optional<Look> look(Situation now, long nowNanos) {
    var since = new Comparison(searchedFor(), now);
    Optional<String> lost = Comparison.missing(searched.served(), latest.served());
    return since
        .limits()
        .map(reason -> new Look(reason, nowNanos, true, Optional.empty()))
        .or(() -> since.needs().map(reason -> new Look(reason, nowNanos)))
        .or(() -> lost.map(id -> new Look(id + " lost the beam", nowNanos)));
  }

  Optional<Decision> search(Look look, Situation now) {
    Optional<Option> candidate = options.searching(latest.plan(), now, look.waiter());
    if (candidate.isEmpty()) {
      return Optional.empty();
    }
    Option present = options.keeping(latest.plan(), now);
    Option chosen = earnsMove(candidate.get(), present, look) ? candidate.get() : present;
    Optional<Decision> decision = adoptIfNews(chosen, look.reason());
    searched = new Option(now, latest.steered(), latest.plan());
    return decision;
  }

  /** Keeps the aim, and sees to it that the schedule and its rates are true. */
  Optional<Decision> renew(Situation now) {
    if (now.equals(checkedFor)) {
      return Optional.empty();
    }
    String reason = new Comparison(latest.situation(), now).needs().orElse("the rates changed");
    return adoptIfNews(options.keeping(latest.plan(), now), reason);
  }

  /** The one rule that accepts a move. */
  private boolean earnsMove(Option candidate, Option present, Look look) {
    return !BeamSetting.areSame(candidate.plan().settings(), present.plan().settings())
        && candidate.steered().gainOver(present.steered()) >= price(candidate, look);
  }

  /** What a move must gain, in the sum over the users of the logarithms of their rates. */
  private double price(Option candidate, Look look) {
    if (look.urgent() || look.waiter().isPresent()) {
      return Double.NEGATIVE_INFINITY; // The planner offers a turn only where it all but ties.
    }
    Situation now = candidate.situation();
    List<BeamSetting> resting = now.available().beams().stream().map(Beam::resting).toList();
    boolean servesOthers =
        !now.demand().ids().equals(searchedFor().demand().ids())
            && !candidate.served().equals(searched.served());
    if (servesOthers || BeamSetting.areSame(candidate.plan().settings(), resting)) {
      return FREE;
    }
    int users = Math.max(1, now.demand().steered().size());
    return users * Math.log1p(now.settings().trigger().minGain()) - FREE;
  }

  private Optional<Decision> adoptIfNews(Option next, String reason) {
    checkedFor = next.situation();
    boolean moved = !next.plan().settings().equals(latest.plan().settings());
    var since = new Comparison(latest.situation(), next.situation());
    if (!moved && since.limits().or(since::needs).isEmpty() && !correctsOrImproves(next)) {
      return Optional.empty();
    }
    latest = next;
    return Optional.of(next.decision(moved, reason));
  }

  /** For a schedule of the same users as the newest plan's. */
  private boolean correctsOrImproves(Option next) {
    Plan delivered = options.delivered(latest.plan(), next.situation());
    for (int k = 0; k < delivered.users().size(); k++) {
      double claimedBps = latest.plan().users().get(k).rateBps();
      if (Math.abs(delivered.users().get(k).rateBps() - claimedBps) > RATE_TOLERANCE * claimedBps) {
        return true;
      }
    }
    Objective objective = next.situation().settings().planner().objective();
    return next.plan().served().size() > delivered.served().size()
        || objective.meritBps(next.plan()) > objective.meritBps(delivered) * (1 + RENEWAL_GAIN);
  }
}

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
 * The newest plan, and how the next is chosen. A move of the optics must earn its price. New shares
 * cost nothing, so a search that earns no move still yields a fresh schedule. A change of beam
 * costs its user an outage, and every merit here is net of that; see {@link ChangePrice}.
 *
 * @param latest whether or not it is in force yet
 * @param searched the plan as the last search left it, with the situation of that search
 * @param checkedFor what {@code latest} is known to be true for
 * @param reason for the last search or renewal
 */
record Steering(
    Options options,
    Option latest,
    Option searched,
    Prospect best,
    Situation checkedFor,
    String reason) {
  /** A schedule is worth a message if it gains this much, or corrects a rate by this much. */
  private static final double RENEWAL_GAIN = 0.005;

  private static final double RATE_TOLERANCE = 0.02;

  /** 3 dB, as a logarithm. */
  private static final double PROBE_TOLERANCE = Math.log(2);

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

  static Steering atRest(Situation empty) {
    var options = new Options();
    Planner planner = new Planner(empty.link(), empty.settings().planner());
    Option resting = options.keeping(planner.plan(empty.available().beams(), List.of()), empty);
    var best = Prospect.of(resting.plan(), 0, 0, 0);
    return new Steering(options, resting, resting, best, empty, "starting");
  }

  /** Why the aim may no longer be right, if so. */
  Optional<Look> look(Situation now, long nowNanos) {
    var since = new Comparison(searched.situation(), now);
    Optional<String> lost = Comparison.missing(searched.served(), latest.served());
    return since
        .limits()
        .map(why -> new Look(why, nowNanos, true, Optional.empty()))
        .or(() -> since.needs().map(why -> new Look(why, nowNanos)))
        .or(() -> lost.map(id -> new Look(id + " lost the beam", nowNanos)))
        .or(() -> Optional.of(new Look("the room is calm", nowNanos)).filter(look -> isCalmer(now)))
        .or(() -> best.look(usualPrice(now), nowNanos))
        .or(
            () ->
                now.settings()
                    .peers()
                    .filter(
                        peers -> now.neighbours().differsFrom(searched.situation().neighbours()))
                    .map(
                        peers ->
                            new Look(
                                "a neighbour changed",
                                peers.answerAtNanos(best.searchedAtNanos()))));
  }

  Steering afterSearch(Look look, Situation now, long nowNanos) {
    Optional<Option> found = options.searching(best.progress(), latest.plan(), now, look.waiter());
    if (found.isEmpty()) {
      return this;
    }
    Option candidate = found.get();
    Option present = options.keeping(searched.plan(), now);
    boolean differs = candidate.differsFrom(present);
    double gain = differs ? candidate.gainOver(present) : 0;
    boolean moves = differs && gain >= price(candidate, look);
    Option chosen = moves ? candidate : present;
    Option next = isNews(chosen) ? chosen : latest;
    int rounds =
        isCalmer(now) || new Comparison(searched.situation(), now).any().isPresent()
            ? 0
            : best.progress().rounds();
    boolean declined = !moves && gain > 0;
    var newBest =
        Prospect.of((declined ? candidate : chosen).plan(), declined ? gain : 0, rounds, nowNanos);
    // A turn is no answer to whatever else has changed.
    Situation answered = look.waiter().isPresent() ? searched.situation() : now;
    var newSearched = new Option(answered, next.steered(), next.plan());
    return new Steering(options, next, newSearched, newBest, now, look.reason());
  }

  /** Goes on with the last search. What it finds waits in {@code best} until it is worth a look. */
  Steering afterRound(Situation now, long nowNanos) {
    Situation asSearched = searched.situation().with(now.associations());
    Prospect next = best.afterRound(soFar -> options.improving(soFar, asSearched), nowNanos);
    return new Steering(options, latest, searched, next, checkedFor, reason);
  }

  /** Keeps the last search's settings, and sees to it that the schedule and its rates are true. */
  Steering afterRenewal(Situation now) {
    if (now.equals(checkedFor)) {
      return this;
    }
    Option fresh = options.keeping(searched.plan(), now);
    String why = new Comparison(latest.situation(), now).needs().orElse("the rates changed");
    return new Steering(options, isNews(fresh) ? fresh : latest, searched, best, now, why);
  }

  Optional<Decision> decisionSince(Steering before) {
    return latest.equals(before.latest)
        ? Optional.empty()
        : Optional.of(latest.decision(latest.movesFrom(before.latest), reason));
  }

  private boolean isCalmer(Situation now) {
    return now.associations().isCheaperThan(searched.situation().associations());
  }

  /** The one rule that accepts a move: what it must gain, in the sum of the users' log rates. */
  private double price(Option candidate, Look look) {
    if (look.urgent() || look.waiter().isPresent()) {
      return Double.NEGATIVE_INFINITY; // The planner offers a turn only where it all but ties.
    }
    Situation now = candidate.situation();
    List<BeamSetting> resting = now.available().beams().stream().map(Beam::resting).toList();
    boolean servesOthers =
        !now.clients().ids().equals(searched.situation().clients().ids())
            && !candidate.served().equals(searched.served());
    boolean rests = BeamSetting.areSame(candidate.plan().settings(), resting);
    return servesOthers || rests ? FREE : usualPrice(now);
  }

  private static double usualPrice(Situation now) {
    int users = Math.max(1, now.clients().steered().size());
    return users * Math.log1p(now.settings().trigger().minGain()) - FREE;
  }

  /** Whether it moves, answers a change that matters, corrects a rate, or gains enough. */
  private boolean isNews(Option next) {
    if (next.movesFrom(latest)
        || new Comparison(latest.situation(), next.situation()).any().isPresent()) {
      return true;
    }
    Plan delivered = options.delivered(latest.plan(), next.situation());
    for (int k = 0; k < delivered.users().size(); k++) {
      double claimedBps = latest.plan().users().get(k).rateBps();
      if (Math.abs(delivered.users().get(k).rateBps() - claimedBps) > RATE_TOLERANCE * claimedBps
          || isProbeOff(latest.plan().users().get(k), next.plan().users().get(k))) {
        return true;
      }
    }
    Objective objective = next.situation().settings().planner().objective();
    return next.plan().served().size() > delivered.served().size()
        || objective.meritBps(next.plan()) > objective.meritBps(delivered) * (1 + RENEWAL_GAIN);
  }

  /** A probe has no rate to be wrong, but its reports are judged by its SINR. */
  private static boolean isProbeOff(Plan.UserRate claimed, Plan.UserRate now) {
    return claimed.rateBps() == 0
        && claimed.beam() != null
        && Math.abs(Math.log(now.sinr() / claimed.sinr())) > PROBE_TOLERANCE;
  }
}

package dev.luxsteer.peers;

import dev.luxsteer.peers.Handover.Reason;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one access point holds and knows of one user, and the pure function that takes it on.
 *
 * <p>An owner gives way only to a better claim, so a fault can have someone served twice but not
 * for long by nobody. An owner announces itself whenever it learns that the last announcement may
 * name another, so the last one comes to name the owner.
 *
 * @param term the highest that it has held or heard of
 * @param waitedNanos for an answer to its offer, or with no claim, for a neighbour to make one
 * @param named a neighbour that the user's traffic may still be sent to
 * @param mark its latest announcement of the user, for as long as the neighbours are told of it
 * @param heard by id, what the neighbours said at the last step
 * @param offeredTo by id, the processes that it has made an offer to, which may yet take it up
 */
record Ownership(
    Optional<Claim> claim,
    long term,
    OptionalLong waitedNanos,
    Optional<Origin> named,
    Optional<Mark> mark,
    Map<String, Word> heard,
    Map<String, String> offeredTo) {

  static final Ownership NONE =
      new Ownership(
          Optional.empty(),
          0,
          OptionalLong.empty(),
          Optional.empty(),
          Optional.empty(),
          Map.of(),
          Map.of());

  /** A neighbour answers within a cycle, so this allows for two lost messages. */
  static final long ANSWER_NANOS = Duration.ofMillis(1200).toNanos();

  /** How long a mark outlasts its claim. A neighbour that lost the broker is back by then. */
  static final long MARK_NANOS = Duration.ofSeconds(10).toNanos();

  /** Where a user comes from, and why. */
  record Origin(String peer, Reason reason) {}

  /** The number of the first message after an announcement, and how long it is still repeated. */
  record Mark(long sequence, long leftNanos) {}

  /** What a neighbour's newest message says of the user. */
  record Word(String boot, Optional<Claim> claim, Optional<Long> mark) {}

  /**
   * The access point and its neighbours.
   *
   * @param sequence of its next message
   * @param boots by id, the process of each living neighbour
   * @param elapsedNanos since the last step
   * @param deaf whether the broker is away, so that an announcement may still be waiting for it
   */
  record Floor(
      String self, long sequence, Map<String, String> boots, long elapsedNanos, boolean deaf) {}

  /**
   * What is so for the user.
   *
   * @param able whether it tracks them and has a beam that may shine
   * @param words by id, of those living neighbours that say anything of them
   * @param patienceNanos how long to leave them to others if nobody claims them
   * @param planned what the plan in force makes of them; {@code PENDING} if that is not known
   * @param wish a handover that would pay
   */
  record Facts(
      boolean able,
      Map<String, Word> words,
      long patienceNanos,
      Claim.Progress planned,
      Optional<Claim.Offer> wish) {}

  /** The next state, and the handover to announce before any message tells of that state. */
  record Step(Ownership next, Optional<Origin> announcement) {}

  Step step(Floor floor, Facts facts) {
    Optional<Map.Entry<String, Claim>> rival = Claim.highest(claims(facts.words()));
    long newest = Math.max(term, rival.map(it -> it.getValue().term()).orElse(0L));
    long waited = waitedNanos.stream().map(before -> before + floor.elapsedNanos()).sum();
    Optional<Origin> origin = suspect(floor, facts).or(() -> named);

    // Do we keep them, take up an offer, or fill a vacancy?
    Optional<Claim> next = Optional.empty();
    Optional<Reason> offered = rival.flatMap(it -> newOffer(it.getKey(), floor, facts));
    if (claim.isPresent() && facts.able() && offered.isEmpty()) {
      next = keep(claim.get(), rival.isEmpty() && waited > ANSWER_NANOS, newest, floor, facts);
    } else if (rival.isPresent()) {
      origin = Optional.of(new Origin(rival.get().getKey(), offered.orElse(Reason.TAKEOVER)));
      next = offered.filter(any -> facts.able()).map(any -> Claim.pending(newest + 1));
    } else if (facts.able() && waited >= facts.patienceNanos()) {
      next = Optional.of(Claim.pending(newest + 1));
    }

    // Is our light on them to stay, while their traffic may go elsewhere?
    boolean stays =
        next.filter(ours -> rival.stream().allMatch(it -> ours.outlasts(floor.self(), it)))
            .isPresent();
    boolean announces = origin.isPresent() && stays && facts.planned() == Claim.Progress.SERVED;

    boolean waits = rival.isEmpty() && next.map(it -> it.offer().isPresent()).orElse(facts.able());
    return new Step(
        new Ownership(
            next,
            Math.max(newest, next.map(Claim::term).orElse(0L)),
            waits ? OptionalLong.of(waited) : OptionalLong.empty(),
            announces ? Optional.empty() : origin,
            announces ? Optional.of(new Mark(floor.sequence(), MARK_NANOS)) : agedMark(floor),
            facts.words(),
            unanswered(next.flatMap(Claim::offer), floor, facts)),
        announces ? origin : Optional.empty());
  }

  /** How long it has left a user without an owner to others, if it is doing so. */
  OptionalLong vacantNanos() {
    return claim.isEmpty() ? waitedNanos : OptionalLong.empty();
  }

  private Optional<Claim> keep(
      Claim ours, boolean offerLapsed, long newest, Floor floor, Facts facts) {
    Claim now = facts.planned() == Claim.Progress.PENDING ? ours : ours.with(facts.planned());
    if (claims(facts.words()).entrySet().stream().anyMatch(it -> now.givesWay(floor.self(), it))) {
      return Optional.empty();
    } else if (offerLapsed) {
      // The term stays, so an acceptance that is merely late still wins.
      return Optional.of(new Claim(now.term(), now.progress(), Optional.empty()));
    } else if (now.offer().isEmpty() && facts.wish().isPresent()) {
      // Above any acceptance of an earlier offer, so that this one is seen as new.
      return Optional.of(new Claim(newest + 2, now.progress(), facts.wish()));
    }
    return Optional.of(now);
  }

  /** An offer stands in several messages, and one that we have backed out of is not taken again. */
  private Optional<Reason> newOffer(String peer, Floor floor, Facts facts) {
    Optional<Claim> before = Optional.ofNullable(heard.get(peer)).flatMap(Word::claim);
    return Optional.ofNullable(facts.words().get(peer))
        .flatMap(Word::claim)
        .filter(now -> before.filter(was -> was.with(now.progress()).equals(now)).isEmpty())
        .flatMap(Claim::offer)
        .filter(offer -> offer.to().equals(floor.self()))
        .map(Claim.Offer::reason);
  }

  /** A neighbour that has announced them since the last step, or has ended and may have. */
  private Optional<Origin> suspect(Floor floor, Facts facts) {
    Map<String, String> watched = new HashMap<>(offeredTo);
    heard.forEach((peer, word) -> watched.put(peer, word.boot()));
    Stream<String> ended =
        watched.entrySet().stream()
            .filter(it -> !it.getValue().equals(floor.boots().get(it.getKey())))
            .map(Map.Entry::getKey);
    Stream<String> announced =
        facts.words().entrySet().stream()
            .filter(word -> isNewMark(word.getValue().mark(), heard.get(word.getKey())))
            .map(Map.Entry::getKey);
    return Stream.concat(announced, ended)
        .min(Comparator.naturalOrder())
        .map(peer -> new Origin(peer, Reason.TAKEOVER));
  }

  private static boolean isNewMark(Optional<Long> mark, @Nullable Word before) {
    return mark.orElse(0L) > (before == null ? 0 : before.mark().orElse(0L));
  }

  private Optional<Mark> agedMark(Floor floor) {
    long lostNanos = claim.isPresent() || floor.deaf() ? 0 : floor.elapsedNanos();
    return mark.map(it -> new Mark(it.sequence(), it.leftNanos() - lostNanos))
        .filter(it -> it.leftNanos() > 0);
  }

  private Map<String, String> unanswered(Optional<Claim.Offer> offer, Floor floor, Facts facts) {
    Map<String, String> takers = new HashMap<>(offeredTo);
    offer.ifPresent(it -> takers.put(it.to(), floor.boots().getOrDefault(it.to(), "")));
    takers.entrySet().retainAll(floor.boots().entrySet());
    takers.keySet().removeAll(claims(facts.words()).keySet());
    return Map.copyOf(takers);
  }

  private static Map<String, Claim> claims(Map<String, Word> words) {
    Map<String, Claim> claims = new HashMap<>();
    words.forEach((peer, word) -> word.claim().ifPresent(claim -> claims.put(peer, claim)));
    return claims;
  }
}

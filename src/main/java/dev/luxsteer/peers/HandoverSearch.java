package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamLinks;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for handovers that pay. It goes through the pairs of a user and a neighbour one trial at a
 * time, the likeliest first, and rests once all have been tried since the last change.
 */
final class HandoverSearch {
  /** Trials are costly, and this bounds their share of the processor. */
  private static final long PAUSE_NANOS = Duration.ofMillis(100).toNanos();

  /** The most that a lighter load makes up for a weaker head, in log rate. */
  private static final double RELIEF = 0.6;

  /** What a second of waiting adds to a pair's promise, so that each has its turn. */
  private static final double PROMISE_PER_S = 0.3;

  /** While the floor keeps changing, a failed trial of someone at rest stands for a while. */
  private static final double HOLD_S_PER_NAT = 6;

  /** After this long with no change nothing is held, so that the floor comes to rest soon. */
  private static final long CALM_NANOS = Duration.ofMillis(400).toNanos();

  /** A pair that was never tried goes first, as if it had waited this long. */
  private static final double UNTRIED_S = 60;

  /** So that someone with no service does not take every turn. */
  private static final double MOST_PROMISE = 1;

  /** Someone with no service has no link to lose. This is only to be above the noise of a trial. */
  private static final double RESCUE_PRICE = 0.2;

  /** Which way a blocked receiver faces is the very thing that is not known. */
  private static final double ANY_TILT_DEG = 90;

  /** Someone who is being probed stays this long, for their reports to tell. */
  private static final long PROBE_NANOS = Duration.ofSeconds(3).toNanos();

  record Pair(String user, String taker) {}

  /** {@code promise} is a guess at what a trial would find beyond the price, in log rate. */
  private record Candidate(
      User user, PeerState taker, boolean walking, double price, double promise) {
    Pair pair() {
      return new Pair(user.id(), taker.id());
    }
  }

  /** What a trial depends on in one access point's state. */
  private record Basis(
      List<PeerState.Light> beams, Map<String, Claim> claims, Map<String, Boolean> blocked) {}

  private record Trial(long atNanos, double gain) {}

  private final PeerSettings settings;
  private final Map<String, Stay> stays = new HashMap<>();
  private final Map<Pair, Trial> trials = new HashMap<>();
  private final RecentOffers offers = new RecentOffers();
  private List<Basis> triedUnder = List.of();
  private @Nullable Plan triedFor;
  private long changedAtNanos;
  private long nextAtNanos = Long.MIN_VALUE;
  private boolean resting = true;

  HandoverSearch(PeerSettings settings) {
    this.settings = settings;
  }

  /** By user, the offers to make now. {@code us} is our state as the neighbours would hear it. */
  Map<String, Claim.Offer> wishes(
      PeerState us, Share share, OwnSide own, Owners owners, long nowNanos) {
    stays.keySet().retainAll(us.claims().keySet());
    offers.forget(share, nowNanos);
    Map<String, Claim.Offer> wishes = new HashMap<>();
    List<User> free = new ArrayList<>();
    for (PeerState.Owned owned : us.users()) {
      User user = owned.user();
      String cameFrom = owners.of(user.id()).named().map(Ownership.Origin::peer).orElse("");
      Stay stay = stays.computeIfAbsent(user.id(), id -> new Stay(user, cameFrom, nowNanos));
      stay.pace(user, nowNanos);
      boolean settled =
          owned.claim().offer().isEmpty() && owned.claim().progress() != Claim.Progress.PENDING;
      boolean probing =
          us.blocked().containsKey(user.id()) && nowNanos - stay.sinceNanos() < PROBE_NANOS;
      if (settled && us.hasGivenUp(user.id())) {
        anotherHead(user, share, own.link(), nowNanos)
            .ifPresent(
                peer -> wishes.put(user.id(), new Claim.Offer(peer.id(), Handover.Reason.BLOCKED)));
      } else if (settled && !probing) {
        free.add(user);
      }
    }
    if (!own.hurried() && nowNanos >= nextAtNanos) {
      next(us, free, share, own, nowNanos)
          .filter(
              it -> pays(it, new HandoverTrial(own, us, share, it.user(), it.taker()), nowNanos))
          .ifPresent(
              it ->
                  wishes.put(
                      it.user().id(), new Claim.Offer(it.taker().id(), Handover.Reason.GAIN)));
    }
    share.owned().stream()
        .filter(user -> wishes.containsKey(user.id()))
        .forEach(
            user -> offers.add(user, Objects.requireNonNull(wishes.get(user.id())).to(), nowNanos));
    return wishes;
  }

  /** Until the next trial. */
  long waitNanos(long nowNanos) {
    return resting ? Long.MAX_VALUE : Math.max(0, nextAtNanos - nowNanos);
  }

  private Optional<Candidate> next(
      PeerState us, List<User> users, Share share, OwnSide own, long nowNanos) {
    List<Basis> under =
        Stream.concat(Stream.of(us), share.neighbours().stream())
            .map(it -> new Basis(it.beams(), it.claims(), it.blocked()))
            .toList();
    changedAtNanos =
        under.equals(triedUnder) && own.latest().equals(triedFor) ? changedAtNanos : nowNanos;
    triedUnder = under;
    triedFor = own.latest();
    List<Candidate> candidates =
        users.stream().flatMap(user -> candidates(user, us, share, own, nowNanos)).toList();
    trials.keySet().retainAll(candidates.stream().map(Candidate::pair).collect(Collectors.toSet()));
    Optional<Candidate> next =
        candidates.stream()
            .filter(it -> isDue(it, nowNanos))
            .max(Comparator.comparingDouble(it -> urgency(it, nowNanos)));
    resting = next.isEmpty();
    nextAtNanos = nowNanos + PAUSE_NANOS;
    return next;
  }

  /** A trial stands until something changes, or its user slows down and so gets cheaper. */
  private boolean isDue(Candidate candidate, long nowNanos) {
    Trial last = trials.get(candidate.pair());
    if (last == null || last.gain() > candidate.price()) {
      return true;
    }
    double holdS = candidate.walking() ? 0 : HOLD_S_PER_NAT * (candidate.price() - last.gain());
    boolean held =
        (nowNanos - last.atNanos()) / 1e9 < holdS && nowNanos - changedAtNanos < CALM_NANOS;
    return last.atNanos() < changedAtNanos && !held;
  }

  private double urgency(Candidate candidate, long nowNanos) {
    Trial last = trials.get(candidate.pair());
    double waitedS = last == null ? UNTRIED_S : (nowNanos - last.atNanos()) / 1e9;
    return candidate.promise() + PROMISE_PER_S * waitedS;
  }

  private boolean pays(Candidate candidate, HandoverTrial trial, long nowNanos) {
    double gain = trial.gain();
    trials.put(candidate.pair(), new Trial(nowNanos, gain));
    return gain > candidate.price();
  }

  private Stream<Candidate> candidates(
      User user, PeerState us, Share share, OwnSide own, long nowNanos) {
    Stay stay = Objects.requireNonNull(stays.get(user.id()));
    boolean hasService =
        own.latest().users().stream()
            .anyMatch(it -> it.id().equals(user.id()) && it.rateBps() > own.link().floorBps());
    double ours = hasService ? efficiency(us, user, own.link()) : 0;
    boolean dwells = hasService && nowNanos - stay.sinceNanos() < settings.dwellNanos();
    return takers(user, share, nowNanos)
        .filter(peer -> !(hasService && peer.blocked().containsKey(user.id())))
        .filter(peer -> !(dwells && peer.id().equals(stay.cameFrom())))
        .map(
            peer -> {
              double price = hasService ? stay.price(settings, peer.position()) : RESCUE_PRICE;
              double theirs = efficiency(peer, user, own.link());
              double gain = theirs == 0 ? Double.NEGATIVE_INFINITY : Math.log(theirs / ours);
              return new Candidate(
                  user,
                  peer,
                  stay.isWalking(),
                  price,
                  Math.min(MOST_PROMISE, gain + RELIEF - price));
            })
        .filter(it -> it.promise() > 0);
  }

  /** The strongest head that has not failed them yet, or else one that is worth another try. */
  private Optional<PeerState> anotherHead(User user, Share share, LinkBudget link, long nowNanos) {
    LinkBudget anyTilt = link.withFovDeg(ANY_TILT_DEG);
    return takers(user, share, nowNanos)
        .filter(peer -> efficiency(peer, user, anyTilt) > 0)
        // Someone whom no head reaches would otherwise go round them all without a pause.
        .filter(
            peer -> !peer.blocked().containsKey(user.id()) || !offers.holdsBackAny(user, nowNanos))
        .max(
            Comparator.comparing((PeerState peer) -> !peer.blocked().containsKey(user.id()))
                .thenComparingDouble(peer -> efficiency(peer, user, anyTilt)));
  }

  private Stream<PeerState> takers(User user, Share share, long nowNanos) {
    return share.neighbours().stream()
        .filter(peer -> peer.sees().contains(user.id()) && !peer.hasGivenUp(user.id()))
        .filter(peer -> !offers.holdsBack(user, peer.id(), nowNanos));
  }

  /**
   * ln(1 + SNR) from an access point's best beam, turned and focused as far as its limits allow; 0
   * if that gives no rate to speak of. Unlike a table's rate, it tells two strong heads apart.
   */
  private static double efficiency(PeerState point, User user, LinkBudget link) {
    double best = 0;
    BeamLinks tied =
        user.tiedAmong(point.beams().stream().map(PeerState.Light::beam).toList()).links();
    for (PeerState.Light light : point.beams()) {
      Beam beam = light.beam();
      Vec3 ray = user.position().minus(beam.position()).unit();
      double lobe = beam.shape().bestLobe(beam.nearestAim(ray).dot(ray), beam.directivity());
      double currentA =
          Math.min(beam.powerW().max(), point.budgetW())
              * lobe
              * link.pathGain(beam.position(), user);
      best =
          light.serves() && tied.mayServe(beam.id())
              ? Math.max(best, currentA * currentA / link.noiseA2())
              : best;
    }
    return link.rateBps(best) > link.floorBps() ? LinkBudget.nats(best) : 0;
  }
}

package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One access point's part in a floor. In each control cycle, call {@link #ownedAmong} first and
 * {@link #conclude} last.
 */
public final class Cooperation {
  /** The ring around a place in a square grid. Light from further off is far below the noise. */
  private static final int NEIGHBOURS = 8;

  /** What the neighbours may add to a scene, so that planning it fits the heap. */
  private static final int MOST_BEAMS_AROUND = 128;

  private static final int MOST_USERS_AROUND = 400;

  private static final int HANDOVERS_SHOWN = 8;
  private static final long HANDOVER_SHOWN_NANOS = Duration.ofSeconds(30).toNanos();

  /** However much happens, there are at most 50 messages a second. */
  private static final long LEAST_GAP_NANOS = Duration.ofMillis(20).toNanos();

  /** The pace of messages while we are new, and wait to hear who is there. */
  private static final long GREETING_NANOS = Duration.ofMillis(100).toNanos();

  private final PeerSettings settings;
  private final double fovDeg;
  private final String boot;
  private final PeerTable table;
  private final Ownership ownership;
  private final Turns turns;
  private final BlockedUsers blocked = new BlockedUsers();
  private final HandoverSearch search = new HandoverSearch();
  private final Map<String, User> tracked = new LinkedHashMap<>();
  private List<Peer> peers = List.of();
  private List<PeerState> neighbours = List.of();
  private @Nullable Neighbourhood neighbourhood;
  private @Nullable Peer sent;
  private @Nullable Plan searchedFor;
  private boolean mustSpeak;
  private boolean searching;
  private List<Handover> handovers = List.of();
  private long handoverCount;
  private boolean deaf;

  /**
   * Starts with no users and no neighbours.
   *
   * @param fovDeg the half angle of a receiver's field of view
   * @param boot tells this process from others that have had our id
   */
  public Cooperation(PeerSettings settings, double fovDeg, String boot) {
    this.fovDeg = fovDeg;
    this.settings = settings;
    this.boot = boot;
    table = new PeerTable(settings);
    ownership = new Ownership(settings.id(), settings.position());
    turns = new Turns(settings.id());
  }

  /**
   * Takes in what the neighbours have said, and returns those of the users whom we own now.
   *
   * @param available whether we have a beam that may shine
   */
  public List<User> ownedAmong(
      List<User> users, List<Peer> heard, boolean available, long nowNanos) {
    tracked.clear();
    users.forEach(user -> tracked.put(user.id(), user));
    mustSpeak |= table.update(heard, nowNanos);
    deaf = table.isDeaf(nowNanos);
    if (!table.nearestFirst().equals(peers)) {
      peers = table.nearestFirst();
      List<PeerState> nearest = toPlanAround(peers.stream().map(Peer::state).toList());
      if (!lightAndUsers(nearest).equals(lightAndUsers(neighbours))) {
        search.changed(nowNanos);
      }
      neighbours = nearest;
    }
    ownership.update(tracked, peers, available, table.hasListened(nowNanos), nowNanos);
    mustSpeak |= ownership.foundUnowned();
    neighbourhood = null;
    return users.stream()
        .filter(user -> ownership.owned().containsKey(user.id()))
        .map(user -> takingOver(asSeen(user)))
        .toList();
  }

  /** What our own beams have to be planned around. */
  public Neighbourhood neighbourhood() {
    if (neighbourhood == null) {
      neighbourhood = Neighbourhood.of(neighbours, tracked, ownership.owned().keySet());
    }
    return neighbourhood;
  }

  /** When to search again, if the neighbours are no longer as a plan was made around. */
  public Optional<Long> answerAtNanos(Neighbourhood planned, long nowNanos) {
    return turns.dueAtNanos(planned, neighbourhood(), nowNanos);
  }

  /**
   * Call while the devices are at rest on a plan.
   *
   * @param aimedFor whether the beams were aimed with a user in mind
   * @return the handovers that are complete with it
   */
  public List<Handover> inForce(Plan plan, Predicate<String> aimedFor, long nowNanos) {
    List<Handover> done = new ArrayList<>();
    for (Plan.UserRate rate : plan.users()) {
      OwnedUser user = ownership.owned().get(rate.id());
      if (user != null && aimedFor.test(rate.id())) {
        user.planned(rate.beam() != null, settings.dwellNanos(), nowNanos).ifPresent(done::add);
      }
    }
    if (!done.isEmpty()) {
      handoverCount += done.size();
      List<Handover> all = Stream.concat(handovers.stream(), done.stream()).toList();
      handovers = all.subList(Math.max(0, all.size() - HANDOVERS_SHOWN), all.size());
    }
    return done;
  }

  /**
   * Offers users to neighbours where that pays, and returns our state if it is time to publish it.
   *
   * @param hurried whether a move is waiting for this cycle to end
   */
  public Optional<PeerState> conclude(OwnSide own, boolean hurried, long nowNanos) {
    blocked.update(tracked, Set.copyOf(own.blocked()), ownership.owned().keySet(), nowNanos);
    offerBlocked(own, nowNanos);
    if (!own.latest().equals(searchedFor)) {
      searchedFor = own.latest();
      search.changed(nowNanos);
    }
    if (!hurried && search.untilNextTrialNanos(nowNanos) <= 0) {
      searching = tryAHandover(own, nowNanos);
    }
    PeerState now = describe(own, nowNanos);
    mustSpeak |= sent == null || !now.isNoNewsAfter(sent.state());
    if (speakAtNanos(nowNanos) - nowNanos > 0) {
      return Optional.empty();
    }
    mustSpeak = false;
    sent = new Peer(now, nowNanos);
    return Optional.of(now);
  }

  /** When a cycle is next due for a message, a claim or a trial. */
  public long wakeAtNanos(long nowNanos) {
    long atNanos = Math.min(speakAtNanos(nowNanos), ownership.wakeAtNanos().orElse(Long.MAX_VALUE));
    return searching
        ? Math.min(atNanos, nowNanos + Math.max(0, search.untilNextTrialNanos(nowNanos)))
        : atNanos;
  }

  public FloorState state() {
    return new FloorState(peers, handovers, handoverCount, deaf);
  }

  /** As many of the nearest as fit the limits. */
  static List<PeerState> toPlanAround(List<PeerState> nearestFirst) {
    List<PeerState> taken = new ArrayList<>();
    int beams = 0;
    int users = 0;
    for (PeerState peer : nearestFirst) {
      beams += peer.beams().size();
      users += peer.users().size();
      if (taken.size() == NEIGHBOURS || beams > MOST_BEAMS_AROUND || users > MOST_USERS_AROUND) {
        break;
      }
      taken.add(peer);
    }
    return taken;
  }

  private static List<Object> lightAndUsers(List<PeerState> states) {
    List<Object> parts = new ArrayList<>();
    for (PeerState peer : states) {
      peer.beams().forEach(light -> parts.add(light.setting()));
      peer.users().forEach(claim -> parts.add(claim.user().id()));
    }
    return parts;
  }

  private User asSeen(User user) {
    OwnedUser ours = Objects.requireNonNull(ownership.owned().get(user.id()));
    return ours.wasBlockedElsewhere()
        ? BlockedUsers.facing(user, settings.position(), fovDeg)
        : user;
  }

  /** The old owner's beam will leave once ours is there, so we plan as if it had. */
  private User takingOver(User user) {
    return ownership
        .rival(user.id())
        .filter(rival -> rival.claim().offer().isPresent())
        .flatMap(
            rival -> rival.claim().beam().map(beam -> Neighbourhood.beamId(rival.peer(), beam)))
        .map(beam -> user.withGainFactors(Map.of(beam, 0.0)))
        .orElse(user);
  }

  private void offerBlocked(OwnSide own, long nowNanos) {
    for (String id : own.blocked()) {
      OwnedUser ours = ownership.owned().get(id);
      User user = tracked.get(id);
      if (ours != null && user != null && ours.mayBeOffered(nowNanos)) {
        BlockedUsers.otherSide(user, settings.position(), peers, own.link())
            .ifPresent(
                peer ->
                    ours.offerTo(
                        new PeerState.Offer(peer.id(), Handover.Reason.BLOCKED), nowNanos));
      }
    }
  }

  /** Returns whether there was one to try. */
  private boolean tryAHandover(OwnSide own, long nowNanos) {
    Optional<HandoverSearch.Candidate> next = search.next(candidates(own, nowNanos), nowNanos);
    next.ifPresent(
        candidate -> {
          OwnedUser ours = Objects.requireNonNull(ownership.owned().get(candidate.user().id()));
          PeerState taker = candidate.taker();
          var trial =
              new HandoverTrial(
                  own.link(),
                  own.planner(),
                  describe(own, nowNanos),
                  neighbours,
                  tracked,
                  candidate);

          double shortfall =
              trial.price(settings, ours.speedMps(), taker) - trial.gain(candidate.user(), taker);
          search.tried(candidate, shortfall, nowNanos);
          if (shortfall < 0) {
            ours.offerTo(new PeerState.Offer(taker.id(), Handover.Reason.GAIN), nowNanos);
          }
        });
    return next.isPresent();
  }

  private List<HandoverSearch.Candidate> candidates(OwnSide own, long nowNanos) {
    List<HandoverSearch.Candidate> candidates = new ArrayList<>();
    for (User user : own.users()) {
      OwnedUser ours = ownership.owned().get(user.id());
      if (ours == null || !ours.mayBeOffered(nowNanos) || blocked.remembers(user.id())) {
        continue;
      }
      for (PeerState peer : neighbours) {
        if (!ours.wouldBounce(peer.id(), nowNanos)
            && !hasJustLeft(user.id(), peer.id(), nowNanos)) {
          HandoverSearch.candidate(user, ours.speedMps(), settings.position(), peer, own.link())
              .ifPresent(candidates::add);
        }
      }
    }
    return candidates;
  }

  /** Whether a user left a neighbour within the dwell time, and came to us by way of a third. */
  private boolean hasJustLeft(String user, String peer, long nowNanos) {
    return neighbours.stream()
        .flatMap(third -> third.handovers().stream())
        .anyMatch(
            done ->
                done.user().equals(user)
                    && done.from().equals(peer)
                    && nowNanos - done.atNanos() < settings.dwellNanos());
  }

  private long speakAtNanos(long nowNanos) {
    if (sent == null) {
      return nowNanos;
    }
    long usualNanos = table.hasListened(nowNanos) ? settings.heartbeatNanos() : GREETING_NANOS;
    return sent.heardAtNanos() + (mustSpeak ? LEAST_GAP_NANOS : usualNanos);
  }

  private PeerState describe(OwnSide own, long nowNanos) {
    List<PeerState.Light> lights = new ArrayList<>();
    for (Beam beam : own.beams()) {
      BeamSetting setting = own.latest().beams().get(lights.size()).setting();
      lights.add(new PeerState.Light(beam, setting, own.serving().contains(beam.id())));
    }
    Map<String, String> beamOf = new HashMap<>();
    own.latest().served().forEach(rate -> beamOf.put(rate.id(), String.valueOf(rate.beam())));
    List<PeerState.Claim> claims = new ArrayList<>();
    for (User user : own.users()) {
      OwnedUser ours = Objects.requireNonNull(ownership.owned().get(user.id()));
      Map<String, Double> gains = new HashMap<>(user.links().gainFactors());
      gains.keySet().retainAll(own.serving());
      Optional<String> beam = Optional.ofNullable(beamOf.get(user.id()));
      claims.add(
          new PeerState.Claim(
              user.withGainFactors(gains), ours.term(), ours.progress(), beam, ours.offer()));
    }
    Set<String> sees = new LinkedHashSet<>(tracked.keySet());
    sees.removeAll(ownership.owned().keySet());
    return new PeerState(
        settings.id(),
        boot,
        sent == null ? 1 : sent.state().sequence() + 1,
        settings.silenceNanos(),
        settings.position(),
        own.link().totalPowerW(),
        lights,
        claims,
        sees,
        blocked.published(nowNanos),
        handovers.stream()
            .filter(done -> nowNanos - done.atNanos() < HANDOVER_SHOWN_NANOS)
            .toList());
  }
}

package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One access point's part in a floor. A control cycle gets its {@link Share} of the users, plans
 * for them, and {@link #conclude concludes} with what it has made of that share.
 */
public final class Cooperation {
  /** Each adds to every message, for the live page alone. */
  private static final int HANDOVERS_SHOWN = 3;

  /**
   * What a cycle has to tell.
   *
   * @param handovers to be announced, ahead of the state
   * @param forPeers our state, if it is time to publish it
   * @param wakeAtNanos when a cycle is next due for a message, a claim or a trial
   */
  public record Outcome(
      List<Handover> handovers, Optional<PeerState> forPeers, long wakeAtNanos, FloorState state) {}

  private final PeerSettings settings;
  private final String boot;
  private final Owners owners;
  private final HandoverSearch search;
  private final Broadcast broadcast;
  private List<Handover> handovers = List.of();
  private long handoverCount;
  private long claimInNanos;

  /** Starts with no users. {@code boot} tells this process from others that have had our id. */
  public Cooperation(PeerSettings settings, String boot) {
    this.settings = settings;
    this.boot = boot;
    owners = new Owners(settings);
    search = new HandoverSearch(settings);
    broadcast = new Broadcast(settings);
  }

  /** Settles whom we own now. {@code able} is whether we have a beam that may shine. */
  public Share share(List<User> users, Roster roster, boolean able, long nowNanos) {
    Map<String, User> tracked = new LinkedHashMap<>();
    users.forEach(user -> tracked.put(user.id(), user));
    Owners.Heard heard = owners.listen(tracked, roster, able, nowNanos);
    claimInNanos = heard.claimInNanos();
    if (heard.foundVacant()) {
      broadcast.hurry();
    }
    List<PeerState> peers = roster.peers().stream().map(Peer::state).toList();
    List<PeerState> neighbours = Neighbourhood.toPlanAround(peers);
    List<User> owned =
        users.stream()
            .filter(user -> owners.of(user.id()).claim().isPresent())
            .map(user -> takingOver(user, neighbours))
            .toList();

    return new Share(
        roster,
        tracked,
        owned,
        neighbours,
        Neighbourhood.of(
            neighbours,
            owned,
            tracked,
            (peer, user) -> Neighbourhood.isNear(settings.position(), peer, user)),
        neighbours.stream()
            .flatMap(peer -> peer.blocked().keySet().stream().filter(peer::hasGivenUp))
            .collect(Collectors.toSet()));
  }

  /** Completes handovers, and offers users to neighbours where that pays. */
  public Outcome conclude(Share share, OwnSide own, long nowNanos) {
    Map<String, String> beamOf = own.latest().beamOfUsers();
    Map<String, Claim.Offer> wishes =
        search.wishes(describe(share, own, beamOf, nowNanos), share, own, owners, nowNanos);
    List<Handover> done = new ArrayList<>();
    for (User user : share.owned()) {
      String id = user.id();
      Claim.Progress inForce =
          beamOf.containsKey(id) ? Claim.Progress.SERVED : Claim.Progress.UNSERVED;
      Claim.Progress planned = own.inForceFor().contains(id) ? inForce : Claim.Progress.PENDING;
      owners
          .act(id, planned, Optional.ofNullable(wishes.get(id)), broadcast.nextSequence())
          .ifPresent(done::add);
    }
    handoverCount += done.size();
    List<Handover> all = Stream.concat(handovers.stream(), done.stream()).toList();
    handovers = all.subList(Math.max(0, all.size() - HANDOVERS_SHOWN), all.size());

    Optional<PeerState> forPeers =
        broadcast.due(describe(share, own, beamOf, nowNanos), share.roster(), nowNanos);

    long waitNanos =
        Math.min(
            claimInNanos,
            Math.min(search.waitNanos(nowNanos), broadcast.waitNanos(share.roster(), nowNanos)));
    return new Outcome(
        done,
        forPeers,
        nowNanos + waitNanos,
        new FloorState(share.roster(), handovers, handoverCount));
  }

  /**
   * The old owner's beam will leave once ours is there, so we plan as if it had. It would otherwise
   * keep the user below the first row of a modem's table.
   */
  private static User takingOver(User user, List<PeerState> neighbours) {
    Map<String, Double> factors = new HashMap<>();
    for (PeerState peer : neighbours) {
      peer.users().stream()
          .filter(it -> it.claim().offer().isPresent() && it.user().id().equals(user.id()))
          .flatMap(it -> it.beam().stream())
          .forEach(beam -> factors.put(Neighbourhood.beamId(peer.id(), beam), 0.0));
    }
    return factors.isEmpty() ? user : user.withGainFactors(factors);
  }

  private PeerState describe(Share share, OwnSide own, Map<String, String> beamOf, long nowNanos) {
    List<PeerState.Light> lights = new ArrayList<>();
    for (Beam beam : own.beams()) {
      BeamSetting setting = own.latest().beams().get(lights.size()).setting();
      lights.add(new PeerState.Light(beam, setting, own.serving().contains(beam.id())));
    }
    Set<String> sees = new LinkedHashSet<>(share.tracked().keySet());
    List<PeerState.Owned> users = new ArrayList<>();
    for (User user : own.users()) {
      Map<String, Double> gains = new HashMap<>(user.links().gainFactors());
      gains.keySet().retainAll(own.serving());
      Optional<String> beam = Optional.ofNullable(beamOf.get(user.id()));
      owners
          .of(user.id())
          .claim()
          .ifPresent(
              claim -> users.add(new PeerState.Owned(user.withGainFactors(gains), claim, beam)));
    }
    users.forEach(it -> sees.remove(it.user().id()));
    return new PeerState(
        settings.id(),
        boot,
        broadcast.nextSequence(),
        settings.silenceNanos(),
        settings.position(),
        own.link().totalPowerW(),
        lights,
        users,
        sees,
        own.blocked(),
        owners.marks(),
        handovers.stream().filter(it -> nowNanos - it.atNanos() < Handover.SHOWN_NANOS).toList());
  }
}

package dev.luxsteer.control;

import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Handover;
import dev.luxsteer.peers.PeerState;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What one control cycle asks its driver to do.
 *
 * @param inForce a plan that the devices are carrying out from now on, to be published
 * @param users those whom this access point is responsible for: on a floor, those that it owns
 * @param forPeers its state, if it is time to tell the neighbours
 * @param handovers those that it has just completed, to be announced
 * @param wakeAtNanos when the next cycle is due even without news
 */
public record CycleOutput(
    Optional<Decision> inForce,
    List<User> users,
    Optional<PeerState> forPeers,
    List<Handover> handovers,
    OptionalLong wakeAtNanos,
    ControlState state) {}

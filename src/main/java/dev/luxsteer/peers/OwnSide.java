package dev.luxsteer.peers;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.PlannerSettings;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What an access point's own control cycle has made of a step.
 *
 * @param link with the budget of its beams
 * @param beams as safety and the operator leave them
 * @param serving the ids of those that may serve users
 * @param latest its newest plan, which may still be settling
 * @param users whom it owns, with the corrections from their link reports
 * @param inForceFor whom that plan was aimed for; nobody while it is not in force
 * @param blocked see {@link PeerState#blocked}
 * @param hurried whether a move is waiting for this cycle to end
 */
public record OwnSide(
    LinkBudget link,
    PlannerSettings planner,
    List<Beam> beams,
    Set<String> serving,
    Plan latest,
    List<User> users,
    Set<String> inForceFor,
    Map<String, Boolean> blocked,
    boolean hurried) {}

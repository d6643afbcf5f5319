package dev.luxsteer.feedback;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives users the demand that their reports of traffic suggest, unless their fix states one. It
 * keeps nothing of anyone who has left or fallen silent, and serves one thread at a time.
 */
public final class Demands {
  private final LinkBudget link;
  private final Map<String, DemandEstimate> estimates = new HashMap<>();
  private List<User> neighboursUsers = List.of();

  public Demands(LinkBudget link) {
    this.link = link;
  }

  /**
   * Takes in the reports since the last step. Call it every cycle, since time counts too.
   *
   * @param users whom we serve
   * @param others whom the neighbours serve. Someone who is handed to us brings their demand along.
   */
  public List<User> step(
      List<User> users, List<User> others, List<LinkReport> reports, Plan inForce, long nowNanos) {
    Set<String> ids = users.stream().map(User::id).collect(Collectors.toSet());
    estimates.keySet().retainAll(ids);
    estimates.values().removeIf(it -> nowNanos - it.heardAtNanos() > Feedback.SILENCE_NANOS);
    for (User user : neighboursUsers) {
      if (user.hasDemand() && ids.contains(user.id())) {
        estimates.put(user.id(), new DemandEstimate(link, user.demandBps(), nowNanos));
      }
    }
    neighboursUsers = others;
    for (LinkReport report : reports) {
      if (ids.contains(report.id())
          && (report.trafficBps().isPresent() || report.askedBps().isPresent())) {
        estimates
            .computeIfAbsent(
                report.id(), id -> new DemandEstimate(link, User.UNLIMITED, report.atNanos()))
            .hear(report);
      }
    }
    if (estimates.isEmpty()) {
      return users;
    }
    Map<String, Double> plannedBps = new HashMap<>();
    inForce.users().forEach(user -> plannedBps.put(user.id(), user.rateBps()));
    estimates.forEach((id, it) -> it.advance(plannedBps.getOrDefault(id, 0.0), nowNanos));
    return users.stream().map(this::withDemand).toList();
  }

  /** By id, what those who report their traffic have last received. */
  public Map<String, Double> trafficBps() {
    Map<String, Double> traffic = new HashMap<>();
    estimates.forEach((id, it) -> it.trafficBps().ifPresent(bps -> traffic.put(id, bps)));
    return traffic;
  }

  private User withDemand(User user) {
    DemandEstimate estimate = estimates.get(user.id());
    return estimate == null || user.hasDemand() ? user : user.withDemandBps(estimate.demandBps());
  }
}

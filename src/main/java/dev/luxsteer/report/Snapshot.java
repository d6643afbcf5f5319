package dev.luxsteer.report;

import dev.luxsteer.control.ControlState;
import dev.luxsteer.feed.FeedStatus;
import dev.luxsteer.feedback.FeedbackState;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.PeerInbox;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Unsteered;
import dev.luxsteer.recording.RecorderStatus;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.Presence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Everything that the daemon knows at one moment. Taking one never waits for the control cycle. */
public record Snapshot(
    long atNanos,
    Installation site,
    Cycle cycle,
    RigState rig,
    List<FeedStatus> feeds,
    Optional<FeedbackState> linkReports,
    Optional<PeerInbox.Counts> peerMessages,
    BrokerStatus broker,
    Optional<RecorderStatus> recorder,
    Housekeeping housekeeping) {

  private static final Duration STALLED = Duration.ofSeconds(5);

  /**
   * What the last control cycle left behind.
   *
   * @param count cycles completed since the start
   * @param planningNanos time spent in the cycles that re-planned
   */
  public record Cycle(
      long count, long endedNanos, long planningNanos, ControlState control, Presence presence) {}

  /**
   * The state of the process itself.
   *
   * @param problems with the config and the state directory
   * @param logLinesLost because the log was not read fast enough
   */
  public record Housekeeping(List<String> problems, long logLinesLost) {}

  public Plan plan() {
    return cycle.control().inForce().plan();
  }

  /** What one fixed LED would give the users of the plan in force. */
  public Plan unsteered() {
    return Unsteered.plan(
        site.link(), site.position(), site.beams(), cycle.control().inForce().users());
  }

  /** In the order of the plan's users. */
  public List<Usage> usage() {
    Map<String, Double> availableBps = new HashMap<>();
    plan().users().forEach(user -> availableBps.put(user.id(), user.rateBps()));
    List<Usage> usage = new ArrayList<>();
    for (User user : cycle.control().inForce().users()) {
      Double trafficBps = cycle.control().trafficBps().get(user.id());
      usage.add(
          new Usage(
              user.id(),
              site.link().isBusy(user),
              user.demandBps(),
              trafficBps == null ? OptionalDouble.empty() : OptionalDouble.of(trafficBps),
              availableBps.getOrDefault(user.id(), 0.0)));
    }
    return usage;
  }

  public double unsteeredSumRateBps() {
    return unsteered().sumRateBps();
  }

  public boolean isCycling() {
    return atNanos - cycle.endedNanos() < STALLED.toNanos();
  }

  /** Whatever needs an operator's attention, one line each. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    if (!isCycling()) {
      problems.add("the control cycle has stalled");
    }
    if (rig.interlockOpen()) {
      problems.add("the interlock is open");
    }
    for (BeamState beam : rig.beams()) {
      if (beam.isProblem()) {
        problems.add(beam.id() + ": " + beam.cause());
      }
    }
    problems.addAll(rig.problems());
    for (FeedStatus feed : feeds) {
      if (!feed.problem().isEmpty()) {
        problems.add("feed " + Text.printable(feed.name()) + ": " + feed.problem());
      }
    }
    linkReports.ifPresent(reports -> problems.addAll(reports.problems()));
    if (!broker.problem().isEmpty()) {
      problems.add("mqtt: " + broker.problem());
    }
    recorder
        .map(RecorderStatus::problem)
        .filter(text -> !text.isEmpty())
        .ifPresent(text -> problems.add("recording: " + text));
    peerMessages.ifPresent(
        counts -> counts.problems().forEach(text -> problems.add("peers: " + text)));
    if (broker.connected()
        && cycle.control().floor().filter(floor -> floor.roster().deaf()).isPresent()) {
      problems.add("peers: our own messages do not come back from the broker; check its ACL");
    }
    problems.addAll(housekeeping.problems());
    return problems;
  }
}

package dev.luxsteer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.accesspoint.Events;
import dev.luxsteer.accesspoint.VirtualFloor;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.PeerTopics;
import dev.luxsteer.rig.VirtualRig;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.Presence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One access point of a replay: what is recorded about it, and what its last cycle came to. */
final class ReplayedAccessPoint {
  private final Setup setup;
  private final VirtualFloor floor;
  private final Consumer<String> warnings;
  private final Topics topics;
  private final PlanNumbers planNumbers;
  private final AccessPoint accessPoint;
  private Presence presence = new Presence(List.of(), List.of(), 0);

  ReplayedAccessPoint(Setup setup, VirtualFloor floor, Consumer<String> warnings) {
    this.setup = setup;
    this.floor = floor;
    this.warnings = warnings;
    topics = new Topics(setup.accessPoint().id());
    planNumbers = new PlanNumbers(topics.id(), setup.accessPoint().reports().shared());
    accessPoint =
        floor.start(setup.accessPoint(), startNanos -> new VirtualRig(setup.rig(), startNanos));
  }

  Setup setup() {
    return setup;
  }

  AccessPoint accessPoint() {
    return accessPoint;
  }

  Decision inForce() {
    return accessPoint.controlState().inForce();
  }

  /** Those whom it is responsible for, with what their link reports have shown. */
  Presence presence() {
    Map<String, User> planned = new HashMap<>();
    inForce().users().forEach(user -> planned.put(user.id(), user));
    List<User> corrected =
        presence.users().stream()
            .map(user -> asReported(user, planned.getOrDefault(user.id(), user)))
            .toList();
    return new Presence(corrected, presence.leftOut(), presence.leftOutCount());
  }

  private static User asReported(User user, User planned) {
    return user.withGainFactors(planned.links().gainFactors()).withDemandBps(planned.demandBps());
  }

  void cycled(AccessPoint.Result result) {
    presence = result.presence();
    result
        .output()
        .inForce()
        .ifPresent(plan -> planNumbers.replayed(plan.sequence(), result.atNanos()));
  }

  /**
   * Takes what is about this access point out of a recording.
   *
   * @return what is still to be published, which is nothing if the recorded daemon wrote it
   */
  Optional<Message> sift(Message message, long nowNanos) {
    String topic = message.topic();
    if (topic.equals(topics.plan()) || topic.equals(topics.event(Events.PLAN))) {
      planNumbers.recorded(message, nowNanos);
    } else if (topic.startsWith(topics.event(""))) {
      relive(message, nowNanos);
    } else if (topic.equals(setup.accessPoint().reports().topic())) {
      return Optional.of(planNumbers.renumber(message, nowNanos));
    }
    boolean ownState =
        setup.accessPoint().control().peers().stream()
            .anyMatch(
                peers ->
                    peers.topics().covers(topic) && PeerTopics.sender(topic).equals(peers.id()));
    return Optional.of(message)
        .filter(any -> !topics.isOutput(topic) && !topic.equals(topics.boot()) && !ownState);
  }

  /** If a topic is one of its own that the config has switched off, says so. */
  Optional<String> whyUnheard(String topic) {
    if (topics.isRequest(topic)) {
      return Optional.of(
          "requests are passed over, since the config has no mqtt: {commands: true}");
    }
    return Optional.of(
            "link reports are passed over, since the config has no modem: {reports: true}")
        .filter(any -> topic.equals(setup.accessPoint().reports().topic()));
  }

  /** Does to the virtual access point what happened to the recorded one. */
  private void relive(Message event, long nowNanos) {
    String name = event.topic().substring(topics.event("").length());
    String payload = new String(event.payload(), UTF_8);
    try {
      switch (name) {
        case Events.START -> restart(Events.parse(payload));
        case Events.DEVICES -> {
          JsonNode devices = Events.parse(payload);
          floor.change(topics.id(), nowNanos, (same, rig) -> Events.apply(devices, rig));
        }
        case Events.RELOAD -> {
          AccessPointSettings next = setup.reloader().apply(payload);
          floor.change(topics.id(), nowNanos, (same, rig) -> same.reconfigure(next));
          warnings.accept(
              "the recorded daemon reloaded its config, and the replay goes on with that one");
        }
        default -> throw new InputException("this release does not know it");
      }
    } catch (InputException e) {
      warnings.accept("passed over the event " + Text.quote(name) + ": " + e.getMessage());
    }
  }

  private void restart(JsonNode start) {
    floor.start(
        topics.id(),
        rig -> accessPoint.restart(rig, start.path("parked").asBoolean()),
        startNanos -> {
          var rig = new VirtualRig(setup.rig(), startNanos);
          Events.apply(start, rig);
          return rig;
        });
  }
}

package dev.luxsteer.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.feed.FeedStatus;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.peers.FloorState;
import dev.luxsteer.peers.Peer;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.tracking.Presence;
import java.util.Map;

/** The status format of docs/mqtt.md. */
public final class StatusJson {
  private StatusJson() {}

  /** The part that is news whenever it changes. */
  public static ObjectNode health(Snapshot now) {
    Presence presence = now.cycle().presence();
    ObjectNode json =
        Json.object()
            .put("state", "online")
            .put("version", Version.NUMBER)
            .put("mode", Value.word(now.cycle().control().mode()))
            .put("interlock_open", now.rig().interlockOpen());
    now.problems().forEach(json.putArray("problems")::add);
    ArrayNode beams = json.putArray("beams");
    for (BeamState beam : now.rig().beams()) {
      beams
          .addObject()
          .put("id", beam.id())
          .put("health", Value.word(beam.health()))
          .put("cause", beam.cause());
    }
    json.put("users", presence.users().size()).put("left_out_count", presence.leftOutCount());
    presence.leftOut().forEach(json.putArray("left_out")::add);
    return json;
  }

  /** Health, and the counters. */
  public static ObjectNode of(Snapshot now) {
    ObjectNode json =
        health(now)
            .put("sum_rate_bps", now.plan().sumRateBps())
            .put("moves", now.cycle().control().moves())
            .put("log_lines_lost", now.housekeeping().logLinesLost());
    ArrayNode feeds = json.putArray("feeds");
    for (FeedStatus feed : now.feeds()) {
      ObjectNode entry =
          feeds
              .addObject()
              .put("name", feed.name())
              .put("format", feed.format())
              .put("topic", feed.topic())
              .put("messages", feed.messages())
              .put("fixes", feed.fixes())
              .put("last_problem", feed.lastProblem());
      putDrops(entry, feed.drops());
    }
    now.cycle().control().floor().ifPresent(floor -> putFloor(json, floor, now));
    now.linkReports()
        .ifPresent(
            reports -> {
              ObjectNode entry = json.putObject("link_reports").put("used", reports.used());
              reports.blocked().forEach(entry.putArray("blocked")::add);
              putDrops(entry, reports.drops());
            });
    putDrops(json.putObject("mqtt").put("connects", now.broker().connects()), now.broker().drops());
    now.recorder()
        .ifPresent(
            recorder ->
                json.putObject("recording")
                    .put("written", recorder.written())
                    .put("dropped", recorder.dropped()));
    return json;
  }

  private static void putFloor(ObjectNode json, FloorState floor, Snapshot now) {
    ArrayNode peers = json.putArray("peers");
    for (Peer peer : floor.roster().peers()) {
      peers
          .addObject()
          .put("id", peer.id())
          .put("age_s", Math.round((now.atNanos() - peer.heardAtNanos()) / 1e7) / 100.0)
          .put("available", peer.state().isAvailable())
          .put("users", peer.state().users().size());
    }
    json.put("handovers", floor.handoverCount());
    now.peerMessages()
        .ifPresent(
            counts ->
                putDrops(
                    json.putObject("peer_messages").put("received", counts.messages()),
                    counts.drops()));
  }

  private static void putDrops(ObjectNode json, Map<String, Long> counts) {
    ObjectNode drops = json.putObject("drops");
    counts.forEach(drops::put);
  }
}

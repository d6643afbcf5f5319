package dev.luxsteer.replay.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Vec3;
import java.time.Instant;

/**
 * One person at one time in a trace. A coordinate, or the quality, is NaN if the row has none.
 *
 * @param gone whether the person has left instead
 */
record TraceRow(long line, Instant time, String id, Vec3 point, double quality, boolean gone) {
  static TraceRow gone(long line, Instant time, String id) {
    return new TraceRow(
        line, time, id, new Vec3(Double.NaN, Double.NaN, Double.NaN), Double.NaN, true);
  }

  TraceRow at(Instant newTime) {
    return new TraceRow(line, newTime, id, point, quality, gone);
  }

  /** As a native fix. */
  Message asMessage() {
    ObjectNode fix =
        Json.object().put("id", id).put("gone", gone).put("x", point.x()).put("y", point.y());
    if (!Double.isNaN(point.z())) {
      fix.put("z", point.z());
    }
    if (!Double.isNaN(quality)) {
      fix.put("quality", quality);
    }
    return new Message(
        Trace.TOPIC, fix.put("time", time.toString()).toString().getBytes(UTF_8), false, time);
  }
}

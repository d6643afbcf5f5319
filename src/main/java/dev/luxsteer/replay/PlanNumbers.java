package dev.luxsteer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Gives recorded link reports the numbers of a replay's own plans. The recorded daemon may have
 * counted for days before the file began, and under another config it made other plans, so what a
 * {@code sequence} tells is when the report was measured. A recording that does not say when its
 * plans came into force keeps its numbers.
 */
final class PlanNumbers {
  private static final int KEPT = 256;
  private static final long NO_PLAN = -1;

  /** Sequence numbers by the time that they came into force, on the virtual clock. */
  private final NavigableMap<Long, Long> recorded = new TreeMap<>();

  private final NavigableMap<Long, Long> replayed = new TreeMap<>();

  private final String id;
  private final boolean shared;

  /** {@code shared} is whether a floor shares the reports' topic. */
  PlanNumbers(String id, boolean shared) {
    this.id = id;
    this.shared = shared;
  }

  /** Takes a recorded plan, or the event that stands for one. */
  void recorded(Message plan, long atNanos) {
    JsonNode sequence = parse(plan).path("sequence");
    if (sequence.isIntegralNumber()) {
      keep(recorded, atNanos, sequence.asLong());
    }
  }

  void replayed(long sequence, long atNanos) {
    keep(replayed, atNanos, sequence);
  }

  Message renumber(Message report, long nowNanos) {
    if ((recorded.isEmpty() && !shared)
        || !(parse(report) instanceof ObjectNode body)
        || !body.path("sequence").isIntegralNumber()
        || !body.path("access_point").asText(shared ? "" : id).equals(id)) {
      return report;
    }
    if (recorded.isEmpty()) {
      body.remove("sequence"); // A neighbour made the recording, and knew only its own plans.
    } else {
      body.put("sequence", ownNumber(body.path("sequence").asLong(), nowNanos));
    }
    byte[] payload = body.toString().getBytes(UTF_8);
    return new Message(report.topic(), payload, report.retained(), report.receivedAt());
  }

  /** The replay's plan shortly before the recorded one ended, since the two may be a tick apart. */
  private long ownNumber(long sequence, long nowNanos) {
    long endNanos = nowNanos;
    for (Map.Entry<Long, Long> plan : recorded.descendingMap().entrySet()) {
      if (plan.getValue() == sequence) {
        long marginNanos = Math.min((endNanos - plan.getKey()) / 2, AccessPoint.TICK_NANOS);
        Map.Entry<Long, Long> own = replayed.floorEntry(endNanos - marginNanos);
        return own == null ? NO_PLAN : own.getValue();
      }
      endNanos = plan.getKey();
    }
    return NO_PLAN;
  }

  private static void keep(NavigableMap<Long, Long> plans, long atNanos, long sequence) {
    plans.put(atNanos, sequence);
    if (plans.size() > KEPT) {
      plans.pollFirstEntry();
    }
  }

  /** What is not plain JSON is passed on as it is, and counted where the daemon would count it. */
  private static JsonNode parse(Message message) {
    try {
      return Json.MAPPER
          .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(message.payload());
    } catch (IOException notJson) {
      return MissingNode.getInstance();
    }
  }
}

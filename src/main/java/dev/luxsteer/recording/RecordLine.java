package dev.luxsteer.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.feed.Message;
import dev.luxsteer.feed.decoder.Payloads;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Timestamps;
import dev.luxsteer.text.Text;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** One message as one line of {@code mosquitto_sub -F %j}. */
final class RecordLine {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSZ", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private RecordLine() {}

  /** Also reads {@code %J}, whose payload is JSON itself. The exception says only what is wrong. */
  static Message parse(String text) {
    JsonNode line;
    try {
      line = Payloads.parse(text);
    } catch (JsonProcessingException e) {
      throw new InputException(
          "it is torn, or no JSON object as mosquitto_sub -F %j writes: " + Text.quote(text));
    }
    if (!line.path("topic").isTextual() || !line.has("payload") || !line.has("tst")) {
      throw new InputException(
          "a record needs tst, topic and payload, as mosquitto_sub -F %j writes them");
    }
    String time = line.path("tst").asText();
    Instant receivedAt =
        Timestamps.parse(time)
            .orElseThrow(
                () ->
                    new InputException(
                        "tst is "
                            + Text.quote(time)
                            + "; expected ISO 8601 or seconds since 1970"));
    return new Message(
        line.path("topic").asText(),
        payload(line).getBytes(UTF_8),
        line.path("retain").asBoolean() || line.path("retain").asDouble() != 0,
        receivedAt);
  }

  /** Whether a line is complete JSON, even if it is no record. */
  static boolean isWhole(String text) {
    try {
      return Payloads.parse(text).isObject();
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private static String payload(JsonNode line) {
    JsonNode payload = line.path("payload");
    if (payload.isNull()) {
      return "";
    }
    if (!payload.isTextual()) {
      return payload.toString();
    }
    // mosquitto_sub cuts a payload at its first zero byte, which may be the very first.
    boolean lost = payload.asText().isEmpty() && line.path("payloadlen").asInt() > 1;
    return lost ? "\uFFFD" : payload.asText();
  }

  /** Bytes that are not UTF-8 become U+FFFD, which is also how a feed reads them. */
  static byte[] format(Message message) {
    ObjectNode line =
        Json.object()
            .put("tst", TIME.format(message.receivedAt()))
            .put("topic", message.topic())
            .put("qos", 0)
            .put("retain", message.retained() ? 1 : 0)
            .put("payloadlen", message.payload().length)
            .put("payload", new String(message.payload(), UTF_8));
    return (line + "\n").getBytes(UTF_8);
  }
}

package dev.luxsteer.replay.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.decoder.Payloads;
import dev.luxsteer.input.Timestamps;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A message as someone saved it, perhaps without its time or its topic.
 *
 * @param line where it starts in the file
 */
record SavedMessage(
    long line, Optional<Instant> time, Optional<String> topic, String payload, boolean retained) {
  /** Brackets that may stand before a payload's own, as in a logger's prefix. */
  private static final int MAX_BRACKETS_BEFORE = 5;

  /**
   * A payload, perhaps after a time, a topic or a program's own words; empty if the line has none.
   *
   * @param isHeard whether a feed listens to a topic
   */
  static Optional<SavedMessage> ofLine(long line, String text, Predicate<String> isHeard) {
    String rest = text.strip();
    Optional<Instant> time = Optional.empty();
    // A date and its time may be two words.
    for (int words = 2; words > 0 && time.isEmpty() && !rest.startsWith("{"); words--) {
      String[] parts = rest.split("\\s+", words + 1);
      if (parts.length > words) {
        time =
            Timestamps.parse(
                String.join(" ", List.of(parts).subList(0, words)).replaceAll("^\\[|[\\]:]+$", ""));
        rest = time.isPresent() ? parts[words] : rest;
      }
    }
    String[] parts = rest.split("\\s+", 2);
    int start = startOfJson(rest);
    if (start < 0 && !isJson(rest) && parts[0].contains("/") && isHeard.test(parts[0])) {
      String payload = parts.length < 2 || parts[1].equals("(null)") ? "" : parts[1];
      return Optional.of(new SavedMessage(line, time, Optional.of(parts[0]), payload, false));
    }
    if (start < 0) {
      return Optional.empty();
    }
    SavedMessage json = ofJson(line, whole(rest.substring(start)).orElseThrow());
    Optional<String> topic = topicIn(rest.substring(0, start).strip(), isHeard);
    return Optional.of(
        new SavedMessage(
            line,
            json.time.isPresent() ? json.time : time,
            json.topic.or(() -> topic),
            json.payload,
            json.retained));
  }

  /** A payload, or a record of one with its topic. */
  static SavedMessage ofJson(long line, JsonNode value) {
    JsonNode payload = value.path("payload");
    if (!value.path("topic").isTextual() || payload.isMissingNode()) {
      return new SavedMessage(line, Optional.empty(), Optional.empty(), value.toString(), false);
    }
    Optional<Instant> time =
        Stream.of("tst", "timestamp", "time")
            .flatMap(name -> Timestamps.parse(value.path(name).asText()).stream())
            .findFirst();
    String text = payload.isContainerNode() ? payload.toString() : payload.asText("");
    return new SavedMessage(
        line,
        time,
        Optional.of(value.path("topic").asText()),
        text,
        value.path("retain").asBoolean());
  }

  static boolean isJson(String text) {
    return text.startsWith("{") || text.startsWith("[");
  }

  /** The JSON object or array that a text holds, if it holds all of one and nothing else. */
  static Optional<JsonNode> whole(String text) {
    try {
      return isJson(text)
          ? Optional.of(Payloads.parse(text.replaceFirst(",$", "")))
          : Optional.empty();
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /** Where the JSON that ends a line starts, or −1. A member of a larger value does not count. */
  private static int startOfJson(String text) {
    for (int at = 0, tries = 0; at < text.length() && tries <= MAX_BRACKETS_BEFORE; at++) {
      if (text.charAt(at) == '{' || text.charAt(at) == '[') {
        tries++;
        if (text.substring(0, at).matches("(?s).*([\"']\\s*:|[,;{])\\s*")) {
          return -1;
        } else if (whole(text.substring(at)).isPresent()) {
          return at;
        }
      }
    }
    return -1;
  }

  /** One word with a slash is a topic, heard or not. Any other may be a label, such as "Got:". */
  private static Optional<String> topicIn(String words, Predicate<String> isHeard) {
    return Stream.of(words.split("[\\s'\"`=]+", -1))
        .map(word -> word.replaceAll("^[\\[(]|[\\]):,]+$", ""))
        .filter(word -> !word.isEmpty() && isHeard.test(word))
        .findFirst()
        .or(() -> Optional.of(words).filter(word -> word.matches("[^\\s/]*/\\S*[^\\s:>\\]]")));
  }
}

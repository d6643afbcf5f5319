package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The {@code pattern} of a feed. Each match in a text is an entry, whose members are the named
 * groups. RE2/J finds a match in linear time, so no payload can stall the daemon.
 */
record TextPattern(Pattern pattern) {
  private static final int MAX_PATTERN_CHARACTERS = 1000;
  private static final int MAX_TEXT_CHARACTERS = 16_384;
  private static final int MAX_MATCHES = 1000;
  private static final int MAX_GROUP_REPEATS = 100;
  private static final Pattern GROUP_REPEAT = Pattern.compile("\\)\\{(?:\\d+,)?(\\d{1,4}),?\\}");

  static TextPattern read(Value value) {
    String text = value.text();
    if (text.length() > MAX_PATTERN_CHARACTERS || groupRepeats(text) > MAX_GROUP_REPEATS) {
      throw value.error(
          "may have %s characters, and repeat its groups %s times in all; each match is an entry, so describe only one"
              .formatted(MAX_PATTERN_CHARACTERS, MAX_GROUP_REPEATS));
    }
    try {
      Pattern pattern = Pattern.compile(text, Pattern.MULTILINE);
      if (pattern.namedGroups().isEmpty()) {
        throw value.error(
            "has no named group; write one like (?P<x>[-.0-9]+), and point to it as /x");
      }
      return new TextPattern(pattern);
    } catch (PatternSyntaxException e) {
      throw value.error(
          "is not in RE2's syntax: " + e.getDescription() + " in " + Text.quote(e.getPattern()));
    }
  }

  /** RE2/J copies a group for each count, so nested counts would fill the memory. */
  private static double groupRepeats(String text) {
    double product = 1;
    for (Matcher repeat = GROUP_REPEAT.matcher(text); repeat.find(); ) {
      product *= Math.max(1, Integer.parseInt(repeat.group(1)));
    }
    return product;
  }

  /** A group that took no part in a match is left out of its entry. */
  List<JsonNode> entriesIn(String text) {
    if (text.length() > MAX_TEXT_CHARACTERS) {
      throw DropReason.TOO_LARGE.because(
          "a text for a pattern may have " + MAX_TEXT_CHARACTERS + " characters");
    }
    List<JsonNode> entries = new ArrayList<>();
    for (Matcher match = pattern.matcher(text.replace("\r\n", "\n")); match.find(); ) {
      if (entries.size() == MAX_MATCHES) {
        throw DropReason.TOO_LARGE.because(
            "the pattern may match " + MAX_MATCHES + " times in a text");
      }
      ObjectNode entry = Json.object();
      for (String name : pattern.namedGroups().keySet()) {
        Optional.ofNullable(match.group(name)).ifPresent(cell -> entry.put(name, Shape.cell(cell)));
      }
      if (match.end() > match.start()) {
        entries.add(entry);
      }
    }
    return entries;
  }
}

package dev.luxsteer.replay.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.LimitedReader;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.SkippedLines;
import dev.luxsteer.input.YamlFiles;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Splits a dump into messages: one on each line, JSON over many lines, or YAML documents. */
final class DumpReader {
  /** Dumps are often printed by a script, or pasted together by hand. */
  private static final ObjectReader LENIENT =
      Json.MAPPER
          .reader()
          .withFeatures(
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS);

  private final String source;
  private final Consumer<SavedMessage> each;
  private final SkippedLines skipped;

  DumpReader(String source, Consumer<SavedMessage> each, SkippedLines skipped) {
    this.source = source;
    this.each = each;
    this.skipped = skipped;
  }

  /** Whether these lines can be the start of JSON. */
  static boolean beginsJson(List<String> head) {
    try (JsonParser json = LENIENT.createParser(String.join("\n", head))) {
      while (json.nextToken() != null) {
        json.skipChildren();
      }
      return true;
    } catch (IOException e) {
      return isTorn(e);
    }
  }

  /**
   * @param textIsPayload whether a line that holds no JSON is a payload all the same
   */
  void readLines(LineReader lines, Predicate<String> isHeard, boolean textIsPayload) {
    for (String line;
        (line = textIsPayload ? lines.nextNotBlank() : lines.nextNotComment()) != null; ) {
      Optional<SavedMessage> message = SavedMessage.ofLine(lines.number(), line, isHeard);
      if (message.isPresent() || textIsPayload) {
        add(
            message.orElse(
                new SavedMessage(lines.number(), Optional.empty(), Optional.empty(), line, false)));
      } else if (line.contains("{") || line.contains("}")) {
        skip(lines.number(), "holds no whole message: " + Text.quote(line));
      } else {
        skipped.passOver(
            InputException.at(source, lines.number(), "holds no message: " + Text.quote(line)));
      }
    }
  }

  /** As {@code ros2 topic echo} and {@code rostopic echo} print them, with --- after each. */
  void readYaml(LineReader lines) {
    var document = new StringBuilder();
    long start = 1;
    for (boolean more = true; more; ) {
      String line = lines.next();
      more = line != null;
      if (line != null
          && !line.strip().equals("---")
          && document.length() < Message.MAX_PAYLOAD_BYTES) {
        document.append(line).append('\n');
        continue;
      }
      try {
        if (!document.toString().isBlank()) {
          add(SavedMessage.ofJson(start, YamlFiles.asJson(document.toString())));
        }
      } catch (InputException e) {
        skip(start, "begins no whole YAML message");
      }
      document.setLength(0);
      start = lines.number() + 1;
    }
  }

  /**
   * Each value is a message, and so is each element of a value that is an array. After a fault it
   * goes on with the next line that opens a value as far to the left as the first message did.
   */
  void readJson(Reader text) throws IOException {
    var lines = new LinewiseReader(text);
    var limited =
        new LimitedReader(
            lines,
            LineReader.MAX_CHARACTERS,
            () ->
                new InputException(
                    source
                        + ": a message is longer than the limit of "
                        + LineReader.MAX_CHARACTERS
                        + " characters"));
    int indent = 0;
    boolean inArray = false;
    do {
      try (JsonParser json = LENIENT.createParser(limited)) {
        json.disable(JsonParser.Feature.AUTO_CLOSE_SOURCE);
        for (JsonToken token; (token = json.nextToken()) != null; limited.renew()) {
          if (token == JsonToken.START_ARRAY && json.getParsingContext().getParent().inRoot()) {
            inArray = true;
          } else if (token == JsonToken.END_ARRAY) {
            inArray = false;
          } else {
            indent = lines.indent();
            add(SavedMessage.ofJson(lines.number(), LENIENT.readTree(json)));
          }
        }
        return;
      } catch (JsonProcessingException e) {
        skip(lines.number(), isTorn(e) ? "the last message is torn" : Json.describe(e));
        limited.renew();
      }
    } while (lines.skipToValue(indent, inArray ? "[" : ""));
  }

  private static boolean isTorn(IOException e) {
    return e instanceof JsonProcessingException json
        && json.getOriginalMessage().startsWith("Unexpected end-of-input");
  }

  private void add(SavedMessage message) {
    skipped.read();
    each.accept(message);
  }

  private void skip(long line, String problem) {
    skipped.skip(InputException.at(source, line, problem));
  }
}

package dev.luxsteer.replay.file;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.PayloadProbe;
import dev.luxsteer.input.InputException;
import dev.luxsteer.recording.RecordingReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The kinds of file that can be replayed. Its first lines vote, since any one of them may be odd.
 */
public enum FileKind {
  RECORDING,
  MESSAGE_LINES,
  JSON,
  YAML,
  TRACE;

  static final int LINES_TO_VOTE = 30;
  private static final Pattern TWO_NUMBERS =
      Pattern.compile("\\d[,;|\\s]{1,9}[-+]?\\d{1,20}([.,;|\\t]|$)");
  private static final Pattern YAML_LINE = Pattern.compile("---|- .*|\\w+:( .*)?");

  /** Throws for a file that is of none, if it can say what that is. */
  public static FileKind of(TextSource source, FileOptions options, PayloadProbe probe)
      throws IOException {
    List<String> head = source.peek(1);
    if (head.isEmpty() && options.topic().isEmpty()) {
      throw new InputException(source.name() + ": is empty, or holds only comments");
    }
    // A live pipe should not have to wait for more.
    if (head.stream().anyMatch(RecordingReader::isRecord)) {
      return RECORDING;
    }
    head = source.peek(LINES_TO_VOTE);
    ForeignFiles.refuse(source, head, probe);
    if (!options.columns().isEmpty()
        || (options.topic().isEmpty() && head.stream().anyMatch(TraceColumns::isHeader))) {
      return TRACE;
    }
    if (!head.isEmpty() && opensLargerJson(head)) {
      return JSON;
    }
    if (head.stream().anyMatch(RecordingReader::isRecord)) {
      return RECORDING;
    }
    long messages =
        head.stream()
            .filter(line -> SavedMessage.ofLine(1, line, probe::listensTo).isPresent())
            .count();
    if (head.stream().filter(YAML_LINE.asMatchPredicate()).count()
            > Math.max(messages, head.size() / 2)
        && (head.contains("---") || head.stream().anyMatch(line -> line.matches("\\w+:")))) {
      return YAML;
    }
    if (messages < head.size() / 2 && head.contains("{")) {
      return JSON;
    }
    return options.topic().isPresent() || (messages > 0 && !isTable(head, messages))
        ? MESSAGE_LINES
        : TRACE;
  }

  /** One array on one line is a list of payloads; an array on each line is a payload itself. */
  private static boolean opensLargerJson(List<String> head) {
    Optional<JsonNode> first = SavedMessage.whole(head.get(0));
    if (first.isPresent()) {
      return head.size() == 1 && first.get().isArray();
    }
    return head.get(0).matches("[\\[{]|\\[\\s*\\{\\s*")
        || (SavedMessage.isJson(head.get(0)) && DumpReader.beginsJson(head));
  }

  /** A table may have a line of JSON above it, and a log many lines that are no messages. */
  private static boolean isTable(List<String> head, long messages) {
    return head.stream()
            .filter(line -> !line.contains("{") && TWO_NUMBERS.matcher(line).find())
            .count()
        > messages;
  }
}

package dev.luxsteer.recording;

import dev.luxsteer.feed.Message;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.SkippedLines;
import dev.luxsteer.input.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Streams the messages of a recording. A damaged line is skipped, with a warning. */
public final class RecordingReader {
  private RecordingReader() {}

  /** Reads the files that a recorder left in a directory, oldest first. */
  public static void readDirectory(
      Path directory, Consumer<Message> eachMessage, Consumer<String> warnings) {
    Path file = directory;
    try {
      List<Path> files = RecordFiles.in(directory);
      if (files.isEmpty()) {
        throw new InputException(directory + ": holds no files named like feeds-000001.jsonl");
      }
      var skipped = new SkippedLines(warnings);
      for (Path next : files) {
        file = next;
        try (Reader text = TextFiles.open(file)) {
          read(new LineReader(file.toString(), text), eachMessage, skipped);
        }
      }
      skipped.finish();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  public static void read(
      LineReader lines, Consumer<Message> eachMessage, Consumer<String> warnings) {
    var skipped = new SkippedLines(warnings);
    read(lines, eachMessage, skipped);
    skipped.finish();
  }

  /** Whether a line is meant to be a record, even if it has a fault. */
  public static boolean isRecord(String line) {
    return line.startsWith("{") && line.contains("\"tst\"") && RecordLine.isWhole(line);
  }

  private static void read(LineReader lines, Consumer<Message> eachMessage, SkippedLines skipped) {
    for (String line; (line = lines.nextNotComment()) != null; ) {
      Message message;
      try {
        if (lines.wasCut()) {
          throw new InputException("it is far longer than any message may be");
        }
        message = RecordLine.parse(line);
      } catch (InputException e) {
        skipped.skip(
            InputException.at(lines.source(), lines.number(), String.valueOf(e.getMessage())));
        continue;
      }
      skipped.read();
      eachMessage.accept(message);
    }
  }
}

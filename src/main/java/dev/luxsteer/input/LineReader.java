package dev.luxsteer.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Numbered lines of bounded length, which may end in LF, CR LF or CR. */
public final class LineReader {
  /** Room for the largest MQTT payload with every byte escaped. */
  public static final int MAX_CHARACTERS = 2 << 20;

  private final String source;
  private final Reader text;
  private final char[] buffer = new char[8192];
  private int at;
  private int end;
  private boolean afterReturn;
  private long number;
  private boolean terminated;
  private boolean cut;
  private final Deque<String> pushedBack = new ArrayDeque<>();

  /** The caller closes {@code text}. */
  public LineReader(String source, Reader text) {
    this.source = source;
    this.text = text;
  }

  /** The name for messages. */
  public String source() {
    return source;
  }

  /** Of the last line, from 1. */
  public long number() {
    return number;
  }

  /** False if the file ended without a line break after the last line. */
  public boolean wasTerminated() {
    return terminated;
  }

  /** Whether the last line was longer than {@link #MAX_CHARACTERS}, and lost the rest. */
  public boolean wasCut() {
    return cut;
  }

  /** Makes {@code line}, which was the last, the next again. */
  public void pushBack(String line) {
    pushedBack.push(line);
    number--;
  }

  /** The next line, or null at the end. */
  public @Nullable String next() {
    String line = pushedBack.isEmpty() ? read() : pushedBack.pop();
    if (line == null) {
      return null;
    }
    number++;
    // Files that were joined keep their byte-order marks.
    return line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  /** The next line that holds more than white space, or null at the end. */
  public @Nullable String nextNotBlank() {
    String line = next();
    while (line != null && line.isBlank()) {
      line = next();
    }
    return line;
  }

  /** Like {@link #nextNotBlank}, and also skips a note that starts with # or //. */
  public @Nullable String nextNotComment() {
    String line = nextNotBlank();
    while (line != null && isComment(line)) {
      line = nextNotBlank();
    }
    return line;
  }

  public static boolean isComment(String line) {
    return line.stripLeading().startsWith("#") || line.stripLeading().startsWith("//");
  }

  private @Nullable String read() {
    var line = new StringBuilder();
    cut = false;
    while (at < end || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
      }
      afterReturn = false;
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      int kept = Math.min(at - start, MAX_CHARACTERS - line.length());
      cut |= kept < at - start;
      line.append(buffer, start, kept);
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        terminated = true;
        return line.toString();
      }
    }
    terminated = false;
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() {
    try {
      at = 0;
      end = text.read(buffer);
      return end > 0;
    } catch (IOException e) {
      throw InputException.of(source, e);
    }
  }
}

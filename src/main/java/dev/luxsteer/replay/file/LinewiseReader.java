package dev.luxsteer.replay.file;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** Gives a parser no more than one line at a time, so that another can take over after a fault. */
final class LinewiseReader extends Reader {
  private final PushbackReader text;
  private long number;
  private int indent;
  private boolean atLineStart = true;
  private boolean inIndent;

  LinewiseReader(Reader text) {
    this.text = new PushbackReader(text, 2);
  }

  /** Of the line last read from, counting from 1. */
  long number() {
    return number;
  }

  /** The white space that that line begins with. */
  int indent() {
    return indent;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = 0;
    for (int next; count < length && (count == 0 || !atLineStart) && (next = next()) >= 0; ) {
      buffer[offset + count++] = (char) next;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  /**
   * Skips to the next line that opens an object or an array, and is indented no further than this.
   *
   * @param prefix is read before it
   * @return false if there is none
   */
  boolean skipToValue(int mostIndent, String prefix) throws IOException {
    while (true) {
      boolean startsLine = atLineStart || inIndent;
      int next = next();
      if (next < 0) {
        return false;
      } else if (startsLine && indent <= mostIndent && (next == '{' || next == '[')) {
        text.unread((prefix + (char) next).toCharArray());
        return true;
      }
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private int next() throws IOException {
    int next = text.read();
    if (atLineStart && next >= 0) {
      number++;
      indent = 0;
      inIndent = true;
    }
    inIndent &= next == ' ' || next == '\t';
    indent += inIndent ? 1 : 0;
    atLineStart = next == '\n';
    return next;
  }
}

package dev.luxsteer.replay.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.TextFiles;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file or a pipe, whose first lines can be looked at before it is read. */
public final class TextSource implements Closeable {
  private static final int MAX_HEAD_BYTES = 1 << 20;
  private static final int MAX_HEAD_LINES = 200;
  private static final int MAX_PIPED_BYTES = 64 << 20;

  private final Path file;
  private final InputStream rest;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private byte @Nullable [] piped;

  /** {@code -} is standard input. */
  public TextSource(Path file) throws IOException {
    this.file = file;
    rest = new BufferedInputStream(TextFiles.bytes(file));
  }

  public String name() {
    return TextFiles.name(file);
  }

  /** The first lines that are neither blank nor comments; fewer if the file or its head ends. */
  public List<String> peek(int count) throws IOException {
    List<String> lines = headLines();
    for (int looks = 0; lines.size() < count && looks < MAX_HEAD_LINES && extendHead(); looks++) {
      lines = headLines();
    }
    return lines;
  }

  /** Whether the bytes looked at so far begin with these, given as Latin-1. */
  boolean beginsWith(String bytes) {
    return head.toString(StandardCharsets.ISO_8859_1).startsWith(bytes);
  }

  /** Takes in one more line, and no more, since a pipe may be live. Returns false at the end. */
  private boolean extendHead() throws IOException {
    boolean visible = false;
    for (int next; head.size() < MAX_HEAD_BYTES && (next = rest.read()) >= 0; ) {
      head.write(next);
      if (visible && (next == '\n' || next == '\r')) {
        break;
      }
      visible |= next > ' ' && next < 0x80;
    }
    return visible;
  }

  private List<String> headLines() throws IOException {
    try (BufferedReader text =
        TextFiles.decode(new ByteArrayInputStream(head.toByteArray()), UTF_8)) {
      // In UTF-16 the head may end in the middle of a character.
      return text.lines()
          .map(line -> line.replace("\uFFFD", "").strip())
          .filter(line -> !line.isEmpty() && !LineReader.isComment(line))
          .toList();
    }
  }

  /** The whole text, as it comes. This works once. */
  public BufferedReader stream() throws IOException {
    return TextFiles.decode(whole(), UTF_8);
  }

  /** The whole text, as often as needed. A pipe is kept in memory for that. */
  BufferedReader reopen(Charset charset) throws IOException {
    if (Files.isRegularFile(file) && !file.toString().equals("-")) {
      return TextFiles.decode(TextFiles.bytes(file), charset);
    }
    if (piped == null) {
      piped = whole().readNBytes(MAX_PIPED_BYTES + 1);
    }
    if (piped.length > MAX_PIPED_BYTES) {
      throw new InputException(
          name()
              + ": a trace from a pipe may have "
              + (MAX_PIPED_BYTES >> 20)
              + " MiB; save it as a file");
    }
    return TextFiles.decode(new ByteArrayInputStream(piped), charset);
  }

  private InputStream whole() {
    return new SequenceInputStream(new ByteArrayInputStream(head.toByteArray()), rest);
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}

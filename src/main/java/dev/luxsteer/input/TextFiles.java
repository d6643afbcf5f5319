package dev.luxsteer.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Opens users' text files: UTF-8 or UTF-16, with or without a byte-order mark.
 *
 * <p>Bytes in any other code page decode to U+FFFD, so that they do no harm in a comment. Readers
 * refuse a value that holds one, with {@link #NOT_UTF8}, rather than guess the code page.
 */
public final class TextFiles {
  public static final String NOT_UTF8 = "holds bytes that are not UTF-8; save the file as UTF-8";

  private TextFiles() {}

  public static boolean isMisdecoded(String text) {
    return text.indexOf('\uFFFD') >= 0;
  }

  /** The name for messages about a file, where {@code -} is standard input. */
  public static String name(Path file) {
    return isStandardInput(file) ? "stdin" : file.toString();
  }

  /** Opens a file, or standard input for {@code -}, past any byte-order mark. */
  public static BufferedReader open(Path file) throws IOException {
    return decode(bytes(file), UTF_8);
  }

  /** The raw bytes of a file, or of standard input for {@code -}. */
  public static InputStream bytes(Path file) throws IOException {
    if (isStandardInput(file)) {
      return System.in;
    }
    // A channel seeks to see how much is left, which a pipe refuses.
    boolean isPipe = Files.readAttributes(file, BasicFileAttributes.class).isOther();
    return isPipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
  }

  /** The whole of a small file. */
  public static String read(Path file, int maxCharacters) {
    try (BufferedReader reader = open(file)) {
      var text = new StringBuilder();
      char[] chunk = new char[8192];
      for (int count; (count = reader.read(chunk)) >= 0; ) {
        if (text.append(chunk, 0, count).length() > maxCharacters) {
          throw new InputException(
              name(file) + ": longer than the limit of " + maxCharacters + " characters");
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw InputException.of(name(file), e);
    }
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** Reads past any byte-order mark, in {@code usual} unless the bytes show UTF-16. */
  public static BufferedReader decode(InputStream raw, Charset usual) throws IOException {
    var bytes = new BufferedInputStream(raw);
    try {
      bytes.mark(4);
      Charset charset = charset(bytes, usual);
      bytes.reset();
      var reader = new BufferedReader(new InputStreamReader(bytes, charset));
      reader.mark(1);
      if (reader.read() != '\uFEFF') {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /**
   * Unmarked UTF-16 shows as a zero byte beside each of the first two characters, which are ASCII
   * here. One zero is not enough, since a serial capture may begin with noise.
   */
  private static Charset charset(InputStream bytes, Charset usual) throws IOException {
    int first = bytes.read();
    int second = bytes.read();
    if (first + second == 0xFF + 0xFE) {
      return first == 0xFF ? UTF_16LE : UTF_16BE;
    }
    if (first * second != 0 || first + second <= 0) {
      return usual;
    }
    int third = bytes.read();
    int fourth = bytes.read();
    if (second == 0) {
      return fourth <= 0 ? UTF_16LE : usual;
    }
    return third <= 0 ? UTF_16BE : usual;
  }
}

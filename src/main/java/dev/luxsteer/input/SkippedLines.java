package dev.luxsteer.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The lines of a file that could not be read. Real files have torn lines and banners, so each is a
 * warning. Only a file that is mostly such lines has been misunderstood, and is refused.
 */
public final class SkippedLines {
  private static final int MAX_SHOWN = 5;

  /** A preamble may be longer than a short file's rows. */
  private static final int ALWAYS_ALLOWED = 20;

  private final Consumer<String> warnings;
  private final List<String> beforeFirstRead = new ArrayList<>();
  private String lastProblem = "";
  private long read;
  private long skipped;
  private long damaged;

  public SkippedLines(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Notes a line that was read. */
  public void read() {
    read++;
    beforeFirstRead.forEach(warnings);
    beforeFirstRead.clear();
  }

  /** The problem names its file and line. */
  public void skip(InputException problem) {
    damaged++;
    passOver(problem);
  }

  /** For a line that was never meant to be read, such as a program's chatter, however many come. */
  public void passOver(InputException problem) {
    lastProblem = String.valueOf(problem.getMessage());
    if (++skipped <= MAX_SHOWN) {
      Consumer<String> to = read == 0 ? beforeFirstRead::add : warnings;
      to.accept(lastProblem + "; this line was skipped");
    }
  }

  /** Call at the end. The last problem is the one thrown, since the first may be a banner's. */
  public void finish() {
    if (skipped > 0 && (read == 0 || damaged > Math.max(read, ALWAYS_ALLOWED))) {
      throw new InputException(
          lastProblem
              + (skipped > 1
                  ? " (" + skipped + " of " + (read + skipped) + " lines cannot be read)"
                  : ""));
    }
    if (skipped > MAX_SHOWN) {
      warnings.accept(skipped + " lines were skipped in all, and " + read + " read");
    }
  }
}

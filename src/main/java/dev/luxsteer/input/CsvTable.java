package dev.luxsteer.input;

import dev.luxsteer.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Streams a table as people and spreadsheets save it. The header is the first line that names every
 * required column, and the delimiter is whichever makes it do so: comma, semicolon, tab, bar or
 * spaces. Titles above it, blank rows, {@code #} comments and repeats of it are skipped.
 */
public final class CsvTable {
  private static final int MAX_LINES_ABOVE_HEADER = 100;
  private static final int MAX_LINES_IN_ROW = 100;

  /** A row that starts with a spreadsheet's error, such as #N/A or #DIV/0!, is no comment. */
  private static final Pattern COMMENT = Pattern.compile("\\s*#(?!N/A|[A-Z/0]+[!?]|##+[,;\\t|])");

  private static final Pattern NUMBER = Pattern.compile("(?i)[-+\u2212]?([.,]?\\d|nan)");

  /** How much a header must have a column. */
  public enum Need {
    REQUIRED,
    /** The table may lack it, but a line that has it is the likelier header. */
    USUAL,
    OPTIONAL
  }

  /**
   * A column that is looked for.
   *
   * @param names its name in messages, then its aliases. Case, spaces, punctuation and a unit in
   *     brackets do not matter, so {@code x_m} also finds {@code X (m)}, and {@code x} does too.
   */
  public record Column(List<String> names, Need need) {
    public static Column required(String... names) {
      return new Column(List.of(names), Need.REQUIRED);
    }

    public static Column optional(String... names) {
      return new Column(List.of(names), Need.OPTIONAL);
    }

    public String name() {
      return names.get(0);
    }
  }

  /** Where the parts of a table go. */
  public interface Listener {
    void row(CsvRow row);

    /** A line above the header, or above the first row of a table that is read without one. */
    default void title(String line) {}

    /** A line that cannot be split into cells. */
    default void damaged(InputException problem) {
      throw problem;
    }
  }

  private CsvTable() {}

  /** Reads a file, or standard input for {@code -}. Every fault is an {@link InputException}. */
  public static void read(Path file, List<Column> columns, Consumer<CsvRow> eachRow) {
    try (BufferedReader text = TextFiles.open(file)) {
      read(new LineReader(TextFiles.name(file), text), columns, "", eachRow::accept);
    } catch (IOException e) {
      throw InputException.of(TextFiles.name(file), e);
    }
  }

  /**
   * Like the other, for lines that are already open.
   *
   * @param advice ends the complaint about a missing header
   */
  public static void read(
      LineReader lines, List<Column> columns, String advice, Listener listener) {
    readRows(lines, findHeader(lines, columns, listener::title, advice), listener);
  }

  /**
   * Reads a table whose first columns have the given titles, whatever header it may have. It starts
   * at the first line that has a number in a required column.
   */
  public static void readAs(
      LineReader lines, List<String> titles, List<Column> columns, Listener listener) {
    for (String line; lines.number() < MAX_LINES_ABOVE_HEADER && (line = lines.next()) != null; ) {
      Optional<CsvHeader> header = CsvHeader.above(line, titles, columns);
      if (header.isPresent() && isRow(line) && holdsNumber(header.get(), line, columns)) {
        lines.pushBack(line);
        readRows(lines, header.get(), listener);
        return;
      }
      listener.title(line);
    }
    throw InputException.at(
        lines.source(),
        1,
        "no row has the columns "
            + Text.printable(String.join(",", titles))
            + "; name one for each cell, and write - for a cell to skip");
  }

  /** Whether a line names every required column. */
  public static boolean isHeader(String line, List<Column> columns) {
    return CsvHeader.of(line, columns).missing().isEmpty();
  }

  private static boolean holdsNumber(CsvHeader header, String line, List<Column> columns) {
    List<String> cells = CsvHeader.split(line, header.delimiter()).orElseThrow();
    return header.missing().isEmpty()
        && columns.stream()
            .filter(column -> column.need() == Need.REQUIRED)
            .anyMatch(column -> NUMBER.matcher(cells.get(header.place(column))).lookingAt());
  }

  private static void readRows(LineReader lines, CsvHeader header, Listener listener) {
    for (String line; (line = lines.next()) != null; ) {
      long number = lines.number();
      if (COMMENT.matcher(line).lookingAt()) {
        continue;
      }
      List<String> cells;
      try {
        cells = cells(header, line, lines);
      } catch (InputException e) {
        listener.damaged(e);
        continue;
      }
      if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(header.titles())) {
        listener.row(new CsvRow(lines.source(), number, header, cells));
      }
    }
  }

  private static CsvHeader findHeader(
      LineReader lines, List<Column> columns, Consumer<String> title, String advice) {
    CsvHeader best = CsvHeader.of("", columns);
    long bestLine = 1;
    for (String line; lines.number() < MAX_LINES_ABOVE_HEADER && (line = lines.next()) != null; ) {
      CsvHeader header = CsvHeader.of(line, columns);
      boolean complete = header.missing().isEmpty();
      // A title may mention x and y too, so the search goes on until the rows begin.
      if (best.missing().isEmpty() && !complete && isRow(line)) {
        lines.pushBack(line);
        break;
      }
      if (header.missing().size() < best.missing().size()
          || (complete && header.lacks(Need.USUAL).size() <= best.lacks(Need.USUAL).size())) {
        best = header;
        bestLine = lines.number();
      }
      if (complete && header.lacks(Need.USUAL).isEmpty()) {
        break;
      }
      title.accept(line);
    }
    Optional<String> problem =
        best.missing().isEmpty()
            ? best.ambiguity().map(text -> advice.isEmpty() ? text + "; keep one" : text)
            : Optional.of(complaint(best, columns));
    if (problem.isPresent()) {
      throw InputException.at(lines.source(), bestLine, problem.get() + advice);
    }
    return best;
  }

  private static boolean isRow(String line) {
    return !COMMENT.matcher(line).lookingAt() && line.chars().anyMatch(Character::isLetterOrDigit);
  }

  private static String complaint(CsvHeader best, List<Column> columns) {
    List<String> wanted =
        columns.stream()
            .filter(column -> column.need() != Need.OPTIONAL)
            .map(Column::name)
            .toList();
    boolean near = best.missing().size() + best.lacks(Need.USUAL).size() < wanted.size();
    return "expected a header row with the columns "
        + String.join(", ", wanted)
        + (near ? "; this one lacks " + String.join(", ", best.missing()) : "");
  }

  /** A quoted cell may run over several lines. They are given back if its quote never ends. */
  private static List<String> cells(CsvHeader header, String first, LineReader lines) {
    long number = lines.number();
    if (first.length() >= LineReader.MAX_CHARACTERS) {
      throw InputException.at(
          lines.source(),
          number,
          "this row is longer than the limit of " + LineReader.MAX_CHARACTERS + " characters");
    }
    Deque<String> taken = new ArrayDeque<>();
    for (String row = first;
        taken.size() < MAX_LINES_IN_ROW && row.length() <= LineReader.MAX_CHARACTERS; ) {
      Optional<List<String>> cells = CsvHeader.split(row, header.delimiter());
      if (cells.isPresent()) {
        return cells.get();
      }
      String more = lines.next();
      if (more == null) {
        break;
      }
      taken.push(more);
      row += "\n" + more;
    }
    taken.forEach(lines::pushBack);
    throw InputException.at(lines.source(), number, "a quotation mark in this row has no partner");
  }
}

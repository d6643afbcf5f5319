package dev.luxsteer.input;

import dev.luxsteer.input.CsvTable.Column;
import dev.luxsteer.input.CsvTable.Need;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A line read as a header.
 *
 * @param namesAll whether it has a title for every cell of a row
 * @param places for each wanted column, the cells that bear its best name
 */
record CsvHeader(
    char delimiter, List<String> titles, boolean namesAll, Map<Column, List<Integer>> places) {
  private static final int MAX_CHARACTERS = 1 << 16;
  private static final Pattern BLANKS = Pattern.compile("[ \\t]+");
  private static final Pattern UNIT = Pattern.compile("[(\\[/].*");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get();

  /** With the delimiter that finds the most columns. A header may be written as a comment. */
  static CsvHeader of(String line, List<Column> columns) {
    String bare = line.length() > MAX_CHARACTERS ? "" : line.replaceFirst("^\\s*[#%]+[ \\t]*", "");
    return Stream.of(',', ';', '\t', '|', ' ')
        .map(delimiter -> of(delimiter, split(bare, delimiter).orElse(List.of()), true, columns))
        .min(
            Comparator.comparingInt((CsvHeader header) -> header.missing().size())
                .thenComparingInt(header -> header.lacks(Need.USUAL).size()))
        .orElseThrow();
  }

  /** The given titles as the header of {@code row}; empty unless it has that many cells. */
  static Optional<CsvHeader> above(String row, List<String> titles, List<Column> columns) {
    for (char delimiter : new char[] {';', '\t', '|', ',', ' '}) {
      int cells = split(row, delimiter).map(List::size).orElse(0);
      if (cells >= titles.size()) {
        return Optional.of(of(delimiter, titles, false, columns));
      }
    }
    return Optional.empty();
  }

  private static CsvHeader of(
      char delimiter, List<String> titles, boolean namesAll, List<Column> columns) {
    Map<Column, List<Integer>> places = new LinkedHashMap<>();
    for (Column column : columns) {
      places.put(
          column,
          column.names().stream()
              .map(name -> find(name, titles))
              .filter(found -> !found.isEmpty())
              .findFirst()
              .orElse(List.of()));
    }
    return new CsvHeader(delimiter, titles, namesAll, places);
  }

  private static List<Integer> find(String name, List<String> titles) {
    return IntStream.range(0, titles.size())
        .filter(i -> isNamed(titles.get(i), plain(name)))
        .boxed()
        .toList();
  }

  private static boolean isNamed(String title, String name) {
    return plain(title).equals(name) || plain(UNIT.matcher(title).replaceFirst("")).equals(name);
  }

  private static String plain(String title) {
    return PUNCTUATION.matcher(title).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The trimmed cells of a row; empty if its quotes do not pair up. */
  static Optional<List<String>> split(String row, char delimiter) {
    String text = delimiter == ' ' ? BLANKS.matcher(row.strip()).replaceAll(" ") : row;
    List<String> cells = new ArrayList<>();
    if (text.indexOf('"') < 0) {
      cells.addAll(List.of(text.split(delimiter == '|' ? "\\|" : "" + delimiter, -1)));
    } else {
      try (var parser = CSVParser.parse(text, FORMAT.builder().setDelimiter(delimiter).get())) {
        parser.stream().flatMap(CSVRecord::stream).forEach(cells::add);
      } catch (IOException | UncheckedIOException e) {
        return Optional.empty();
      }
    }
    cells.replaceAll(cell -> cell.replace('\u00A0', ' ').strip());
    return Optional.of(cells);
  }

  /** The names of the required columns that this line lacks. */
  List<String> missing() {
    return lacks(Need.REQUIRED);
  }

  List<String> lacks(Need need) {
    return places.keySet().stream()
        .filter(column -> column.need() == need && place(column) < 0)
        .map(Column::name)
        .toList();
  }

  Optional<String> ambiguity() {
    return places.entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1)
        .map(entry -> "more than one column is called " + entry.getKey().name())
        .findFirst();
  }

  /** The index of a column's cell, or −1. */
  int place(Column column) {
    List<Integer> found = places.getOrDefault(column, List.of());
    return found.isEmpty() ? -1 : found.get(0);
  }
}

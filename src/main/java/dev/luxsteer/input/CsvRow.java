package dev.luxsteer.input;

import dev.luxsteer.input.CsvTable.Column;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One row of a {@link CsvTable}. Its errors name the file, the line and the column. */
public final class CsvRow {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");
  private static final Pattern UNIT = Pattern.compile("[(\\[/_ ]\\s*(\\p{L}+|°)[)\\]]?$");

  private final String source;
  private final long line;
  private final CsvHeader header;
  private final List<String> cells;

  CsvRow(String source, long line, CsvHeader header, List<String> cells) {
    this.source = source;
    this.line = line;
    this.header = header;
    this.cells = cells;
  }

  public long line() {
    return line;
  }

  public InputException error(String problem) {
    return InputException.at(source, line, problem);
  }

  /** Whether the table has the column, and this row a value in it. */
  public boolean has(Column column) {
    int place = header.place(column);
    return place >= 0 && place < cells.size() && !cells.get(place).isEmpty();
  }

  /** A cell as it stands; empty if there is none. */
  public String cell(Column column) {
    return has(column) ? cells.get(header.place(column)) : "";
  }

  /** What the header calls a column; empty if the table lacks it. */
  public String title(Column column) {
    int place = header.place(column);
    return place < 0 ? "" : header.titles().get(place);
  }

  /** The last word of the column's title in lower case, as in "x (mm)" or "x_mm"; else empty. */
  public String unit(Column column) {
    Matcher unit = UNIT.matcher(title(column));
    return unit.find() ? unit.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /** Refuses a row that ends before the column; {@link #has} does not. */
  public boolean isBlank(Column column) {
    if (header.place(column) >= cells.size()) {
      throw error("the row ends before the column " + column.name());
    }
    return !has(column);
  }

  public String text(Column column) {
    if (header.namesAll()
        && cells.stream().skip(header.titles().size()).anyMatch(cell -> !cell.isEmpty())) {
      throw error(
          "the row has more cells than the header"
              + (header.delimiter() == ',' ? "; write decimals with a point, not a comma" : ""));
    }
    if (isBlank(column)) {
      throw error(column.name() + " has no value");
    }
    String text = cells.get(header.place(column));
    if (TextFiles.isMisdecoded(text)) {
      throw error(column.name() + " " + TextFiles.NOT_UTF8);
    }
    return text;
  }

  /**
   * The cell with the signs that spreadsheets use respelled. A comma is a decimal comma only where
   * it is not also the delimiter; there "1,234" might be over a thousand.
   */
  public String numeral(Column column) {
    String text = text(column).replace('\u2212', '-');
    return header.delimiter() == ',' ? text : text.replace(',', '.');
  }

  public double number(Column column, Bounds bounds) {
    String numeral = numeral(column);
    if (!DECIMAL.matcher(numeral).matches()) {
      throw error(
          column.name()
              + " is "
              + Text.quote(text(column))
              + ", not a number; write it with a decimal point and no unit, like 1234.5");
    }
    double value = Double.parseDouble(numeral);
    if (!bounds.contains(value)) {
      throw error(column.name() + " is " + numeral + "; use " + bounds.describe());
    }
    return value;
  }

  public List<String> cells() {
    return List.copyOf(cells);
  }

  /** How many columns the header has. */
  public int width() {
    return header.titles().size();
  }
}

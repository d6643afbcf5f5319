package dev.luxsteer.replay.file;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.CsvRow;
import dev.luxsteer.input.CsvTable;
import dev.luxsteer.input.CsvTable.Column;
import dev.luxsteer.input.DateOrder;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LengthUnit;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.SkippedLines;
import dev.luxsteer.input.Timestamps;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.replay.file.TraceColumns.Role;
import dev.luxsteer.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One pass over a CSV trace: x and y on each row, and perhaps z, an id and a time or frame. */
final class TraceReader implements CsvTable.Listener {
  private static final String ONLY_ID = "tag";
  private static final Map<String, Double> TICKS_PER_S =
      Map.of(
              1.0,
              "s sec secs second seconds",
              1e3,
              "ms msec millis millisec milliseconds",
              1e6,
              "us µs μs usec micros microsec microseconds",
              1e9,
              "ns nsec nanos nanosec nanoseconds",
              1 / 60.0,
              "min mins minutes",
              1 / 3600.0,
              "h hr hours")
          .entrySet()
          .stream()
          .flatMap(
              unit ->
                  Stream.of(unit.getValue().split(" ", -1))
                      .map(word -> Map.entry(word, unit.getKey())))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  private static final Pattern FRAME_RATE =
      Pattern.compile("(?i)(?:frame ?rate|fps)\\W{1,3}(\\d{1,6}(\\.\\d{1,9})?)");
  private static final Pattern NO_VALUE = Pattern.compile("(?i)-?nan|null|none|#?n/?a");
  private static final Pattern LENGTH_UNITS = Pattern.compile("(?i)\\bunits?\\W{1,3}(\\p{L}+)");
  private static final Pattern NOT_VALID = Pattern.compile("(?i)0(\\.0*)?|false|no");
  private static final int MAX_UNTIMED_TAGS = 100_000;

  private final TraceColumns columns;
  private final TraceTimes times;
  private final Consumer<TraceRow> eachRow;
  private final Consumer<String> warnings;
  private final SkippedLines skipped;
  private final Map<String, Long> rowsById = new HashMap<>();
  private Optional<LengthUnit> units;
  private Optional<LengthUnit> unitsInTitle = Optional.empty();
  private Optional<Double> rateHz;
  private Optional<Double> ticksPerS = Optional.empty();
  private String timeOption = "";
  private boolean started;
  private final Map<Guess, Long> guesses = new EnumMap<>(Guess.class);
  private long rows;

  /** What was assumed of times that were numbers, whose unit nothing named. */
  enum Guess {
    NONE,
    SECONDS,
    /** Too large for seconds, so ms, µs or ns since 1970. */
    BY_SIZE
  }

  TraceReader(
      FileOptions options,
      Optional<DateOrder> dateOrder,
      Consumer<TraceRow> eachRow,
      Consumer<String> warnings) {
    this.eachRow = eachRow;
    this.warnings = warnings;
    skipped = new SkippedLines(warnings);
    columns = new TraceColumns(options.columns());
    times = new TraceTimes(dateOrder);
    units = options.units();
    rateHz = options.rateHz();
  }

  /** From the options or else from the header, once a row has been read. */
  Optional<LengthUnit> units() {
    return units.or(() -> unitsInTitle);
  }

  Optional<DateOrder> dateOrder() {
    return times.order();
  }

  /** That of most rows. */
  Guess guess() {
    return guesses.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Guess.NONE);
  }

  /** See {@link TraceColumns#timeOption}. */
  String timeOption() {
    return timeOption;
  }

  /** See {@link TraceColumns#read}. */
  void read(LineReader lines, Optional<String> looks) {
    columns.read(lines, looks, this);
    skipped.finish();
    if (rows == 0) {
      throw new InputException(lines.source() + ": the trace has a header but no rows");
    }
  }

  /** It may state the frame rate or the unit, or be a row of units. */
  @Override
  public void title(String line) {
    Matcher rate = FRAME_RATE.matcher(line);
    if (rateHz.isEmpty() && rate.find()) {
      rateHz = Optional.of(Double.parseDouble(rate.group(1))).filter(value -> value > 0);
    }
    Matcher stated = LENGTH_UNITS.matcher(line);
    List<String> words = List.of(line.toLowerCase(Locale.ROOT).split("[\\s\\p{Punct}]+", 100));
    Set<String> lengths =
        stated.find() && !stated.group(1).equalsIgnoreCase("in")
            ? Set.of(stated.group(1).toLowerCase(Locale.ROOT))
            : words.stream()
                .filter(word -> !word.isEmpty() && !TICKS_PER_S.containsKey(word))
                .collect(Collectors.toSet());
    if (lengths.size() == 1) {
      unitsInTitle = LengthUnit.named(lengths.iterator().next()).or(() -> unitsInTitle);
    }
  }

  @Override
  public void damaged(InputException problem) {
    skipped.skip(problem);
  }

  @Override
  public void row(CsvRow row) {
    boolean namesUnits = rows == 0 && namesUnit(row, Role.X) && namesUnit(row, Role.Y);
    if (!started || namesUnits) {
      readLayout(row, role -> namesUnits ? unitIn(row, role) : columns.unit(row, role));
      started = true;
    }
    if (namesUnits) {
      warn(row, "this row was taken for the units of the columns");
      return;
    }
    List<TraceRow> people;
    try {
      people = parse(row);
    } catch (InputException e) {
      skipped.skip(e);
      if (rows == 0) {
        title(String.join(",", row.cells())); // A preamble may have numbers where a row has.
      }
      return;
    }
    if (rows++ == 0
        && units.isEmpty()
        && unitsInTitle.filter(unit -> unit != LengthUnit.M).isPresent()) {
      warn(
          row,
          "the unit is taken to be "
              + Value.word(unitsInTitle.get())
              + ", as a line above says; --units names another");
    }
    skipped.read();
    people.forEach(eachRow);
  }

  /** The time comes last, so that a row which is skipped leaves no mark on the others' times. */
  private List<TraceRow> parse(CsvRow row) {
    String id = columns.isIn(row, Role.ID) ? row.text(columns.get(Role.ID)) : ONLY_ID;
    boolean valid = !NOT_VALID.matcher(row.cell(columns.get(Role.VALID))).matches();
    double quality =
        Timestamps.number(row.cell(columns.get(Role.QUALITY)).replace(',', '.'))
            .map(BigDecimal::doubleValue)
            .orElse(Double.NaN);
    List<Vec3> points = IntStream.range(0, columns.people()).mapToObj(n -> point(row, n)).toList();
    Instant time = time(row, id);
    List<TraceRow> people = new ArrayList<>();
    for (Vec3 point : points) {
      String name = people.isEmpty() ? id : id + "#" + (people.size() + 1);
      boolean isEmptySlot = points.size() > 1 && !(Math.hypot(point.x(), point.y()) > 0);
      people.add(
          isEmptySlot
              ? TraceRow.gone(row.line(), time, name)
              : new TraceRow(
                  row.line(), time, name, valid ? point : point.times(Double.NaN), quality, false));
    }
    return people;
  }

  private Vec3 point(CsvRow row, int person) {
    return new Vec3(
        coordinate(row, columns.of(person, Role.X).orElseThrow()),
        coordinate(row, columns.of(person, Role.Y).orElseThrow()),
        columns
            .of(person, Role.Z)
            .filter(row::has)
            .map(z -> coordinate(row, z))
            .orElse(Double.NaN));
  }

  private void readLayout(CsvRow row, Function<Role, String> unitOf) {
    boolean counted = !columns.isIn(row, Role.TIME) || columns.countsFrames(row);
    if (counted && rateHz.isEmpty()) {
      throw row.error(
          columns.isIn(row, Role.TIME)
              ? "the trace counts frames; give their rate with --frame-rate"
              : "the trace has no time column; give each tag's rows a second, like --rate 10, or name the column, like --columns time=TITLE");
    }
    ticksPerS = counted ? rateHz : Optional.ofNullable(TICKS_PER_S.get(unitOf.apply(Role.TIME)));
    timeOption = columns.timeOption(row);
    if (!counted && rateHz.isPresent() && !started) {
      warn(
          row,
          "the trace has times, so its rate is not used; --columns time=- would pass them over");
    }
    Optional<LengthUnit> stated = LengthUnit.named(unitOf.apply(Role.X));
    if (!LengthUnit.named(unitOf.apply(Role.Y)).equals(stated)
        || LengthUnit.named(unitOf.apply(Role.Z))
            .filter(z -> !Optional.of(z).equals(stated))
            .isPresent()) {
      throw row.error("the header gives x, y and z different units; use one for all");
    }
    units = units.or(() -> stated);
    if (!columns.isIn(row, Role.ID) && columns.leavesDoubt(row) && !started) {
      warn(
          row,
          "there is no id column, so all rows are one tag's; if not, name it, like --columns id=TITLE");
    }
  }

  private boolean namesUnit(CsvRow row, Role role) {
    return !row.cell(columns.get(role)).matches(".*\\d.*")
        && LengthUnit.named(word(row, role)).isPresent();
  }

  private String unitIn(CsvRow row, Role role) {
    String word = word(row, role);
    return TICKS_PER_S.containsKey(word) || LengthUnit.named(word).isPresent()
        ? word
        : columns.unit(row, role);
  }

  private String word(CsvRow row, Role role) {
    return row.cell(columns.get(role)).replaceAll("\\P{L}", "").toLowerCase(Locale.ROOT);
  }

  private Instant time(CsvRow row, String id) {
    if (!columns.isIn(row, Role.TIME)) {
      if (rowsById.size() > MAX_UNTIMED_TAGS) {
        throw row.error(
            "a trace without times may have " + MAX_UNTIMED_TAGS + " ids; check --columns");
      }
      return afterTicks(BigDecimal.valueOf(rowsById.merge(id, 1L, Long::sum) - 1)).orElseThrow();
    }
    String text = row.text(columns.get(Role.TIME));
    Optional<BigDecimal> ticks = Timestamps.number(row.numeral(columns.get(Role.TIME)));
    Optional<Instant> time;
    if (ticks.isPresent()) {
      if (ticksPerS.isEmpty()) {
        guesses.merge(
            Timestamps.ofSeconds(ticks.get()).isPresent() ? Guess.SECONDS : Guess.BY_SIZE,
            1L,
            Long::sum);
      }
      time =
          ticksPerS.isEmpty()
              ? Timestamps.parse(row.numeral(columns.get(Role.TIME)))
              : afterTicks(ticks.get());
    } else {
      guesses.merge(Guess.NONE, 1L, Long::sum);
      Column date = columns.get(Role.DATE);
      Optional<Instant> dated =
          row.has(date) ? times.parse(row.text(date) + " " + text) : Optional.empty();
      time = dated.or(() -> times.parse(text));
    }
    return time.orElseThrow(
        () ->
            row.error(
                "time is "
                    + Text.quote(text)
                    + "; write seconds, like 12.5, or a date and a time, like 2026-01-31 10:00:12.5, or pass the column over with --columns time=- and give --rate"));
  }

  private Optional<Instant> afterTicks(BigDecimal ticks) {
    return Timestamps.ofSeconds(
        ticks.divide(BigDecimal.valueOf(ticksPerS.orElseThrow()), MathContext.DECIMAL128));
  }

  private double coordinate(CsvRow row, Column column) {
    return row.isBlank(column) || NO_VALUE.matcher(row.text(column)).matches()
        ? Double.NaN
        : row.number(column, Bounds.ANY);
  }

  private void warn(CsvRow row, String text) {
    warnings.accept(row.error(text).getMessage());
  }
}

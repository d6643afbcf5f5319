package dev.luxsteer.replay.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.DateOrder;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LengthUnit;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.TextFiles;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * A CSV trace, as native fixes in order of time. A first look at the whole file settles its code
 * page and its dates, and finds any fault before the first plan is printed.
 */
public final class Trace {
  public static final String TOPIC = "trace";

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int MAX_ROWS_TO_SORT = 1_000_000;

  /** The years 2000 to 2100, as spreadsheets count days. */
  private static final Bounds SERIAL_DAYS = Bounds.of(36_526, 73_051);

  private final TextSource source;
  private final FileOptions options;
  private final Consumer<String> warnings;
  private final Optional<String> looks;
  private final Charset charset;
  private final Optional<DateOrder> dateOrder;
  private final Optional<LengthUnit> units;
  private final TraceSurvey survey;

  public Trace(TextSource source, FileOptions options, Consumer<String> warnings)
      throws IOException {
    options.allowOnly(
        source.name(), "a CSV trace", "--units", "--rate", "--columns", "--date-order");
    this.source = source;
    this.options = options;
    this.warnings = warnings;
    looks = ForeignFiles.unlessTable(source.peek(FileKind.LINES_TO_VOTE));
    charset = isUtf8() ? UTF_8 : WINDOWS_1252;
    var first = new TraceSurvey();
    TraceReader reader = pass(options.dateOrder(), first, warning -> {});
    units = reader.units();
    dateOrder = reader.dateOrder();
    if (dateOrder.isEmpty()) {
      throw new InputException(
          source.name()
              + ": its dates may have the day or the month first; say which with --date-order dmy or --date-order mdy");
    }
    if (dateOrder.get() == DateOrder.MDY) {
      first = new TraceSurvey();
      pass(dateOrder, first, warning -> {});
    }
    survey = first;
    if (survey.cadence().isTooCoarse()) {
      throw new InputException(
          source.name()
              + ": many of a tag's rows have the same time, as if a spreadsheet had rounded it; save the times in full, or pass them over with --columns time=- and give --rate");
    }
    if (survey.cadence().mixesClocks() && survey.lines().strays().isEmpty()) {
      throw new InputException(
          source.name()
              + ": some times count from 1970 and others do not, as if a clock had been set; split the file there, or pass them over with --columns time=- and give --rate");
    }
    if (reader.guess() != TraceReader.Guess.NONE) {
      checkUnitOfTime(reader);
    }
  }

  /** From the options or else from the header. */
  public Optional<LengthUnit> units() {
    return units;
  }

  /** Streams a trace that is in order, and sorts any other in memory. */
  public void play(Consumer<Message> eachMessage) throws IOException {
    if (!charset.equals(UTF_8)) {
      warnings.accept(
          source.name()
              + ": is not UTF-8, and was read as Windows-1252; if an id looks wrong, save it as UTF-8");
    }
    List<Long> strays = survey.lines().strays();
    strays.forEach(
        line -> warn(line, "its time is far from every other row's; this line was skipped"));
    if (!survey.lines().isSorted() && survey.rows() > MAX_ROWS_TO_SORT) {
      throw new InputException(
          source.name() + ": a trace of over a million rows must be sorted by time");
    }
    List<TraceRow> unsorted = new ArrayList<>();
    Consumer<TraceRow> play = row -> eachMessage.accept(row.asMessage());
    Consumer<TraceRow> take = survey.lines().isSorted() ? play : unsorted::add;
    pass(
        dateOrder,
        row -> {
          if (!strays.contains(row.line())) {
            take.accept(row);
          }
        },
        warnings);
    oneRunAfterAnother(unsorted).stream()
        .sorted(Comparator.comparing(TraceRow::time))
        .forEach(play);
  }

  /** Everyone leaves between two runs, so that the next does not begin with a jump. */
  private List<TraceRow> oneRunAfterAnother(List<TraceRow> rows) {
    Deque<Runs.Start> starts =
        new ArrayDeque<>(
            Runs.in(
                rows.stream().map(TraceRow::id).toList(),
                rows.stream().map(TraceRow::time).toList(),
                survey.cadence().gap()));
    if (!starts.isEmpty()) {
      warnings.accept(
          Runs.warning(
              source.name(), rows.get(starts.getFirst().index()).line(), List.copyOf(starts)));
    }
    List<TraceRow> played = new ArrayList<>();
    Set<String> present = new TreeSet<>();
    Duration shift = Duration.ZERO;
    for (int i = 0; i < rows.size(); i++) {
      TraceRow row = rows.get(i);
      if (!starts.isEmpty() && starts.getFirst().index() == i) {
        Runs.Start start = starts.removeFirst();
        shift = start.shift();
        present.forEach(id -> played.add(TraceRow.gone(row.line(), start.time(), id)));
        present.clear();
      }
      present.add(row.id());
      played.add(row.at(row.time().plus(shift)));
    }
    return played;
  }

  /** A torn line has bytes of no code page, so it must not outvote the rest. */
  private boolean isUtf8() throws IOException {
    long votes = 0;
    try (Reader text = source.reopen(UTF_8)) {
      var lines = new LineReader(source.name(), text);
      for (String line; (line = lines.next()) != null; ) {
        // A file that was cut short may end in half a character.
        if (TextFiles.isMisdecoded(
            lines.wasTerminated() ? line : line.replaceFirst("\uFFFD$", ""))) {
          votes--;
        } else if (line.chars().anyMatch(c -> c > 0x7F)) {
          votes++;
        }
      }
    }
    return votes >= 0;
  }

  private TraceReader pass(
      Optional<DateOrder> order, Consumer<TraceRow> eachRow, Consumer<String> eachWarning)
      throws IOException {
    try (Reader text = source.reopen(charset)) {
      var reader = new TraceReader(options, order, eachRow, eachWarning);
      reader.read(new LineReader(source.name(), text), looks);
      return reader;
    }
  }

  private void checkUnitOfTime(TraceReader reader) {
    Cadence cadence = survey.cadence();
    double spanS = Cadence.seconds(survey.lines().span());
    String option = Text.printable(reader.timeOption());
    if (SERIAL_DAYS.contains((double) survey.lines().earliest().getEpochSecond())
        && spanS > 0
        && spanS < 1) {
      throw new InputException(
          source.name()
              + ": the times look like a spreadsheet's day numbers; format them as dates, like 2026-01-31 10:00:12.5, or if they are seconds say "
              + option.replace("@", "s"));
    }
    boolean bySize = reader.guess() == TraceReader.Guess.BY_SIZE;
    String doubt =
        "%s: the times name no unit, and read as %s a tag's rows are %s s apart; say which it is with %s, or time_s, time_us or time_ns in the same way"
            .formatted(
                source.name(),
                bySize ? "a count since 1970" : "seconds",
                Text.number(cadence.gapS()),
                option.replace("@", "ms"));
    if (cadence.verdict() == Cadence.Verdict.WRONG || (bySize && !cadence.isDated())) {
      throw new InputException(doubt);
    } else if (cadence.verdict() == Cadence.Verdict.DOUBTFUL) {
      warnings.accept(doubt);
    }
  }

  private void warn(long line, String text) {
    warnings.accept(InputException.at(source.name(), line, text).getMessage());
  }
}

package dev.luxsteer.replay.file;

import dev.luxsteer.input.CsvRow;
import dev.luxsteer.input.CsvTable;
import dev.luxsteer.input.CsvTable.Column;
import dev.luxsteer.input.CsvTable.Need;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.LineReader;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The columns of a trace: under their usual titles, or as {@code --columns} names them. */
final class TraceColumns {
  private static final String ADVICE =
      "; name the cells in order, like --columns time,id,x,y with - for one to skip, or by title, like --columns x=East,y=North; each further x and y is another person's";
  private static final List<Role> AXES = List.of(Role.X, Role.Y, Role.Z);

  /** What a column holds, with its usual titles, the likeliest first. */
  enum Role {
    TIME(
        Need.USUAL,
        "time timestamp t time_s time_ms time_us time_ns timestamp_s timestamp_ms t_s t_ms datetime frame timestamp_us timestamp_ns ts stamp seconds millis frame_id frame_no frame_number"),
    ID(
        Need.USUAL,
        "id tag_id tag user_id user person_id pers_id person track_id ped_id pedestrian_id agent_id device_id node_id object_id"),
    X(Need.REQUIRED, axis("x")),
    Y(Need.REQUIRED, axis("y")),
    Z(Need.OPTIONAL, axis("z")),
    DATE(Need.OPTIONAL, "date"),
    VALID(Need.OPTIONAL, "valid is_valid success tracked"),
    QUALITY(Need.OPTIONAL, "quality");

    private final Need need;
    private final String titles;

    Role(Need need, String titles) {
      this.need = need;
      this.titles = titles;
    }

    private static String axis(String name) {
      return ("@ @_m @_cm @_mm @_ft @_in pos_@ position_@ @_pos @_position @_coord @_coordinate coord_@ coordinates_@ loc_@ location_@ p@ t@"
              + " data.coordinates.@ pose.position.@ pose.pose.position.@ field.pose.position.@ field.pose.pose.position.@")
          .replace("@", name);
    }

    List<String> titles() {
      return List.of(titles.split(" ", -1));
    }
  }

  /** For each role, the first person's column, and for a coordinate those of any others. */
  private final Map<Role, List<Column>> columns = new EnumMap<>(Role.class);

  /** The names that the option gave to titles. Like a title, a name may hold a unit. */
  private final Map<Role, String> names = new EnumMap<>(Role.class);

  private final List<String> inOrder = new ArrayList<>();

  TraceColumns(List<String> option) {
    boolean byTitle = option.stream().anyMatch(item -> item.contains("="));
    for (String item : option) {
      String[] parts = item.split("=", 2);
      String name = parts[0].strip().toLowerCase(Locale.ROOT);
      if (byTitle != (parts.length == 2)) {
        throw mixedForms();
      } else if (byTitle) {
        String title = Text.printable(parts[1].strip());
        add(
            name,
            title.equals("-") ? new Column(List.of(), Need.OPTIONAL) : Column.required(title));
      } else if (name.matches("[-_]?")) {
        inOrder.add("");
      } else {
        int earlier = columns.getOrDefault(role(name), List.of()).size();
        String title = earlier == 0 ? name : Value.word(role(name)) + (earlier + 1);
        inOrder.add(title);
        add(name, new Column(List.of(title), role(name).need));
      }
    }
    if (!inOrder.isEmpty() && !names.keySet().containsAll(List.of(Role.X, Role.Y))) {
      throw mixedForms();
    }
    for (Role role : Role.values()) {
      columns.putIfAbsent(role, List.of(new Column(role.titles(), role.need)));
    }
    requireSound();
  }

  private void add(String name, Column column) {
    Role role = role(name);
    if (names.putIfAbsent(role, name) != null && !AXES.contains(role)) {
      throw new InputException("--columns: " + Value.word(role) + " is named twice; keep one");
    }
    columns.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
  }

  private void requireSound() {
    if (all(Role.Y).size() != people()
        || (all(Role.Z).size() > 1 && all(Role.Z).size() != people())) {
      throw new InputException(
          "--columns: name as many of y as of x, and of z too if there is more than one");
    }
    List<Column> axes = AXES.stream().flatMap(axis -> all(axis).stream()).toList();
    if (axes.stream().distinct().count() < axes.size()) {
      throw new InputException(
          "--columns: two coordinates have one title; give each its own column");
    }
  }

  private static InputException mixedForms() {
    return new InputException(
        "--columns: list the cells in order, with x and y, like time,id,x,y; or give only titles, like x=East,y=North");
  }

  private static Role role(String name) {
    return Arrays.stream(Role.values())
        .filter(role -> role.titles().contains(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--columns: "
                        + Text.quote(name)
                        + " is no column; use time, frame, date, id, x, y, z, valid, quality, or - to skip a cell"));
  }

  /** Whether a line has the usual titles of x and y, and is no JSON that happens to. */
  static boolean isHeader(String line) {
    return !line.contains("{")
        && !line.contains(":")
        && CsvTable.isHeader(line, new TraceColumns(List.of()).wanted());
  }

  private List<Column> wanted() {
    return columns.values().stream().flatMap(List::stream).toList();
  }

  /** How many people each row has. */
  int people() {
    return all(Role.X).size();
  }

  Column get(Role role) {
    return all(role).get(0);
  }

  /** Empty for a z that only the first person has. */
  Optional<Column> of(int person, Role axis) {
    return all(axis).stream().skip(person).findFirst();
  }

  private List<Column> all(Role role) {
    return Objects.requireNonNull(columns.get(role));
  }

  /** {@code looks} is what the file looks like, should it have no header. */
  void read(LineReader lines, Optional<String> looks, CsvTable.Listener listener) {
    List<Column> wanted = wanted();
    if (inOrder.isEmpty()) {
      CsvTable.read(lines, wanted, looks.map("; "::concat).orElse(ADVICE), listener);
    } else {
      CsvTable.readAs(lines, inOrder, wanted, listener);
    }
  }

  boolean isIn(CsvRow row, Role role) {
    return !row.title(get(role)).isEmpty();
  }

  /** Whether the table has columns that are not read, and nobody has said what they are. */
  boolean leavesDoubt(CsvRow row) {
    return inOrder.isEmpty()
        && people() == 1
        && row.width() > Arrays.stream(Role.values()).filter(role -> isIn(row, role)).count();
  }

  boolean countsFrames(CsvRow row) {
    return Stream.of(names.getOrDefault(Role.TIME, ""), row.title(get(Role.TIME)))
        .anyMatch(name -> name.toLowerCase(Locale.ROOT).startsWith("frame"));
  }

  /** How to name the time column in {@code --columns}, with a unit for the {@code @}. */
  String timeOption(CsvRow row) {
    String title = row.title(get(Role.TIME));
    String quoted = title.matches("[\\w.%-]*") ? title : "'" + title + "'";
    return inOrder.isEmpty() ? "--columns time_@=" + quoted : "time_@ in --columns";
  }

  /** The word that may be the column's unit, from the option or else the title; or empty. */
  String unit(CsvRow row, Role role) {
    String name = names.getOrDefault(role, "");
    if (name.contains("_")) {
      return name.substring(name.lastIndexOf('_') + 1);
    }
    // rostopic echo -p calls its nanoseconds %time, and everything else field.NAME.
    if (role == Role.TIME
        && row.title(get(role)).equals("time")
        && row.title(get(Role.X)).startsWith("field.")) {
      return "ns";
    }
    return name.equals("millis") || row.title(get(role)).equalsIgnoreCase("millis")
        ? "ms"
        : row.unit(get(role));
  }
}

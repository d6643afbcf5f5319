package dev.luxsteer.input;

import dev.luxsteer.text.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One value in a settings file. The reader names the type that it wants, so YAML never guesses one:
 * the id {@code 0123} stays text, and {@code 20e6} is a number.
 */
public final class Value {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX][0-9a-fA-F]{1,8}");

  private final SettingsFile file;
  private final String key;
  private final int line;
  private final Node node;

  Value(SettingsFile file, String key, int line, Node node) {
    this.file = file;
    this.key = key;
    this.line = line;
    this.node = node;
  }

  /** An error that names this value's file, line and key. */
  public InputException error(String problem) {
    return new InputException(located(problem));
  }

  /** Notes a problem that does not stop the file from loading; see {@link Section#warnings}. */
  public void warn(String problem) {
    file.warnings().add(located(problem));
  }

  private String located(String problem) {
    return TextFiles.name(file.path())
        + ":"
        + line
        + ": "
        + (key.isEmpty() ? "" : key + ": ")
        + problem;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public boolean isQuoted() {
    return node instanceof ScalarNode scalar && !scalar.isPlain();
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw error("expected one value, found " + (isList() ? "a list" : "nested settings"));
    }
    if (isEmpty()) {
      throw error("has no value; give one or remove the key");
    }
    if (TextFiles.isMisdecoded(scalar.getValue())) {
      throw error(TextFiles.NOT_UTF8);
    }
    return scalar.getValue();
  }

  public double number(Bounds bounds) {
    String text = text().strip();
    double value;
    if (DECIMAL.matcher(text).matches()) {
      value = Double.parseDouble(text);
    } else if (HEXADECIMAL.matcher(text).matches()) {
      value = Long.decode(text).doubleValue();
    } else {
      throw error(
          Text.quote(text)
              + " is not a number; write it with a decimal point and no unit, like 0.25");
    }
    if (!bounds.contains(value)) {
      throw error(bounds.refusal(text));
    }
    return value;
  }

  public int integer(int min, int max) {
    double value = number(Bounds.of(min, max));
    if (value != Math.rint(value)) {
      throw error(Text.number(value) + " is not a whole number");
    }
    return (int) value;
  }

  public boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw error(Text.quote(text()) + " is neither true nor false");
    };
  }

  /** The one of the given words that the value spells, in any letter case. */
  public String choice(Collection<String> words) {
    return words.stream()
        .filter(text()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    "unknown value " + Text.quote(text()) + "; " + Text.suggestion(text(), words)));
  }

  /** A constant of the enum, where {@code SUM_RATE} is written {@code sum-rate}. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> words = Arrays.stream(constants).map(Value::word).toList();
    return constants[words.indexOf(choice(words))];
  }

  /** How users spell an enum constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A path; a relative one starts at the directory of the settings file. */
  public Path path() {
    try {
      return file.path().resolveSibling(text());
    } catch (InvalidPathException e) {
      throw error("not a usable path: " + e.getReason());
    }
  }

  public List<Value> list() {
    if (!(node instanceof SequenceNode sequence)) {
      throw error("expected a list, written [a, b] or as lines that start with '- '");
    }
    List<Value> items = new ArrayList<>();
    for (Node item : sequence.getValue()) {
      items.add(new Value(file, key + "[" + items.size() + "]", YamlFiles.line(item), item));
    }
    return items;
  }

  /** The items of a list, or else this value alone. */
  public List<Value> oneOrMany() {
    return isList() ? list() : List.of(this);
  }

  /** A list of exactly {@code count} numbers. */
  public double[] numbers(int count, Bounds bounds) {
    if (!isList() || list().size() != count) {
      throw error("expected a list of " + count + " numbers in square brackets");
    }
    return list().stream().mapToDouble(item -> item.number(bounds)).toArray();
  }

  public Section section() {
    if (node instanceof MappingNode mapping) {
      return Section.open(this, mapping);
    }
    if (isEmpty()) {
      return absentSection();
    }
    throw error("expected nested 'key: value' settings");
  }

  Section absentSection() {
    return Section.open(this, YamlFiles.empty());
  }

  Value member(String name, int memberLine, Node member) {
    String shown = Text.printable(name);
    return new Value(file, key.isEmpty() ? shown : key + "." + shown, memberLine, member);
  }

  SettingsFile file() {
    return file;
  }

  String key() {
    return key;
  }

  int line() {
    return line;
  }

  private boolean isEmpty() {
    return node.getTag().equals(Tag.NULL);
  }
}

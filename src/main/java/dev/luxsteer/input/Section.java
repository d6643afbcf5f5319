package dev.luxsteer.input;

import dev.luxsteer.text.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/**
 * A mapping in a YAML settings file. It remembers which keys were asked for, so that the code that
 * reads a setting is also its only declaration: whatever nobody asked for is an unknown key.
 */
public final class Section {
  public static final int MAX_CHARACTERS = 1 << 20;

  private final Value self;
  private final Map<String, Value> members = new LinkedHashMap<>();
  private final Set<String> asked = new LinkedHashSet<>();

  private Section(Value self, MappingNode mapping) {
    this.self = self;
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw self.error("a key must be a plain word");
      }
      Value value = self.member(key.getValue(), YamlFiles.line(key), entry.getValueNode());
      Value earlier = members.put(key.getValue(), value);
      if (earlier != null) {
        throw value.error("already given on line " + earlier.line() + "; keep one");
      }
    }
  }

  /** Reads a whole file with {@code reader}, then refuses any key that it did not ask for. */
  public static <T> T read(Path file, Function<Section, T> reader) {
    return parse(file, TextFiles.read(file, MAX_CHARACTERS), reader);
  }

  /** Like {@link #read}, for text that stands for the contents of {@code file}. */
  public static <T> T parse(Path file, String yaml, Function<Section, T> reader) {
    var settings = new SettingsFile(file);
    MappingNode root = YamlFiles.parse(TextFiles.name(file), yaml);
    T result = reader.apply(new Value(settings, "", 1, root).section());
    settings.opened().forEach(Section::rejectUnknownKeys);
    return result;
  }

  /** Several readers may share a mapping, so each key path has one section. */
  static Section open(Value value, MappingNode mapping) {
    List<Section> opened = value.file().opened();
    for (Section section : opened) {
      if (section.self.key().equals(value.key())) {
        return section;
      }
    }
    var section = new Section(value, mapping);
    opened.add(section);
    return section;
  }

  public Optional<Value> optional(String key) {
    asked.add(key);
    return Optional.ofNullable(members.get(key));
  }

  public Value required(String key) {
    return optional(key).orElseThrow(() -> missing(key));
  }

  public double number(String key, double otherwise, Bounds bounds) {
    return optional(key).map(value -> value.number(bounds)).orElse(otherwise);
  }

  public int integer(String key, int otherwise, int min, int max) {
    return optional(key).map(value -> value.integer(min, max)).orElse(otherwise);
  }

  public boolean flag(String key, boolean otherwise) {
    return optional(key).map(Value::flag).orElse(otherwise);
  }

  public String text(String key, String otherwise) {
    return optional(key).map(Value::text).orElse(otherwise);
  }

  public <E extends Enum<E>> E choice(String key, E otherwise) {
    return optional(key)
        .map(value -> value.choice(otherwise.getDeclaringClass()))
        .orElse(otherwise);
  }

  /** The nested settings under a key; empty ones if it is absent. */
  public Section section(String key) {
    return optional(key).map(Value::section).orElseGet(() -> place(key).absentSection());
  }

  /** The list of nested settings under a key; an empty one if it is absent. */
  public List<Section> sections(String key) {
    return optional(key).map(Value::list).orElse(List.of()).stream().map(Value::section).toList();
  }

  /** An error at a key's line, or at this section's if the key is absent. */
  public InputException error(String key, String problem) {
    return place(key).error(problem);
  }

  /** Like {@link #error}, for a problem that does not stop the file from loading. */
  public void warn(String key, String problem) {
    place(key).warn(problem);
  }

  /** The whole file's warnings so far, each as {@code file:line: key: problem}. */
  public List<String> warnings() {
    return List.copyOf(self.file().warnings());
  }

  /** The paths of the keys that readers have asked of the whole file so far, given or not. */
  public List<String> askedKeys() {
    return self.file().opened().stream()
        .flatMap(section -> section.asked.stream().map(key -> section.place(key).key()))
        .toList();
  }

  private Value place(String key) {
    return members.getOrDefault(key, self.member(key, self.line(), YamlFiles.empty()));
  }

  private InputException missing(String key) {
    for (String other : members.keySet()) {
      if (!asked.contains(other) && Text.closest(other, List.of(key)).isPresent()) {
        return error(other, "'" + key + "' is missing; did you mean it here?");
      }
    }
    return error(key, "is required; add it");
  }

  private void rejectUnknownKeys() {
    for (String key : members.keySet()) {
      if (!asked.contains(key)) {
        throw error(key, "unknown key; " + Text.suggestion(key, asked));
      }
    }
  }
}

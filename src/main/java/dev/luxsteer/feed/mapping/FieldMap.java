package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.luxsteer.feed.decoder.Detail;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Members;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The {@code fields} of a feed: where each part of a fix is in an entry.
 *
 * @param pointers one for a field, or for a coordinate several, whose mean it is
 * @param omitsZeros whether the sender leaves out a coordinate that is zero, as Protobuf does
 */
record FieldMap(Map<Field, List<Pointer>> pointers, boolean omitsZeros) {
  private static final List<Field> AXES = List.of(Field.X, Field.Y, Field.Z);

  enum Field {
    LIST,
    ID,
    X,
    Y,
    Z,
    NORMAL,
    TIME,
    QUALITY,
    ERROR,
    ERROR_M,
    FLOOR,
    SOURCE;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static FieldMap read(Section feed) {
    Section fields = feed.required("fields").section();
    Map<Field, List<Pointer>> pointers = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      boolean required = field == Field.X || field == Field.Y;
      Optional<Value> given =
          required ? Optional.of(fields.required(field.key())) : fields.optional(field.key());
      given.ifPresent(value -> pointers.put(field, pointers(field, value)));
    }
    if (pointers.containsKey(Field.ERROR) && pointers.containsKey(Field.ERROR_M)) {
      throw fields.error("error_m", "error already says where the error is; keep one of them");
    }
    return new FieldMap(Map.copyOf(pointers), feed.flag("omits_zeros", false));
  }

  private static List<Pointer> pointers(Field field, Value value) {
    List<Value> listed = AXES.contains(field) ? value.oneOrMany() : List.of(value);
    if (listed.isEmpty()) {
      throw value.error("give at least one JSON pointer");
    }
    return listed.stream().map(Pointer::read).toList();
  }

  boolean has(Field field) {
    return pointers.containsKey(field);
  }

  Set<Detail> details() {
    Set<Detail> details = EnumSet.noneOf(Detail.class);
    Arrays.stream(Detail.values())
        .filter(detail -> has(Field.valueOf(detail.name())))
        .forEach(details::add);
    if (has(Field.ERROR_M)) {
      details.add(Detail.ERROR);
    }
    return details;
  }

  /** Whether an entry is a row of values, picked by their places. */
  boolean readsRows() {
    return pointers.getOrDefault(Field.X, List.of()).stream()
        .allMatch(x -> x.path().mayMatchElement() && x.path().tail().matches());
  }

  /**
   * A missing node if the field is not mapped, or not there. Coordinates beside a list are the
   * sensor's own, so they are looked for in the entry alone.
   */
  JsonNode find(Field field, MappedEntry entry) {
    return AXES.contains(field)
        ? coordinate(field, entry.node())
        : pointers.getOrDefault(field, List.of()).stream()
            .map(entry::find)
            .findFirst()
            .orElse(MissingNode.getInstance());
  }

  JsonNode require(Field field, MappedEntry entry) {
    JsonNode member = find(field, entry);
    if (member.isMissingNode()) {
      Members.refuseDegrees(entry.node(), member);
      throw DropReason.MALFORMED.because(
          "fields." + field.key() + " finds nothing in " + Text.quote(entry.node().toString()));
    }
    return member;
  }

  JsonNode coordinate(Field axis, JsonNode entry) {
    JsonNode member = lookUp(axis, entry);
    // An entry with no coordinate at all is some other message, not a tag at the origin.
    boolean omitted =
        omitsZeros
            && member.isMissingNode()
            && has(axis)
            && AXES.stream().anyMatch(other -> !lookUp(other, entry).isMissingNode());
    return omitted ? IntNode.valueOf(0) : member;
  }

  private JsonNode lookUp(Field field, JsonNode entry) {
    List<JsonNode> members =
        pointers.getOrDefault(field, List.of()).stream().map(pointer -> pointer.in(entry)).toList();
    if (members.size() == 1) {
      return members.get(0);
    }
    if (members.isEmpty() || members.stream().anyMatch(JsonNode::isMissingNode)) {
      return MissingNode.getInstance();
    }
    return DoubleNode.valueOf(
        members.stream().mapToDouble(member -> Members.number(member, field.key())).sum()
            / members.size());
  }
}

package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.luxsteer.feed.decoder.Members;
import dev.luxsteer.feed.decoder.Payloads;
import dev.luxsteer.feed.mapping.FieldMap.Field;
import dev.luxsteer.input.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * How a payload is split into entries: as a list, a map by id, rows of text or a pattern's matches.
 */
record Shape(FieldMap fields, Optional<TextPattern> pattern) {
  /** In order of preference, so that a comma beside a semicolon is a decimal comma. */
  private static final List<String> DELIMITERS = List.of(";", "\t", "|", ",");

  /** What holds the list, and is seen by all of its entries; a missing node if there is none. */
  JsonNode message(String payload) {
    return fields.has(Field.LIST) ? Payloads.json(payload) : MissingNode.getInstance();
  }

  boolean hasList(JsonNode message) {
    return !Members.isAbsent(fields.find(Field.LIST, whole(message)));
  }

  List<MappedEntry> entries(String payload, JsonNode message) {
    JsonNode list;
    if (fields.has(Field.LIST) && saysEmptyOtherwise(message)) {
      return List.of();
    } else if (fields.has(Field.LIST)) {
      list = fields.require(Field.LIST, whole(message));
    } else {
      boolean isText =
          pattern.isPresent()
              || (fields.readsRows() && !payload.strip().matches("(?s)([\\[{].*)?"));
      list = isText ? TextNode.valueOf(payload) : Payloads.json(payload);
    }
    List<MappedEntry> entries = new ArrayList<>();
    Map<Pointer, JsonNode> found = new HashMap<>();
    Function<Pointer, JsonNode> beside =
        pointer -> found.computeIfAbsent(pointer, any -> beside(pointer, message, entries));
    BiConsumer<JsonNode, Optional<String>> add =
        (part, key) -> split(part).forEach(node -> entries.add(new MappedEntry(node, key, beside)));
    if (list.isArray() && !isRow(list)) {
      list.forEach(element -> add.accept(element, Optional.empty()));
    } else if (fields.has(Field.LIST) && isMap(list)) {
      list.properties().stream()
          .filter(member -> member.getValue().isContainerNode() || isPacked(member.getValue()))
          .forEach(member -> add.accept(member.getValue(), Optional.of(member.getKey())));
    } else {
      add.accept(list, Optional.empty());
    }
    return entries;
  }

  /** With a decimal comma respelled. */
  static String cell(String text) {
    return text.strip().replaceFirst("^([-+]?\\d+),(\\d+)$", "$1.$2");
  }

  /** Go writes an empty list as null, and Protobuf leaves it out. */
  private boolean saysEmptyOtherwise(JsonNode message) {
    JsonNode list = fields.find(Field.LIST, whole(message));
    return list.isNull() || (list.isMissingNode() && fields.omitsZeros());
  }

  /** A member that some entry has is the entries' own, whatever the message has of that name. */
  private static JsonNode beside(Pointer pointer, JsonNode message, List<MappedEntry> entries) {
    boolean isTheirs =
        entries.stream().anyMatch(entry -> !pointer.in(entry.node()).isMissingNode());
    return isTheirs ? MissingNode.getInstance() : pointer.in(message);
  }

  private static MappedEntry whole(JsonNode message) {
    return new MappedEntry(message, Optional.empty(), pointer -> MissingNode.getInstance());
  }

  /** Text is read in the same way wherever it stands. */
  private List<JsonNode> split(JsonNode part) {
    if (part.isTextual() && pattern.isPresent()) {
      return pattern.get().entriesIn(part.asText());
    }
    return part.isTextual() && fields.readsRows()
        ? part.asText().lines().filter(line -> !line.isBlank()).map(Shape::row).toList()
        : List.of(part);
  }

  /** Whether it is a text that holds a whole entry, and not just one of its values. */
  private boolean isPacked(JsonNode part) {
    return part.isTextual()
        && (pattern.isPresent() || (fields.readsRows() && row(part.asText()).size() > 1));
  }

  private boolean isRow(JsonNode array) {
    return fields.readsRows()
        && !array.isEmpty()
        && array.valueStream().noneMatch(JsonNode::isArray)
        && !array.valueStream().allMatch(this::isPacked);
  }

  private boolean isMap(JsonNode list) {
    boolean nested = list.valueStream().anyMatch(part -> part.isContainerNode() || isPacked(part));
    return list.isObject()
        && (list.isEmpty() || (nested && !fields.coordinate(Field.X, list).isValueNode()));
  }

  private static JsonNode row(String line) {
    String delimiter =
        DELIMITERS.stream().filter(line::contains).findFirst().map(Pattern::quote).orElse(" +");
    ArrayNode row = Json.MAPPER.createArrayNode();
    for (String cell : line.strip().split(delimiter, -1)) {
      row.add(cell(cell));
    }
    return row;
  }
}

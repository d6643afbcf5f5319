package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.function.Function;

/**
 * The part of a message that is about one tag.
 *
 * @param key its name in a map of tags, if it came from one
 * @param beside what a pointer finds beside the list that it came from
 */
record MappedEntry(JsonNode node, Optional<String> key, Function<Pointer, JsonNode> beside) {
  /** What a pointer finds in the entry, or else beside its list. */
  JsonNode find(Pointer pointer) {
    JsonNode own = pointer.in(node);
    return own.isMissingNode() ? beside.apply(pointer) : own;
  }
}

package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.decoder.Members;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import java.util.List;

/** Holds for an entry if one of its members, or of its message's, has one of the values. */
record Condition(Pointer field, List<String> values) {
  static List<Condition> readAll(Section feed, String key) {
    return feed.sections(key).stream().map(Condition::read).toList();
  }

  private static Condition read(Section condition) {
    return new Condition(
        Pointer.read(condition.required("field")),
        condition.required("is").oneOrMany().stream().map(Value::text).toList());
  }

  boolean holdsFor(MappedEntry entry) {
    return values.contains(Members.text(entry.find(field)));
  }

  /** Whether it holds for what stands beside a list, and so for all of the list. */
  boolean holdsBeside(JsonNode message) {
    JsonNode member = field.in(message);
    return !member.isMissingNode() && values.contains(Members.text(member));
  }

  String describe(MappedEntry entry) {
    JsonNode member = entry.find(field);
    return field.path()
        + (member.isMissingNode() ? " finds nothing" : " is " + Text.quote(Members.text(member)));
  }
}

package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Section;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.Assertions;

/**
 * Draws {@code feeds}. People's fixes come on the first. The others are drawn with every format and
 * key, but hear only rubbish: decoding has tests of its own.
 */
final class FeedDraw {
  private static final List<String> FORMATS = formats();

  private final Draw draw;

  FeedDraw(Draw draw) {
    this.draw = draw;
  }

  ArrayNode feeds(double deskHeightM) {
    ArrayNode feeds = Json.MAPPER.createArrayNode();
    ObjectNode people = feeds.addObject();
    if (draw.chance(0.5)) {
      draw.number(people, "error_m", 0.02, 0.3, 0, 100);
    }
    draw.number(people, "timeout_s", 3, 12, 0.01, 1e9);
    draw.flag(people, "smoothing", 0.5);
    draw.flag(people, "trust_retained", 0.5);
    if (draw.chance(0.1)) {
      people.put("height_m", draw.value(deskHeightM, deskHeightM, -1e4, 1e4));
    }
    if (draw.chance(0.1)) {
      people.putArray("deny_ids").add("u1");
    }
    if (draw.chance(0.3)) {
      feeds.add(other());
    }
    return feeds;
  }

  private ObjectNode other() {
    String format = draw.anyOf(FORMATS);
    ObjectNode feed = Json.object().put("format", format).put("name", "other");
    feed.put("topic", "other/+").put("id_prefix", "other:").put("floor", 1).put("source", "uwb");
    feed.put("units", draw.any("m", "cm", "mm", "ft", "in")).putArray("allow_ids").add("*");
    draw.number(feed, "min_quality", -100, 100);
    draw.number(feed, "max_error_m", 1e-9, 100);
    ObjectNode transform = feed.putObject("transform").put("scale", draw.value(1, 1, 1e-9, 1e9));
    transform.set("axes", Draw.json("['-y', 'x', 'z']"));
    transform.set("offset_m", Draw.list(draw.value(0, 1, -1e8, 1e8), 0, 0));
    draw.number(transform, "rotate_deg", -360, 360);
    if (format.equals("ros-pose")) {
      feed.put("id_level", 2).set("receiver_normal", Draw.list(0, 0, 1));
    } else if (format.equals("json") && draw.chance(0.5)) {
      feed.setAll(
          (ObjectNode)
              Draw.json(
                  "{'axis_suffixes': {'x': '_x', 'y': '_y', 'z': '_z'}, 'zero_is_gone': true}"));
    } else if (format.equals("json")) {
      ObjectNode fields = feed.put("omits_zeros", true).putObject("fields");
      String error = draw.any("error", "error_m");
      for (String name :
          List.of(
              "list", "id", "x", "y", "z", "normal", "time", "quality", error, "floor", "source")) {
        fields.put(name, "/" + name);
      }
      draw.flag(feed, "complete", 0.5);
      draw.flag(feed, "ids_per_topic", 0.5);
      if (draw.chance(0.5)) {
        feed.put("pattern", "(?P<x>\\d+) (?P<y>\\d+)");
      }
      feed.set("require", Draw.json("[{'field': '/state', 'is': 'fixed'}]"));
      feed.set("gone", Draw.json("[{'field': '/state', 'is': 'lost'}]"));
    }
    return feed;
  }

  /** As the product lists them, so that a new one is drawn too. */
  private static List<String> formats() {
    String refusal =
        Assertions.catchThrowable(
                () ->
                    Section.parse(
                        Path.of("feeds"),
                        "feeds: [{format: '???????????'}]",
                        FeedSettings::readAll))
            .getMessage();
    return List.of(refusal.substring(refusal.indexOf("one of: ") + 8).split(", ", -1));
  }
}

package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.luxsteer.feed.decoder.Decoder;
import dev.luxsteer.feed.decoder.Detail;
import dev.luxsteer.feed.decoder.DropException;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Members;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.input.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Coordinates that come as bare numbers on topics of their own, as from ESPHome. What the wildcards
 * of the topic matched is a tag's id, followed by the suffix of an axis. One coordinate is never a
 * fix, so a running feed hands them to an {@link AxisJoiner}.
 *
 * @param suffixes of x, y and perhaps z
 * @param zeroIsGone whether x = y = 0 says that the tag has gone
 */
public record AxisDecoder(List<String> suffixes, boolean zeroIsGone, double metresPerUnit)
    implements Decoder {
  /**
   * @param axis 0 for x
   * @param value NaN if the sender has none, as for a tag that has gone
   */
  record Coordinate(String id, int axis, double value) {}

  static AxisDecoder read(Section axes, boolean zeroIsGone, double metresPerUnit) {
    List<String> suffixes =
        new ArrayList<>(List.of(axes.required("x").text(), axes.required("y").text()));
    axes.optional("z").ifPresent(z -> suffixes.add(z.text()));
    if (suffixes.stream().anyMatch(a -> suffixes.stream().filter(a::endsWith).count() > 1)) {
      throw axes.error("y", "no suffix may be the ending of another");
    }
    return new AxisDecoder(List.copyOf(suffixes), zeroIsGone, metresPerUnit);
  }

  @Override
  public List<Reading> read(Topic topic, String payload, Consumer<DropException> drops) {
    return List.of();
  }

  @Override
  public Set<Detail> details() {
    return suffixes.size() > 2 ? Set.of(Detail.Z) : Set.of();
  }

  Coordinate coordinate(Topic topic, String payload) {
    String name = topic.id();
    for (int axis = 0; axis < suffixes.size(); axis++) {
      if (name.endsWith(suffixes.get(axis))) {
        String id = name.substring(0, name.length() - suffixes.get(axis).length());
        return new Coordinate(
            id.isEmpty() ? Members.id(topic.level(0)) : id, axis, value(payload.strip()));
      }
    }
    throw DropReason.NOT_A_POSITION.because("the topic is no coordinate's");
  }

  private static double value(String text) {
    return text.matches("(?i)none|unknown|unavailable|null")
        ? Double.NaN
        : Members.number(TextNode.valueOf(text), "the payload");
  }
}

package dev.luxsteer.feed;

import dev.luxsteer.feed.decoder.DropException;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.feed.mapping.AxisDecoder;
import dev.luxsteer.optics.Vec3;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks the feeds what a payload says, for files that were saved without topics or times. */
public final class PayloadProbe {
  private final List<FeedSettings> feeds;

  public PayloadProbe(List<FeedSettings> feeds) {
    this.feeds = feeds;
  }

  public boolean listensTo(String topic) {
    List<String> levels = TopicFilter.split(topic);
    return feeds.stream()
        .flatMap(feed -> feed.topics().stream())
        .anyMatch(filter -> filter.match(levels).isPresent());
  }

  /** A topic on which some feed finds a position in the payload, with "tag" for each wildcard. */
  public Optional<String> topicFor(String payload) {
    return feeds.stream()
        .flatMap(feed -> feed.topics().stream())
        .map(filter -> filter.text().replaceAll("[+#]", "tag"))
        .filter(topic -> !positions(topic, payload).isEmpty())
        .findFirst();
  }

  /** The time of the newest position in a message. */
  public Optional<Instant> timeOf(String topic, String payload) {
    return positions(topic, payload).stream()
        .flatMap(fix -> Stream.ofNullable(fix.time()))
        .max(Comparator.naturalOrder());
  }

  /** Where each tag of a message is, in its sender's units. */
  public Map<String, Vec3> pointsIn(String topic, String payload) {
    Map<String, Vec3> points = new LinkedHashMap<>();
    positions(topic, payload).forEach(fix -> points.put(fix.id(), fix.point()));
    return points;
  }

  private List<Reading.Position> positions(String topic, String payload) {
    List<String> levels = TopicFilter.split(topic);
    return feeds.stream()
        .flatMap(
            feed ->
                feed.match(levels).stream().flatMap(match -> read(feed, match, payload).stream()))
        .filter(Reading.Position.class::isInstance)
        .map(Reading.Position.class::cast)
        .toList();
  }

  private static List<Reading> read(FeedSettings feed, Topic topic, String payload) {
    try {
      return feed.decoder().read(topic, payload, drop -> {});
    } catch (DropException drop) {
      return List.of(); // The replay counts it.
    }
  }

  /** The topic filter of the first feed whose coordinates come apart. */
  public Optional<String> axisTopic() {
    return feeds.stream()
        .filter(feed -> feed.decoder() instanceof AxisDecoder)
        .map(feed -> feed.topics().get(0).text())
        .findFirst();
  }
}

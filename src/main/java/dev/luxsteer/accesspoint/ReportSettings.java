package dev.luxsteer.accesspoint;

import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.peers.PeerTopics;
import java.util.List;
import java.util.Optional;

/**
 * Where link reports come from.
 *
 * @param heard whether the daemon listens to them
 * @param shared whether neighbours may listen there too, so that a report may be of their plans
 */
public record ReportSettings(boolean heard, String topic, boolean shared) {
  /** Reads the keys of the {@code modem} section. */
  public static ReportSettings read(
      Section modem, String id, boolean onAFloor, List<FeedSettings> feeds) {
    var topics = new Topics(id);
    Optional<String> topic =
        modem.optional("report_topic").map(value -> topic(value, topics, feeds));
    return new ReportSettings(
        modem.flag("reports", false), topic.orElse(topics.link()), onAFloor && topic.isPresent());
  }

  private static String topic(Value value, Topics own, List<FeedSettings> feeds) {
    String topic = TopicFilter.read(value).text();
    if (topic.contains("+") || topic.contains("#")) {
      throw value.error("receivers publish there, so it cannot hold + or #");
    } else if (own.isOutput(topic)
        || own.isRequest(topic)
        || topic.equals(own.boot())
        || PeerTopics.isOfAnyGroup(topic)) {
      throw value.error("luxsteer uses that topic for something else");
    } else if (feeds.stream()
        .flatMap(feed -> feed.topics().stream())
        .anyMatch(filter -> filter.text().equals(topic))) {
      throw value.error("a feed listens there; give the reports a topic of their own");
    }
    return topic;
  }
}

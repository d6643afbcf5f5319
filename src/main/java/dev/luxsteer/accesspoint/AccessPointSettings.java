package dev.luxsteer.accesspoint;

import dev.luxsteer.control.ControlSettings;
import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.feed.Feeds;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.tracking.Tracker;
import dev.luxsteer.tracking.TrackingSettings;
import java.util.ArrayList;
import java.util.List;

/**
 * The parts of a config that turn messages into plans.
 *
 * @param commands whether operators' requests are obeyed
 */
public record AccessPointSettings(
    String id,
    boolean commands,
    ReportSettings reports,
    ControlSettings control,
    TrackingSettings tracking,
    List<FeedSettings> feeds) {

  /** With one topic of positions. Some brokers allow only 50. */
  private static final int MOST_FILTERS = 40;

  /** Every filter to subscribe to. */
  public List<String> filters() {
    List<String> filters = new ArrayList<>();
    if (commands) {
      filters.add(new Topics(id).request("+"));
    }
    if (reports.heard()) {
      filters.add(reports.topic());
    }
    control
        .peers()
        .ifPresent(
            peers -> {
              filters.add(new Topics(id).boot());
              int most = MOST_FILTERS - 1 - filters.size();
              filters.addAll(
                  peers.topics().filters(peers.position(), tracking.area().radiusM(), most));
            });
    filters.addAll(0, new Feeds(feeds, new Tracker(tracking)).topics());
    return filters;
  }

  public AccessPointSettings withFeeds(List<FeedSettings> others) {
    return new AccessPointSettings(id, commands, reports, control, tracking, others);
  }
}

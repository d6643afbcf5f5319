package dev.luxsteer.feed;

import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.Tracker;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** All the configured feeds, in front of one tracker. Safe for use from several threads. */
public final class Feeds {
  private final Tags tags = new Tags();
  private final Consumer<String> warnings;
  private Tracker tracker;
  private volatile List<Feed> feeds;
  private volatile long heardAtNanos;

  public Feeds(List<FeedSettings> settings, Tracker tracker) {
    this(settings, tracker, LoggerFactory.getLogger(Feeds.class)::warn);
  }

  /** Sends the warnings, which come at a limited rate, somewhere other than the log. */
  public Feeds(List<FeedSettings> settings, Tracker tracker, Consumer<String> warnings) {
    this.tracker = tracker;
    this.warnings = warnings;
    feeds = settings.stream().map(feed -> new Feed(feed, tracker, tags, warnings)).toList();
  }

  /**
   * Takes on a new config, with the same tracker or an empty one. Unchanged feeds keep their counts
   * and tracks. Everyone else is judged again by their last fix, so that nobody stays whom the new
   * config would not serve, and nobody whom it would has to wait for another fix.
   */
  public synchronized void reconfigure(List<FeedSettings> settings, Tracker nextTracker) {
    Map<FeedSettings, Feed> kept = new HashMap<>();
    if (nextTracker.equals(tracker)) {
      feeds.stream()
          .filter(feed -> settings.contains(feed.settings()))
          .forEach(feed -> kept.put(feed.settings(), feed));
    }
    tracker = nextTracker;
    feeds =
        settings.stream()
            .map(feed -> kept.getOrDefault(feed, new Feed(feed, tracker, tags, warnings)))
            .toList();

    List<LastFix> lastFixes = tags.lastFixes();
    Set<String> undisturbed = new HashSet<>();
    lastFixes.forEach(fix -> undisturbed.add(fix.userId()));
    lastFixes.stream()
        .filter(fix -> !kept.containsKey(fix.feed()))
        .forEach(fix -> undisturbed.remove(fix.userId()));
    tracker.retainOnly(undisturbed);
    List<LastFix> again =
        lastFixes.stream().filter(fix -> !undisturbed.contains(fix.userId())).toList();
    again.forEach(tags::forget);
    again.forEach(fix -> feeds.forEach(feed -> feed.retake(fix)));
  }

  /** The filters to subscribe to. */
  public List<String> topics() {
    return feeds.stream()
        .flatMap(feed -> feed.settings().topics().stream())
        .map(TopicFilter::text)
        .distinct()
        .toList();
  }

  /** Whether any feed listens to a topic. */
  public boolean listensTo(String topic) {
    List<String> levels = TopicFilter.split(topic);
    return feeds.stream().anyMatch(feed -> feed.settings().match(levels).isPresent());
  }

  /**
   * Gives a message to every feed that listens to its topic. Never throws, and waits for no I/O.
   *
   * @return whether the served users may have changed
   */
  public synchronized boolean accept(Message message, long nowNanos) {
    List<String> levels = TopicFilter.split(message.topic());
    heardAtNanos = nowNanos;
    boolean changed = false;
    for (Feed feed : feeds) {
      Optional<Topic> topic = feed.settings().match(levels);
      try {
        changed |= topic.isPresent() && feed.accept(topic.get(), message, nowNanos);
      } catch (RuntimeException e) {
        // A fault of ours must not cost the connection, which a retained message would do for ever.
        String detail = "could not be decoded: " + Text.printable(e.toString());
        feed.counters().drop(DropReason.MALFORMED.because(detail), message.topic(), nowNanos);
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Gives the tracker the coordinates that arrived apart and have waited long enough.
   *
   * @return when to call again, if more of them wait
   */
  public synchronized OptionalLong join(long nowNanos) {
    feeds.forEach(feed -> feed.join(nowNanos));
    return feeds.stream().flatMapToLong(feed -> feed.joinInNanos(nowNanos).stream()).min().stream()
        .map(waitNanos -> nowNanos + waitNanos)
        .findAny();
  }

  /** As of the last message. */
  public List<FeedStatus> status() {
    return status(heardAtNanos);
  }

  public List<FeedStatus> status(long nowNanos) {
    return feeds.stream().map(feed -> feed.counters().status(nowNanos)).toList();
  }
}

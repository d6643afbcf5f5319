package dev.luxsteer.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.config.Config;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.tracking.Tracker;
import dev.luxsteer.tracking.TrackingSettings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Real feeds in front of a real tracker, on a clock that the test steps. */
final class FeedFixture {
  static final String NATIVE = "luxsteer/positions";

  /** 1767261600 in seconds since 1970. */
  static final Instant START = Instant.parse("2026-01-01T10:00:00Z");

  Tracker tracker;
  final Feeds feeds;
  private long nowNanos = -5_000_000_000L;
  private Instant wallClock = START;

  FeedFixture(String yaml) {
    tracker = new Tracker(tracking(yaml));
    feeds = new Feeds(settings(yaml), tracker);
  }

  FeedFixture(Config config) {
    tracker = new Tracker(config.tracking());
    feeds = new Feeds(config.feeds(), tracker);
  }

  /** One feed, with smoothing off so that positions can be compared exactly. */
  static FeedFixture exact(String keys) {
    return new FeedFixture("feeds: [{smoothing: false, " + keys + "}]");
  }

  static List<FeedSettings> settings(String yaml) {
    return read(yaml).getKey();
  }

  static TrackingSettings tracking(String yaml) {
    return read(yaml).getValue();
  }

  private static Map.Entry<List<FeedSettings>, TrackingSettings> read(String yaml) {
    return Section.parse(
        Path.of("ap.yaml"),
        yaml,
        root ->
            Map.entry(FeedSettings.readAll(root), TrackingSettings.read(root, new Vec3(4, 4, 4))));
  }

  FeedFixture after(double seconds) {
    nowNanos += Math.round(seconds * 1e9);
    wallClock = wallClock.plusNanos(Math.round(seconds * 1e9));
    return this;
  }

  void setWallClock(Instant time) {
    wallClock = time;
  }

  /** Single quotes in a payload stand for double ones. */
  boolean send(String topic, String payload) {
    return send(topic, payload.replace('\'', '"').getBytes(UTF_8), false);
  }

  boolean sendRetained(String topic, String payload) {
    return send(topic, payload.replace('\'', '"').getBytes(UTF_8), true);
  }

  boolean send(String topic, byte[] payload, boolean retained) {
    return feeds.accept(new Message(topic, payload, retained, wallClock), nowNanos);
  }

  List<User> users() {
    feeds.join(nowNanos);
    return tracker.snapshot(nowNanos).users();
  }

  /** Who is where, whatever their errors. */
  List<User> places() {
    return users().stream().map(user -> user.withErrorM(0)).toList();
  }

  void reload(String yaml) {
    if (!tracking(yaml).equals(tracker.settings())) {
      tracker = new Tracker(tracking(yaml));
    }
    feeds.reconfigure(settings(yaml), tracker);
  }

  FeedStatus status() {
    return feeds.status(nowNanos).get(0);
  }

  Map<String, Long> drops() {
    return status().drops();
  }
}

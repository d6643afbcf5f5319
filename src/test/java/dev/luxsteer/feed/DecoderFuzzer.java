package dev.luxsteer.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.optics.User;
import dev.luxsteer.tracking.Tracker;
import dev.luxsteer.tracking.TrackingSettings;
import java.util.Arrays;
import java.util.List;

/**
 * Gives every format a run of messages, below the catch-all of {@link Feeds}. A line feed ends a
 * message, and the first byte of each sets the time since the last and the retained flag.
 */
public final class DecoderFuzzer {
  private static final List<FeedSettings> FEEDS =
      FeedFixture.settings(
          """
          feeds:
            - {format: native, topic: a/+}
            - {format: dwm1001, topic: a/+, transform: {axes: [x, -z, y], rotate_deg: 30}}
            - {format: pozyx, topic: a/+}
            - {format: espresense, topic: a/+}
            - {format: omlox, topic: a/+, floor: 1}
            - {format: vda5050, topic: a/+, height_m: 1}
            - {format: ros-pose, topic: a/+}
            - format: json
              topic: a/+
              omits_zeros: true
              fields: {x: /0, y: /1, z: /2, time: /3, normal: /4, quality: /5/a=b}
            - {format: json, topic: a/+, zero_is_gone: true, fields: {list: '', x: [/l, /r], y: /y}}
            - {format: json, topic: a/+, pattern: '(?P<x>\\S+) (?P<y>\\S+)', fields: {x: /x, y: /y}}
            - format: json
              topic: a/+
              complete: true
              ids_per_topic: true
              gone: [{field: /on, is: false}]
              fields: {list: /l, id: /0, x: /1, y: /2, time: /t}
            - {format: json, topic: a/+, axis_suffixes: {x: b, y: c}}
          """);
  private static final TrackingSettings TRACKING =
      FeedFixture.tracking("tracking: {max_users: 2, area: {radius_m: 100}}");

  private DecoderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var tracker = new Tracker(TRACKING);
    var tags = new Tags();
    List<Feed> feeds = FEEDS.stream().map(f -> new Feed(f, tracker, tags, line -> {})).toList();
    var topic = new Topic(List.of("a", "b"), List.of("b"));
    long nowNanos = 0;
    for (int start = 0, end; start < input.length; start = end + 1) {
      end = start + 1;
      while (end < input.length && input[end] != '\n') {
        end++;
      }
      nowNanos += (input[start] & 0x7F) * 20_000_000L;
      byte[] payload = Arrays.copyOfRange(input, start + 1, end);
      var message = new Message("a/b", payload, input[start] < 0, FeedFixture.START);
      for (Feed feed : feeds) {
        feed.accept(topic, message, nowNanos);
        feed.join(nowNanos);
      }
      tracker.snapshot(nowNanos).users().forEach(DecoderFuzzer::requireSound);
    }
  }

  private static void requireSound(User user) {
    assertThat(user.position().isFinite()).as("%s has a finite position", user).isTrue();
    assertThat(user.normal().norm()).isBetween(1 - 1e-9, 1 + 1e-9);
  }
}

package dev.luxsteer.feed;

import dev.luxsteer.feed.decoder.Reading;

/**
 * The last position that a feed took from a tag, kept so that it can be judged again.
 *
 * @param userId the tag's id with the feed's prefix
 * @param message without its payload
 */
record LastFix(
    FeedSettings feed, String userId, Reading.Position reading, Message message, long atNanos) {
  LastFix {
    message = message.withoutPayload();
  }
}

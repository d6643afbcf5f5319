package dev.luxsteer.feed;

import java.time.Instant;

/**
 * One MQTT message as it arrived.
 *
 * @param retained whether the broker had stored it, so that it may be of any age
 * @param receivedAt by the wall clock, which may be wrong or may step
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on without a copy, and never compared.
public record Message(String topic, byte[] payload, boolean retained, Instant receivedAt) {
  public static final int MAX_PAYLOAD_BYTES = 256 * 1024;

  /** For keeping. */
  Message withoutPayload() {
    return new Message(topic, new byte[0], retained, receivedAt);
  }
}

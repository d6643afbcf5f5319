package dev.luxsteer.mqtt.client;

/** A message to send. */
public record Publication(String topic, String payload, Kind kind) {
  /** What becomes of it while it waits. */
  public enum Kind {
    /** The broker keeps it. Only the newest of a topic is sent, and again on each connection. */
    RETAINED,
    /** Only the newest of a topic is sent, and only on this connection. */
    STATE,
    /** Each is sent, in order, if need be on the next connection. */
    EVENT
  }

  boolean retained() {
    return kind == Kind.RETAINED;
  }
}

package dev.luxsteer.mqtt.client;

/**
 * What a broker's access list grants or forbids as a whole.
 *
 * @param topics a topic, or a filter for several
 */
public record Permission(Use use, String topics) {
  /** What the topics are used for. */
  public enum Use {
    SUBSCRIBE,
    PUBLISH,
    /** Not worth a lost connection, so one refusal is final. */
    PUBLISH_IF_ALLOWED
  }

  public static Permission toPublish(String topic) {
    return new Permission(Use.PUBLISH, topic);
  }
}

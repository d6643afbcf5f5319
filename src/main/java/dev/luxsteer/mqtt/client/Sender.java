package dev.luxsteer.mqtt.client;

import java.util.Optional;

/** What a client says of itself to the broker, and which permission each of its topics needs. */
public interface Sender {
  /** For a client that has no last will, and needs each topic. */
  Sender PLAIN = new Sender() {};

  default Optional<Publication> will() {
    return Optional.empty();
  }

  default Permission permissionFor(String topic) {
    return Permission.toPublish(topic);
  }

  /** Called on the connection's thread. */
  default void refused(Permission permission) {}
}

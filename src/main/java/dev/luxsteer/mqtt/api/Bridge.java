package dev.luxsteer.mqtt.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.Message;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.client.MqttLink;
import dev.luxsteer.mqtt.client.Publication;
import dev.luxsteer.report.BrokerStatus;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the access point publishes, and the connection that it does so on. */
public final class Bridge implements AutoCloseable {
  private final MqttSettings settings;
  private final Topics topics;
  private final MqttLink link;
  private boolean hasPlan;
  private @Nullable JsonNode heldStatus;

  /** {@code receiver} is called on Paho's thread, and must not block. */
  public Bridge(MqttSettings settings, String id, Consumer<Message> receiver) {
    this.settings = settings;
    this.topics = new Topics(id);
    var will =
        new Publication(topics.status(), "{\"state\":\"offline\"}", Publication.Kind.RETAINED);
    link = new MqttLink(settings, "luxsteer-" + id, Optional.of(will), receiver);
  }

  /**
   * Connects, and keeps connected.
   *
   * @param formerPrefixes where earlier runs announced themselves to Home Assistant
   */
  public void start(Set<String> formerPrefixes) {
    HomeAssistant.messages(settings, formerPrefixes, topics).forEach(link::retain);
    link.start();
  }

  public void listenTo(List<String> filters) {
    link.subscribeTo(filters);
  }

  /** See {@link MqttLink#send}. */
  public void send(String topic, String payload) {
    link.send(topic, payload);
  }

  /** See {@link MqttLink#sendState}. */
  public void sendState(String topic, String payload) {
    link.sendState(topic, payload);
  }

  public void publishBoot(String boot) {
    link.retain(topics.boot(), boot);
  }

  public synchronized void publishPlan(JsonNode plan) {
    link.retain(topics.plan(), plan.toString());
    hasPlan = true;
    if (heldStatus != null) {
      publishStatus(heldStatus);
    }
  }

  /** Waits for the first plan, since {@code online} vouches for whichever plan is retained. */
  public synchronized void publishStatus(JsonNode status) {
    heldStatus = hasPlan ? null : status;
    if (hasPlan) {
      link.retain(topics.status(), status.toString());
    }
  }

  public BrokerStatus status() {
    return link.status();
  }

  /** Says offline. */
  @Override
  public void close() {
    link.close();
  }
}

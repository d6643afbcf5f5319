package dev.luxsteer.mqtt.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.Message;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.client.MqttLink;
import dev.luxsteer.mqtt.client.Permission;
import dev.luxsteer.mqtt.client.Publication;
import dev.luxsteer.mqtt.client.Sender;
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
  private Consumer<String> onPrefixForbidden = prefix -> {};
  private boolean hasPlan;
  private @Nullable JsonNode heldStatus;

  /** {@code receiver} is called on Paho's thread, and must not block. */
  public Bridge(MqttSettings settings, String id, Consumer<Message> receiver) {
    this.settings = settings;
    this.topics = new Topics(id);
    link = new MqttLink(settings, "luxsteer-" + id, new AccessPointSender(), receiver);
  }

  /**
   * Connects, and keeps connected.
   *
   * @param formerPrefixes where earlier runs announced themselves to Home Assistant
   * @param forbidden hears of a prefix under which the broker allows nothing, not even a withdrawal
   */
  public void start(Set<String> formerPrefixes, Consumer<String> forbidden) {
    onPrefixForbidden = forbidden;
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

  private final class AccessPointSender implements Sender {
    @Override
    public Optional<Publication> will() {
      return Optional.of(
          new Publication(topics.status(), "{\"state\":\"offline\"}", Publication.Kind.RETAINED));
    }

    @Override
    public Permission permissionFor(String topic) {
      return HomeAssistant.prefixOf(topic, topics)
          .map(
              prefix ->
                  new Permission(
                      Permission.Use.PUBLISH_IF_ALLOWED, HomeAssistant.filter(prefix, topics)))
          .orElse(
              Permission.toPublish(
                  topic.startsWith(topics.response("")) ? topics.response("+") : topic));
    }

    @Override
    public void refused(Permission permission) {
      HomeAssistant.prefixOf(permission.topics(), topics).ifPresent(onPrefixForbidden);
    }
  }
}

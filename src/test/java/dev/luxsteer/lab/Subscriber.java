package dev.luxsteer.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Hears what the daemon publishes, as a modem or an operator would. */
public final class Subscriber implements AutoCloseable {
  /** A message, and when it came. */
  public record Arrival(String topic, JsonNode payload, boolean retained, long atNanos) {}

  private final MqttClient client;
  private boolean closed;
  private volatile Consumer<Arrival> listener = arrival -> {};
  private final Map<String, Queue<JsonNode>> heard = new ConcurrentHashMap<>();

  Subscriber(int port) throws MqttException {
    client =
        new MqttClient(
            "tcp://127.0.0.1:" + port, MqttClient.generateClientId(), new MemoryPersistence());
    client.setTimeToWait(Lab.PATIENCE.toMillis());
    client.connect();
    for (String filter :
        List.of(
            "luxsteer/+/status",
            "luxsteer/+/plan",
            "luxsteer/+/handover",
            "luxsteer/+/response/+",
            "homeassistant/#")) {
      client.subscribe(
          filter,
          0,
          (topic, message) -> {
            long atNanos = System.nanoTime();
            JsonNode payload = Json.MAPPER.readTree(message.getPayload());
            listener.accept(new Arrival(topic, payload, message.isRetained(), atNanos));
            heard.computeIfAbsent(topic, unused -> new ConcurrentLinkedQueue<>()).add(payload);
          });
    }
  }

  /** Hears each message from now on, on the client's thread. */
  public void onArrival(Consumer<Arrival> newListener) {
    listener = newListener;
  }

  public Set<String> topics() {
    return Set.copyOf(heard.keySet());
  }

  public List<JsonNode> all(String topic) {
    return List.copyOf(heard.getOrDefault(topic, new ConcurrentLinkedQueue<>()));
  }

  /** Waits until the newest message on a topic passes a test, and returns it. */
  public JsonNode await(String topic, Predicate<JsonNode> test) {
    JsonNode[] newest = new JsonNode[1];
    Lab.eventually()
        .untilAsserted(
            () -> {
              List<JsonNode> messages = all(topic);
              assertThat(messages).as(topic).isNotEmpty();
              newest[0] = messages.get(messages.size() - 1);
              assertThat(test.test(newest[0])).as("%s: %s", topic, newest[0]).isTrue();
            });
    return newest[0];
  }

  public JsonNode awaitStatus(Predicate<JsonNode> test) {
    return await("luxsteer/ap1/status", test);
  }

  public void awaitState(String state) {
    awaitStatus(status -> status.path("state").asText().equals(state));
  }

  public void awaitProblem(String text) {
    awaitStatus(status -> status.path("problems").toString().contains(text));
  }

  public void awaitNoProblem() {
    awaitStatus(status -> status.has("problems") && status.path("problems").isEmpty());
  }

  /** The newest response to a request of this name, once there is one. */
  public JsonNode awaitResponse(String name) {
    return await("luxsteer/ap1/response/" + name, any -> true);
  }

  public JsonNode awaitPlan(Predicate<JsonNode> test) {
    return await("luxsteer/ap1/plan", test);
  }

  /** Waits for a plan in which these users, and no others, have a rate. */
  public JsonNode awaitServing(String... ids) {
    return awaitPlan(
        plan ->
            plan.path("users").findValuesAsText("id").equals(List.of(ids))
                && plan.findValues("rate_bps").stream().allMatch(rate -> rate.asDouble() > 0));
  }

  @Override
  public void close() throws MqttException {
    if (!closed) {
      closed = true;
      client.disconnectForcibly(0, 1, false);
      client.close(true);
    }
  }
}

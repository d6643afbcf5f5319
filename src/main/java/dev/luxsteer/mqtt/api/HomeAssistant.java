package dev.luxsteer.mqtt.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.report.Version;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The discovery messages that make the access point a device in Home Assistant. */
final class HomeAssistant {
  private final String prefix;
  private final Topics topics;
  private final String node;
  private final Map<String, ObjectNode> entities = new LinkedHashMap<>();

  private HomeAssistant(String prefix, Topics topics) {
    this.prefix = prefix;
    this.topics = topics;
    this.node = node(topics);
  }

  /** Payloads by topic, all to be retained. An empty one withdraws an entity that is now off. */
  static Map<String, String> messages(
      MqttSettings settings, Set<String> formerPrefixes, Topics topics) {
    Set<String> prefixes = new TreeSet<>(formerPrefixes);
    settings.discoveryPrefix().ifPresent(prefixes::add);
    Map<String, String> messages = new LinkedHashMap<>();
    for (String prefix : prefixes) {
      discovery(prefix, topics, true).keySet().forEach(topic -> messages.put(topic, ""));
    }
    settings
        .discoveryPrefix()
        .map(prefix -> discovery(prefix, topics, settings.commands()))
        .ifPresent(
            entities -> entities.forEach((topic, json) -> messages.put(topic, json.toString())));
    return messages;
  }

  /** All of the discovery topics under one prefix, as an access list would name them. */
  static String filter(String prefix, Topics topics) {
    return String.join("/", prefix, "+", node(topics), "+", "config");
  }

  /** The prefix of a discovery topic or of a {@link #filter}; empty for any other topic. */
  static Optional<String> prefixOf(String topic, Topics topics) {
    List<String> levels = List.of(topic.split("/", -1));
    int prefixLevels = levels.size() - 4;
    return prefixLevels > 0
            && topic.endsWith("/config")
            && levels.get(prefixLevels + 1).equals(node(topics))
        ? Optional.of(String.join("/", levels.subList(0, prefixLevels)))
        : Optional.empty();
  }

  private static String node(Topics topics) {
    return "luxsteer_" + topics.id().replace('.', '_');
  }

  private static Map<String, ObjectNode> discovery(String prefix, Topics topics, boolean commands) {
    var device = new HomeAssistant(prefix, topics);
    device.state("sensor", "users", "Users", "value_json.users").put("state_class", "measurement");
    device.state("sensor", "mode", "Mode", "value_json.mode");
    device
        .state(
            "sensor",
            "sum_rate",
            "Estimated sum rate",
            "(value_json.sum_rate_bps / 1e6) | round(1)")
        .put("device_class", "data_rate")
        .put("state_class", "measurement")
        .put("unit_of_measurement", "Mbit/s");
    device
        .state("binary_sensor", "problem", "Problem", "'ON' if value_json.problems else 'OFF'")
        .put("device_class", "problem");
    if (commands) {
      List.of("Hold", "Resume", "Park", "Reset").forEach(device::button);
    }
    return device.entities;
  }

  private ObjectNode state(String component, String object, String name, String value) {
    return entity(component, object, name)
        .put("state_topic", topics.status())
        .put("value_template", "{{ (" + value + ") if value_json.state == 'online' else none }}");
  }

  private void button(String name) {
    String request = name.toLowerCase(Locale.ROOT);
    entity("button", request, name)
        .put("command_topic", topics.request(request))
        .put("payload_press", "{}");
  }

  private ObjectNode entity(String component, String object, String name) {
    ObjectNode json =
        Json.object()
            .put("name", name)
            .put("unique_id", node + "_" + object)
            .put("availability_topic", topics.status())
            .put("availability_template", "{{ value_json.state }}");
    json.putObject("device")
        .put("name", "luxsteer " + topics.id())
        .put("sw_version", Version.NUMBER)
        .putArray("identifiers")
        .add(node);
    entities.put(String.join("/", prefix, component, node, object, "config"), json);
    return json;
  }
}

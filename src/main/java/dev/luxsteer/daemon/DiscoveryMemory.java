package dev.luxsteer.daemon;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.mqtt.MqttSettings;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remembers where Home Assistant was told of us, so that a later run can withdraw it. */
final class DiscoveryMemory {
  private static final Logger LOG = LoggerFactory.getLogger(DiscoveryMemory.class);

  private final StateFile file;
  private final Set<String> prefixes = new TreeSet<>();

  /** Reads what is remembered of this config's broker, and adds the config's own prefix. */
  DiscoveryMemory(Config config, Map<String, String> environment) {
    file = StateFile.of(config.id() + "-discovery", config.mqtt().url().toString(), environment);
    try {
      file.read().ifPresent(json -> json.path("prefixes").forEach(p -> prefixes.add(p.asText())));
      prefixes.removeIf(prefix -> !MqttSettings.isPrefix(prefix));
      if (config.mqtt().discoveryPrefix().map(prefixes::add).orElse(false)) {
        save();
      }
    } catch (IOException e) {
      warn(e);
    }
  }

  Set<String> prefixes() {
    return Set.copyOf(prefixes);
  }

  /** For a prefix that the broker forbids, where every later withdrawal would cost a connection. */
  void forget(String prefix) {
    try {
      if (prefixes.remove(prefix)) {
        save();
      }
    } catch (IOException e) {
      warn(e);
    }
  }

  private void save() throws IOException {
    ObjectNode json = Json.object();
    prefixes.forEach(json.putArray("prefixes")::add);
    file.write(json);
  }

  private void warn(IOException e) {
    LOG.warn("{}: {}", file.path(), InputException.reason(e));
  }
}

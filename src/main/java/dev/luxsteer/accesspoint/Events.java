package dev.luxsteer.accesspoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.DeviceState;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.VirtualRig;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;

/**
 * What happens to a daemon besides messages, as its recordings hold it, so that a replay can do the
 * same. docs/recording.md gives the format.
 */
public final class Events {
  /** The daemon has started: {@code parked}, and the members of {@link #DEVICES}. */
  public static final String START = "start";

  /** The interlock or the health of a device has changed. */
  public static final String DEVICES = "devices";

  /** The config was reloaded. The payload is its text. */
  public static final String RELOAD = "reload";

  /** A plan has come into force: its {@code sequence}. Only link reports need this. */
  public static final String PLAN = "plan";

  /** The wall clock has been set, by {@code step_s}. This event has the new time. */
  public static final String CLOCK = "clock";

  /** Nanoseconds fit a long up to here. */
  private static final double LONGEST_STEP_S = 9e9;

  private Events() {}

  /** Reads the payload of {@link #CLOCK}. */
  public static Duration step(String payload) {
    JsonNode stepS = parse(payload).path("step_s");
    if (!stepS.isNumber() || !(Math.abs(stepS.asDouble()) < LONGEST_STEP_S)) {
      throw new InputException("step_s is not a number of seconds");
    }
    return Duration.ofNanos(Math.round(1e9 * stepS.asDouble()));
  }

  /** The interlock, and each device that is not ready. */
  public static ObjectNode devices(RigState rig) {
    ObjectNode json = Json.object().put("interlock_open", rig.interlockOpen());
    ArrayNode down = json.putArray("not_ready");
    for (BeamState beam : rig.beams()) {
      for (DeviceState device : beam.devices()) {
        if (device.health() != Health.READY) {
          down.addObject()
              .put("beam", beam.id())
              .put("role", device.role())
              .put("health", Value.word(device.health()))
              .put("cause", device.cause());
        }
      }
    }
    return json;
  }

  /**
   * Reads the payload of a start or of a change in the devices.
   *
   * @throws InputException unless the payload is a JSON object
   */
  public static JsonNode parse(String payload) {
    try {
      JsonNode json = Json.MAPPER.readTree(payload);
      if (json.isObject()) {
        return json;
      }
    } catch (IOException e) {
      // It has the same remedy as JSON of another shape.
    }
    throw new InputException("its payload is not a JSON object");
  }

  /** Puts a virtual rig into the condition that {@link #devices} describes. */
  public static void apply(JsonNode devices, VirtualRig rig) {
    rig.interlock(devices.path("interlock_open").asBoolean());
    for (BeamState beam : rig.state().beams()) {
      for (DeviceState device : beam.devices()) {
        JsonNode entry = MissingNode.getInstance();
        for (JsonNode down : devices.path("not_ready")) {
          if (down.path("beam").asText().equals(beam.id())
              && down.path("role").asText().equals(device.role())) {
            entry = down;
          }
        }
        rig.setHealth(beam.id(), device.role(), health(entry), entry.path("cause").asText());
      }
    }
  }

  private static Health health(JsonNode entry) {
    return Arrays.stream(Health.values())
        .filter(health -> Value.word(health).equals(entry.path("health").asText("ready")))
        .findFirst()
        .orElse(Health.FAULT);
  }
}

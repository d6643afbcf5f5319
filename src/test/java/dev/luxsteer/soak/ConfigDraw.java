package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Draws configs that the product accepts. {@code SimulationTest} fails if a key is left out. */
final class ConfigDraw {
  static final double DESK_BELOW_M = 3;

  private static final Pattern REACH = Pattern.compile("max_tilt_deg: .*use at most (\\S+)");
  private static final int MOST_TRIES = 200;

  private final Draw draw;
  private final Path directory;

  ConfigDraw(Draw draw, Path directory) {
    this.draw = draw;
    this.directory = directory;
  }

  Path file(JsonNode config) {
    return directory.resolve(config.path("id").asText() + ".yaml");
  }

  Config parse(JsonNode config) {
    return Config.parse(file(config), config.toPrettyString());
  }

  /** One access point, or a few 4 m apart that have the same link and modem. */
  List<ObjectNode> site() {
    ObjectNode shared = Json.object();
    link(shared.putObject("link"));
    modem(shared.putObject("modem"));
    int count = draw.chance(0.15) ? draw.any(2, 2, 2, 3) : 1;
    if (count > 1) {
      ObjectNode peers = shared.putObject("peers").put("group", "floor");
      draw.number(peers, "margin", 0.05, 0.5, 0.01, 100);
      draw.number(peers, "handover_ms", 0, 500, 0, 60_000);
      draw.number(peers, "dwell_ms", 500, 3000, 0, 3_600_000);
    }
    double x = draw.value(4, 4, -1e4 + 8, 1e4);
    double y = draw.value(4, 4, -1e4, 1e4);
    double z = draw.value(3.85, 3.85, -1e4 + DESK_BELOW_M, 1e4);
    List<ObjectNode> configs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ObjectNode config = shared.deepCopy().put("id", "ap" + i);
      config.set("position", Draw.list(x - 4 * i, y, z));
      services(config);
      beams(
          config,
          draw.isWild() && count == 1 && draw.chance(0.1)
              ? draw.any(4, 6, 8, 8, 8, 12, 16, 64)
              : 1 + draw.below(3));
      configs.add(accepted(() -> withReloadable(config)));
    }
    return configs;
  }

  /** The file as someone has edited it, with lower powers too now and then. */
  ObjectNode edited(ObjectNode started) {
    return accepted(
        () -> {
          ObjectNode config = withReloadable(started);
          double totalW = config.at("/link/total_power_w").asDouble(1);
          if (draw.chance(0.5)) {
            config.withObjectProperty("link").put("total_power_w", totalW * draw.between(0.1, 1));
          }
          if (draw.chance(0.3)) {
            ((ObjectNode) config.at("/beams/0"))
                .put("max_power_w", totalW * draw.between(0.01, 0.5))
                .remove("min_power_w");
          }
          return config;
        });
  }

  /** The file without waits of minutes, and without a time-out that is shorter than a fix lasts. */
  static ObjectNode brisk(JsonNode latest) {
    ObjectNode config = latest.deepCopy();
    for (String key : List.of("min_interval_ms", "schedule_interval_ms")) {
      if (config.path("trigger").path(key).asDouble() > 3000) {
        config.withObjectProperty("trigger").remove(key);
      }
    }
    if (config.at("/feeds/0/timeout_s").asDouble(10) < 3) {
      ((ObjectNode) config.at("/feeds/0")).put("timeout_s", 3);
    }
    return config;
  }

  private void link(ObjectNode link) {
    draw.number(link, "bandwidth_hz", 10e6, 40e6, 1, 1e12);
    draw.number(link, "noise_a2_per_hz", 1e-20, 5e-20, 1e-30, 1e-6);
    draw.number(link, "receiver_area_m2", 5e-5, 2e-4, 1e-12, 1);
    draw.number(link, "responsivity_a_per_w", 0.5, 1, 1e-6, 1e6);
    draw.number(link, "total_power_w", 0.2, 2, 1e-6, 1e4);
    draw.number(link, "fov_deg", 40, 90, 1e-9, 90);
  }

  private void modem(ObjectNode modem) {
    if (draw.chance(0.8)) {
      modem.put("rates", draw.any("shannon", "shannon", "802.11bb"));
    } else {
      ArrayNode rates = modem.putArray("rates");
      int rows = (int) draw.value(2, 6, 1, 64);
      double leastDb = draw.value(0, 8, -30, 79);
      double leastBps = draw.value(1e6, 1e7, 1e3, 1e13 / rows);
      for (int row = 0; row < rows; row++) {
        rates.add(
            Draw.list(leastDb + row * Math.min(4, (80 - leastDb) / rows), leastBps * (row + 1)));
      }
    }
    if (draw.chance(0.3)) {
      draw.number(modem, "sic_residual", 0, 0.05, 0, 1);
    }
    if (draw.chance(0.3)) {
      draw.number(modem, "switch_ms", 100, 2000, 0, 60_000);
    }
    draw.flag(modem, "reports", 0.5);
    if (draw.chance(0.5)) {
      modem.put("report_topic", "links");
    }
  }

  /** Of these, only the commands and the keep-alive reach the decisions. */
  private void services(ObjectNode config) {
    ObjectNode mqtt = config.putObject("mqtt");
    draw.flag(mqtt, "commands", 0.9);
    draw.whole(mqtt, "keep_alive_s", 5, 1, 3600);
    if (draw.chance(0.2)) {
      mqtt.put("url", "ssl://127.0.0.1:8883").put("username", "ap").put("home_assistant", true);
      mqtt.put(draw.any("password_file", "password_credential"), "password");
      mqtt.put("home_assistant_prefix", "home")
          .putObject("tls")
          .put("ca_file", "ca.pem")
          .put("cert_file", "ap.pem")
          .put("key_file", "ap.key");
      config.putObject("http").put("listen", draw.any("off", "127.0.0.1:0"));
      config
          .putObject("record")
          .put("directory", "recordings")
          .put("peers", draw.chance(0.5))
          .put("max_total_mb", 1e6)
          .put("max_file_mb", draw.value(1, 20, 0.001, 1e6));
    }
    if (draw.chance(0.4)) {
      config.putObject("interlock").put("gpio", draw.any(0, 53));
    }
  }

  private void beams(ObjectNode config, int count) {
    ArrayNode beams = config.putArray("beams");
    double totalW = config.at("/link/total_power_w").asDouble(1);
    while (beams.size() < count) {
      var beam = new BeamDraw(draw, beams.size(), directory);
      ObjectNode longer =
          accepted(
              () -> {
                ObjectNode copy = config.deepCopy();
                copy.withArrayProperty("beams")
                    .add(
                        withinReach(
                            config,
                            beam.beam(
                                config.path("position"), totalW, count, config.has("interlock"))));
                return copy;
              });
      beams.add(longer.path("beams").get(beams.size()));
    }
  }

  /** Takes the product's advice if the head cannot tilt that far, which is an end of the range. */
  private ObjectNode withinReach(ObjectNode config, ObjectNode beam) {
    ObjectNode alone = config.deepCopy();
    alone.putArray("beams").add(beam);
    try {
      parse(alone);
    } catch (InputException refusal) {
      Matcher reach = REACH.matcher(refusal.getMessage());
      if (reach.find()) {
        beam.put("max_tilt_deg", Double.parseDouble(reach.group(1)));
      }
    }
    return beam;
  }

  private ObjectNode withReloadable(ObjectNode fixed) {
    ObjectNode config = fixed.deepCopy();
    double x = config.at("/position/0").asDouble();
    double y = config.at("/position/1").asDouble();
    double deskM = config.at("/position/2").asDouble() - DESK_BELOW_M;
    ObjectNode room =
        config.putObject("room").put("receiver_height_m", draw.value(deskM, deskM, -1e4, 1e4));
    room.set("x_m", Draw.list(draw.value(0, 0, -1e4, 0), draw.value(8, 8, 1, 1e4)));
    room.set("y_m", Draw.list(draw.value(0, 0, -1e4, 0), draw.value(8, 8, 1, 1e4)));

    ObjectNode planner = config.putObject("planner");
    planner.put("method", draw.chance(0.15) ? "paper" : "joint");
    planner.put("objective", draw.chance(0.15) ? "sum-rate" : "fair");
    draw.flag(planner, "noma", 0.7);
    draw.number(planner, "noma_min_sinr", 1, 10, 0, 1e6);

    ObjectNode trigger = config.putObject("trigger");
    draw.number(trigger, "distance_m", 0.1, 0.5, 0, 1000);
    draw.number(trigger, "tilt_deg", 5, 20, 0, 180);
    draw.number(trigger, "min_gain", 0.005, 0.1, 0, 100);
    draw.number(trigger, "min_interval_ms", 0, draw.any(200, 200, 3000), 0, 3_600_000);
    draw.number(trigger, "schedule_interval_ms", 50, 500, 10, 3_600_000);

    ObjectNode tracking = config.putObject("tracking");
    draw.whole(tracking, "max_users", 100, 1, config.has("peers") ? 200 : 1000);
    draw.number(tracking, "lead_ms", 0, 1000);
    if (draw.chance(0.2)) {
      ObjectNode area = tracking.putObject("area");
      area.set("x_m", Draw.list(x - draw.between(1, 9), x + draw.between(1, 9)));
      area.set("y_m", Draw.list(y - draw.between(1, 9), y + draw.between(1, 9)));
      area.set("z_m", Draw.list(deskM - 1, deskM + 1));
      draw.number(area, "radius_m", 2, 10, 1e-9, 1e9);
      draw.number(area, "hysteresis_m", 0, 1, 0, 100);
    }
    config.set("feeds", new FeedDraw(draw).feeds(deskM));
    return config;
  }

  /** Keys limit each other, so some draws are refused. */
  private ObjectNode accepted(Supplier<ObjectNode> attempt) {
    for (int tries = 1; ; tries++) {
      ObjectNode config = attempt.get();
      try {
        parse(config);
        return config;
      } catch (InputException refusal) {
        if (tries == MOST_TRIES) {
          throw refusal;
        }
      }
    }
  }
}

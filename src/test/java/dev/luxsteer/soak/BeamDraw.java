package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.rig.settings.Drivers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Draws one entry of {@code beams}, with any of the drivers. */
final class BeamDraw {
  private static final double LEAST = 1e-9;

  private final Draw draw;
  private final int index;
  private final Path directory;

  BeamDraw(Draw draw, int index, Path directory) {
    this.draw = draw;
    this.index = index;
    this.directory = directory;
  }

  /** It may ask for more tilt than its head has. */
  ObjectNode beam(JsonNode accessPoint, double totalW, int beams, boolean needsDimmer) {
    ObjectNode beam = Json.object().put("id", "b" + index);
    if (draw.chance(0.3)) {
      ArrayNode position = beam.putArray("position");
      accessPoint.forEach(
          at -> position.add(draw.value(at.asDouble() - 0.3, at.asDouble(), -1e4, 1e4)));
    }
    if (draw.chance(0.2)) {
      beam.set(
          "rest",
          Draw.list(
              draw.value(-0.3, 0.3, -1e4, 1e4),
              draw.value(-0.3, 0.3, -1e4, 1e4),
              draw.value(-1, -1, -1e4, 1e4)));
    }
    draw.number(beam, "max_tilt_deg", 30, 70, 0, 90);
    draw.number(beam, "spill", 0.2, 0.6, 0, 0.9);
    double widest = draw.value(1, 30, 1, 1e5);
    double narrowest = Math.max(widest, draw.value(10, 200, 1, 1e5));
    boolean zooms = draw.chance(0.7);
    beam.set("directivity", zooms ? Draw.list(widest, narrowest) : Json.MAPPER.valueToTree(widest));
    draw.number(beam, "max_power_w", totalW / 10, totalW, LEAST * totalW, 1e4);
    double capW = Math.min(totalW, beam.path("max_power_w").asDouble(totalW));
    if (draw.chance(0.25)) {
      double mostW = Math.min(capW, totalW / beams);
      beam.put("min_power_w", draw.value(0, mostW, 0, mostW));
    }
    if (draw.chance(0.08)) {
      beam.putArray("serves").add("u" + draw.below(Happenings.PEOPLE)).add("u0");
    }
    beam.set("aim", aim(accessPoint));
    if (zooms) {
      beam.set("focus", focus());
    }
    if (needsDimmer || draw.chance(0.9)) {
      beam.set("power", power());
      if (draw.chance(0.5)) {
        beam.put("dark_move_deg", draw.chance(0.3) ? 0 : draw.value(1, 20, 0, 180));
      }
    }
    return beam;
  }

  private ObjectNode part(Map<String, ?> drivers, double leastSettleMs) {
    ObjectNode part =
        Json.object().put("driver", draw.anyOf(drivers.keySet().stream().sorted().toList()));
    draw.number(part, "settle_ms", 2, draw.any(10, 10, 300), leastSettleMs, 10_000);
    draw.number(part, "settle_timeout_ms", 500, 2000, 1, 60_000);
    return part;
  }

  private ObjectNode aim(JsonNode accessPoint) {
    ObjectNode aim = part(Drivers.AIM, 0);
    draw.number(aim, "rotation_deg", -360, 360);
    draw.flag(aim, "invert_x", 0.2);
    draw.flag(aim, "invert_y", 0.2);
    switch (aim.path("driver").asText()) {
      case "simulated" -> {}
      case "optotune-mre" ->
          draw.number(mirror(port(aim, "mre" + index), 1), "stable_ms", 0, 10, 0, 1000);
      case "pi-gcs" -> {
        stage(port(aim, "gcs" + index));
        draw.flag(aim, "auto_zero", 0.5);
        draw.number(aim, "axis3_v", LEAST, 120);
      }
      case "thorlabs-mdt693" ->
          stage(port(aim, "mdt" + index)).set("range_v", Draw.list(0, draw.value(75, 75, 1, 150)));
      case "mirrorcle-picoamp" -> picoAmp(aim);
      case "pololu-maestro" -> {
        servos(aim.put("port", "maestro" + index / 4), "channel", 3 * (index % 4), 720);
        List.of("pan", "tilt")
            .forEach(
                axis ->
                    aim.withObjectProperty(axis)
                        .set(
                            "pulse_us",
                            Draw.list(
                                draw.value(900, 1000, 64, 1000),
                                draw.value(2000, 2100, 2000, 4080))));
      }
      case "dynamixel" -> {
        servos(aim.put("port", "u2d2"), "id", 2 * index, 360);
        draw.number(aim.withObjectProperty("pan"), "centre_deg", 180, 180, 0, 360);
        draw.number(aim.withObjectProperty("tilt"), "centre_deg", 180, 180, 0, 360);
        draw.number(aim, "speed_deg_per_s", 5, 720);
        draw.number(aim, "acceleration_deg_per_s2", 25, 100_000);
        draw.number(aim, "tolerance_deg", 0.1, 10);
      }
      default -> throw new AssertionError("no draw for " + aim);
    }
    return draw.chance(0.1) ? aim.put("calibration", calibration(accessPoint)) : aim;
  }

  private ObjectNode focus() {
    ObjectNode focus = part(Drivers.FOCUS, 0);
    switch (focus.path("driver").asText()) {
      case "simulated" -> {}
      case "optotune-lens" -> {
        port(focus, "lens" + index);
        if (draw.chance(0.5)) {
          focus.set("table_ma", Draw.json("[[1, -500], [1e5, 500]]"));
        } else {
          focus.set("table_dpt", Draw.json("[[1, -50], [1e5, 50]]"));
          focus.set("temperature_c", Draw.list(-40, 100));
        }
      }
      case "thorlabs-mdt693" ->
          focus.put("port", "mdt" + index).set("table_v", Draw.json("[[1, 0], [1e5, 150]]"));
      case "pololu-maestro" -> {
        focus.put("port", "maestro" + index / 4).put("channel", 3 * (index % 4) + 2);
        focus.set("table_us", Draw.json("[[1, 64], [1e5, 4080]]"));
      }
      default -> throw new AssertionError("no draw for " + focus);
    }
    return focus;
  }

  private ObjectNode power() {
    ObjectNode power = part(Drivers.POWER, 1);
    draw.number(power, "ramp_ms", 0, draw.any(50, 50, 2000), 0, 10_000);
    switch (power.path("driver").asText()) {
      case "simulated" -> {}
      case "mcp4728" -> {
        power.put("i2c_bus", index / 32).put("i2c_address", 0x60 + index / 4 % 8);
        power.put("channel", "abcd".substring(index % 4, index % 4 + 1));
        power.set("table_v", Draw.json("[[0, 0], [1e4, 4]]"));
      }
      case "pwm" -> {
        power.put("pwm_chip", index).put("pwm_channel", 0);
        power.set("table_percent", Draw.json("[[0, 0], [1e4, 100]]"));
        draw.whole(power, "frequency_hz", 25_000, 3000, 1_000_000);
      }
      default -> throw new AssertionError("no draw for " + power);
    }
    return power;
  }

  private ObjectNode port(ObjectNode part, String name) {
    if (draw.chance(0.2)) {
      part.put("baud", draw.any(9600, 115_200)).put("rts_cts", draw.chance(0.5));
    }
    return part.put("port", name);
  }

  private ObjectNode mirror(ObjectNode aim, double usualGain) {
    draw.number(aim, "incidence_deg", 0, 30, 0, 75);
    draw.number(aim, "source_azimuth_deg", -360, 360);
    return aim.put("optical_gain", draw.value(usualGain, 1.5 * usualGain, 0.01, 1000));
  }

  private ObjectNode stage(ObjectNode aim) {
    return mirror(aim, 20).put("travel_mrad", draw.value(30, 50, LEAST, 1000));
  }

  private void picoAmp(ObjectNode aim) {
    double fullScaleV = draw.value(200, 200, 1, 300);
    double tiltDeg = draw.value(4, 6, 0.01, 30);
    mirror(aim, 4).put("full_scale_v", fullScaleV).put("bias_v", 0.4 * fullScaleV);
    aim.put("max_difference_v", 0.2 * fullScaleV).put("mirror_tilt_deg", tiltDeg);
    aim.putArray("table_v").add(Draw.list(0, 0)).add(Draw.list(tiltDeg, 0.2 * fullScaleV));
    aim.put("spi_bus", index % 7)
        .put("spi_chip_select", index / 7 % 2)
        .put("enable_gpio", 1 + index % 50);
    aim.put("pwm_chip", index)
        .put("pwm_channel", 1)
        .put("cutoff_hz", draw.value(100, 500, 10, 10_000));
  }

  private void servos(ObjectNode aim, String address, int first, double mostTravelDeg) {
    double panDeg = draw.chance(0.5) ? 180 : draw.value(120, 360, 1, mostTravelDeg);
    aim.putObject("pan").put(address, first).put("travel_deg", panDeg);
    aim.putObject("tilt")
        .put(address, first + 1)
        .put("travel_deg", draw.value(100, 180, 1, mostTravelDeg));
    aim.put("mechanism", draw.any("gimbal", "turret", "turret"));
    draw.number(aim, "pan_slack_deg", 0, 4, 0, 20);
  }

  private String calibration(JsonNode at) {
    var mounting =
        new Mounting(
            Vec3.fromAngles(draw.between(-90, -80), draw.between(0, 360)),
            draw.between(-180, 180),
            draw.any(-1, 1) * draw.value(0.9, 1.1, 0.1, 10),
            draw.value(0.9, 1.1, 0.1, 10));
    var position = new Vec3(at.get(0).asDouble() + 0.1, at.get(1).asDouble(), at.get(2).asDouble());
    String name = "calibration-" + draw.below(Integer.MAX_VALUE) + ".yaml";
    new Calibration("b" + index, position, mounting).save(directory.resolve(name), "drawn");
    return name;
  }
}

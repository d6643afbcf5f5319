package dev.luxsteer.peers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.FloatNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Writes a {@link PeerState} as JSON. {@link PeerReader} reads it back. */
public final class PeerCodec {
  /** Members may be added within a version. A new one is for a change of meaning. */
  static final int VERSION = 1;

  private static final Pattern PLAIN_ID = Pattern.compile("[\\w.-]{1,64}");

  /** Beams go out to 10 µm and 10 µrad, which is finer than any head, and users to 1 mm. */
  private static final double FINE = 1e5;

  private static final double COARSE = 1e3;

  private PeerCodec() {}

  static boolean isPlainId(String text) {
    return PLAIN_ID.matcher(text).matches();
  }

  public static ObjectNode write(PeerState state, long nowNanos) {
    ObjectNode json =
        Json.object()
            .put("version", VERSION)
            .put("boot", state.boot())
            .put("sequence", state.sequence())
            .put("silence_ms", state.silenceNanos() / 1_000_000);
    json.set("total_power_w", number(state.budgetW()));
    json.set("position", vector(state.position(), FINE));
    ArrayNode beams = json.putArray("beams");
    state.beams().forEach(light -> put(beams.addObject(), light));
    ArrayNode users = json.putArray("users");
    state.users().forEach(owned -> put(users.addObject(), owned));
    state.sees().forEach(json.putArray("sees")::add);
    state.blocked().forEach(json.putObject("blocked")::put);
    state.announced().forEach(json.putObject("announced")::put);
    ArrayNode handovers = json.putArray("handovers");
    for (Handover handover : state.handovers()) {
      handovers.add(write(handover).put("age_ms", (nowNanos - handover.atNanos()) / 1_000_000));
    }
    return json;
  }

  /** The announcement of a handover. */
  public static ObjectNode write(Handover handover) {
    return Json.object()
        .put("user", handover.user())
        .put("from", handover.from())
        .put("to", handover.to())
        .put("reason", Value.word(handover.reason()));
  }

  private static void put(ObjectNode json, PeerState.Light light) {
    Beam beam = light.beam();
    json.put("id", beam.id()).put("serves", light.serves());
    json.set("directivity", number(light.setting().directivity()));
    json.set("power_w", number(light.setting().powerW()));
    json.set("max_tilt_deg", number(beam.maxTiltDeg()));
    json.set("position", vector(beam.position(), FINE));
    json.set("aim", vector(light.setting().aim(), FINE));
    json.set("rest", vector(beam.rest(), FINE));
    json.set("directivity_range", range(beam.directivity()));
    json.set("power_range_w", range(beam.powerW()));
    if (beam.shape().spill() > 0) {
      json.put("spill", beam.shape().spill());
    }
    beam.serves().stream().sorted().forEach(id -> json.withArrayProperty("only").add(id));
  }

  private static void put(ObjectNode json, PeerState.Owned owned) {
    User user = owned.user();
    Claim claim = owned.claim();
    json.put("id", user.id())
        .put("term", claim.term())
        .put("progress", Value.word(claim.progress()));
    json.set("error_m", number(Math.rint(user.errorM() * COARSE) / COARSE));
    json.set("position", vector(user.position(), COARSE));
    json.set("normal", vector(user.normal(), COARSE));
    if (user.hasDemand()) {
      json.put("demand_bps", Math.round(user.demandBps()));
    }
    owned.beam().ifPresent(beam -> json.put("beam", beam));
    claim
        .offer()
        .ifPresent(
            offer ->
                json.putObject("offer")
                    .put("to", offer.to())
                    .put("reason", Value.word(offer.reason())));
    new TreeMap<>(user.links().gainFactors())
        .forEach((beam, factor) -> json.withObjectProperty("gains").set(beam, number(factor)));
  }

  private static ArrayNode vector(Vec3 vector, double stepsPerUnit) {
    ArrayNode json = Json.MAPPER.createArrayNode();
    for (double value : List.of(vector.x(), vector.y(), vector.z())) {
      double rounded = Math.rint(value * stepsPerUnit) / stepsPerUnit;
      json.add(rounded == (int) rounded ? number(rounded) : DoubleNode.valueOf(rounded));
    }
    return json;
  }

  private static ArrayNode range(Interval range) {
    return Json.MAPPER.createArrayNode().add(number(range.min())).add(number(range.max()));
  }

  /** Seven digits at most. */
  private static JsonNode number(double value) {
    return value == (int) value ? IntNode.valueOf((int) value) : FloatNode.valueOf((float) value);
  }
}

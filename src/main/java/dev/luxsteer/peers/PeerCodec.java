package dev.luxsteer.peers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Writes a {@link PeerState} as JSON. {@link PeerReader} reads it back. */
public final class PeerCodec {
  /** Members may be added within a version. A new one is for a change of meaning. */
  static final int VERSION = 1;

  private static final Pattern PLAIN_ID = Pattern.compile("[\\w.-]{1,64}");

  private PeerCodec() {}

  static boolean isPlainId(String text) {
    return PLAIN_ID.matcher(text).matches();
  }

  /** Numbers have seven digits, which is finer than any head, and halves the message. */
  public static ObjectNode write(PeerState state, long nowNanos) {
    ObjectNode json =
        Json.object()
            .put("version", VERSION)
            .put("boot", state.boot())
            .put("sequence", state.sequence())
            .put("silence_ms", state.silenceNanos() / 1_000_000)
            .put("total_power_w", (float) state.budgetW());
    put(json, "position", state.position());
    ArrayNode beams = json.putArray("beams");
    state.beams().forEach(light -> put(beams.addObject(), light));
    ArrayNode users = json.putArray("users");
    state.users().forEach(claim -> put(users.addObject(), claim));
    state.sees().forEach(json.putArray("sees")::add);
    state.blocked().forEach(json.putObject("blocked")::put);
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
    json.put("id", beam.id())
        .put("serves", light.serves())
        .put("directivity", (float) light.setting().directivity())
        .put("power_w", (float) light.setting().powerW())
        .put("max_tilt_deg", (float) beam.maxTiltDeg());
    put(json, "position", beam.position());
    put(json, "aim", light.setting().aim());
    put(json, "rest", beam.rest());
    put(json, "directivity_range", beam.directivity());
    put(json, "power_range_w", beam.powerW());
    if (beam.shape().spill() > 0) {
      json.put("spill", beam.shape().spill());
    }
  }

  private static void put(ObjectNode json, PeerState.Claim claim) {
    User user = claim.user();
    json.put("id", user.id())
        .put("term", claim.term())
        .put("progress", Value.word(claim.progress()))
        .put("error_m", (float) user.errorM());
    put(json, "position", user.position());
    put(json, "normal", user.normal());
    claim.beam().ifPresent(beam -> json.put("beam", beam));
    claim
        .offer()
        .ifPresent(
            offer ->
                json.putObject("offer")
                    .put("to", offer.to())
                    .put("reason", Value.word(offer.reason())));
    new TreeMap<>(user.links().gainFactors())
        .forEach((beam, factor) -> json.withObjectProperty("gains").put(beam, factor.floatValue()));
  }

  private static void put(ObjectNode json, String name, Vec3 vector) {
    json.putArray(name).add((float) vector.x()).add((float) vector.y()).add((float) vector.z());
  }

  private static void put(ObjectNode json, String name, Interval range) {
    json.putArray(name).add((float) range.min()).add((float) range.max());
  }
}

package dev.luxsteer.peers;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a neighbour's message as input like any other: whole and within bounds, or not at all. */
final class PeerReader {
  /** Marks outlast their users for a while, so there may be more. */
  static final int MAX_MARKS = 2 * PeerSettings.MAX_USERS;

  private static final int MAX_BEAMS = 64;
  private static final int MAX_HANDOVERS = 16;
  private static final double MOST_COUNT = 1e15;
  private static final double MOST_POWER_W = 1e6;
  private static final double FURTHEST_M = 1e7;

  private PeerReader() {}

  /**
   * Reads a message of our own version.
   *
   * @throws InputException naming the member that is wrong
   */
  static PeerState read(String id, JsonNode json, long nowNanos) {
    List<PeerState.Light> beams = list(json, "beams", MAX_BEAMS, PeerReader::light);
    List<PeerState.Owned> users = list(json, "users", PeerSettings.MAX_USERS, PeerReader::owned);
    List<Handover> handovers =
        list(json, "handovers", MAX_HANDOVERS, it -> handover(it, id, nowNanos));
    requireDistinct("beams", beams.stream().map(light -> light.beam().id()));
    requireDistinct("users", users.stream().map(owned -> owned.user().id()));
    double floorsW = beams.stream().mapToDouble(light -> light.beam().powerW().min()).sum();
    return new PeerState(
        id,
        plainId(json, "boot"),
        (long) number(json, "sequence", 0, MOST_COUNT),
        (long) (number(json, "silence_ms", 100, 10_000) * 1e6),
        vector(json, "position"),
        // Rounding may have put the floors above the budget.
        Math.max(floorsW, number(json, "total_power_w", 1e-7, MOST_POWER_W)),
        beams,
        users,
        Set.copyOf(list(json, "sees", PeerSettings.MAX_USERS, user -> userId(user, "sees"))),
        map(json, "blocked", PeerSettings.MAX_USERS, JsonNode::asBoolean),
        announced(json, handovers),
        handovers);
  }

  /** Release 0.2.0 tells of its announcements only in its list of handovers. */
  private static Map<String, Long> announced(JsonNode json, List<Handover> handovers) {
    return json.has("announced")
        ? map(json, "announced", MAX_MARKS, mark -> (long) within(mark, "announced", 0, MOST_COUNT))
        : handovers.stream().collect(Collectors.groupingBy(Handover::user, Collectors.counting()));
  }

  private static PeerState.Light light(JsonNode json) {
    var beam =
        new Beam(
            plainId(json, "id"),
            vector(json, "position"),
            direction(json, "rest"),
            number(json, "max_tilt_deg", 0, 90),
            range(json, "directivity_range", 1, 100_000),
            range(json, "power_range_w", 0, MOST_POWER_W),
            new BeamShape(json.has("spill") ? number(json, "spill", 0, BeamShape.MOST_SPILL) : 0),
            json.has("only")
                ? Set.copyOf(list(json, "only", Beam.MOST_NAMED, id -> userId(id, "only")))
                : Set.of());
    var setting =
        new BeamSetting(
            direction(json, "aim"),
            number(json, "directivity", 1, 100_000),
            number(json, "power_w", 0, MOST_POWER_W));
    return new PeerState.Light(beam, setting, json.path("serves").asBoolean());
  }

  private static PeerState.Owned owned(JsonNode json) {
    var user =
        new User(
                userId(json.path("id"), "id"),
                vector(json, "position"),
                direction(json, "normal"),
                number(json, "error_m", 0, 1e4))
            .withDemandBps(
                json.has("demand_bps")
                    ? number(json, "demand_bps", 0, User.RATES_BPS.max())
                    : User.UNLIMITED);
    var claim =
        new Claim(
            (long) number(json, "term", 0, MOST_COUNT),
            choice(json, "progress", Claim.Progress.values()),
            Optional.ofNullable(json.get("offer"))
                .map(offer -> new Claim.Offer(plainId(offer, "to"), reason(offer))));
    return new PeerState.Owned(
        user.withGainFactors(map(json, "gains", MAX_BEAMS, gain -> within(gain, "gains", 0, 1000))),
        claim,
        Optional.ofNullable(json.get("beam")).map(unused -> plainId(json, "beam")));
  }

  private static Handover handover(JsonNode json, String to, long nowNanos) {
    long ageNanos = (long) (number(json, "age_ms", 0, 1e9) * 1e6);
    return new Handover(
        userId(json.path("user"), "user"),
        plainId(json, "from"),
        to,
        reason(json),
        nowNanos - ageNanos);
  }

  private static Handover.Reason reason(JsonNode json) {
    return choice(json, "reason", Handover.Reason.values());
  }

  private static <E extends Enum<E>> E choice(JsonNode json, String name, E[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> Value.word(choice).equals(json.path(name).asText()))
        .findFirst()
        .orElseThrow(() -> new InputException(name + " is not a word that we know"));
  }

  private static <T> List<T> list(
      JsonNode json, String name, int most, Function<JsonNode, T> item) {
    JsonNode items = json.path(name);
    if (!items.isArray() || items.size() > most) {
      throw new InputException(name + " must be a list of at most " + most);
    }
    return items.valueStream().map(item).toList();
  }

  private static <T> Map<String, T> map(
      JsonNode json, String name, int most, Function<JsonNode, T> value) {
    Map<String, T> members = new HashMap<>();
    for (Map.Entry<String, JsonNode> member : json.path(name).properties()) {
      if (members.size() == most) {
        throw new InputException(name + " is too large");
      }
      members.put(member.getKey(), value.apply(member.getValue()));
    }
    return Map.copyOf(members);
  }

  private static void requireDistinct(String name, Stream<String> ids) {
    Set<String> seen = new HashSet<>();
    if (!ids.allMatch(seen::add)) {
      throw new InputException(name + " lists an id twice");
    }
  }

  private static String plainId(JsonNode json, String name) {
    if (!json.path(name).isTextual() || !PeerCodec.isPlainId(json.path(name).asText())) {
      throw new InputException(name + " is not an id");
    }
    return json.path(name).asText();
  }

  /** Of any length that fits a message, since a feed's prefix adds to it. */
  private static String userId(JsonNode id, String name) {
    if (!id.isTextual()) {
      throw new InputException(name + " is not a user's id");
    }
    return id.asText();
  }

  private static Vec3 direction(JsonNode json, String name) {
    Vec3 vector = vector(json, name);
    if (vector.norm() < 1e-6) {
      throw new InputException(name + " has no direction");
    }
    return vector.unit();
  }

  private static Vec3 vector(JsonNode json, String name) {
    JsonNode xyz = json.path(name);
    return new Vec3(
        within(xyz.path(0), name, -FURTHEST_M, FURTHEST_M),
        within(xyz.path(1), name, -FURTHEST_M, FURTHEST_M),
        within(xyz.path(2), name, -FURTHEST_M, FURTHEST_M));
  }

  private static Interval range(JsonNode json, String name, double least, double most) {
    double min = within(json.path(name).path(0), name, least, most);
    return new Interval(min, within(json.path(name).path(1), name, min, most));
  }

  private static double number(JsonNode json, String name, double least, double most) {
    return within(json.path(name), name, least, most);
  }

  private static double within(JsonNode value, String name, double least, double most) {
    if (!value.isNumber() || !(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new InputException(
          name + " needs numbers from " + Text.number(least) + " to " + Text.number(most));
    }
    return value.doubleValue();
  }
}

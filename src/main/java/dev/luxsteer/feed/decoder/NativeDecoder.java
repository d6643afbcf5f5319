package dev.luxsteer.feed.decoder;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.Set;

/** luxsteer's own format: one fix, an array of fixes, or a scene. */
public record NativeDecoder() implements EntryDecoder {
  /** What is wrong with a fix that {@link Reading.Position#hasBadDemand}. */
  public static final String BAD_DEMAND = "demand_bps must be a number of bit/s from 0 to 1e13";

  @Override
  public Iterable<JsonNode> entries(Topic topic, String payload) {
    return fixes(Payloads.json(payload));
  }

  @Override
  public Reading decode(Topic topic, JsonNode entry) {
    return read(entry);
  }

  public static Iterable<JsonNode> fixes(JsonNode message) {
    if (!message.has("users") || (message.has("id") && !message.path("users").isArray())) {
      return EntryDecoder.oneOrMany(message);
    }
    if (!message.path("users").isArray()) {
      throw DropReason.MALFORMED.because("users must be an array of fixes");
    }
    return message.path("users");
  }

  public static Reading read(JsonNode fix) {
    if (!fix.isObject()) {
      throw DropReason.MALFORMED.because("expected a fix like {\"id\":\"u1\",\"x\":2,\"y\":5.5}");
    }
    String id = Members.id(fix.path("id"));
    if (Members.isTrue(fix.path("gone"))) {
      return new Reading.Gone(id);
    }
    return PositionBuilder.at(id, fix)
        .normal(Members.normal(fix.path("normal")))
        .time(fix.path("time"))
        .quality(fix.path("quality"))
        .errorM(fix.path("error_m"))
        .demandBps(fix.path("demand_bps"))
        .build();
  }

  @Override
  public Set<Detail> details() {
    return EnumSet.of(Detail.Z, Detail.NORMAL, Detail.TIME, Detail.QUALITY, Detail.ERROR);
  }
}

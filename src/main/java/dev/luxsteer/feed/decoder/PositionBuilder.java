package dev.luxsteer.feed.decoder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Timestamps;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Collects a position from JSON members, any of which may be missing, null or text. */
public final class PositionBuilder {
  private final String id;
  private final double x;
  private final double y;
  private OptionalDouble z = OptionalDouble.empty();
  private @Nullable Vec3 normal;
  private @Nullable Instant time;
  private OptionalDouble quality = OptionalDouble.empty();
  private OptionalDouble errorM = OptionalDouble.empty();
  private OptionalDouble demandBps = OptionalDouble.empty();
  private @Nullable String floor;
  private @Nullable String source;
  private String issuer = "";
  private boolean anchored;

  public PositionBuilder(String id, JsonNode x, JsonNode y) {
    this.id = id;
    this.x = Members.coordinate(x, "x");
    this.y = Members.coordinate(y, "y");
  }

  /** From the members {@code x}, {@code y} and {@code z} of an object. */
  static PositionBuilder at(String id, JsonNode point) {
    if (point.isNull()) {
      throw DropReason.NO_FIX.because("the position is null");
    }
    Members.refuseDegrees(point, point.path("x"));
    return new PositionBuilder(id, point.path("x"), point.path("y")).z(point.path("z"));
  }

  public PositionBuilder z(JsonNode member) {
    if (!Members.isAbsent(member)) {
      z = OptionalDouble.of(Members.number(member, "z"));
    }
    return this;
  }

  public PositionBuilder normal(@Nullable Vec3 unit) {
    normal = unit;
    return this;
  }

  /** A time that cannot be read is left out: the fix is still good without it. */
  public PositionBuilder time(JsonNode member) {
    return time(Timestamps.parse(member.asText()).orElse(null));
  }

  /** Senders that have no clock stamp everything with zero. */
  PositionBuilder time(@Nullable Instant instant) {
    time = instant != null && instant.isAfter(Instant.EPOCH) ? instant : null;
    return this;
  }

  public PositionBuilder quality(JsonNode member) {
    quality = Members.optionalNumber(member);
    return this;
  }

  /** Senders write −1 for an error that they do not know. */
  PositionBuilder errorM(JsonNode member) {
    errorM = Members.optionalNumber(member).stream().filter(error -> error >= 0).findAny();
    return this;
  }

  PositionBuilder demandBps(JsonNode member) {
    double stated = Members.optionalNumber(member).orElse(Double.NaN);
    demandBps =
        Members.isAbsent(member)
            ? OptionalDouble.empty()
            : OptionalDouble.of(User.RATES_BPS.contains(stated) ? stated : Double.NaN);
    return this;
  }

  public PositionBuilder floor(JsonNode member) {
    floor = Members.isAbsent(member) ? null : Members.text(member);
    return this;
  }

  public PositionBuilder source(JsonNode member) {
    source = Members.isAbsent(member) ? null : Members.text(member);
    return this;
  }

  PositionBuilder issuer(String name) {
    issuer = name;
    return this;
  }

  /** For senders that measure their error, and write 0 or less when they have not. */
  public PositionBuilder measuredError(JsonNode member, double metresPerUnit) {
    errorM =
        Members.optionalNumber(member).stream()
            .filter(error -> error > 0)
            .map(error -> error * metresPerUnit)
            .findAny();
    return this;
  }

  PositionBuilder anchored(boolean isAnchored) {
    anchored = isAnchored;
    return this;
  }

  public Reading.Position build() {
    return new Reading.Position(
        id, issuer, x, y, z, normal, time, quality, errorM, demandBps, floor, source, anchored);
  }
}

package dev.luxsteer.feed.decoder;

import dev.luxsteer.optics.Vec3;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What one entry of a message says about a tag, still in the sender's units and frame. */
public sealed interface Reading {
  String id();

  /**
   * Who gave out the id, such as a vehicle's maker, if another could give out the same; or empty.
   */
  default String issuer() {
    return "";
  }

  /** The tag has left. */
  record Gone(String id, String issuer) implements Reading {
    public Gone(String id) {
      this(id, "");
    }
  }

  /** The system has lost the tag. Some say so too of a tag that is fixed in place. */
  record Away(String id) implements Reading {}

  /**
   * The tag is here.
   *
   * @param z empty if the system gives none; NaN if it failed to find one
   * @param normal the unit vector that the receiver faces along, if known
   * @param time by the sender's clock
   * @param quality on the sender's own scale, where more is better
   * @param errorM the sender's estimate of its horizontal error
   * @param demandBps the most rate that the user wants; NaN if the sender's value is no such rate
   * @param floor the floor, map or frame that the coordinates belong to
   * @param source the zone or system that measured them
   * @param anchored whether the position was configured rather than measured
   */
  record Position(
      String id,
      String issuer,
      double x,
      double y,
      OptionalDouble z,
      @Nullable Vec3 normal,
      @Nullable Instant time,
      OptionalDouble quality,
      OptionalDouble errorM,
      OptionalDouble demandBps,
      @Nullable String floor,
      @Nullable String source,
      boolean anchored)
      implements Reading {

    /** With z = 0 if there is none. */
    public Vec3 point() {
      return new Vec3(x, y, hasHeight() ? z.getAsDouble() : 0);
    }

    public boolean hasHeight() {
      return z.isPresent() && Double.isFinite(z.getAsDouble());
    }

    public boolean hasBadDemand() {
      return Double.isNaN(demandBps.orElse(0));
    }

    public Position withId(String newId) {
      return new Position(
          newId, issuer, x, y, z, normal, time, quality, errorM, demandBps, floor, source,
          anchored);
    }
  }
}

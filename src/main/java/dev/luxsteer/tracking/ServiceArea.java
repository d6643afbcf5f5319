package dev.luxsteer.tracking;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import java.util.stream.Stream;

/**
 * The part of a building whose people this access point serves: a box, cut by an upright cylinder.
 *
 * @param centre a point on the cylinder's axis
 * @param hysteresisM how far outside someone may go who is already inside
 */
public record ServiceArea(
    Interval xM, Interval yM, Interval zM, Vec3 centre, double radiusM, double hysteresisM) {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;
  private static final Interval ANY = new Interval(-ENDLESS, ENDLESS);

  static ServiceArea read(Section area, Vec3 accessPoint) {
    if (Stream.of("x_m", "y_m", "z_m", "radius_m").allMatch(key -> area.optional(key).isEmpty())) {
      area.optional("hysteresis_m")
          .ifPresent(key -> key.warn("has no effect, because the area has no edge"));
    }
    return new ServiceArea(
        range(area, "x_m"),
        range(area, "y_m"),
        range(area, "z_m"),
        accessPoint,
        area.number("radius_m", ENDLESS, Bounds.POSITIVE),
        area.number("hysteresis_m", 0.5, Bounds.of(0, 100)));
  }

  private static Interval range(Section area, String key) {
    return area.optional(key).map(ServiceArea::range).orElse(ANY);
  }

  private static Interval range(Value value) {
    double[] ends = value.numbers(2, Bounds.ANY);
    if (ends[0] >= ends[1]) {
      throw value.error("the first number must be less than the second");
    }
    return new Interval(ends[0], ends[1]);
  }

  /** Whether there is any limit across the floor. */
  public boolean isBounded() {
    return radiusM < ENDLESS || !xM.equals(ANY) || !yM.equals(ANY);
  }

  public boolean contains(Vec3 point, boolean wasInside) {
    var nearest = new Vec3(xM.clamp(point.x()), yM.clamp(point.y()), zM.clamp(point.z()));
    double beyondRadius = point.minus(centre).cross(Vec3.UP).norm() - radiusM;
    return Math.max(point.distanceTo(nearest), beyondRadius) <= (wasInside ? hysteresisM : 0);
  }
}

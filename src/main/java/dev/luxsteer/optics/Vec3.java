package dev.luxsteer.optics;

/**
 * A point in metres or a direction, in a right-handed frame with z up.
 *
 * <p>Directions stay vectors throughout, because azimuth is undefined straight down, which is where
 * an access point looks most of the time. The two angles exist only for input and output.
 */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);
  public static final Vec3 UP = new Vec3(0, 0, 1);
  public static final Vec3 DOWN = new Vec3(0, 0, -1);

  /** The unit vector at an elevation (−90° is straight down) and an azimuth (0° is +x, 90° +y). */
  public static Vec3 fromAngles(double elevationDeg, double azimuthDeg) {
    double elevation = Math.toRadians(elevationDeg);
    double azimuth = Math.toRadians(azimuthDeg);
    double level = Math.cos(elevation);
    return new Vec3(level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation));
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The distance over the floor, whatever the heights. */
  public double horizontalDistanceTo(Vec3 other) {
    return Math.hypot(other.x - x, other.y - y);
  }

  public double distanceTo(Vec3 other) {
    return minus(other).norm();
  }

  /** This direction at length 1. The zero vector has none, and stays zero. */
  public Vec3 unit() {
    double norm = norm();
    return norm == 0 ? ZERO : new Vec3(x / norm, y / norm, z / norm);
  }

  /** Some unit vector at a right angle to this one. */
  public Vec3 perpendicular() {
    return cross(Math.abs(z) > Math.abs(x) ? new Vec3(1, 0, 0) : UP).unit();
  }

  /** The angle between two directions, 0° to 180°; accurate near both ends, unlike acos. */
  public double angleToDeg(Vec3 other) {
    return Math.toDegrees(Math.atan2(cross(other).norm(), dot(other)));
  }

  /** The unit vector nearest to this one that is at most an angle away from a unit {@code axis}. */
  public Vec3 withinDeg(double mostDeg, Vec3 axis) {
    if (angleToDeg(axis) <= mostDeg) {
      return this;
    }
    Vec3 across = minus(axis.times(dot(axis)));
    Vec3 outward = across.norm() < 1e-9 ? axis.perpendicular() : across.unit();
    double tilt = Math.toRadians(mostDeg);
    return axis.times(Math.cos(tilt)).plus(outward.times(Math.sin(tilt)));
  }

  /** Degrees above the horizontal: −90 is straight down. */
  public double elevationDeg() {
    return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
  }

  /** Degrees from +x toward +y, in [0, 360); 0 for a vertical vector. */
  public double azimuthDeg() {
    return x == 0 && y == 0 ? 0 : (Math.toDegrees(Math.atan2(y, x)) + 360) % 360;
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }
}

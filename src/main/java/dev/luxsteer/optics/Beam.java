package dev.luxsteer.optics;

import java.util.Set;

/**
 * One steerable beam: where it starts and what it can do.
 *
 * @param position of the light's pivot in the room frame, metres
 * @param rest the unit vector that the beam points along when undeflected
 * @param maxTiltDeg half-angle of the cone about {@code rest} that the aim can reach
 * @param directivity the Lambertian indices that its optics offer
 * @param powerW its power floor and cap
 * @param serves the ids of the users whom its modem is paired with; empty if it takes anyone. It
 *     acts through {@link User#tiedAmong}.
 */
public record Beam(
    String id,
    Vec3 position,
    Vec3 rest,
    double maxTiltDeg,
    Interval directivity,
    Interval powerW,
    BeamShape shape,
    Set<String> serves) {
  /** The most ids in {@link #serves}. They go into every message to the neighbours. */
  public static final int MOST_NAMED = 64;

  public Beam {
    serves = Set.copyOf(serves);
  }

  /** With the paper's shape. */
  public Beam(
      String id,
      Vec3 position,
      Vec3 rest,
      double maxTiltDeg,
      Interval directivity,
      Interval powerW) {
    this(id, position, rest, maxTiltDeg, directivity, powerW, BeamShape.LAMBERTIAN, Set.of());
  }

  public Beam withId(String newId) {
    return new Beam(newId, position, rest, maxTiltDeg, directivity, powerW, shape, serves);
  }

  public Beam withDirectivity(Interval newDirectivity) {
    return new Beam(id, position, rest, maxTiltDeg, newDirectivity, powerW, shape, serves);
  }

  public Beam withPowerW(Interval newPowerW) {
    return new Beam(id, position, rest, maxTiltDeg, directivity, newPowerW, shape, serves);
  }

  public Beam withShape(BeamShape newShape) {
    return new Beam(id, position, rest, maxTiltDeg, directivity, powerW, newShape, serves);
  }

  /** Undeflected, as wide and as dim as allowed. */
  public BeamSetting resting() {
    return new BeamSetting(rest, directivity.min(), powerW.min());
  }

  /** Undeflected and off, whatever the power floor. */
  public BeamSetting parked() {
    return resting().withPowerW(0);
  }

  /** The reachable unit vector nearest to a direction. */
  public Vec3 nearestAim(Vec3 direction) {
    Vec3 aim = direction.unit();
    return aim.equals(Vec3.ZERO) ? rest : aim.withinDeg(maxTiltDeg, rest);
  }

  /** The nearest setting within this beam's limits. */
  public BeamSetting limit(BeamSetting wanted) {
    return new BeamSetting(
        nearestAim(wanted.aim()),
        directivity.clamp(wanted.directivity()),
        powerW.clamp(wanted.powerW()));
  }

  /** This beam with no freedom left, so that a planner works around it. */
  public Beam pinnedTo(BeamSetting setting) {
    return new Beam(
        id,
        position,
        setting.aim(),
        0,
        Interval.point(setting.directivity()),
        Interval.point(setting.powerW()),
        shape,
        serves);
  }

  /** Whether it has only one setting, as after {@link #pinnedTo}. */
  public boolean isPinned() {
    return maxTiltDeg == 0 && directivity.width() == 0 && powerW.width() == 0;
  }
}

package dev.luxsteer.planning.solver;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Gives each cluster to the beam that needs the least travel to serve it, by the sum of the angles.
 * Where a change of beam has a price, the fewest changes come first.
 *
 * <p>Beams at one position can trade any settings that are within their limits, and no rate
 * changes. Calibrated heads stand a little apart, though, and link reports tell heads apart. They
 * trade too, if the plan solved anew is nearly as good.
 */
public final class BeamAssignment {
  /** How far apart two heads may be and still try each other's cluster. */
  private static final double NEARBY_M = 0.5;

  /** The part of the merit that less travel is worth. */
  private static final double MAX_LOSS = 0.002;

  private static final double IMPOSSIBLE_DEG = 1e6;

  /** More travel than two beams can save by a swap. */
  private static final double CHANGE_OF_BEAM_DEG = 360;

  /** Decides ties in favour of leaving things as they are. */
  private static final double RELUCTANCE_DEG = 1e-6;

  private final Scene scene;
  private final List<BeamSetting> inForce;

  public BeamAssignment(Scene scene, List<BeamSetting> inForce) {
    this.scene = scene;
    this.inForce = inForce;
  }

  /**
   * The draft with the least travel.
   *
   * @param solve repairs a draft whose clusters have changed beams
   */
  public Draft apply(Draft draft, UnaryOperator<Draft> solve) {
    int[] roles = roles(draft, true);
    if (IntStream.range(0, roles.length).allMatch(n -> isExact(draft, n, roles[n]))) {
      return trade(draft, roles);
    }
    Draft solved = solve.apply(trade(draft, roles));
    Draft kept = solved.value >= draft.value - MAX_LOSS ? solved : draft;
    return trade(kept, roles(kept, false));
  }

  private int[] roles(Draft draft, boolean allowNearby) {
    int[] free = scene.freeBeams();
    double[][] travelDeg = new double[free.length][free.length];
    for (int row = 0; row < free.length; row++) {
      for (int column = 0; column < free.length; column++) {
        int n = free[row];
        int role = free[column];
        boolean possible = isExact(draft, n, role) || (allowNearby && isNearby(draft, n, role));
        travelDeg[row][column] =
            (possible
                    ? travelDeg(draft, n, role) + CHANGE_OF_BEAM_DEG * changes(draft, n, role)
                    : IMPOSSIBLE_DEG)
                + (n == role ? 0 : RELUCTANCE_DEG);
      }
    }
    int[] chosen = Matching.cheapest(travelDeg);
    int[] roles = new int[scene.beamCount()];
    Arrays.setAll(roles, n -> n);
    for (int row = 0; row < free.length; row++) {
      roles[free[row]] = free[chosen[row]];
    }
    return roles;
  }

  private double travelDeg(Draft draft, int n, int role) {
    BeamSetting wanted = isOff(draft, role) ? scene.beam(n).resting() : draft.settings[role];
    return inForce.get(n).aim().angleToDeg(wanted.aim());
  }

  private long changes(Draft draft, int n, int role) {
    return IntStream.of(draft.members(role)).filter(k -> scene.keptOn(n, k) < 1).count();
  }

  private boolean isExact(Draft draft, int n, int role) {
    Beam beam = scene.beam(n);
    BeamSetting setting = draft.settings[role];
    if (n == role || !beam.powerW().contains(setting.powerW())) {
      return n == role;
    }
    return isOff(draft, role)
        || (beam.position().equals(scene.beam(role).position())
            && beam.shape().equals(scene.beam(role).shape())
            && scene.eligibility().mayServeTheSame(n, role)
            && scene.eligibility().factorsAgree(n, role, 0)
            && beam.directivity().contains(setting.directivity())
            && scene.cone(n).contains(setting.aim()));
  }

  private boolean isNearby(Draft draft, int n, int role) {
    Beam beam = scene.beam(n);
    Beam other = scene.beam(role);
    return beam.position().distanceTo(other.position()) <= NEARBY_M
        && scene.eligibility().mayServeTheSame(n, role)
        && beam.powerW().contains(draft.settings[role].powerW())
        && beam.directivity().contains(draft.settings[role].directivity())
        && scene.cone(n).contains(draft.settings[role].aim());
  }

  private Draft trade(Draft draft, int[] roles) {
    Draft traded = draft.withRoles(roles);
    for (int n : scene.freeBeams()) {
      BeamSetting setting = traded.settings[n];
      traded.settings[n] =
          isOff(traded, n)
              ? scene.beam(n).resting()
              : new BeamSetting(
                  scene.cone(n).nearest(aimAtSameSpot(draft, n, roles[n])),
                  setting.directivity(),
                  setting.powerW());
    }
    return traded;
  }

  /**
   * From another place the same direction would miss, and a table's steps would hide the way back.
   */
  private Vec3 aimAtSameSpot(Draft draft, int n, int role) {
    Vec3 aim = draft.settings[role].aim();
    Vec3 from = scene.beam(role).position();
    Vec3 to = scene.beam(n).position();
    OptionalDouble distanceM =
        IntStream.of(draft.members(role))
            .mapToDouble(k -> scene.users().get(k).position().distanceTo(from))
            .average();
    return from.equals(to) || distanceM.isEmpty()
        ? aim
        : from.plus(aim.times(distanceM.getAsDouble())).minus(to).unit();
  }

  private static boolean isOff(Draft draft, int n) {
    return draft.load(n) == 0 && draft.settings[n].powerW() == 0;
  }
}

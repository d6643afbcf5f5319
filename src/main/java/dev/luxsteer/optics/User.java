package dev.luxsteer.optics;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Someone's photodiode.
 *
 * @param position in the room frame, metres
 * @param normal the unit vector that the photodiode faces along; {@link Vec3#UP} when lying flat
 * @param errorM the standard deviation of the position's lasting error, on x and on y
 * @param links what is known of their links to particular beams
 * @param demandBps the most rate that is of use to them, or {@link #UNLIMITED}
 */
public record User(
    String id, Vec3 position, Vec3 normal, double errorM, BeamLinks links, double demandBps) {
  /** The demand of someone who takes all that they can get. */
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** The demand or traffic that a message may state. */
  public static final Interval RATES_BPS = new Interval(0, 1e13);

  /** Demands that are closer than this need no other plan. */
  public static final double NOTABLE_DEMAND_RATIO = 1.25;

  public User(String id, Vec3 position, Vec3 normal, double errorM) {
    this(id, position, normal, errorM, BeamLinks.OPEN, UNLIMITED);
  }

  /** Someone whose position is exact. */
  public User(String id, Vec3 position, Vec3 normal) {
    this(id, position, normal, 0);
  }

  public static User facingUp(String id, double x, double y, double z) {
    return new User(id, new Vec3(x, y, z), Vec3.UP);
  }

  public User withErrorM(double newErrorM) {
    return new User(id, position, normal, newErrorM, links, demandBps);
  }

  public User at(Vec3 newPosition) {
    return new User(id, newPosition, normal, errorM, links, demandBps);
  }

  public User facing(Vec3 newNormal) {
    return new User(id, position, newNormal, errorM, links, demandBps);
  }

  public User withDemandBps(double newDemandBps) {
    return new User(id, position, normal, errorM, links, newDemandBps);
  }

  /** Whether there is a limit to the rate that they want. */
  public boolean hasDemand() {
    return demandBps < UNLIMITED;
  }

  /** Whether their demand is far enough from another to plan anew. */
  public boolean wantsOtherThan(double otherBps) {
    return Math.max(demandBps, otherBps) > NOTABLE_DEMAND_RATIO * Math.min(demandBps, otherBps);
  }

  /** With these {@link BeamLinks#gainFactors}, by beam id. */
  public User withGainFactors(Map<String, Double> factors) {
    return with(new BeamLinks(factors, links.servingBeams(), links.association()));
  }

  /** Kept to those of these beams that may serve them now. */
  public User servedOnlyBy(Set<String> beamIds) {
    Set<String> allowed = new HashSet<>(beamIds);
    links.servingBeams().ifPresent(allowed::retainAll);
    return with(new BeamLinks(links.gainFactors(), Optional.of(allowed), links.association()));
  }

  /**
   * Kept to the beams that {@link Beam#serves name} them. Someone whom none of these beams names is
   * kept to those that name nobody.
   */
  public User tiedAmong(List<Beam> beams) {
    boolean isNamed = beams.stream().anyMatch(beam -> beam.serves().contains(id));
    Set<String> allowed =
        beams.stream()
            .filter(beam -> isNamed ? beam.serves().contains(id) : beam.serves().isEmpty())
            .map(Beam::id)
            .collect(Collectors.toSet());
    return allowed.size() == beams.size() ? this : servedOnlyBy(allowed);
  }

  public User associated(BeamLinks.Association association) {
    return with(new BeamLinks(links.gainFactors(), links.servingBeams(), Optional.of(association)));
  }

  private User with(BeamLinks newLinks) {
    return new User(id, position, normal, errorM, newLinks, demandBps);
  }
}

package dev.luxsteer.planning.model;

import dev.luxsteer.optics.BeamSetting;
import java.util.Arrays;
import java.util.List;

/**
 * A plan in the making: the settings, who is on which beam, and who is paired with whom.
 *
 * <p>Each user brings a share of the frame to their slot, in proportion to their claim. The paper's
 * method leaves every claim at 1, which gives the equal shares of its equation (11).
 */
public final class Draft {
  /** No beam, or no partner. */
  public static final int NONE = -1;

  public final BeamSetting[] settings;

  /** The {@link Utility} when this draft was last solved. */
  public double value = Double.NEGATIVE_INFINITY;

  private final int[] beamOf;
  private final int[] partnerOf;
  private final int[] load;
  private final double[] claim;
  private final double[] claims;
  private final double[] powerFraction;

  /** With nobody on a beam yet. */
  public Draft(BeamSetting[] settings, int userCount) {
    this.settings = settings.clone();
    beamOf = new int[userCount];
    partnerOf = new int[userCount];
    load = new int[settings.length];
    claim = new double[userCount];
    claims = new double[settings.length];
    powerFraction = new double[userCount];
    Arrays.fill(beamOf, NONE);
    Arrays.fill(partnerOf, NONE);
  }

  private Draft(Draft other) {
    settings = Arrays.copyOf(other.settings, other.settings.length);
    beamOf = Arrays.copyOf(other.beamOf, other.beamOf.length);
    partnerOf = Arrays.copyOf(other.partnerOf, beamOf.length);
    load = Arrays.copyOf(other.load, settings.length);
    claim = Arrays.copyOf(other.claim, beamOf.length);
    claims = Arrays.copyOf(other.claims, settings.length);
    powerFraction = Arrays.copyOf(other.powerFraction, beamOf.length);
    value = other.value;
  }

  /** With nobody on a beam yet, and some settings brought within the beams' present limits. */
  public static Draft within(Scene scene, List<BeamSetting> wanted) {
    var limited = new BeamSetting[scene.beamCount()];
    Arrays.setAll(limited, n -> scene.beam(n).limit(wanted.get(n)));
    scene.fitBudget(limited);
    return new Draft(limited, scene.userCount());
  }

  public Draft copy() {
    return new Draft(this);
  }

  /** The draft in which each beam n has the setting, users and pairs of beam {@code role[n]}. */
  public Draft withRoles(int[] role) {
    Draft copy = copy();
    for (int n = 0; n < role.length; n++) {
      copy.settings[n] = settings[role[n]];
      copy.load[n] = load[role[n]];
      copy.claims[n] = claims[role[n]];
      for (int k : members(role[n])) {
        copy.beamOf[k] = n;
      }
    }
    return copy;
  }

  public int userCount() {
    return beamOf.length;
  }

  public int beamOf(int k) {
    return beamOf[k];
  }

  public int partnerOf(int k) {
    return partnerOf[k];
  }

  /** The number of users on a beam. */
  public int load(int n) {
    return load[n];
  }

  public int servedCount() {
    int served = 0;
    for (int users : load) {
      served += users;
    }
    return served;
  }

  public int[] members(int n) {
    int[] members = new int[load[n]];
    for (int k = 0, found = 0; found < members.length; k++) {
      if (beamOf[k] == n) {
        members[found++] = k;
      }
    }
    return members;
  }

  /** Puts a user on a beam or on {@link #NONE}. A change of beam ends their pair. */
  public void assign(int k, int n) {
    if (beamOf[k] == n) {
      return;
    }
    unpair(k);
    if (beamOf[k] != NONE) {
      load[beamOf[k]]--;
      claims[beamOf[k]] -= claim[k];
    }
    if (n != NONE) {
      load[n]++;
      claims[n]++;
    }
    claim[k] = 1;
    beamOf[k] = n;
  }

  public double claim(int k) {
    return claim[k];
  }

  /** The sum of the claims on a beam. */
  public double claims(int n) {
    return load[n] == 0 ? 0 : claims[n];
  }

  /** For a user who is on a beam. */
  public void setClaim(int k, double newClaim) {
    claims[beamOf[k]] += newClaim - claim[k];
    claim[k] = newClaim;
  }

  /** The part of the frame that a user on a beam brings to their slot. */
  public double share(int k) {
    // The running sum of claims gathers rounding errors.
    return load[beamOf[k]] == 1 ? 1 : claim[k] / claims[beamOf[k]];
  }

  /** The part of the frame that their slot has, with what a partner brings. */
  public double slotShare(int k) {
    return partnerOf[k] == NONE ? share(k) : Math.min(1, share(k) + share(partnerOf[k]));
  }

  /** A user's part of their slot's power; 1 if they are single. */
  public double powerFraction(int k) {
    return partnerOf[k] == NONE ? 1 : powerFraction[k];
  }

  /**
   * Pairs two users of one beam, ending the pairs that they were in. The strong user has less than
   * half of the power.
   */
  public void pair(int weak, int strong, double strongFraction) {
    unpair(weak);
    unpair(strong);
    partnerOf[weak] = strong;
    partnerOf[strong] = weak;
    powerFraction[weak] = 1 - strongFraction;
    powerFraction[strong] = Math.min(strongFraction, Math.nextDown(0.5));
  }

  public void unpair(int k) {
    if (partnerOf[k] != NONE) {
      partnerOf[partnerOf[k]] = NONE;
      partnerOf[k] = NONE;
    }
  }

  public boolean hasSameClusters(Draft other) {
    return Arrays.equals(beamOf, other.beamOf);
  }
}

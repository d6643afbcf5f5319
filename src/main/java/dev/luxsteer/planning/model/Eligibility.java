package dev.luxsteer.planning.model;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamLinks;
import dev.luxsteer.optics.User;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Which beams can be steered and whom each may serve, as lists of indices in order. They are handed
 * out without copying, so callers must not change them.
 */
public final class Eligibility {
  private final List<Beam> beams;

  /** Most users have the same links, so comparing two beams need not go through them all. */
  private final List<BeamLinks> kindsOfLinks = new ArrayList<>();

  private final int[] freeBeams;
  private final int[] pinnedBeams;
  private final int[][] candidates;
  private final int[] steerableUsers;

  Eligibility(List<Beam> beams, List<User> users, Samples stated, IntPredicate inPlay) {
    this.beams = beams;
    freeBeams = select(beams.size(), n -> !beams.get(n).isPinned());
    pinnedBeams = select(beams.size(), n -> beams.get(n).isPinned());
    candidates = new int[users.size()][];
    for (int k = 0; k < candidates.length; k++) {
      BeamLinks links = users.get(k).links();
      if (k > 0 && links.equals(users.get(k - 1).links())) {
        candidates[k] = candidates[k - 1];
      } else {
        kindsOfLinks.add(links);
        candidates[k] = select(beams.size(), n -> links.mayServe(beams.get(n).id()));
      }
    }
    steerableUsers = select(users.size(), k -> inPlay.test(k) && seesAFreeBeam(k, stated));
  }

  /** As a stream would, but several times quicker under the daemon's compiler. */
  private static int[] select(int size, IntPredicate test) {
    int[] chosen = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        chosen[count++] = i;
      }
    }
    return count == size ? chosen : Arrays.copyOf(chosen, count);
  }

  private boolean seesAFreeBeam(int k, Samples stated) {
    for (int n : freeBeams) {
      if (mayServe(n, k) && stated.from(n).pathSnr(k) > 0) {
        return true;
      }
    }
    return false;
  }

  int[] freeBeams() {
    return freeBeams;
  }

  int[] pinnedBeams() {
    return pinnedBeams;
  }

  /** The beams that may serve a user. */
  public int[] candidates(int k) {
    return candidates[k];
  }

  /** The users whom a free beam could serve. */
  public int[] steerableUsers() {
    return steerableUsers;
  }

  public int anySteerableUser(SplittableRandom random) {
    return steerableUsers[random.nextInt(steerableUsers.length)];
  }

  public int anyFreeBeam(SplittableRandom random) {
    return freeBeams[random.nextInt(freeBeams.length)];
  }

  boolean mayServe(int n, int k) {
    return candidates[k].length == beams.size() || Arrays.binarySearch(candidates[k], n) >= 0;
  }

  public boolean mayServeTheSame(int n, int m) {
    for (BeamLinks links : kindsOfLinks) {
      if (links.mayServe(beams.get(n).id()) != links.mayServe(beams.get(m).id())) {
        return false;
      }
    }
    return true;
  }

  /** Whether nobody pays more to be on the one beam than on the other. */
  boolean pricesAgree(int n, int m) {
    for (BeamLinks links : kindsOfLinks) {
      if (links.keptOn(beams.get(n).id()) != links.keptOn(beams.get(m).id())) {
        return false;
      }
    }
    return true;
  }

  /** Whether every user's gain factors for two beams differ by at most a part of the larger. */
  public boolean factorsAgree(int n, int m, double part) {
    for (BeamLinks links : kindsOfLinks) {
      double one = links.gainFactor(beams.get(n).id());
      double other = links.gainFactor(beams.get(m).id());
      if (Math.abs(one - other) > part * Math.max(one, other)) {
        return false;
      }
    }
    return true;
  }
}

package dev.luxsteer.planning.schedule;

import dev.luxsteer.optics.User;
import dev.luxsteer.planning.expected.ExpectedUtility;
import dev.luxsteer.planning.expected.Worth;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;

/**
 * Raises the fair score by choosing who is served, on which beam and for how long.
 *
 * <p>A user's worth is convex in the logarithm of their share τ, so its tangent, base + a·ln τ, is
 * a lower bound, where a is the elasticity. On one beam the sum of those bounds peaks at τ = a / A
 * with A = Σ a, where it is
 *
 * <pre>
 * Σ (base + a·ln a) − A·ln A
 * </pre>
 *
 * The first part is each user's own, and the second is the beam's crowding, so a move is judged in
 * a few steps. With no error and no floor a is 1, which gives the equal shares of the paper's
 * equation (11). Someone who may have no link gets less, and nothing if they are not worth it.
 *
 * <p>A demand bends the worth the other way, so that user has no such bound. Their claim is solved
 * until it equals the elasticity at the share that it gives them, and they are judged at that
 * share.
 */
final class FairScheduler implements Scheduler {
  private static final int MAX_PASSES = 6;

  /** The least gain in the sum of worths for which a user moves. */
  private static final double IMPROVEMENT = 1e-6;

  /** A change of claim that is worth solving the settings again for. */
  private static final double NOTABLE_CLAIM = 0.1;

  /** Under this elasticity a user has next to no chance of a link. */
  private static final double LEAST_CLAIM = 0.01;

  /** Someone whose demand is met many times over has an elasticity of 0, but needs a share. */
  private static final double LEAST_MET_CLAIM = 1e-4;

  /** A claim with a demand is solved to this part of itself, in at most so many steps. */
  private static final double CLAIM_TOLERANCE = 0.03;

  private static final int CLAIM_STEPS = 6;

  /** A beam is not tried for a user who hears another this many times louder. */
  private static final double OUTSHONE = 8;

  private final Scene scene;
  private final ExpectedUtility utility;

  /** For each user on a beam, base + a·ln a. */
  private final double[] ownPart;

  private final boolean hasDemands;

  /** What the last offer found. */
  private double offeredClaim;

  private boolean hopeless;

  FairScheduler(Scene scene, ExpectedUtility utility) {
    this.scene = scene;
    this.utility = utility;
    ownPart = new double[scene.userCount()];
    hasDemands = scene.users().stream().anyMatch(User::hasDemand);
  }

  /** Judges everyone as single; a user who changes beams loses their partner. */
  @Override
  public boolean improve(SnrMatrix snrs, Draft draft) {
    boolean improved = reclaim(snrs, draft);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      boolean moved = false;
      for (int k = 0; k < ownPart.length; k++) {
        moved |= draft.partnerOf(k) == Draft.NONE && move(snrs, draft, k);
      }
      if (!moved) {
        break;
      }
      improved = true;
      if (hasDemands) {
        reclaim(snrs, draft);
      }
    }
    return improved;
  }

  /** A claim with a demand goes with the others on its beam, so they take a few passes to agree. */
  private boolean reclaim(SnrMatrix snrs, Draft draft) {
    boolean improved = false;
    for (int pass = 0; pass < (hasDemands ? MAX_PASSES : 1); pass++) {
      boolean changed = false;
      for (int k = 0; k < ownPart.length; k++) {
        changed |= draft.beamOf(k) != Draft.NONE && reclaim(snrs, draft, k);
      }
      if (!changed) {
        break;
      }
      improved = true;
    }
    return improved;
  }

  private boolean reclaim(SnrMatrix snrs, Draft draft, int k) {
    double before = draft.claim(k);
    int n = draft.beamOf(k);
    ownPart[k] = offer(snrs, n, k, draft.share(k), before);
    if (hopeless) {
      draft.assign(k, Draft.NONE);
    } else if (Math.abs(offeredClaim - before) > 1e-3 || hasDemand(k)) {
      draft.setClaim(k, offeredClaim);
    }
    return Math.abs(offeredClaim - before) > NOTABLE_CLAIM;
  }

  /** Moves a user to the best beam, or to none. */
  private boolean move(SnrMatrix snrs, Draft draft, int k) {
    int from = draft.beamOf(k);
    int best = from;
    double bestGain = 0;
    if (from != Draft.NONE) {
      double staying = ownPart[k] - crowding(draft.claims(from) - draft.claim(k), draft.claim(k));
      best = staying < -IMPROVEMENT ? Draft.NONE : from;
      bestGain = Math.max(0, staying);
    }
    double bestClaim = 0;
    double leastSnr = snrs.strongestSnr(k) / OUTSHONE;
    for (int to : scene.eligibility().candidates(k)) {
      if (to == from || snrs.snr(to, k) <= leastSnr) {
        continue;
      }
      double part = offer(snrs, to, k, 1 / (draft.claims(to) + 1), 1);
      double gain = hopeless ? 0 : part - crowding(draft.claims(to), offeredClaim);
      if (gain > bestGain + IMPROVEMENT) {
        best = to;
        bestGain = gain;
        bestClaim = offeredClaim;
        ownPart[k] = part;
      }
    }
    if (best != from) {
      draft.assign(k, best);
      if (best != Draft.NONE) {
        draft.setClaim(k, bestClaim);
      }
    }
    return best != from;
  }

  /**
   * Returns base + a·ln a, and leaves a in {@link #offeredClaim}.
   *
   * @param share to take the tangent at, which {@code claim} would give the user on this beam
   */
  private double offer(SnrMatrix snrs, int n, int k, double share, double claim) {
    if (hasDemand(k)) {
      return offerForDemand(snrs, n, k, claim * (1 / share - 1), claim);
    }
    double worth = utility.worth(snrs, n, k, share, 1);
    offeredClaim = utility.elasticity();
    hopeless = offeredClaim < LEAST_CLAIM;
    return offeredClaim > 0 ? worth + offeredClaim * Math.log(offeredClaim / share) : 0;
  }

  /** Newton's method on ln a, where the elasticity e falls with ln τ at about p·(1 − e). */
  private double offerForDemand(SnrMatrix snrs, int n, int k, double others, double firstClaim) {
    offeredClaim = firstClaim;
    for (int step = 1; ; step++) {
      double share = offeredClaim / (others + offeredClaim);
      double worth = utility.worth(snrs, n, k, share, 1);
      double elasticity = Math.max(utility.elasticity(), Double.MIN_NORMAL);
      double stiffness = 1 + Worth.SHARPNESS * Math.max(0, 1 - elasticity) * (1 - share);
      double next =
          Math.max(
              LEAST_MET_CLAIM, offeredClaim * Math.pow(elasticity / offeredClaim, 1 / stiffness));
      hopeless = worth < LEAST_CLAIM;
      if (hopeless || step == CLAIM_STEPS || Math.abs(next / offeredClaim - 1) < CLAIM_TOLERANCE) {
        return worth + offeredClaim * Math.log(others + offeredClaim);
      }
      offeredClaim = next;
    }
  }

  private boolean hasDemand(int k) {
    return hasDemands && scene.users().get(k).hasDemand();
  }

  /** What a new claim adds to A·ln A. */
  private static double crowding(double others, double claim) {
    double all = others + claim;
    return all * Math.log(all) - (others > 1e-9 ? others * Math.log(others) : 0);
  }
}

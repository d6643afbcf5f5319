package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Scene;

/**
 * How many drafts a search solves. Counting those rather than time makes a plan repeatable.
 *
 * @param warmDrafts in one re-plan, or in one round of improvement
 * @param coldDrafts for a plan from nothing, which the rounds add up to
 */
record Effort(int warmDrafts, int coldDrafts) {
  private static final int WARM_DRAFTS_PER_BEAM = 3;

  /** For each user and beam of a small scene. */
  private static final int COLD_DRAFTS_PER_BEAM = 4;

  /** Bounds drafts × users × beams in a block, which keeps the largest scenes in real time. */
  private static final int MOST_WARM_WORK = Integer.getInteger("warm", 20_000);

  private static final int MOST_COLD_WORK = Integer.getInteger("cold", 50) * MOST_WARM_WORK;

  static Effort of(Scene scene) {
    if (scene.eligibility().steerableUsers().length == 0) {
      return new Effort(0, 0);
    }
    int beams = scene.freeBeams().length;
    int workPerDraft = scene.userCount() * Math.min(beams, Blocks.MOST_BEAMS);
    int size = Math.min(60, 3 + scene.userCount() + beams);
    return new Effort(
        Math.max(1, Math.min(WARM_DRAFTS_PER_BEAM * beams, MOST_WARM_WORK / workPerDraft)),
        Math.min(COLD_DRAFTS_PER_BEAM * size * beams, MOST_COLD_WORK / workPerDraft));
  }

  int rounds() {
    return warmDrafts == 0 ? 0 : coldDrafts / warmDrafts;
  }
}

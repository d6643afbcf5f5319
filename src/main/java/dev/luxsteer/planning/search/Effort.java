package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Scene;

/**
 * How many drafts a search solves. Counting those rather than time makes a plan repeatable.
 *
 * @param replanDrafts a move waits for these, so most of the search is left to the rounds
 * @param roundDrafts in one round of improvement
 * @param coldDrafts for a plan from nothing, which the rounds add up to
 */
record Effort(int replanDrafts, int roundDrafts, int coldDrafts) {
  private static final int ROUND_DRAFTS_PER_BEAM = 6;

  /** For each user and beam of a small scene. */
  private static final int COLD_DRAFTS_PER_BEAM = 4;

  /** Bounds drafts × users × beams in a block, which keeps the largest scenes in real time. */
  private static final int MOST_ROUND_WORK = 15_000;

  private static final int MOST_ROUNDS = 60;

  static Effort of(Scene scene) {
    if (scene.eligibility().steerableUsers().length == 0) {
      return new Effort(0, 0, 0);
    }
    int beams = scene.freeBeams().length;
    int affordable =
        Math.max(1, MOST_ROUND_WORK / (scene.userCount() * Math.min(beams, Blocks.MOST_BEAMS)));
    int round = Math.min(ROUND_DRAFTS_PER_BEAM * beams, affordable);
    int cold = COLD_DRAFTS_PER_BEAM * (3 + scene.userCount() + beams) * beams;
    // Among neighbours' beams few cycles are idle. With less, walkers on a floor lose 7 %.
    int replan = round / (beams < scene.beamCount() ? 2 : ROUND_DRAFTS_PER_BEAM);
    return new Effort(replan, round, Math.min(cold, MOST_ROUNDS * round));
  }

  int rounds() {
    return roundDrafts == 0 ? 0 : coldDrafts / roundDrafts;
  }
}

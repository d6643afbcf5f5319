package dev.luxsteer.planning.search;

import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Simulated annealing over clusters. Beams lean away from each other's users, so a change nearly
 * always looks bad until the settings have followed it; each proposal is therefore solved before it
 * is judged.
 */
final class Search {
  /**
   * The loss in the sum of log rates that the first steps accept, typically. Serving a user or not
   * is a step of several.
   */
  private static final double START_TEMPERATURE = 1.5;

  /**
   * Small scenes run out of new proposals, and end after this many for each draft of their effort.
   */
  private static final int PROPOSALS_PER_DRAFT = 4;

  private final Scene scene;
  private final Refiner refiner;
  private final SplittableRandom random;
  private final Moves moves;
  private final Fingerprint fingerprint;
  private final Set<Long> tried = new HashSet<>();
  private final List<Draft> accepted = new ArrayList<>();
  private final Draft start;
  private Draft current;
  private Draft best;

  /** Solves the start in place. */
  Search(Refiner refiner, Objective objective, Draft start, SplittableRandom random) {
    scene = refiner.scene();
    this.refiner = refiner;
    this.random = random;
    moves =
        switch (objective) {
          case FAIR -> new AdmissionMoves(scene, random, new FairMoves(scene, random));
          case SUM_RATE -> new SumRateMoves(scene, random);
        };
    fingerprint = new Fingerprint(scene);
    refiner.refine(start, Double.NEGATIVE_INFINITY);
    isNew(start);
    this.start = start;
    current = start;
    best = start;
    accepted.add(start);
  }

  Draft best() {
    return best;
  }

  /** The best drafts so far whose values differ, the best first. */
  List<Draft> leaders(int count) {
    accepted.sort(Comparator.comparingDouble(draft -> -draft.value));
    List<Draft> leaders = new ArrayList<>(List.of(best));
    for (Draft draft : accepted) {
      double gap = leaders.get(leaders.size() - 1).value - draft.value;
      if (leaders.size() < count && gap > 10 * Refiner.COARSE) {
        leaders.add(draft);
      }
    }
    return leaders;
  }

  /** The best draft so far that is not much the same as the start. */
  Optional<Draft> rival() {
    return accepted.stream()
        .filter(draft -> Math.abs(draft.value - start.value) > 10 * Refiner.COARSE)
        .max(Comparator.comparingDouble(draft -> draft.value));
  }

  /** Solves another start if it is new or ahead already, and keeps it if it is the best so far. */
  boolean consider(Draft other) {
    boolean isNew = isNew(other) || other.value > best.value;
    if (isNew) {
      judge(other, best.value);
    }
    return isNew;
  }

  /** Tries a beam on each unserved user, from a random one on, for up to {@code effort} drafts. */
  void tryToServeEveryone(int effort) {
    int[] unserved = AdmissionMoves.unserved(scene, best);
    int first = random.nextInt(Math.max(1, unserved.length));
    for (int i = 0, solved = 0; i < unserved.length && solved < effort; i++) {
      int k = unserved[(first + i) % unserved.length];
      if (best.beamOf(k) == Draft.NONE && consider(AdmissionMoves.admit(scene, best, k))) {
        solved++;
      }
    }
  }

  /** Tries each beam on user k, alone and with others, and returns how many drafts that took. */
  int tryToServe(int k, int effort) {
    Draft origin = best;
    int solved = consider(AdmissionMoves.admit(scene, origin, k)) ? 1 : 0;
    for (int n : scene.freeBeams()) {
      for (int neighbours : new int[] {0, Math.max(1, origin.load(n) - 1)}) {
        if (solved < effort
            && scene.reaches(n, k)
            && consider(AdmissionMoves.spotlight(scene, origin, n, k, neighbours))) {
          solved++;
        }
      }
    }
    return solved;
  }

  /** Solves up to {@code effort} new drafts, setting out from the best one so far. */
  void run(int effort) {
    if (effort == 0 || scene.eligibility().steerableUsers().length == 0) {
      return;
    }
    moveTo(best);
    int solved = 0;
    for (int i = 0; i < PROPOSALS_PER_DRAFT * effort && solved < effort; i++) {
      Draft proposal = moves.propose();
      if (isNew(proposal)) {
        solved++;
        double heat = START_TEMPERATURE * (effort - solved) / effort;
        // Metropolis: a loss L in the sum of log rates is accepted with probability exp(−L / heat).
        double allowance =
            -heat * Math.log(1 - random.nextDouble()) / Math.max(1, best.servedCount());
        judge(proposal, current.value - allowance);
      }
    }
  }

  private void judge(Draft draft, double goal) {
    refiner.refine(draft, goal);
    if (draft.value <= goal) {
      return;
    }
    isNew(draft);
    accepted.add(draft);
    if (Math.abs(draft.value - current.value) > Refiner.COARSE) {
      moveTo(draft);
    }
    if (draft.value > best.value) {
      best = draft;
    }
  }

  private void moveTo(Draft draft) {
    current = draft;
    moves.startFrom(draft, refiner.light(draft));
  }

  /** Also notes the draft as tried. */
  private boolean isNew(Draft draft) {
    return tried.add(fingerprint.of(draft));
  }
}

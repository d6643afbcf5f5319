package dev.luxsteer.planning.search;

import static dev.luxsteer.planning.search.Regrouping.SETTLING_ROUNDS;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Changes to clusters in which everyone keeps a beam, from small to sweeping. */
final class FairMoves implements Moves {
  private enum Kind {
    /** A beam gives up its cluster and starts one elsewhere. */
    RELOCATE(3),
    /** The same, and all other clusters adapt. */
    RELOCATE_AND_SETTLE(3),
    /** A beam goes idle. */
    RETIRE(1),
    /** Two beams that differ swap clusters. */
    EXCHANGE(2);

    /** How often it is drawn. */
    private final int weight;

    Kind(int weight) {
      this.weight = weight;
    }
  }

  private final Scene scene;
  private final SplittableRandom random;

  /** Each kind that applies to this scene, as many times as its weight. */
  private final List<Kind> urn = new ArrayList<>();

  private Draft origin;

  FairMoves(Scene scene, SplittableRandom random) {
    this.scene = scene;
    this.random = random;
    origin = new Draft(scene.resting(), scene.userCount());
    for (Kind kind : Kind.values()) {
      urn.addAll(Collections.nCopies(applies(kind) ? kind.weight : 0, kind));
    }
  }

  private boolean applies(Kind kind) {
    int[] free = scene.freeBeams();
    return kind != Kind.EXCHANGE || !IntStream.of(free).allMatch(n -> scene.areAlike(free[0], n));
  }

  @Override
  public void startFrom(Draft draft, SnrMatrix snrs) {
    origin = draft;
  }

  @Override
  public Draft propose() {
    int k = scene.eligibility().anySteerableUser(random);
    int n = scene.eligibility().anyFreeBeam(random);
    int own =
        origin.beamOf(k) == Draft.NONE || scene.beam(origin.beamOf(k)).isPinned()
            ? n
            : origin.beamOf(k);
    return switch (urn.get(random.nextInt(urn.size()))) {
      case RELOCATE -> regroup().relocate(n, k).draft();
      case RELOCATE_AND_SETTLE ->
          regroup().relocate(n, k).settle(1 + random.nextInt(SETTLING_ROUNDS)).draft();
      case RETIRE -> regroup().retire(own).settle(random.nextInt(SETTLING_ROUNDS)).draft();
      case EXCHANGE -> regroup().exchange(own, n).draft();
    };
  }

  private Regrouping regroup() {
    return new Regrouping(scene, origin);
  }
}

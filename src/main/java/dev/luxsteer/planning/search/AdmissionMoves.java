package dev.luxsteer.planning.search;

import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Adds changes of who is served at all to other moves. Under the fair score a beam may do better to
 * give up a user at its edge and narrow on the rest.
 */
final class AdmissionMoves implements Moves {
  /** How often each of this class's three moves is drawn; the rest go to the other moves. */
  private static final double CHANCE = 0.15;

  private final Scene scene;
  private final SplittableRandom random;
  private final Moves others;
  private final double[] sinr;
  private Draft origin;

  AdmissionMoves(Scene scene, SplittableRandom random, Moves others) {
    this.scene = scene;
    this.random = random;
    this.others = others;
    sinr = new double[scene.userCount()];
    origin = new Draft(scene.resting(), scene.userCount());
  }

  @Override
  public void startFrom(Draft draft, SnrMatrix snrs) {
    origin = draft;
    for (int k = 0; k < sinr.length; k++) {
      sinr[k] = draft.beamOf(k) == Draft.NONE ? 0 : snrs.sinr(draft.beamOf(k), k);
    }
    others.startFrom(draft, snrs);
  }

  @Override
  public Draft propose() {
    double draw = random.nextDouble();
    int n = scene.eligibility().anyFreeBeam(random);
    int k = scene.eligibility().anySteerableUser(random);
    int[] users = scene.eligibility().steerableUsers();
    if (draw < CHANCE && scene.reaches(n, k)) {
      int neighbours = random.nextInt(1 + 2 * users.length / scene.freeBeams().length);
      return spotlight(scene, origin, n, k, neighbours);
    }
    if (draw < 2 * CHANCE && origin.load(n) > 1) {
      return dropWeakUser(n);
    }
    int[] unserved = draw < 3 * CHANCE ? unserved(scene, origin) : new int[0];
    if (unserved.length > 0) {
      return admit(scene, origin, unserved[random.nextInt(unserved.length)]);
    }
    return others.propose();
  }

  static int[] unserved(Scene scene, Draft draft) {
    return IntStream.of(scene.eligibility().steerableUsers())
        .filter(k -> draft.beamOf(k) == Draft.NONE)
        .toArray();
  }

  /** Beam n leaves its users unserved, and turns to user k and some of the nearest others. */
  static Draft spotlight(Scene scene, Draft origin, int n, int k, int neighbours) {
    Draft draft = origin.copy();
    for (int old : origin.members(n)) {
      draft.assign(old, Draft.NONE);
    }
    draft.assign(k, n);
    Vec3 centre = scene.ray(n, k);
    for (int i = 0; i < neighbours; i++) {
      int nearest = k;
      double most = 0;
      for (int other : scene.eligibility().steerableUsers()) {
        double closeness = draft.beamOf(other) == n ? 0 : scene.closeness(n, other, centre);
        if (closeness > most) {
          nearest = other;
          most = closeness;
        }
      }
      draft.assign(nearest, n);
      centre = centre.plus(scene.ray(n, nearest));
    }
    return InitialSettings.fitChanged(scene, origin, draft);
  }

  /**
   * An unserved user gets the best idle beam, or else joins the one that points nearest to them.
   */
  static Draft admit(Scene scene, Draft origin, int k) {
    int nearest = Draft.NONE;
    double most = Double.NEGATIVE_INFINITY;
    for (int n : scene.freeBeams()) {
      double merit =
          origin.load(n) == 0
              ? 1 + scene.bestSnr(n, k)
              : scene.closeness(n, k, origin.settings[n].aim());
      if (merit > most && scene.reaches(n, k)) {
        nearest = n;
        most = merit;
      }
    }
    Draft draft = origin.copy();
    draft.assign(k, nearest);
    return InitialSettings.fitChanged(scene, origin, draft);
  }

  /** The weaker of two users drawn from the beam goes unserved. */
  private Draft dropWeakUser(int n) {
    int[] members = origin.members(n);
    int one = members[random.nextInt(members.length)];
    int other = members[random.nextInt(members.length)];
    Draft draft = origin.copy();
    draft.assign(sinr[one] < sinr[other] ? one : other, Draft.NONE);
    return InitialSettings.fitChanged(scene, origin, draft);
  }
}

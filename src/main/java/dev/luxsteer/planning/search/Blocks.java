package dev.luxsteer.planning.search;

import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Cuts a scene of many beams into blocks of neighbours, which are solved with the others pinned.
 * The work of a Newton step grows with the square of its beams and more, while beams far apart
 * hardly matter to each other.
 */
final class Blocks {
  static final int MOST_BEAMS = 8;

  /** Room that a block keeps for dark beams, so that the search can light more. */
  private static final int DARK_BEAMS = 2;

  private Blocks() {}

  static boolean isWhole(Scene scene) {
    return scene.freeBeams().length <= MOST_BEAMS;
  }

  /** The lit beams that point nearest to user k, and the dark ones that could serve them best. */
  static Scene around(Scene scene, Draft draft, int k) {
    if (isWhole(scene)) {
      return scene;
    }
    List<Integer> lit = beams(scene, draft, true);
    List<Integer> dark = beams(scene, draft, false);
    lit.sort(nearestFirst(scene, draft, k));
    dark.sort(Comparator.comparingDouble(n -> -scene.bestSnr(n, k)));
    int litCount = Math.min(lit.size(), MOST_BEAMS - Math.min(DARK_BEAMS, dark.size()));
    List<Integer> block = new ArrayList<>(lit.subList(0, litCount));
    block.addAll(dark.subList(0, MOST_BEAMS - litCount));
    return scene.freeing(block, draft);
  }

  /** Blocks that hold each lit beam once. */
  static List<List<Integer>> cover(Scene scene, Draft draft) {
    List<List<Integer>> blocks = new ArrayList<>();
    for (List<Integer> left = beams(scene, draft, true); !left.isEmpty(); ) {
      int[] members = draft.members(left.get(0));
      if (members.length > 0) {
        left.sort(nearestFirst(scene, draft, members[0]));
      }
      List<Integer> block = left.subList(0, Math.min(MOST_BEAMS, left.size()));
      blocks.add(List.copyOf(block));
      block.clear();
    }
    return blocks;
  }

  private static List<Integer> beams(Scene scene, Draft draft, boolean lit) {
    List<Integer> beams = new ArrayList<>();
    for (int n : scene.freeBeams()) {
      if ((draft.settings[n].powerW() > 0) == lit) {
        beams.add(n);
      }
    }
    return beams;
  }

  private static Comparator<Integer> nearestFirst(Scene scene, Draft draft, int k) {
    return Comparator.comparingDouble(n -> -scene.closeness(n, k, draft.settings[n].aim()));
  }
}

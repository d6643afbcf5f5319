package dev.luxsteer.simulation;

import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Where the demo's access points hang. The first of them serves the page. */
record DemoFloor(Room room, List<Head> heads) {
  private static final double SPACING_M = 4;
  private static final double HEIGHT_M = 3;
  private static final int LONGEST_SINGLE_ROW = 3;

  /** One access point. */
  record Head(String id, Vec3 position) {}

  /** One hangs in the paper's room, and more in a grid. */
  static DemoFloor of(int accessPoints) {
    if (accessPoints == 1) {
      return new DemoFloor(Room.PAPER, List.of(new Head("demo", new Vec3(4, 4, 4))));
    }
    int columns =
        accessPoints <= LONGEST_SINGLE_ROW
            ? accessPoints
            : (int) Math.ceil(Math.sqrt(accessPoints));
    List<Head> heads = new ArrayList<>();
    int row = 0;
    for (int i = 0; i < accessPoints; i++) {
      row = i / columns;
      var at = new Vec3(((i % columns) + 0.5) * SPACING_M, (row + 0.5) * SPACING_M, HEIGHT_M);
      heads.add(new Head("ap" + (i + 1), at));
    }
    var room =
        new Room(
            new Interval(0, columns * SPACING_M),
            new Interval(0, (row + 1) * SPACING_M),
            Room.PAPER.receiverHeightM());
    return new DemoFloor(room, heads);
  }

  boolean isShared() {
    return heads.size() > 1;
  }

  /** A floor shares one, so that a receiver need not know its owner. */
  String reportTopic() {
    return isShared() ? "luxsteer/links" : "luxsteer/" + heads().get(0).id() + "/link";
  }

  Head head(String id) {
    return heads.stream().filter(head -> head.id().equals(id)).findFirst().orElseThrow();
  }

  Head nearest(Vec3 place) {
    return heads.stream()
        .min(Comparator.comparingDouble(head -> head.position().distanceTo(place)))
        .orElseThrow();
  }
}

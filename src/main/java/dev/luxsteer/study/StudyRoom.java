package dev.luxsteer.study;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.PlannerSettings;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The room and the access point under study.
 *
 * @param position of the unsteered LED that the beams are compared with
 */
public record StudyRoom(
    Room room, Vec3 position, LinkBudget link, List<Beam> beams, PlannerSettings planner) {
  /** The paper's section VI: three beams that reach 70° from straight down. */
  public static final StudyRoom PAPER = paper();

  private static StudyRoom paper() {
    var centre = new Vec3(4, 4, 4);
    var beam = new Beam("b", centre, Vec3.DOWN, 70, new Interval(1, 15), new Interval(0, 1));
    return new StudyRoom(
            Room.PAPER, centre, LinkBudget.PAPER, List.of(beam), PlannerSettings.DEFAULT)
        .withBeams(3);
  }

  /** With the first {@code count} beams; past the last, the list starts over. The budget stays. */
  StudyRoom withBeams(int count) {
    List<Beam> chosen = IntStream.range(0, count).mapToObj(this::beam).toList();
    return new StudyRoom(room, position, link, chosen, planner);
  }

  private Beam beam(int n) {
    Beam model = beams.get(n % beams.size());
    return copy(model, "b" + (n + 1), model.directivity());
  }

  /** With every focus held as near to that of the unsteered LED as its optics allow. */
  StudyRoom withoutFocus() {
    return new StudyRoom(
        room, position, link, beams.stream().map(StudyRoom::unfocused).toList(), planner);
  }

  private static Beam unfocused(Beam beam) {
    double directivity = beam.directivity().clamp(LinkBudget.UNSTEERED_DIRECTIVITY);
    return copy(beam, beam.id(), Interval.point(directivity));
  }

  private static Beam copy(Beam beam, String id, Interval directivity) {
    return beam.withId(id).withDirectivity(directivity);
  }

  /** As if the budget, the floors and the caps were all larger by a factor. */
  StudyRoom brighter(double factor) {
    LinkBudget quieter = link.withNoiseA2PerHz(link.noiseA2PerHz() / (factor * factor));
    return new StudyRoom(room, position, quieter, beams, planner);
  }

  /** Whether someone may get no link at all: below a modem's first row, or out of view. */
  boolean canCutOff() {
    return link.modem().hasTable() || link.fovDeg() < 90;
  }

  /** The most beams, up to {@code wanted}, whose power floors fit within the budget together. */
  public int affordableBeams(int wanted) {
    double floorsW = 0;
    for (int n = 0; n < wanted; n++) {
      floorsW += beam(n).powerW().min();
      if (floorsW > link.totalPowerW() * (1 + 1e-12)) {
        return n;
      }
    }
    return wanted;
  }
}

package dev.luxsteer.planning.schedule;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Plan.BeamPlan;
import dev.luxsteer.planning.Plan.Member;
import dev.luxsteer.planning.Plan.Slot;
import dev.luxsteer.planning.PlannerKind;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.Scorer;
import dev.luxsteer.planning.model.SnrMatrix;
import java.util.ArrayList;
import java.util.List;

/** Turns one draft into a plan: the slots of each beam, and the rates that follow from them. */
public final class PlanWriter {
  private final Scene scene;
  private final PlannerSettings settings;
  private final Draft draft;

  public PlanWriter(Scene scene, PlannerSettings settings, Draft draft) {
    this.scene = scene;
    this.settings = settings;
    this.draft = draft.copy();
  }

  /**
   * The plan as it turns out.
   *
   * @param beams the scene's, with their real shapes
   * @param everyone may include users who were left out of the scene
   */
  public Plan plan(List<Beam> beams, List<User> everyone) {
    var scorer =
        new Scorer(scene.link(), settings.nomaMinSinr(), beams, List.of(draft.settings), everyone);
    Plan plan = scorer.score(frames());
    while (settings.method() == PlannerKind.JOINT && dismissUnlinked(plan)) {
      plan = scorer.score(frames());
    }
    // The solvers round off a demand's corner, so their shares give more than is wanted.
    return scorer.sharedByDemand(plan, settings.objective());
  }

  /**
   * The solvers blur a table's steps, so they may give time to someone just under its first row.
   */
  private boolean dismissUnlinked(Plan plan) {
    boolean dismissed = false;
    for (Plan.UserRate user : plan.users()) {
      int k = user.beam() != null && user.rateBps() == 0 ? scene.indexOf(user.id()) : Draft.NONE;
      if (k != Draft.NONE && draft.beamOf(k) != Draft.NONE) {
        draft.assign(k, Draft.NONE);
        dismissed = true;
      }
    }
    return dismissed;
  }

  private List<BeamPlan> frames() {
    List<List<Slot>> slots = new ArrayList<>();
    for (int n = 0; n < scene.beamCount(); n++) {
      slots.add(new ArrayList<>());
    }
    for (int k = 0; k < scene.userCount(); k++) {
      int other = draft.partnerOf(k);
      if (draft.beamOf(k) != Draft.NONE && (other == Draft.NONE || other > k)) {
        slots.get(draft.beamOf(k)).add(new Slot(draft.slotShare(k), members(k, other)));
      }
    }
    if (settings.objective() == Objective.SUM_RATE && settings.method() == PlannerKind.JOINT) {
      addPassedOver(slots);
    }
    List<BeamPlan> frames = new ArrayList<>();
    for (int n = 0; n < scene.beamCount(); n++) {
      frames.add(new BeamPlan(scene.beam(n).id(), draft.settings[n], slots.get(n)));
    }
    return frames;
  }

  /** The sum rate passes users over. They stay on a beam, to tell them from those out of reach. */
  private void addPassedOver(List<List<Slot>> slots) {
    SnrMatrix snrs = new SnrMatrix(scene).light(draft.settings);
    for (int k = 0; k < scene.userCount(); k++) {
      int n = draft.beamOf(k) == Draft.NONE ? snrs.strongest(k) : Draft.NONE;
      if (n != Draft.NONE && scene.link().rateBps(snrs.sinr(n, k)) > 0) {
        slots.get(n).add(new Slot(0, members(k, Draft.NONE)));
      }
    }
  }

  private List<Member> members(int k, int other) {
    if (other == Draft.NONE) {
      return List.of(member(k));
    }
    return draft.powerFraction(k) < 0.5
        ? List.of(member(other), member(k))
        : List.of(member(k), member(other));
  }

  private Member member(int k) {
    return new Member(scene.users().get(k).id(), draft.powerFraction(k));
  }
}

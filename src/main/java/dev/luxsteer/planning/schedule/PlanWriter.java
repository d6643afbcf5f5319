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
import dev.luxsteer.planning.model.NomaPair;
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
  private final SnrMatrix snrs;

  public PlanWriter(Scene scene, PlannerSettings settings, Draft draft) {
    this.scene = scene;
    this.settings = settings;
    this.draft = draft.copy();
    snrs = new SnrMatrix(scene).light(draft.settings);
  }

  /** The plan for {@code everyone}, which may include users who were left out of the scene. */
  public Plan plan(List<Beam> real, List<User> everyone) {
    Plan plan = write(real, everyone);
    while (settings.method() == PlannerKind.JOINT && dismissUnlinked(plan)) {
      plan = write(real, everyone);
    }
    return plan;
  }

  /**
   * The solvers blur a table's steps, so they may give time to someone just under its first row.
   */
  private boolean dismissUnlinked(Plan plan) {
    boolean dismissed = false;
    for (Plan.UserRate user :
        scene.link().modem().hasTable() ? plan.users() : List.<Plan.UserRate>of()) {
      int k = user.beam() != null && user.rateBps() == 0 ? scene.indexOf(user.id()) : Draft.NONE;
      if (k != Draft.NONE && draft.beamOf(k) != Draft.NONE) {
        draft.assign(k, Draft.NONE);
        dismissed = true;
      }
    }
    return dismissed;
  }

  private Plan write(List<Beam> real, List<User> everyone) {
    List<BeamPlan> beams = new ArrayList<>();
    for (int n = 0; n < scene.beamCount(); n++) {
      beams.add(new BeamPlan(scene.beam(n).id(), draft.settings[n], slots(n)));
    }
    return Scorer.score(scene.link(), settings.nomaMinSinr(), real, beams, everyone);
  }

  private List<Slot> slots(int n) {
    List<Slot> slots = new ArrayList<>();
    for (int k : draft.members(n)) {
      double share = draft.share(k);
      int other = draft.partnerOf(k);
      if (other == Draft.NONE) {
        slots.add(single(k, share));
      } else if (draft.powerFraction(k) < 0.5) {
        double fraction = draft.powerFraction(k);
        slots.add(
            new Slot(
                draft.slotShare(k), List.of(member(other, 1 - fraction), member(k, fraction))));
      } else if (draft.powerFraction(k) == 1 && other > k) {
        boolean weaker = snrs.sinr(n, k) <= snrs.sinr(n, other);
        slots.addAll(weaker ? pair(n, k, other, share) : pair(n, other, k, share));
      }
    }
    // The sum rate passes users over. They stay on a beam, to tell them from those out of reach.
    for (int k = 0; k < scene.userCount() && settings.objective() == Objective.SUM_RATE; k++) {
      if (draft.beamOf(k) == Draft.NONE
          && snrs.strongest(k) == n
          && settings.method() == PlannerKind.JOINT
          && scene.link().rateBps(snrs.sinr(n, k)) > 0) {
        slots.add(single(k, 0));
      }
    }
    return slots;
  }

  private List<Slot> pair(int n, int weak, int strong, double shareEach) {
    var pair =
        NomaPair.best(
            snrs.sinr(n, weak), snrs.sinr(n, strong), settings.nomaMinSinr(), settings.objective());
    if (!pair.beatsTdma(settings.objective())) {
      return List.of(single(weak, shareEach), single(strong, shareEach));
    }
    double fraction = pair.strongFraction();
    return List.of(
        new Slot(2 * shareEach, List.of(member(weak, 1 - fraction), member(strong, fraction))));
  }

  private Slot single(int k, double share) {
    return new Slot(share, List.of(member(k, 1)));
  }

  private Member member(int k, double powerFraction) {
    return new Member(scene.users().get(k).id(), powerFraction);
  }
}

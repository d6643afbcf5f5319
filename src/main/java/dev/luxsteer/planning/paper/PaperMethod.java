package dev.luxsteer.planning.paper;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.planning.Objective;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.planning.Progress;
import dev.luxsteer.planning.model.Draft;
import dev.luxsteer.planning.model.PlanningMethod;
import dev.luxsteer.planning.model.Scene;
import dev.luxsteer.planning.model.SnrMatrix;
import dev.luxsteer.planning.solver.BeamAssignment;
import dev.luxsteer.planning.solver.CholeskySolver;
import java.util.List;
import java.util.Optional;

/** The {@link PaperStages} in a row, for one scene. */
public final class PaperMethod implements PlanningMethod {
  private final Scene scene;
  private final PlannerSettings settings;
  private final PaperStages stages;

  public PaperMethod(Scene scene, PlannerSettings settings, CholeskySolver solver) {
    this.scene = scene.lambertian();
    this.settings = settings;
    stages = new PaperStages(scene.link(), solver);
  }

  @Override
  public Draft plan() {
    return finish(new UserClustering(scene, stages::steer).cluster());
  }

  /** The paper has no warm start, so only the choice of beams depends on the settings in force. */
  @Override
  public Draft replan(List<BeamSetting> start, List<BeamSetting> inForce) {
    return follow(inForce);
  }

  @Override
  public Draft follow(List<BeamSetting> inForce) {
    return new BeamAssignment(scene, inForce)
        .apply(
            plan(), traded -> finish(new UserClustering(scene, stages::steer).clusterFrom(traded)));
  }

  /** It gives nobody up on purpose. */
  @Override
  public Draft favouring(int k, List<BeamSetting> inForce) {
    return follow(inForce);
  }

  @Override
  public Optional<Progress> improve(Progress soFar) {
    return Optional.empty();
  }

  /** VUC's rule: each user is on the beam with the highest gain, whatever its power. */
  @Override
  public Draft schedule(BeamSetting[] given) {
    var draft = new Draft(given, scene.userCount());
    for (int n = 0; n < given.length; n++) {
      if (isSwitchedOff(n, given[n])) {
        draft.settings[n] = given[n].withPowerW(1);
      }
    }
    UserClustering.assignByGain(scene, new SnrMatrix(scene), draft);
    System.arraycopy(given, 0, draft.settings, 0, given.length);
    PaperStages.pairExtremes(scene, draft, settings);
    return draft;
  }

  /** A beam that the sum rate has switched off keeps its cluster, unlike an idle or failed one. */
  private boolean isSwitchedOff(int n, BeamSetting setting) {
    return settings.objective() == Objective.SUM_RATE
        && setting.powerW() == 0
        && !setting.equals(scene.beam(n).resting());
  }

  private Draft finish(Draft clusters) {
    stages.allocatePower(scene, clusters, settings.objective());
    Draft draft = schedule(clusters.settings);
    draft.value = clusters.value;
    return draft;
  }
}

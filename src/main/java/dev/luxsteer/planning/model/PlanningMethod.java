package dev.luxsteer.planning.model;

import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.planning.Progress;
import java.util.List;
import java.util.Optional;

/** What each kind of planner does, on one scene of reachable users. */
public interface PlanningMethod {
  Draft plan();

  Draft replan(List<BeamSetting> start, List<BeamSetting> inForce);

  /** Like {@link #replan}, but with no search for other clusters. */
  Draft follow(List<BeamSetting> inForce);

  /** Like {@link #replan}, but so that a tie goes the way of user k. */
  Draft favouring(int k, List<BeamSetting> inForce);

  /** One more round, unless the search has had all its effort. */
  Optional<Progress> improve(Progress soFar);

  Draft schedule(BeamSetting[] given);
}

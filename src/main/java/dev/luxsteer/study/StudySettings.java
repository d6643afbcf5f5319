package dev.luxsteer.study;

import dev.luxsteer.study.paper.SolverChoice;
import java.util.Set;

/**
 * What a study runs.
 *
 * @param scenes how many random placements of the users stand behind each point
 * @param users the most users, and the number wherever a figure does not vary it
 * @param busy how many of them take all that they can get, in the installer's figures
 * @param maxBeams the most beams, wherever a figure varies their number
 * @param errorM the site's position error, as a standard deviation on x and on y
 * @param schemes the curves to draw, in those figures that have them
 */
public record StudySettings(
    long seed,
    int scenes,
    int users,
    int busy,
    int maxBeams,
    double errorM,
    Set<Scheme> schemes,
    SolverChoice solvers) {

  /** For a title; empty if everyone is busy. */
  String busyLabel() {
    return busy == users ? "" : ", " + busy + " busy";
  }

  /** For the foot of a table; empty if everyone is busy. */
  String busyNote() {
    return busy == users ? "" : "The rates are those of the busy users.\n";
  }
}

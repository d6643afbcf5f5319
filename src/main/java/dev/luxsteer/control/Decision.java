package dev.luxsteer.control;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A plan, with what it was made for.
 *
 * @param sequence counts the plans put in force, from 1; 0 for one that is not in force yet
 * @param beams those of the plan, in its order
 * @param users where everyone was when its schedule was made, with the gain factors that their link
 *     reports had led to
 * @param moved false if only the schedule changed, and the optics stay as they are
 * @param reason why, for people; it may hold a user's id, which is outside text
 */
public record Decision(
    long sequence, List<Beam> beams, Plan plan, List<User> users, boolean moved, String reason) {

  /** The ids of the users whom, by their own reports, none of the beams reaches. */
  public Set<String> blocked() {
    return users.stream()
        .filter(user -> beams.stream().allMatch(beam -> user.links().gainFactor(beam.id()) == 0))
        .map(User::id)
        .collect(Collectors.toUnmodifiableSet());
  }

  Decision numbered(long newSequence) {
    return new Decision(newSequence, beams, plan, users, moved, reason);
  }

  /** In place of a move that has not settled yet, whose reason it keeps. */
  Decision replacing(Decision older) {
    return moved || !older.moved
        ? this
        : new Decision(sequence, beams, plan, users, true, older.reason);
  }
}

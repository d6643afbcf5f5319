package dev.luxsteer.feedback;

import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The plans that were lately in force and the moves between them, since reports come late. */
final class PlanHistory {
  /** How long after a plan has ended a report may still name it. */
  private static final long KEPT_NANOS = 2_000_000_000;

  /** How late a report that names no plan is taken to be, at most. */
  private static final long LATENESS_NANOS = 400_000_000;

  private static final int MAX_PLANS = 64;

  /** A plan and the users as it was made for them. */
  record Entry(long sequence, Plan plan, List<User> users, long fromNanos) {
    Optional<User> user(String id) {
      return users.stream().filter(user -> user.id().equals(id)).findFirst();
    }
  }

  /** Newest first. */
  private final List<Entry> entries = new ArrayList<>();

  private final long switchNanos;

  /** By id, when those who have a beam were put on it. */
  private final Map<String, Joined> joined = new HashMap<>();

  private record Joined(String beam, long atNanos) {}

  private boolean moving;
  private long moveStartNanos;
  private long moveEndNanos;

  /** {@code switchS} is how long a change of beam leaves a user without a link. */
  PlanHistory(double switchS) {
    switchNanos = Math.round(switchS * 1e9);
  }

  void add(Entry entry) {
    entries.add(0, entry);
    Map<String, String> beamOf = entry.plan().beamOfUsers();
    joined.entrySet().removeIf(it -> !it.getValue().beam().equals(beamOf.get(it.getKey())));
    beamOf.forEach((id, beam) -> joined.putIfAbsent(id, new Joined(beam, entry.fromNanos())));

    // The one that was in force at the start of the window stays too.
    long recent =
        entries.stream().filter(it -> entry.fromNanos() - it.fromNanos() <= KEPT_NANOS).count();
    entries
        .subList((int) Math.min(entries.size(), Math.min(recent + 1, MAX_PLANS)), entries.size())
        .clear();
  }

  /** Whether the plan in force knew of a user and gave them no slot. */
  boolean leavesOut(String id) {
    return !entries.isEmpty()
        && entries.get(0).plan().users().stream()
            .anyMatch(user -> user.beam() == null && user.id().equals(id));
  }

  void setMoving(boolean nowMoving, long nowNanos) {
    if (nowMoving && !moving) {
      moveStartNanos = nowNanos;
    } else if (moving && !nowMoving) {
      moveEndNanos = nowNanos;
    }
    moving = nowMoving;
  }

  /**
   * Whether a report may have been taken during a move. Reports of a slow move keep arriving after
   * it, so the doubt lasts as long again, unless the report names the plan that the move led to.
   */
  boolean mayBeOfMove(LinkReport report) {
    long sinceStartNanos = report.atNanos() - moveStartNanos;
    if (moving) {
      return sinceStartNanos > 0;
    }
    long tookNanos = moveEndNanos - moveStartNanos;
    boolean namesNewPlan =
        report.sequence().isPresent()
            && candidates(report).stream().anyMatch(plan -> plan.fromNanos() - moveEndNanos >= 0);
    return !namesNewPlan
        && tookNanos > 0
        && sinceStartNanos > 0
        && sinceStartNanos < tookNanos + Math.min(tookNanos, LATENESS_NANOS);
  }

  /** Whether a report may have been taken while its user's modem was joining another beam. */
  boolean mayBeOfChange(LinkReport report) {
    Joined last = joined.get(report.id());
    return switchNanos > 0
        && last != null
        && report.atNanos() - last.atNanos() < switchNanos + LATENESS_NANOS;
  }

  /** The plans that a report may have been taken under, newest first. */
  List<Entry> candidates(LinkReport report) {
    OptionalLong named = report.sequence();
    long windowNanos = named.isPresent() ? KEPT_NANOS : LATENESS_NANOS;
    List<Entry> found = new ArrayList<>();
    for (Entry entry : entries) {
      long ageNanos = report.atNanos() - entry.fromNanos();
      if (named.isPresent() ? entry.sequence() == named.getAsLong() : ageNanos >= 0) {
        found.add(entry);
      }
      if (ageNanos > windowNanos) {
        break;
      }
    }
    return found;
  }
}

package dev.luxsteer.planning;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Beams and people in the paper's room, for tests and benchmarks. */
public final class Rooms {
  static final Vec3 ACCESS_POINT = new Vec3(4, 4, 4);

  private static final double SIDE_M = 8;
  private static final double DESK_M = 0.85;

  private Rooms() {}

  public static List<Beam> beams(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(n -> beam("b" + n, ACCESS_POINT, 70)).toList();
  }

  public static List<Beam> beams(int count, double spill) {
    return beams(count).stream().map(beam -> beam.withShape(new BeamShape(spill))).toList();
  }

  static Beam beam(String id, Vec3 position, double maxTiltDeg) {
    return new Beam(id, position, Vec3.DOWN, maxTiltDeg, new Interval(1, 15), new Interval(0, 1));
  }

  static User user(String id, double x, double y) {
    return User.facingUp(id, x, y, DESK_M);
  }

  public static List<User> uniform(Random random, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(k -> user("u" + k, random.nextDouble(SIDE_M), random.nextDouble(SIDE_M)))
        .toList();
  }

  /** A user's position if their error is so many standard deviations. */
  public static Vec3 offset(User user, double sigmasX, double sigmasY) {
    return user.position().plus(new Vec3(sigmasX, sigmasY, 0).times(user.errorM()));
  }

  /** The users who are in a NOMA pair. */
  public static List<Plan.UserRate> paired(Plan plan) {
    Set<String> ids =
        plan.beams().stream()
            .flatMap(beam -> beam.slots().stream())
            .filter(slot -> slot.users().size() == 2)
            .flatMap(slot -> slot.users().stream())
            .map(Plan.Member::id)
            .collect(Collectors.toSet());
    return plan.users().stream().filter(user -> ids.contains(user.id())).toList();
  }

  /** People of whom every third walks from one random point to the next while the others sit. */
  public static final class Walk {
    /** The distance that triggers a re-plan by default. */
    private static final double STRIDE_M = 0.25;

    private final Random random;
    private final User[] users;
    private final Vec3[] goals;

    public Walk(Random random, int count, double errorM) {
      this.random = random;
      users = uniform(random, count).stream().map(u -> u.withErrorM(errorM)).toArray(User[]::new);
      goals = uniform(random, count).stream().map(User::position).toArray(Vec3[]::new);
    }

    /**
     * The mean merit of warm plans over that of cold ones, in ten minutes at 1 m/s. As in the
     * daemon, a round of improvement comes between two strides.
     *
     * @param every compares at one step in this many
     */
    public double warmOverCold(Planner planner, List<Beam> beams, int every) {
      Plan warm = planner.plan(beams, step());
      var ratios = new DoubleSummaryStatistics();
      for (int i = 0; i < 600 / STRIDE_M; i++) {
        var inForce = new Progress(warm.settings(), 0, 0);
        Progress best = planner.improve(beams, List.of(users), inForce).orElse(inForce);
        List<User> now = step();
        warm = planner.replan(beams, now, best.settings(), warm);
        if (i % every == 0) {
          ratios.accept(planner.merit(warm) / planner.merit(planner.plan(beams, now)));
        }
      }
      return ratios.getAverage();
    }

    /** Everyone, after each walker has gone one stride further. */
    public List<User> step() {
      for (int k = 0; k < users.length; k += 3) {
        Vec3 ahead = goals[k].minus(users[k].position());
        Vec3 stride = ahead.unit().times(Math.min(STRIDE_M, ahead.norm()));
        users[k] = users[k].at(users[k].position().plus(stride));
        if (ahead.norm() <= STRIDE_M) {
          goals[k] = uniform(random, 1).get(0).position();
        }
      }
      return List.of(users);
    }
  }
}

package dev.luxsteer.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.Rooms;
import dev.luxsteer.replay.Replay;
import dev.luxsteer.replay.Setup;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Ten people in the paper's room, of whom four walk at 1 m/s, replayed through the real tracker and
 * control cycle. Their fixes come at 10 Hz and are off by a lasting 10 cm on x and on y. Plans are
 * scored where the people really are, between fixes.
 */
final class WalkingCrowd {
  private static final int PEOPLE = 10;
  private static final int WALKERS = 4;
  private static final double ERROR_M = 0.1;
  private static final double SPEED_M_PER_S = 1;

  /** Fixes are sent on even ticks, and plans are scored on odd ones. */
  private static final double TICK_S = 0.05;

  private static final Instant START = Instant.parse("2026-01-01T10:00:00Z");

  /**
   * Means over time and rooms.
   *
   * @param pairs in force at a time
   * @param pairsFailing the part of them that cannot cancel
   */
  record Result(double fairScoreBps, double pairs, double pairsFailing) {}

  private final Setup setup;
  private final DoubleSummaryStatistics logScore = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics failures = new DoubleSummaryStatistics();

  private WalkingCrowd(boolean noma, boolean toldOfError) {
    String yaml =
        """
        position: [4, 4, 4]
        beams: [{id: b1, max_tilt_deg: 70}, {id: b2, max_tilt_deg: 70}, {id: b3, max_tilt_deg: 70}]
        planner: {noma: %s}
        feeds: [{format: native, error_m: %s}]
        """
            .formatted(noma, toldOfError ? ERROR_M : 0);
    setup = Config.parse(Path.of("bench.yaml"), yaml).replaySetup();
  }

  static Result run(boolean noma, boolean toldOfError, int rooms, double seconds) {
    var crowd = new WalkingCrowd(noma, toldOfError);
    for (int room = 0; room < rooms; room++) {
      crowd.play(new Random(new SplittableRandom(room).nextLong()), (int) (seconds / TICK_S));
    }
    return new Result(
        Math.exp(crowd.logScore.getAverage()),
        crowd.failures.getCount() / 2.0 / (double) crowd.logScore.getCount(),
        crowd.failures.getAverage());
  }

  private void play(Random random, int ticks) {
    List<List<User>> truth = walk(random, ticks);
    List<Vec3> bias = Stream.generate(() -> error(random, ERROR_M)).limit(PEOPLE).toList();
    var plans = new Plans();
    var replay = new Replay(setup, plans);
    for (int tick = 0; tick < ticks; tick += 2) {
      for (int k = 0; k < PEOPLE; k++) {
        User user = truth.get(tick).get(k);
        replay.accept(fix(user.id(), user.position().plus(bias.get(k)), tick * TICK_S));
      }
    }
    replay.finish();
    var planner = new Planner(setup.link(), setup.planner());
    for (int tick = 1; tick < ticks; tick += 2) {
      Map.Entry<Double, Plan> inForce = plans.byTimeS.floorEntry(tick * TICK_S);
      if (inForce != null) {
        Plan delivered = planner.score(setup.beams(), inForce.getValue(), truth.get(tick));
        logScore.accept(Math.log(delivered.fairScoreBps()));
        Rooms.paired(delivered).forEach(user -> failures.accept(user.pairFailure()));
      }
    }
  }

  /** Everyone at each tick. A walker goes straight from one random point to the next. */
  private static List<List<User>> walk(Random random, int ticks) {
    List<User> now = new ArrayList<>(Rooms.uniform(random, PEOPLE));
    List<User> goals = new ArrayList<>(Rooms.uniform(random, WALKERS));
    List<List<User>> path = new ArrayList<>();
    while (path.size() < ticks) {
      path.add(List.copyOf(now));
      for (int k = 0; k < WALKERS; k++) {
        Vec3 ahead = goals.get(k).position().minus(now.get(k).position());
        now.set(
            k,
            now.get(k).at(now.get(k).position().plus(ahead.unit().times(SPEED_M_PER_S * TICK_S))));
        if (ahead.norm() < 2 * SPEED_M_PER_S * TICK_S) {
          goals.set(k, Rooms.uniform(random, 1).get(0));
        }
      }
    }
    return path;
  }

  static Vec3 error(Random random, double errorM) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(errorM);
  }

  static Message fix(String id, Vec3 at, double timeS) {
    String json =
        Json.object().put("id", id).put("x", at.x()).put("y", at.y()).put("z", at.z()).toString();
    return new Message(
        "luxsteer/positions",
        json.getBytes(UTF_8),
        false,
        START.plusMillis(Math.round(timeS * 1e3)));
  }

  static final class Plans implements Replay.Listener {
    final TreeMap<Double, Plan> byTimeS = new TreeMap<>();

    @Override
    public void planInForce(String accessPoint, double timeS, Decision decision) {
      byTimeS.put(timeS, decision.plan());
    }

    @Override
    public void warning(String text) {
      throw new AssertionError(text);
    }
  }
}

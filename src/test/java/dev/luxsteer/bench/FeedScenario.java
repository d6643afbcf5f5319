package dev.luxsteer.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.replay.Replay;
import dev.luxsteer.replay.Setup;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * People in the paper's room under three beams, replayed through a feed. A walker goes straight
 * from one random point to the next at 0.7 to 1.4 m/s, and at every other one stands for up to 10
 * s.
 */
final class FeedScenario {
  private static final double TICK_S = 0.02;
  private static final double FLOOR_BPS = 1e5;
  private static final int TICKS_PER_SCORE = 5;
  private static final String ROOM = "position: [4, 4, 4]\nbeams: [{id: b1}, {id: b2}, {id: b3}]\n";
  private static final String EAGER = "trigger: {distance_m: 0, min_gain: 0, min_interval_ms: 0}\n";
  private static final Instant START = Instant.parse("2026-01-01T10:00:00Z");

  /**
   * What one replay achieved.
   *
   * @param movesPerMinute after the first, which serves the people as they appear
   * @param errorM the mean distance from a user to where the plan in force has them
   * @param worstErrorM the largest such distance
   * @param rateBps the geometric mean over users at their true positions, averaged over time
   */
  record Result(double movesPerMinute, double errorM, double worstErrorM, double rateBps) {
    static Result mean(List<Result> results) {
      return new Result(
          results.stream().mapToDouble(Result::movesPerMinute).average().orElseThrow(),
          results.stream().mapToDouble(Result::errorM).average().orElseThrow(),
          results.stream().mapToDouble(Result::worstErrorM).average().orElseThrow(),
          results.stream().mapToDouble(Result::rateBps).average().orElseThrow());
    }
  }

  private final long seed;
  private final double seconds;

  /** By person, then by tick. */
  private final List<List<Vec3>> truth = new ArrayList<>();

  FeedScenario(long seed, int people, int walkers, double seconds) {
    this(seed, people, walkers, seconds, 10);
  }

  private FeedScenario(long seed, int people, int walkers, double seconds, double longestStopS) {
    this.seed = seed;
    this.seconds = seconds;
    var random = new Random(seed * 0x9E3779B97F4A7C15L);
    int ticks = (int) (seconds / TICK_S) + 1;
    for (int i = 0; i < people; i++) {
      truth.add(
          i < walkers
              ? walk(ticks, longestStopS, random)
              : Collections.nCopies(ticks, anywhere(random)));
    }
  }

  /** One walker who turns at each point, and never stops. */
  static FeedScenario turning(long seed, double seconds) {
    return new FeedScenario(seed, 1, 1, seconds, TICK_S);
  }

  private static List<Vec3> walk(int ticks, double longestStopS, Random random) {
    List<Vec3> path = new ArrayList<>();
    Vec3 from = anywhere(random);
    while (path.size() < ticks) {
      Vec3 to = anywhere(random);
      double steps = from.distanceTo(to) / random.nextDouble(0.7, 1.4) / TICK_S;
      for (int step = 0; step < steps; step++) {
        path.add(from.plus(to.minus(from).times(step / steps)));
      }
      path.addAll(
          Collections.nCopies(
              random.nextBoolean() ? 0 : (int) (random.nextDouble(longestStopS) / TICK_S), to));
      from = to;
    }
    return path;
  }

  static Setup setup(String settings) {
    return Config.parse(Path.of("bench.yaml"), ROOM + settings).replaySetup();
  }

  static Vec3 anywhere(Random random) {
    return new Vec3(random.nextDouble(0.5, 7.5), random.nextDouble(0.5, 7.5), 0.85);
  }

  static Message message(String id, Vec3 at, long sinceStartNanos) {
    Instant time = START.plusNanos(sinceStartNanos);
    ObjectNode fix = Json.object().put("id", id).put("x", at.x()).put("y", at.y()).put("z", at.z());
    byte[] payload = fix.put("time", time.toEpochMilli()).toString().getBytes(UTF_8);
    return new Message("luxsteer/positions", payload, false, time);
  }

  /** The yardstick: exact fixes ten times a second, and a move for each. */
  Result ideal() {
    return replay(FeedNoise.NONE, 10, false, EAGER + FeedNoise.NONE.feed(false));
  }

  /** An uneven feed's gaps vary by half their mean, and it loses a tenth of its fixes. */
  Result replay(FeedNoise noise, double fixesPerS, boolean uneven, String settings) {
    Setup setup = setup(settings);
    var plans = new Plans();
    var replay = new Replay(setup, plans);
    var random = new Random(~seed * 0x9E3779B97F4A7C15L);
    List<DoubleFunction<Vec3>> errors = truth.stream().map(person -> noise.tag(random)).toList();
    for (double timeS = 0; timeS < seconds; ) {
      for (int i = 0; i < truth.size(); i++) {
        Vec3 fix =
            truth.get(i).get((int) Math.round(timeS / TICK_S)).plus(errors.get(i).apply(timeS));
        replay.accept(message("u" + i, fix, Math.round(timeS * 1e9)));
      }
      timeS +=
          (uneven ? random.nextDouble(0.5, 1.5) + (random.nextInt(10) == 0 ? 1 : 0) : 1)
              / fixesPerS;
    }
    replay.finish();
    return score(setup, plans);
  }

  private Result score(Setup setup, Plans plans) {
    var planner = new Planner(setup.link(), setup.planner());
    var errorM = new DoubleSummaryStatistics();
    var rateBps = new DoubleSummaryStatistics();
    // Midway between the fixes of a 10 Hz feed, where a plan is of average age.
    for (int tick = TICKS_PER_SCORE / 2; tick * TICK_S < seconds; tick += TICKS_PER_SCORE) {
      Map.Entry<Double, Decision> inForce = plans.byTimeS.floorEntry(tick * TICK_S);
      if (inForce == null) {
        continue;
      }
      Map<String, User> users = new LinkedHashMap<>();
      for (int i = 0; i < truth.size(); i++) {
        users.put("u" + i, new User("u" + i, truth.get(i).get(tick), Vec3.UP));
      }
      Decision decision = inForce.getValue();
      for (User planned : decision.users()) {
        errorM.accept(planned.position().distanceTo(users.get(planned.id()).position()));
      }
      rateBps.accept(
          fairRateBps(planner.score(setup.beams(), decision.plan(), List.copyOf(users.values()))));
    }
    return new Result(
        (plans.moves - 1) * 60 / seconds,
        errorM.getAverage(),
        errorM.getMax(),
        rateBps.getAverage());
  }

  /** Over everyone, so that leaving someone in the dark is no gain. */
  private static double fairRateBps(Plan scored) {
    return Math.exp(
        scored.users().stream()
            .mapToDouble(user -> Math.log(user.rateBps() + FLOOR_BPS))
            .average()
            .orElseThrow());
  }

  /** Keeps every plan. */
  private static final class Plans implements Replay.Listener {
    final TreeMap<Double, Decision> byTimeS = new TreeMap<>();
    long moves;

    @Override
    public void planInForce(String accessPoint, double timeS, Decision decision) {
      byTimeS.put(timeS, decision);
      moves += decision.moved() ? 1 : 0;
    }

    @Override
    public void warning(String text) {}
  }
}

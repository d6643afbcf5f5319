package dev.luxsteer.bench;

import dev.luxsteer.config.Config;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.Rooms;
import dev.luxsteer.replay.Replay;
import dev.luxsteer.replay.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Eight people who sit for 40 s on average between walks at 1 m/s, replayed through the real
 * tracker and control cycle. Their fixes come at 5 Hz, off by a lasting 10 cm and a fresh 3 cm.
 * Each change of beam costs its user a second of link, whether or not the config says so.
 */
final class SeatedCrowd {
  private static final int PEOPLE = 8;
  private static final double SITS_S = 40;
  private static final double SPEED_M_PER_S = 1;
  private static final double ERROR_M = 0.1;
  private static final double JITTER_M = 0.03;
  private static final double OUTAGE_S = 1;
  private static final double TICK_S = 0.1;

  /** A user's rate is averaged over 10 s before it is scored, so an outage costs what it lasts. */
  private static final int WINDOW_TICKS = 100;

  /** Changes of beam are for each minute that one person spends in that state. */
  record Result(double fairScoreBps, double seatedChangesPerMin, double walkingChangesPerMin) {}

  private final Setup setup;
  private final DoubleSummaryStatistics logRates = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics seatedChanges = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics walkingChanges = new DoubleSummaryStatistics();

  private SeatedCrowd(String yaml) {
    setup = Config.parse(Path.of("bench.yaml"), yaml).replaySetup();
  }

  /** Three beams in the paper's room, with up to that directivity. */
  static Result run(int directivity, String rates, boolean priced, int rooms, double seconds) {
    var crowd =
        new SeatedCrowd(
            """
        position: [4, 4, 4]
        beams:
          - {id: b1, max_tilt_deg: 70, directivity: [1, %1$d]}
          - {id: b2, max_tilt_deg: 70, directivity: [1, %1$d]}
          - {id: b3, max_tilt_deg: 70, directivity: [1, %1$d]}
        modem: {rates: %2$s, switch_ms: %3$s}
        feeds: [{format: native, error_m: %4$s}]
        """
                .formatted(directivity, rates, priced ? OUTAGE_S * 1e3 : 0, ERROR_M));
    for (int room = 0; room < rooms; room++) {
      var random = new Random(new SplittableRandom(room).nextLong());
      List<List<User>> truth = live(random, (int) (seconds / TICK_S));
      crowd.score(truth, crowd.plansByTimeS(truth, random));
    }
    return new Result(
        Math.exp(crowd.logRates.getAverage()),
        crowd.seatedChanges.getAverage() * 60 / TICK_S,
        crowd.walkingChanges.getAverage() * 60 / TICK_S);
  }

  private static List<List<User>> live(Random random, int ticks) {
    List<User> now = new ArrayList<>(Rooms.uniform(random, PEOPLE));
    Vec3[] seats = now.stream().map(User::position).toArray(Vec3[]::new);
    double[] sitsS = random.doubles(PEOPLE, 0, SITS_S).toArray();
    List<List<User>> path = new ArrayList<>();
    while (path.size() < ticks) {
      path.add(List.copyOf(now));
      for (int k = 0; k < PEOPLE; k++) {
        Vec3 ahead = seats[k].minus(now.get(k).position());
        if (ahead.norm() > SPEED_M_PER_S * TICK_S) {
          now.set(
              k,
              now.get(k)
                  .at(now.get(k).position().plus(ahead.unit().times(SPEED_M_PER_S * TICK_S))));
        } else if (sitsS[k] > 0) {
          sitsS[k] -= TICK_S;
        } else {
          seats[k] = Rooms.uniform(random, 1).get(0).position();
          sitsS[k] = SITS_S * (0.5 + random.nextDouble());
        }
      }
    }
    return path;
  }

  private NavigableMap<Double, Plan> plansByTimeS(List<List<User>> truth, Random random) {
    List<Vec3> bias =
        Stream.generate(() -> WalkingCrowd.error(random, ERROR_M)).limit(PEOPLE).toList();
    var plans = new WalkingCrowd.Plans();
    var replay = new Replay(setup, plans);
    for (int tick = 0; tick < truth.size(); tick += 2) {
      for (int k = 0; k < PEOPLE; k++) {
        User user = truth.get(tick).get(k);
        Vec3 fix = user.position().plus(bias.get(k)).plus(WalkingCrowd.error(random, JITTER_M));
        replay.accept(WalkingCrowd.fix(user.id(), fix, tick * TICK_S));
      }
    }
    replay.finish();
    return plans.byTimeS;
  }

  private void score(List<List<User>> truth, NavigableMap<Double, Plan> plans) {
    var planner = new Planner(setup.link(), setup.planner());
    var beams = new String[PEOPLE];
    var linkedAtS = new double[PEOPLE];
    var meanBps = new double[PEOPLE];
    for (int tick = 1; tick < truth.size(); tick++) {
      double nowS = tick * TICK_S;
      Plan delivered =
          planner.score(setup.beams(), plans.floorEntry(nowS).getValue(), truth.get(tick));
      for (int k = 0; k < PEOPLE; k++) {
        Plan.UserRate user = delivered.users().get(k);
        boolean changes = user.beam() != null && beams[k] != null && !user.beam().equals(beams[k]);
        beams[k] = user.beam() != null ? user.beam() : beams[k];
        linkedAtS[k] = changes ? nowS + OUTAGE_S - TICK_S / 2 : linkedAtS[k];
        boolean sits = truth.get(tick).get(k).equals(truth.get(tick - 1).get(k));
        (sits ? seatedChanges : walkingChanges).accept(changes ? 1 : 0);
        meanBps[k] += nowS < linkedAtS[k] ? 0 : user.rateBps() / WINDOW_TICKS;
        if (tick % WINDOW_TICKS == 0) {
          logRates.accept(Math.log(meanBps[k] + setup.link().floorBps()));
          meanBps[k] = 0;
        }
      }
    }
  }
}

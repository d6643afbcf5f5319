package dev.luxsteer.bench;

import dev.luxsteer.accesspoint.SquareFloor;
import dev.luxsteer.accesspoint.VirtualFloor;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.Conditions;
import dev.luxsteer.simulation.Crowd;
import dev.luxsteer.simulation.Delivery;
import dev.luxsteer.simulation.Reporters;
import dev.luxsteer.simulation.Truth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Twenty simulated people under four access points, scored at their true positions. */
final class FloorRun {
  private static final int PEOPLE = 20;
  private static final double TICK_S = 0.02;
  private static final int TICKS_PER_FIX = 5;
  private static final double LEAD_IN_S = 6;
  private static final long UNDO_NANOS = 2_000_000_000;

  /**
   * Sums over all moments and people. Someone is dark if they get nothing, and unseen if no head
   * can see them.
   */
  static final class Score {
    long samples;
    double logRates;
    long dark;
    long unseen;
    long moves;
    long handovers;
    long undone;
    double longestUnownedS;

    double fairBps() {
      return Math.exp(logRates / samples);
    }
  }

  private final Crowd crowd;
  private final SquareFloor grid;
  private final boolean reports;
  private final Reporters reporters;
  private final Map<String, Double> unownedS = new HashMap<>();

  /** The users' clients: which access point each is with. */
  private final Map<String, String> associated = new HashMap<>();

  private int announced;

  FloorRun(Conditions world, double meanSitS, boolean cooperate, boolean reports, long seed) {
    this.reports = reports;
    crowd = new Crowd(Room.PAPER, world, seed);
    IntStream.range(0, PEOPLE).forEach(k -> crowd.add(meanSitS));
    String common =
        "link: {fov_deg: %s}\nmodem: {reports: %b}\nfeeds: [{format: native, error_m: %s}]\n"
            .formatted(world.fovDeg(), reports, Math.hypot(world.biasM(), world.fixNoiseM()));
    grid =
        new SquareFloor(
            2,
            2,
            VirtualFloor.Network.LOCAL,
            at -> common + (cooperate ? SquareFloor.PEERS : quarter(at)));
    reporters = new Reporters(link(), seed);
  }

  static String quarter(Vec3 at) {
    // The outer walls are left open, so that noise takes nobody out of every area.
    return "tracking: {area: {x_m: %s, y_m: %s, hysteresis_m: 0}}\n"
        .formatted(at.x() < 4 ? "[-9, 4]" : "[4, 17]", at.y() < 4 ? "[-9, 4]" : "[4, 17]");
  }

  void addTo(Score score, double seconds) {
    run(LEAD_IN_S, new Score());
    long movesBefore = grid.moves();
    int handoversBefore = grid.handovers().size();
    run(seconds, score);
    score.moves += grid.moves() - movesBefore;
    List<SquareFloor.Announced> all = grid.handovers();
    for (SquareFloor.Announced handover : all.subList(handoversBefore, all.size())) {
      score.handovers++;
      score.undone += all.stream().anyMatch(later -> undoes(later, handover)) ? 1 : 0;
    }
  }

  private static boolean undoes(SquareFloor.Announced later, SquareFloor.Announced earlier) {
    long afterNanos = later.atNanos() - earlier.atNanos();
    return later.user().equals(earlier.user())
        && later.to().equals(earlier.from())
        && afterNanos > 0
        && afterNanos < UNDO_NANOS;
  }

  private void run(double seconds, Score score) {
    for (int tick = 0; tick < seconds / TICK_S; tick++) {
      crowd.step(TICK_S);
      if (tick % TICKS_PER_FIX == 0) {
        grid.publish("luxsteer/positions", crowd.fixes());
      }
      grid.run(TICK_S);
      Truth truth = crowd.truth();
      List<Delivery> deliveries = associatedOnly(truth.deliveries(grid.transmitters(), link(), 3));
      if (reports) {
        reporters
            .step(TICK_S, deliveries)
            .forEach(sent -> grid.publish(sent.topic(), sent.payload()));
      }
      truth.receivers().forEach(user -> sample(user.id(), truth, deliveries, score));
    }
  }

  /** A client is with one access point at a time, so nobody gains from being served twice. */
  private List<Delivery> associatedOnly(List<Delivery> deliveries) {
    for (; announced < grid.handovers().size(); announced++) {
      associated.put(grid.handovers().get(announced).user(), grid.handovers().get(announced).to());
    }
    Map<String, Delivery> chosen = new LinkedHashMap<>();
    for (Delivery delivery : deliveries) {
      if (!chosen.containsKey(delivery.id())
          || delivery.from().id().equals(associated.get(delivery.id()))) {
        chosen.put(delivery.id(), delivery);
      }
    }
    chosen.forEach((user, delivery) -> associated.put(user, delivery.from().id()));
    return List.copyOf(chosen.values());
  }

  private void sample(String id, Truth truth, List<Delivery> deliveries, Score score) {
    double rateBps =
        deliveries.stream().filter(d -> d.id().equals(id)).mapToDouble(Delivery::rateBps).sum();
    score.samples++;
    score.logRates += Math.log(rateBps + link().floorBps());
    score.dark += rateBps < link().floorBps() ? 1 : 0;
    score.unseen +=
        grid.configs().values().stream().anyMatch(config -> truth.sees(id, config.position()))
            ? 0
            : 1;
    double forS = grid.owners(id).isEmpty() ? unownedS.getOrDefault(id, 0.0) + TICK_S : 0;
    unownedS.put(id, forS);
    score.longestUnownedS = Math.max(score.longestUnownedS, forS);
  }

  private LinkBudget link() {
    return grid.configs().get("ap0").link();
  }
}

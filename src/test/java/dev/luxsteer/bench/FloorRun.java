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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Twenty simulated people under four access points, scored at their true positions. */
final class FloorRun {
  private static final int PEOPLE = 20;
  private static final double TICK_S = 0.02;
  private static final int TICKS_PER_FIX = 5;
  private static final double LEAD_IN_S = 6;
  private static final int TICKS_PER_MEAN = 500;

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
    long returns;
    long means;
    double logMeanRates;
    double longestUnownedS;

    double fairBps() {
      return Math.exp(logRates / samples);
    }

    /** On each user's mean rate over 10 s, where a short gap counts for no more than it lasts. */
    double fairMeanBps() {
      return Math.exp(logMeanRates / means);
    }
  }

  private final Crowd crowd;
  private final SquareFloor grid;
  private final boolean reports;
  private final Reporters reporters;
  private final Map<String, Double> unownedS = new HashMap<>();

  private final Map<String, Client> clients = new HashMap<>();
  private int announced;

  FloorRun(Conditions world, double meanSitS, boolean cooperate, boolean reports, long seed) {
    this.reports = reports;
    crowd = new Crowd(Room.PAPER, world, seed);
    IntStream.range(0, PEOPLE).forEach(k -> crowd.add(meanSitS));
    String common =
        "link: {fov_deg: %s}\nmodem: {reports: %b, report_topic: links}\nfeeds: [{format: native, error_m: %s}]\n"
            .formatted(world.fovDeg(), reports, Math.hypot(world.biasM(), world.fixNoiseM()));
    grid =
        new SquareFloor(
            2,
            2,
            VirtualFloor.Network.LOCAL,
            at -> common + (cooperate ? SquareFloor.PEERS : quarter(at)));
    reporters = new Reporters(link(), "links", seed);
  }

  static String quarter(Vec3 at) {
    // The outer walls are left open, so that noise takes nobody out of every area.
    return "tracking: {area: {x_m: %s, y_m: %s, hysteresis_m: 0}}\n"
        .formatted(at.x() < 4 ? "[-9, 4]" : "[4, 17]", at.y() < 4 ? "[-9, 4]" : "[4, 17]");
  }

  void addTo(Score score, double seconds) {
    run(LEAD_IN_S, new Score());
    long movesBefore = grid.moves();
    run(seconds, score);
    score.moves += grid.moves() - movesBefore;
  }

  private void run(double seconds, Score score) {
    Map<String, Double> meanBps = new HashMap<>();
    for (int tick = 0; tick < Math.round(seconds / TICK_S); tick++) {
      crowd.step(TICK_S);
      if (tick % TICKS_PER_FIX == 0) {
        grid.publish("luxsteer/positions", crowd.fixes());
      }
      grid.run(TICK_S);
      Truth truth = crowd.truth();
      List<Delivery> deliveries = received(truth.deliveries(grid.transmitters(), link(), 3), score);
      if (reports) {
        reporters
            .step(TICK_S, deliveries)
            .forEach(sent -> grid.publish(sent.topic(), sent.payload()));
      }
      truth.receivers().forEach(user -> sample(user.id(), truth, deliveries, score));
      deliveries.forEach(it -> meanBps.merge(it.id(), it.rateBps() / TICKS_PER_MEAN, Double::sum));
      if ((tick + 1) % TICKS_PER_MEAN == 0) {
        for (var user : truth.receivers()) {
          score.means++;
          score.logMeanRates += Math.log(meanBps.getOrDefault(user.id(), 0.0) + link().floorBps());
        }
        meanBps.clear();
      }
    }
  }

  private List<Delivery> received(List<Delivery> offered, Score score) {
    for (; announced < grid.handovers().size(); announced++) {
      SquareFloor.Announced handover = grid.handovers().get(announced);
      client(handover.user()).tell(handover.to());
    }
    List<Delivery> received = new ArrayList<>();
    offered.stream()
        .collect(Collectors.groupingBy(Delivery::id, TreeMap::new, Collectors.toList()))
        .forEach(
            (id, own) -> client(id).receive(own, grid.nowNanos(), score).ifPresent(received::add));
    return received;
  }

  private Client client(String id) {
    return clients.computeIfAbsent(id, unused -> new Client());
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

package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Vec3;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One seed: a drawn site, a stretch in which anything happens, and then lulls in which things must
 * come right. docs/architecture.md describes it.
 */
final class Simulation {
  private static final double TICK_S = 0.1;
  private static final int TICKS = 150;

  /** Longer than a silent receiver or tag is waited for. */
  private static final double SILENCE_S = 13;

  /** Longer than a device takes to be tried again, or a neighbour to be missed. */
  private static final double LULL_S = 4;

  private final Draw draw;
  private final ConfigDraw configs;
  private final World world;
  private final Happenings happenings;

  /** Keeps its files in {@code directory}. */
  Simulation(long seed, Path directory) {
    draw = new Draw(new SplittableRandom(seed));
    configs = new ConfigDraw(draw, directory);
    world = new World(draw);
    configs.site().forEach(file -> world.add(file, configs.parse(file)));
    happenings = new Happenings(world, draw, configs);
  }

  List<Station> stations() {
    return world.stations;
  }

  Findings run() {
    try {
      play();
    } catch (RuntimeException e) {
      world.findings.require(
          false, "nothing throws", e, Arrays.stream(e.getStackTrace()).limit(8).toList());
    }
    return world.findings;
  }

  private void play() {
    double newsChance = draw.any(0.02, 0.1, 0.25);
    for (int tick = 0; tick < TICKS && world.findings.violation().isEmpty(); tick++) {
      happenings.tick(TICK_S, newsChance);
      world.run(Math.round(World.SECOND * TICK_S * draw.between(0.1, 1.9)));
    }
    world.setLossChance(0);
    world.stations.forEach(station -> station.daemon().ifPresent(SteppedDaemon::spare));
    world.run(3 * World.SECOND);
    lull(SILENCE_S, () -> {});

    for (Station station : world.stations) {
      happenings.mendDevices(station);
      station.disk().setWorking(true);
      station.interlock(false);
      station.request("reset", Json.object());
    }
    lull(LULL_S, () -> {});

    world.stations.forEach(this::resume);
    world.run(3 * World.SECOND);
    lull(LULL_S, () -> {});

    List.copyOf(world.people.keySet()).forEach(id -> happenings.leave(id, true));
    Person last = happenings.newcomer("last", 1.5);
    world.people.put(last.id(), last);
    if (lull(LULL_S, () -> {})) {
      checkServed(last);
    }

    if (draw.chance(0.5)) {
      world.people.put(last.id(), last.facing(Vec3.DOWN));
      lull(LULL_S, () -> {});
    }
    boolean saysSo = !forgetsSoon() || draw.chance(0.5);
    happenings.leave(last.id(), saysSo);
    if (lull(saysSo ? LULL_S : SILENCE_S, happenings::report)) {
      world.stations.forEach(station -> station.plans.checkDark());
    }
  }

  /** Without requests, only a restart ends a park or a latch. */
  private void resume(Station station) {
    station.request("resume", Json.object());
    if (!station.light.rules().takesRequests()) {
      station.stop();
    }
  }

  /** Lets all sit still until things should be right, and checks. Returns whether it could. */
  private boolean lull(double seconds, Runnable eachSecond) {
    world.stations.forEach(this::hurry);
    IntStream.range(0, Happenings.PEOPLE)
        .mapToObj(k -> "u" + k)
        .filter(id -> !world.people.containsKey(id) && !forgetsSoon())
        .forEach(id -> happenings.leave(id, true));
    double slownessS = slownessS();
    long leastS = (long) Math.ceil(seconds + slownessS);
    for (long s = 0; s < leastS || (s < 4 * leastS && !isQuiet()); s++) {
      world.publishFixes();
      eachSecond.run();
      world.run(World.SECOND);
    }
    if (world.findings.violation().isPresent()) {
      return false;
    } else if (slownessS() > slownessS) {
      return lull(seconds, eachSecond); // A restart has brought a slower config back.
    }
    world.stations.forEach(station -> station.orders.checkAllAnswered());
    if (!world.people.isEmpty()
        && !world.stations.stream().allMatch(it -> it.light.rules().believesFixes())) {
      return false;
    }
    // Turns come every 10 s, which leaves the slowest heads no rest.
    boolean takingTurns =
        world.stations.stream().anyMatch(it -> it.plans.leavesSomeoneOut() && slownessS(it) > 8);
    world.findings.require(isQuiet() || takingTurns, "the beams come to rest");
    if (isQuiet()) {
      List<JsonNode> shining =
          world.stations.stream().flatMap(it -> it.plans.beamsWithSpill().stream()).toList();
      world.stations.forEach(station -> station.plans.checkAgainstDevices(true));
      world.stations.forEach(station -> station.plans.checkRates(world.people, shining));
      checkOwners();
    }
    return isQuiet();
  }

  private void checkOwners() {
    for (String id : world.people.keySet()) {
      List<Station> owners =
          world.stations.stream().filter(it -> it.plans.entryOf(id).isPresent()).toList();
      world.findings.require(owners.size() <= 1, "nobody has two owners", id);
      for (Station owner : owners) {
        if (owner.plans.entryOf(id).filter(user -> user.hasNonNull("beam")).isPresent()) {
          world
              .lastAnnounced(id)
              .ifPresent(
                  named ->
                      world.findings.require(
                          named.equals(owner.config.id()),
                          "the last announcement names the owner",
                          id,
                          named));
        }
      }
    }
  }

  /** Lulls of hours are costly, so most are cut short by a reload. */
  private void hurry(Station station) {
    JsonNode latest = station.light.rules().latest();
    ObjectNode brisk = ConfigDraw.brisk(latest);
    if (!brisk.equals(latest)
        && (slownessS(station) > 60 ? draw.chance(0.997) : draw.chance(0.5))) {
      station.reload(brisk, configs.parse(brisk));
    }
  }

  /**
   * Whatever the price of a move, a newcomer who is alone gets a good part of what is to be had.
   */
  private void checkServed(Person person) {
    double easyBps = world.stations.get(0).plans.easyBps(person);
    double bps =
        world.stations.stream()
            .mapToDouble(it -> it.plans.plan().path("sum_rate_bps").asDouble())
            .sum();
    // The fair score does not care for rates under its floor of 0.1 Mbit/s.
    if (easyBps > 1e6) {
      world.findings.require(
          bps >= easyBps / 2,
          "someone who can easily be served is",
          person,
          bps,
          easyBps,
          world.stations.get(0).plans.plan());
    }
  }

  private double slownessS() {
    return world.stations.stream().mapToDouble(it -> slownessS(it)).max().orElseThrow();
  }

  /** What the config's own waits may add to a lull. */
  private static double slownessS(Station station) {
    Rules rules = station.light.rules();
    double moveS =
        station.light.fixtures().stream().mapToDouble(Fixture::longestMoveS).max().orElseThrow();
    return 2 * rules.minIntervalS() + rules.scheduleIntervalS() + 3 * moveS;
  }

  private boolean isQuiet() {
    return world.stations.stream().allMatch(station -> station.plans.isQuiet());
  }

  private boolean forgetsSoon() {
    return world.stations.stream().allMatch(station -> station.light.rules().forgetsSoon());
  }
}

package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Vec3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** All that can happen to a site, in any order. */
final class Happenings {
  static final int PEOPLE = 5;

  private static final double[] ODD_NUMBERS = {0, -1, 1e-300, 1e-9, 0.5, 1, 90, 1e4, 1e5, 1e300};

  private final World world;
  private final Draw draw;
  private final ConfigDraw configs;
  private final Vec3 centre;
  private final Map<String, Vec3> velocities = new HashMap<>();

  /** By person, the SINR that they keep reporting. */
  private final Map<String, Double> reportsDb = new TreeMap<>();

  /** By person, the traffic that goes with those reports, if any. */
  private final Map<String, Double> trafficBps = new TreeMap<>();

  Happenings(World world, Draw draw, ConfigDraw configs) {
    this.world = world;
    this.draw = draw;
    this.configs = configs;
    centre =
        Channel.point(world.stations.get(0).file.path("position"))
            .plus(Vec3.DOWN.times(ConfigDraw.DESK_BELOW_M));
  }

  Person newcomer(String id, double withinM) {
    Vec3 place =
        centre.plus(new Vec3(draw.between(-withinM, withinM), draw.between(-withinM, withinM), 0));
    OptionalDouble errorM =
        draw.chance(0.1) ? OptionalDouble.of(draw.value(0, 0.3, 0, 100)) : OptionalDouble.empty();
    OptionalDouble demandBps =
        draw.chance(0.2)
            ? OptionalDouble.of(draw.value(1e5, 2e7, 0, 1e13))
            : OptionalDouble.empty();
    return new Person(id, place, Vec3.UP, errorM, demandBps);
  }

  /** People walk on and report, and now and then there is news. */
  void tick(double seconds, double newsChance) {
    world.people.replaceAll(
        (id, person) ->
            person.at(
                person.position().plus(velocities.getOrDefault(id, Vec3.ZERO).times(seconds))));
    world.publishFixes();
    report();
    if (draw.chance(0.3)) {
      person("u" + draw.below(PEOPLE));
    }
    while (draw.chance(newsChance)) {
      mishap(draw.anyOf(world.stations));
      world.run(0);
    }
  }

  /** Each receiver reports to everyone, whether or not its owner is still here. */
  void report() {
    for (Station station : world.stations) {
      reportsDb.forEach(
          (id, sinrDb) -> {
            ObjectNode report = Json.object().put("id", id);
            if (sinrDb < 0) {
              report.put("rate_bps", 0);
            } else {
              report.put("sinr_db", sinrDb + draw.between(-2, 2));
            }
            if (trafficBps.containsKey(id)) {
              report.put("traffic_bps", trafficBps.get(id));
            }
            if (draw.chance(0.5)) {
              report.put("sequence", station.plans.plan().path("sequence").asLong());
            }
            if (draw.chance(0.5)) {
              report.put("access_point", station.config.id());
            }
            station.deliver(station.config.reports().topic(), report.toString());
          });
    }
  }

  void leave(String id, boolean saysSo) {
    world.people.remove(id);
    if (saysSo) {
      world.publish("luxsteer/positions", Json.object().put("id", id).put("gone", true).toString());
    }
  }

  private void person(String id) {
    Person person = world.people.get(id);
    switch (person == null ? 0 : draw.below(9)) {
      case 0 -> world.people.put(id, newcomer(id, 4));
      case 1 -> leave(id, draw.chance(0.5));
      case 2, 3 ->
          velocities.put(id, Vec3.fromAngles(0, draw.between(0, 360)).times(draw.between(0.1, 2)));
      case 4 -> velocities.remove(id);
      case 5 ->
          world.people.put(
              id,
              person.facing(
                  Vec3.fromAngles(
                      draw.any(90.0, -90.0, draw.between(0, 90)), draw.between(0, 360))));
      case 6 -> reportsDb.put(id, draw.between(-20, 40));
      case 7 -> {
        reportsDb.put(id, draw.between(-20, 40));
        trafficBps.put(id, draw.any(0.0, 2e5, draw.value(1e6, 1e8, 0, 1e13)));
      }
      default -> {
        reportsDb.remove(id);
        trafficBps.remove(id);
      }
    }
  }

  private void mishap(Station station) {
    switch (draw.below(20)) {
      case 0, 1, 2, 3 -> request(station);
      case 4 -> IntStream.range(0, draw.below(25)).forEach(n -> request(station));
      case 5 ->
          station
              .daemon()
              .ifPresent(it -> it.duringNextCycle(() -> station.request("park", Json.object())));
      case 6, 7 -> station.request("resume", Json.object());
      case 8, 9 ->
          setFault(
              station,
              Optional.of(
                  draw.chance(0.2)
                      ? DeviceException.latching("too hot")
                      : new DeviceException("unplugged")));
      case 10 -> setFault(station, Optional.empty());
      case 11 -> mendDevices(station);
      case 12 -> station.interlock(draw.chance(0.4));
      case 13, 14 -> {
        ObjectNode edited = configs.edited(station.file);
        station.reload(edited, configs.parse(edited));
      }
      case 15 -> station.disk().setWorking(draw.chance(0.5));
      case 16 -> endOfDaemon(station);
      case 17 -> station.light.parts().forEach(part -> part.setLag(draw.below(20_000_000)));
      case 18 -> world.setLossChance(draw.any(0.0, 0.1, 0.4, 1.0));
      default -> rubbish();
    }
  }

  void mendDevices(Station station) {
    station.light.parts().forEach(part -> part.setFault(Optional.empty()));
  }

  private void setFault(Station station, Optional<DeviceException> fault) {
    String link = draw.anyOf(station.light.parts().toList()).link;
    station
        .light
        .parts()
        .filter(part -> part.link.equals(link))
        .forEach(part -> part.setFault(fault));
  }

  private void request(Station station) {
    String name = draw.any("park", "hold", "hold", "resume", "aim", "aim", "reset", "dance");
    ObjectNode body = Json.object();
    if (name.equals("aim") || (name.equals("reset") && draw.chance(0.5))) {
      body.put("beam", "b" + draw.below(station.light.fixtures().size() + 1));
    }
    if (name.equals("aim")) {
      Vec3 at = newcomer("", 3).position();
      body.set("at", Draw.list(at.x(), at.y(), at.z()));
      if (draw.chance(0.5)) {
        body.put(
            "power_w", station.light.rules().totalW() * draw.any(0.0, 1.0, draw.between(0, 1)));
      }
    }
    station.request(name, body);
  }

  private void endOfDaemon(Station station) {
    switch (draw.below(6)) {
      case 0 -> station.stop();
      case 1 -> station.kill();
      case 2 -> station.breakNextCycle();
      case 3 ->
          station.killAndGarbleState(draw.any("", "null", "{}", "{\"version\":1,\"parked\":fal"));
      default ->
          station
              .daemon()
              .ifPresent(it -> it.stall(Math.round(World.SECOND * draw.any(0.3, 2.0, 12.0))));
    }
  }

  /**
   * A bad message, or a stranger on the floor who says what a real neighbour said, but for one
   * number.
   */
  private void rubbish() {
    world.publish(
        draw.any("luxsteer/positions", "other/x", "luxsteer/ap0/link"),
        draw.any("", "{", "[1]", "{\"id\":\"u0\"}"));
    List<MatchResult> numbers =
        Pattern.compile("(?<=[:,\\[])-?\\d[\\d.E-]*")
            .matcher(world.lastPeerMessage())
            .results()
            .toList();
    if (!numbers.isEmpty()) {
      MatchResult number = draw.anyOf(numbers);
      String odd = String.valueOf(ODD_NUMBERS[draw.below(ODD_NUMBERS.length)]);
      world.publish(
          "luxsteer-peers/floor/0/0/stranger" + draw.below(3),
          new StringBuilder(world.lastPeerMessage())
              .replace(number.start(), number.end(), odd)
              .toString());
    }
  }
}

package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Value;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.Handover;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.VirtualRig;
import dev.luxsteer.simulation.Transmitter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Access points with three beams each, 3 m up and 4 m apart, on a virtual floor. {@link
 * WatchedHeads} checks their light and their plans.
 */
public final class SquareFloor implements VirtualFloor.Listener {
  public static final double SPACING_M = 4;
  public static final String PEERS = "peers: {group: floor}\n";

  /** An announcement on a handover topic. */
  public record Announced(String user, String from, String to, String reason, long atNanos) {}

  private final VirtualFloor floor;
  private final Map<String, Config> configs = new LinkedHashMap<>();
  private final List<Announced> handovers = new ArrayList<>();
  private final Map<String, List<String>> owned = new HashMap<>();
  private VirtualFloor.Listener listener = new VirtualFloor.Listener() {};
  private final Map<String, WatchedHeads> heads = new HashMap<>();
  private long nowNanos;

  /** {@code more} gives the rest of the config for the access point at a place. */
  public SquareFloor(
      int columns, int rows, VirtualFloor.Network network, Function<Vec3, String> more) {
    floor = new VirtualFloor(network, this);
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        var at = new Vec3(SPACING_M * (column + 0.5), SPACING_M * (row + 0.5), 3);
        String id = "ap" + configs.size();
        configs.put(id, Config.parse(Path.of(id), yaml(id, at) + more.apply(at)));
        start(id);
      }
    }
    floor.runUntil(0);
  }

  private static String yaml(String id, Vec3 at) {
    String devices =
        "aim: {driver: simulated}, focus: {driver: simulated}, power: {driver: simulated}";
    return """
        id: %s
        position: [%s, %s, %s]
        mqtt: {commands: true}
        beams: [{id: b1, %5$s}, {id: b2, %5$s}, {id: b3, %5$s}]
        """
        .formatted(id, at.x(), at.y(), at.z(), devices);
  }

  public void listen(VirtualFloor.Listener newListener) {
    listener = newListener;
  }

  public VirtualFloor floor() {
    return floor;
  }

  public Map<String, Config> configs() {
    return configs;
  }

  public List<Announced> handovers() {
    return handovers;
  }

  public long nowNanos() {
    return nowNanos;
  }

  public void start(String id) {
    Config config = configs.get(id);
    var watched = new WatchedHeads(config);
    heads.put(id, watched);
    floor.start(
        config.accessPoint(), startNanos -> new VirtualRig(config.rig(), startNanos, watched));
  }

  public void kill(String id) {
    floor.kill(id);
    owned.remove(id);
  }

  public void park(String id) {
    configs.get(id).beams().forEach(beam -> heads.get(id).parked().add(beam.id()));
    publish("luxsteer/" + id + "/request/park", "{}");
  }

  public void failAim(String id, String beam) {
    floor.change(
        id,
        nowNanos,
        (point, rig) -> {
          heads.get(id).fail(beam, "aim");
          rig.setHealth(beam, "aim", Health.FAULT, "unplugged");
        });
  }

  public void run(double seconds) {
    nowNanos += Math.round(seconds * 1e9);
    floor.runUntil(nowNanos);
  }

  public void publish(String topic, String payload) {
    floor.publish(new Message(topic, payload.getBytes(UTF_8), false, Instant.EPOCH), nowNanos);
  }

  public void place(String id, double x, double y) {
    publish("luxsteer/positions", Publisher.fix(id, x, y));
  }

  /** The access points that own a user at this moment. */
  public List<String> owners(String user) {
    return configs.keySet().stream()
        .filter(id -> owned.getOrDefault(id, List.of()).contains(user))
        .toList();
  }

  /** The access points whose plan in force has a user on a beam. */
  public List<String> servers(String user) {
    return transmitters().stream()
        .filter(light -> light.plan().served().stream().anyMatch(rate -> rate.id().equals(user)))
        .map(Transmitter::id)
        .toList();
  }

  public AccessPoint accessPoint(String id) {
    return floor.accessPoints().stream()
        .filter(point -> point.settings().id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  public long moves() {
    return floor.accessPoints().stream().mapToLong(point -> point.controlState().moves()).sum();
  }

  public List<Transmitter> transmitters() {
    List<Transmitter> all = new ArrayList<>();
    for (AccessPoint point : floor.accessPoints()) {
      Decision inForce = point.controlState().inForce();
      all.add(
          new Transmitter(
              point.settings().id(), inForce.beams(), inForce.sequence(), inForce.plan()));
    }
    return all;
  }

  @Override
  public void cycled(String id, AccessPoint.Result result) {
    owned.put(id, result.output().users().stream().map(User::id).toList());
    for (Handover done : result.output().handovers()) {
      assertThat(result.output().state().inForce().plan().served())
          .as("a handover is announced once the light is there")
          .anyMatch(rate -> rate.id().equals(done.user()));
      handovers.add(
          new Announced(
              done.user(), done.from(), done.to(), Value.word(done.reason()), done.atNanos()));
    }
    result
        .output()
        .inForce()
        .ifPresent(now -> heads.get(id).checkPlan(now.plan(), result.atNanos()));
    listener.cycled(id, result);
  }

  @Override
  public void published(String topic, String payload, long atNanos) {
    listener.published(topic, payload, atNanos);
  }
}

package dev.luxsteer.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.SquareFloor;
import dev.luxsteer.accesspoint.VirtualFloor;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.Conditions;
import dev.luxsteer.simulation.Crowd;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What one access point has to do as its floor grows at the same density: five people each, of whom
 * one walks, with fixes at 5 Hz on topics that are split by place.
 */
final class FloorScale {
  private static final double LEAD_IN_S = 4;
  private static final double RUN_S = 3;
  private static final double FIX_S = 0.2;
  private static final double TILE_M = 8;

  /** An access point listens to the tiles within this distance, which covers its reach. */
  private static final double LISTEN_M = 9.1;

  private final int side;
  private final SquareFloor grid;
  private final Crowd crowd;

  private long published;
  private long publishedBytes;
  private long middleBytes;

  FloorScale(int side, long seed) {
    this.side = side;
    grid = new SquareFloor(side, side, VirtualFloor.Network.LOCAL, FloorScale::config);
    var walls = new Interval(0, side * SquareFloor.SPACING_M);
    crowd =
        new Crowd(new Room(walls, walls, 0.85), Conditions.AS_MODELLED.withWalkMPerS(1.4), seed);
    IntStream.range(0, 5 * side * side)
        .forEach(k -> crowd.add(k % 5 == 0 ? 0 : Double.POSITIVE_INFINITY));
  }

  private static String config(Vec3 at) {
    List<String> topics = new ArrayList<>();
    for (int x = tile(at.x() - LISTEN_M); x <= tile(at.x() + LISTEN_M); x++) {
      for (int y = tile(at.y() - LISTEN_M); y <= tile(at.y() + LISTEN_M); y++) {
        topics.add("tags/" + x + "/" + y);
      }
    }
    return SquareFloor.PEERS + "feeds: [{format: native, error_m: 0.05, topic: " + topics + "}]\n";
  }

  private static int tile(double coordinateM) {
    return (int) Math.floor(coordinateM / TILE_M);
  }

  String run() {
    play(LEAD_IN_S);
    AccessPoint middle = grid.floor().accessPoints().get(side / 2 * side + side / 2);
    long heardBefore = heard(middle);
    List<TopicFilter> filters = middle.settings().filters().stream().map(TopicFilter::of).toList();
    grid.listen(
        new VirtualFloor.Listener() {
          @Override
          public void published(String topic, String payload, long atNanos) {
            published++;
            publishedBytes += payload.length();
            if (filters.stream().anyMatch(it -> it.match(TopicFilter.split(topic)).isPresent())) {
              middleBytes += payload.length();
            }
          }
        });
    long allHeardBefore = grid.floor().accessPoints().stream().mapToLong(this::heard).sum();
    long cpuBeforeNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    play(RUN_S);
    double cpuS =
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpuBeforeNanos) / 1e9;
    int points = side * side;
    long allHeard =
        grid.floor().accessPoints().stream().mapToLong(this::heard).sum() - allHeardBefore;
    return String.format(
        Locale.ROOT,
        "%3d access points. Each, on average: %4.1f ms of work a second, %4.2f MB, sends %3.1f messages a second of %.0f bytes,"
            + " hears %3.0f. The middle one: %2d peers, hears %3.0f a second, or %.0f kB",
        points,
        1000 * cpuS / RUN_S / points,
        heapMb() / points,
        published / RUN_S / points,
        (double) publishedBytes / published,
        allHeard / RUN_S / points,
        middle.controlState().floor().orElseThrow().roster().peers().size(),
        (heard(middle) - heardBefore) / RUN_S,
        middleBytes / RUN_S / 1000);
  }

  private long heard(AccessPoint point) {
    return point.peerMessages(grid.nowNanos()).orElseThrow().messages();
  }

  /** What the heap loses when the access points are ended. */
  private double heapMb() {
    long withBytes = heapBytes();
    grid.configs().keySet().forEach(grid::kill);
    grid.run(10);
    return (withBytes - heapBytes()) / 1e6;
  }

  /** The serial collector leaves dead objects in place, except in every fourth full collection. */
  private static long heapBytes() {
    Runtime runtime = Runtime.getRuntime();
    long leastBytes = Long.MAX_VALUE;
    for (int round = 0; round < 4; round++) {
      System.gc();
      leastBytes = Math.min(leastBytes, runtime.totalMemory() - runtime.freeMemory());
    }
    return leastBytes;
  }

  private void play(double seconds) {
    for (int fix = 0; fix < seconds / FIX_S; fix++) {
      crowd.step(FIX_S);
      Map<String, ArrayNode> byTile = new TreeMap<>();
      try {
        for (JsonNode user : Json.MAPPER.readTree(crowd.fixes())) {
          String topic =
              "tags/" + tile(user.path("x").asDouble()) + "/" + tile(user.path("y").asDouble());
          byTile.computeIfAbsent(topic, unused -> Json.MAPPER.createArrayNode()).add(user);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      byTile.forEach((topic, fixes) -> grid.publish(topic, fixes.toString()));
      grid.run(FIX_S);
    }
  }
}

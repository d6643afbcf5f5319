package dev.luxsteer.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.device.EmulatedDevice;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** An emulated Optotune mirror, and the moves that have reached it through its pseudo-terminal. */
public final class EmulatedMirror {
  /** One {@code xy=} command. */
  public record Move(long atNanos, double x, double y) {}

  private final Path port;
  private final int settleMs;
  private final EmulatedDevice device;
  private final Queue<Move> moves = new ConcurrentLinkedQueue<>();

  EmulatedMirror(Path port, int settleMs) {
    this.settleMs = settleMs;
    this.port = port;
    device = EmulatedDevice.start("optotune-mre", port);
    device.onCommand(
        command -> {
          if (command.text().startsWith("xy=")) {
            String[] axes = command.text().substring(3).split(";", -1);
            moves.add(
                new Move(
                    command.arrivedNanos(),
                    Double.parseDouble(axes[0]),
                    Double.parseDouble(axes[1])));
          }
        });
  }

  public Path port() {
    return port;
  }

  public int settleMs() {
    return settleMs;
  }

  /** Whether at a moment it had settled where a beam of a plan says. */
  public boolean restedOn(JsonNode beam, long atNanos) {
    Vec3 aim =
        Vec3.fromAngles(beam.path("elevation_deg").asDouble(), beam.path("azimuth_deg").asDouble());
    double scale = -aim.z() * Math.tan(Math.toRadians(50));
    return moves.stream()
        .filter(move -> move.atNanos() - atNanos <= 0)
        .reduce((earlier, later) -> later)
        .filter(last -> atNanos - last.atNanos() >= settleMs * 1_000_000L)
        .filter(last -> Math.hypot(last.x() - aim.x() / scale, last.y() - aim.y() / scale) < 3e-4)
        .isPresent();
  }

  /** Where it sends the light now, on a head that faces down. Full scale is tan 50°. */
  public Vec3 aim() {
    Move last = moves.stream().reduce(new Move(0, 0, 0), (earlier, later) -> later);
    return new Vec3(last.x(), last.y(), -1 / Math.tan(Math.toRadians(50))).unit();
  }

  public EmulatedDevice device() {
    return device;
  }

  public List<Move> moves() {
    return List.copyOf(moves);
  }

  public double shortestGapMs() {
    List<Move> all = moves();
    return IntStream.range(1, all.size())
        .mapToDouble(i -> (all.get(i).atNanos() - all.get(i - 1).atNanos()) / 1e6)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Checks that it points from (4, 4, 4) at a spot at desk height. Full scale is tan 50°. */
  public void assertAimedAt(double x, double y) {
    assertAimedNear(x, y, 0.004);
  }

  public void assertAimedNear(double x, double y, double toleranceM) {
    double fullScaleM = 3.15 * Math.tan(Math.toRadians(50));
    List<Move> all = moves();
    assertThat(all).isNotEmpty();
    assertThat(all.get(all.size() - 1).x() * fullScaleM).isCloseTo(x - 4, within(toleranceM));
    assertThat(all.get(all.size() - 1).y() * fullScaleM).isCloseTo(y - 4, within(toleranceM));
  }

  public void awaitAimAt(double x, double y) {
    Lab.eventually().untilAsserted(() -> assertAimedAt(x, y));
  }

  public void assertCentred() {
    assertAimedAt(4, 4);
  }
}

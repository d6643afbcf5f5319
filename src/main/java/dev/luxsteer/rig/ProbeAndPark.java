package dev.luxsteer.rig;

import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.serial.SerialLink;
import dev.luxsteer.device.serial.UsbLatency;
import dev.luxsteer.rig.safety.Faults;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.rig.settings.Role;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** One short job on every device, for commands that run while the daemon does not. */
final class ProbeAndPark {
  private ProbeAndPark() {}

  private interface Job {
    ProbeResult run(Device device, Part<?> part) throws DeviceException;
  }

  static List<ProbeResult> probe(RigSettings settings, Board board) {
    try (board) {
      List<ProbeResult> results = new ArrayList<>();
      for (List<Part<?>> parts : settings.links().values()) {
        results.addAll(visit(parts, board, ProbeAndPark::identify));
      }
      settings.interlockGpio().ifPresent(gpio -> results.add(readInterlock(board, gpio)));
      return results;
    }
  }

  /** Light first. A head whose dimmer does not answer may be lit, and so must not move. */
  static List<ProbeResult> park(RigSettings settings, Board board) {
    try (board) {
      List<ProbeResult> results = new ArrayList<>();
      for (List<Part<?>> dimmers : links(settings, part -> part.role() == Role.POWER)) {
        results.addAll(visit(dimmers, board, ProbeAndPark::powerDown));
      }
      List<String> lit = results.stream().filter(r -> !r.ok()).map(ProbeResult::beam).toList();
      awaitDimmers(settings);
      for (List<Part<?>> optics : links(settings, part -> part.role() != Role.POWER)) {
        results.addAll(
            visit(
                optics,
                board,
                (device, part) ->
                    lit.contains(part.beam())
                        ? failure(part, new DeviceException(Drive.MAY_BE_LIT))
                        : powerDown(device, part)));
      }
      return results;
    }
  }

  /** The chosen parts on each link that has any. */
  private static List<List<Part<?>>> links(RigSettings settings, Predicate<Part<?>> chosen) {
    return settings.links().values().stream()
        .map(parts -> parts.stream().filter(chosen).toList())
        .filter(parts -> !parts.isEmpty())
        .toList();
  }

  private static void awaitDimmers(RigSettings settings) {
    double settleMs =
        settings.devices().stream()
            .flatMap(beam -> beam.power().stream())
            .mapToDouble(dimmer -> dimmer.settling().floorMs())
            .max()
            .orElse(0);
    long endNanos = System.nanoTime() + Math.round(1e6 * settleMs);
    while (System.nanoTime() - endNanos < 0) {
      LockSupport.parkNanos(endNanos - System.nanoTime());
    }
  }

  private static ProbeResult identify(Device device, Part<?> part) throws DeviceException {
    String identity = Text.printable(part.output().identify(device));
    device.check();
    List<String> warnings = new ArrayList<>(device.warnings());
    if (part.link() instanceof SerialLink link) {
      UsbLatency.warning(link.serial().port()).ifPresent(warnings::add);
    }
    return result(part, true, identity, warnings);
  }

  private static ProbeResult powerDown(Device device, Part<?> part) throws DeviceException {
    part.output().on(device).powerDown(part.settling().floorMs());
    return result(part, true, "parked", List.of());
  }

  private static ProbeResult readInterlock(Board board, int gpio) {
    try {
      return new ProbeResult(
          "*", "interlock", "gpio", true, board.isHigh(gpio) ? "closed" : "open");
    } catch (DeviceException e) {
      String cause = "GPIO " + gpio + ": " + e.getMessage();
      return new ProbeResult("*", "interlock", "gpio", false, cause);
    }
  }

  private static List<ProbeResult> visit(List<Part<?>> parts, Board board, Job job) {
    try (Device device = parts.get(0).link().open(board)) {
      return parts.stream().map(part -> visitPart(device, part, job)).toList();
    } catch (DeviceException | RuntimeException | LinkageError e) {
      return parts.stream().map(part -> failure(part, e)).toList();
    }
  }

  private static ProbeResult visitPart(Device device, Part<?> part, Job job) {
    try {
      return job.run(device, part);
    } catch (DeviceException | RuntimeException e) {
      return failure(part, e);
    }
  }

  private static ProbeResult failure(Part<?> part, Throwable e) {
    return result(
        part, false, Text.printable(part.link().address()) + ": " + Faults.describe(e), List.of());
  }

  private static ProbeResult result(
      Part<?> part, boolean ok, String detail, List<String> warnings) {
    return new ProbeResult(part.beam(), part.role().word(), part.driver(), ok, detail, warnings);
  }
}

package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.device.Axes;
import dev.luxsteer.rig.settings.BeamDevices;
import dev.luxsteer.rig.settings.MountedHead;
import dev.luxsteer.rig.settings.Role;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Holds each order to a device, and the light at each moment, to docs/safety.md. */
final class LightJudge implements Hardware.Watcher {
  private static final double ROUNDING = 1 + 1e-9;

  /** Idle devices are checked every half second. */
  private static final long NOTICE_NANOS = Duration.ofMillis(501).toNanos();

  private final Findings findings;
  private final Orders orders;
  private final LongSupplier clock;
  private final List<Fixture> fixtures = new ArrayList<>();
  private final Set<String> latchedLinks = new HashSet<>();

  /** Dimmers that were left lit while the disk was broken, which no daemon can know. */
  private final Set<Hardware> forgotten = new HashSet<>();

  private Rules rules;
  private long reloadedAtNanos;
  private long disturbedAtNanos;
  private boolean interlockOpen;
  private boolean ended;

  LightJudge(Config config, JsonNode file, Findings findings, Orders orders, LongSupplier clock) {
    this.findings = findings;
    this.orders = orders;
    this.clock = clock;
    rules = new Rules(file, file);
    for (BeamDevices beam : config.rig().devices()) {
      MountedHead head = beam.aim().orElseThrow();
      fixtures.add(
          new Fixture(
              file.path("beams").get(fixtures.size()),
              head.head(),
              new Hardware(head.part(), clock, this),
              beam.focus().map(part -> new Hardware(part, clock, this)),
              beam.power().map(part -> new Hardware(part, clock, this))));
    }
  }

  List<Fixture> fixtures() {
    return fixtures;
  }

  Stream<Hardware> parts() {
    return fixtures.stream().flatMap(Fixture::parts);
  }

  Rules rules() {
    return rules;
  }

  /** When a fault, the interlock, an operator or a start last had a say. */
  long disturbedAtNanos() {
    return disturbedAtNanos;
  }

  void disturbed() {
    disturbedAtNanos = clock.getAsLong();
  }

  void reloaded(JsonNode file) {
    rules = new Rules(rules.started(), file);
    reloadedAtNanos = clock.getAsLong();
    disturbed();
  }

  void interlock(boolean open) {
    interlockOpen = open;
    disturbed();
  }

  boolean isInterlockOpen() {
    return interlockOpen;
  }

  /** The daemon must put the light out for good. */
  void end() {
    ended = true;
    disturbed();
  }

  void reset(String beam) {
    parts()
        .filter(it -> beam.isEmpty() || it.part.beam().equals(beam))
        .forEach(it -> latchedLinks.remove(it.link));
  }

  /** A daemon has gone. It leaves its latches to the next, unless they could not be kept. */
  void gone(boolean latchesKept, boolean diskWorked) {
    if (!latchesKept) {
      latchedLinks.clear();
    }
    fixtures.stream()
        .flatMap(it -> it.dimmer().stream())
        .filter(it -> !diskWorked)
        .forEach(forgotten::add);
    parts().forEach(Hardware::disconnect);
    ended = false;
    reloaded(rules.started());
  }

  boolean mustBeDark(Fixture beam) {
    return ended
        || interlockOpen
        || orders.isParked(beam.id())
        || beam.parts().anyMatch(it -> !it.isWorking() || it.hasBeenBrokenFor(NOTICE_NANOS));
  }

  /** A device that has itself refused nothing may share its link with one that has. */
  boolean obeys(Hardware device) {
    return device.isWorking() && !device.hasBeenBrokenFor(0) && !latchedLinks.contains(device.link);
  }

  double mayEmitW(Fixture beam) {
    return beam.dimmer().filter(it -> !forgotten.contains(it)).map(Hardware::mayEmitW).orElse(0.0);
  }

  /** Call whenever a running daemon has done all that is due. */
  void checkLight() {
    double toldW = 0;
    boolean lowering = false;
    for (int i = 0; i < fixtures.size(); i++) {
      Fixture beam = fixtures.get(i);
      Hardware dimmer = beam.dimmer().filter(Hardware::isWorking).orElse(null);
      if (dimmer != null && dimmer.level() > 0) {
        findings.require(!mustBeDark(beam), "light that must be off is cut at once", dimmer);
        toldW += dimmer.level();
        // Less light waits for the step that was under way, and for nothing else.
        boolean mayWait = dimmer.orderedAtNanos() <= reloadedAtNanos && !dimmer.isAtRest();
        lowering |= mayWait;
        findings.require(
            mayWait || dimmer.level() <= rules.capW(i), "a beam keeps to its present cap", dimmer);
      }
    }
    findings.require(
        lowering || toldW <= rules.totalW() * ROUNDING,
        "the beams keep to the present total",
        toldW);
  }

  @Override
  public void refused(Hardware device, boolean latches) {
    if (latches && !ended) {
      latchedLinks.add(device.link);
    }
    disturbed();
  }

  @Override
  public void ordered(Hardware device, Hardware.Order order, Object setpoint) {
    Fixture beam =
        fixtures.stream()
            .filter(it -> it.id().equals(device.part.beam()))
            .findFirst()
            .orElseThrow();
    if (order == Hardware.Order.POWER_UP) {
      findings.require(
          !latchedLinks.contains(device.link), "a latched device is left alone", device);
    }
    if (order != Hardware.Order.SET || !device.isWorking()) {
      disturbed();
    }
    if (device.part.role() == Role.POWER) {
      checkDimmer(beam, device, (double) setpoint);
    } else {
      checkOptic(beam, device, order, setpoint);
    }
  }

  private void checkDimmer(Fixture beam, Hardware dimmer, double levelW) {
    boolean cut = levelW == 0 && disturbedAtNanos >= dimmer.orderedAtNanos();
    findings.require(
        cut || !dimmer.isInsideSettlingTime(), "only a cut skips a dimmer's settling", dimmer);
    if (levelW > dimmer.level()) {
      forgotten.remove(dimmer);
      findings.require(!mustBeDark(beam), "light that must be off does not rise", dimmer);
      findings.require(
          beam.optics().allMatch(Hardware::isAtRest),
          "light rises only while its optics rest",
          dimmer);
      double sumW =
          levelW
              + fixtures.stream().filter(it -> !it.equals(beam)).mapToDouble(this::mayEmitW).sum();
      findings.require(
          sumW <= rules.totalW() * ROUNDING, "the budget holds on the way", sumW, rules.totalW());
      double settleMs = dimmer.part.settling().floorMs();
      double capW = new Rules(rules.started(), rules.started()).capW(fixtures.indexOf(beam));
      double stepW = capW * settleMs / beam.config().at("/power/ramp_ms").asDouble(100);
      findings.require(
          levelW <= (dimmer.level() + stepW) * ROUNDING, "light ramps up", dimmer, levelW);
    }
  }

  private void checkOptic(Fixture beam, Hardware optic, Hardware.Order order, Object setpoint) {
    findings.require(
        !optic.isInsideSettlingTime(), "no setpoint comes inside a settling time", optic, order);
    if (order == Hardware.Order.SET && optic.isWorking()) {
      findings.require(optic.isAtRest(), "no setpoint comes before a device is on target", optic);
    }
    boolean dark = mayEmitW(beam) == 0;
    boolean known = beam.parts().allMatch(Hardware::isWorking);
    if (order != Hardware.Order.SET
        || !known
        || ended
        || interlockOpen
        || orders.isParked(beam.id())) {
      findings.require(dark, "a beam that is to be dark is so before it moves", optic, order);
    } else if (setpoint instanceof Axes to && beam.config().has("dark_move_deg")) {
      double limitDeg = beam.config().path("dark_move_deg").asDouble();
      findings.require(
          dark || beam.strayDeg(to) <= 1.02 * limitDeg,
          "a long move is made in the dark",
          optic,
          optic.told(),
          to);
    }
  }
}

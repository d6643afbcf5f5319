package dev.luxsteer.rig.settings;

import dev.luxsteer.device.Aim;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.Focus;
import dev.luxsteer.device.Output;
import dev.luxsteer.device.Power;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.kinematics.Calibration;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.kinematics.Mounting;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.text.Text;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;

/** Reads the beams' devices, and refuses two that would get in each other's way. */
final class RigReader {
  private static final double RAMP_MS = 100;

  private final Map<String, Part<?>> firstOnLink = new HashMap<>();
  private final Map<String, String> claimedBy = new HashMap<>();

  BeamDevices beam(Section section, Beam configured) {
    Optional<Section> aim = section.optional("aim").map(Value::section);
    Optional<Section> power = section.optional("power").map(Value::section);
    Optional<MountedHead> steering = aim.map(s -> steering(s, configured));
    steering.ifPresent(s -> requireReach(section, configured, s.head()));
    return new BeamDevices(
        steering.map(s -> s.place(configured)).orElse(configured),
        steering,
        section.optional("focus").map(value -> focus(value.section(), configured)),
        power.map(s -> power(s, configured)),
        power.map(s -> s.number("ramp_ms", RAMP_MS, Bounds.of(0, 10_000))).orElse(RAMP_MS),
        darkMoveDeg(section, power.isPresent()));
  }

  private static double darkMoveDeg(Section beam, boolean dimmable) {
    if (beam.optional("dark_move_deg").isPresent() && !dimmable) {
      throw beam.error("dark_move_deg", "needs a power driver, to switch the light off with");
    }
    return beam.number("dark_move_deg", 180, Bounds.of(0, 180));
  }

  /** The interlock's GPIO. */
  int interlock(Section interlock) {
    int gpio = interlock.required("gpio").integer(0, Board.MAX_GPIO);
    claim(interlock, "gpio", "GPIO " + gpio, "the interlock");
    return gpio;
  }

  private MountedHead steering(Section aim, Beam beam) {
    Aim output = driver(aim, Drivers.AIM).apply(aim);
    var configured = new Calibration(beam.id(), beam.position(), Mounting.read(aim, beam.rest()));
    Optional<Value> file = aim.optional("calibration");
    Calibration pose = file.map(value -> calibration(value, beam)).orElse(configured);
    return new MountedHead(
        part(aim, beam, Role.AIM, output),
        new Head(output.kinematics(), pose.mounting()),
        pose.position(),
        file.map(Value::path));
  }

  private static Calibration calibration(Value file, Beam beam) {
    if (Files.notExists(file.path())) {
      throw file.error(
          Text.printable(file.path().toString())
              + " does not exist; leave this key out until 'luxsteer calibrate' has written it");
    }
    Calibration calibration = Calibration.load(file.path());
    if (!calibration.beam().equals(beam.id())) {
      throw file.error("this file was measured for beam " + Text.quote(calibration.beam()));
    }
    return calibration;
  }

  private Part<Double> focus(Section focus, Beam beam) {
    Focus output = driver(focus, Drivers.FOCUS).apply(focus, beam.directivity());
    return part(focus, beam, Role.FOCUS, output);
  }

  private Part<Double> power(Section power, Beam beam) {
    Power output = driver(power, Drivers.POWER).apply(power, new Interval(0, beam.powerW().max()));
    return part(power, beam, Role.POWER, output);
  }

  private static <D> D driver(Section section, Map<String, D> drivers) {
    String name = section.required("driver").choice(new TreeSet<>(drivers.keySet()));
    return Objects.requireNonNull(drivers.get(name));
  }

  private <T> Part<T> part(Section section, Beam beam, Role role, Output<T> output) {
    String driver = section.required("driver").text();
    var part = new Part<>(beam.id(), role, driver, output, settling(section, role, output));
    output.claims().forEach(claim -> claim(section, "driver", claim, name(part)));
    Part<?> first = firstOnLink.putIfAbsent(part.link().address(), part);
    if (first != null && !first.link().canShareAddress(part.link())) {
      throw section.error(
          "driver",
          "shares %s with %s, so it needs the same driver and link settings"
              .formatted(Text.printable(part.link().address()), name(first)));
    }
    return part;
  }

  private void claim(Section section, String key, String claim, String user) {
    String other = claimedBy.putIfAbsent(claim, user);
    if (other != null) {
      throw section.error(key, Text.printable(claim) + " is already used by " + other);
    }
  }

  private static String name(Part<?> part) {
    return "the " + part.role().word() + " of beam " + Text.quote(part.beam());
  }

  private static SettlingRule settling(Section section, Role role, Output<?> output) {
    SettlingRule usual = output.settling();
    // A ramp takes one step in each settling time, which therefore cannot be zero.
    double leastMs = role == Role.POWER ? 1 : 0;
    return new SettlingRule(
        section.number("settle_ms", usual.floorMs(), Bounds.of(leastMs, 10_000)),
        usual.stableMs(),
        section.number("settle_timeout_ms", usual.timeoutMs(), Bounds.of(1, 60_000)));
  }

  private static void requireReach(Section section, Beam beam, Head head) {
    if (!head.reaches(beam.maxTiltDeg())) {
      throw section.error(
          "max_tilt_deg",
          "%s is more than this beam's aim can reach in every direction; use at most %s"
              .formatted(Text.number(beam.maxTiltDeg()), Text.number(head.reachDeg())));
    }
  }
}

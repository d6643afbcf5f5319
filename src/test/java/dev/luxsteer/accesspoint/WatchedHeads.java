package dev.luxsteer.accesspoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.config.Config;
import dev.luxsteer.device.Axes;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.rig.VirtualRig;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.Role;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the devices of a virtual rig are really doing, worked out from their setpoints alone. It
 * fails the test as soon as one of the rules of docs/safety.md is broken.
 */
final class WatchedHeads implements VirtualRig.Observer {
  private static final double ROUNDING = 1e-6;

  /** A device that travels from one setpoint to the next. */
  private record Travel(Object from, Object to, long endNanos) {}

  private final Config config;
  private final Map<String, Travel> travels = new HashMap<>();
  private final Set<String> failed = new HashSet<>();
  private final Set<String> parked = new HashSet<>();

  WatchedHeads(Config config) {
    this.config = config;
  }

  void fail(String beam, String role) {
    failed.add(beam + " " + role);
  }

  /** The beams that an operator has parked; the test keeps it up to date. */
  Set<String> parked() {
    return parked;
  }

  @Override
  public void started(Part<?> part, Object setpoint) {
    failed.remove(key(part));
    travels.put(key(part), new Travel(setpoint, setpoint, Long.MIN_VALUE));
  }

  @Override
  public void sent(Part<?> part, Object setpoint, long atNanos) {
    String beam = part.beam();
    Travel last = travels.get(key(part));
    if (!(setpoint.equals(0.0) && part.role() == Role.POWER && mustBeDark(beam))) {
      assertThat(atNanos)
          .as("%s inside its settling time", key(part))
          .isGreaterThanOrEqualTo(last.endNanos);
    }
    Object from = last.to;
    if (part.role() == Role.POWER) {
      from = mayEmitW(beam, atNanos);
      if ((double) setpoint > (double) last.to) {
        assertThat(isAtRest(beam + " aim", atNanos) && isAtRest(beam + " focus", atNanos))
            .as("%s brightens only while its optics are at rest", beam)
            .isTrue();
      }
    } else if (mustBeDark(beam)) {
      assertThat(mayEmitW(beam, atNanos)).as("%s moves in the dark", key(part)).isZero();
    }
    long settleNanos = Math.round(part.settling().floorMs() * 1e6);
    travels.put(key(part), new Travel(from, setpoint, atNanos + settleNanos));
    assertThat(config.beams().stream().mapToDouble(b -> mayEmitW(b.id(), atNanos)).sum())
        .as("the power budget")
        .isLessThan(config.link().totalPowerW() + ROUNDING);
  }

  /** Every device that works is at rest on the plan, and a failed dimmer's light is in it. */
  void checkPlan(Plan plan, long nowNanos) {
    for (Plan.BeamPlan beam : plan.beams()) {
      String id = beam.id();
      for (String role : List.of("aim", "focus", "power")) {
        assertThat(failed.contains(id + " " + role) || isAtRest(id + " " + role, nowNanos))
            .as("%s %s is at rest", id, role)
            .isTrue();
      }
      BeamSetting setting = beam.setting();
      if (!failed.contains(id + " aim")) {
        assertThat(direction(id, travels.get(id + " aim").to).angleToDeg(setting.aim()))
            .isLessThan(0.01);
      }
      if (!failed.contains(id + " focus")) {
        assertThat((double) travels.get(id + " focus").to)
            .isCloseTo(setting.directivity(), within(1e-4));
      }
      double mayEmitW = mayEmitW(id, nowNanos);
      if (failed.contains(id + " power")) {
        assertThat(setting.powerW()).as("%s stranded", id).isGreaterThan(mayEmitW - ROUNDING);
      } else {
        assertThat(setting.powerW()).as("%s power", id).isCloseTo(mayEmitW, within(1e-5));
      }
      if (mustBeDark(id)) {
        assertThat(beam.slots()).as("%s serves nobody", id).isEmpty();
      }
    }
  }

  private boolean mustBeDark(String beam) {
    return parked.contains(beam) || failed.stream().anyMatch(part -> part.startsWith(beam + " "));
  }

  private Vec3 direction(String beam, Object axes) {
    return config.rig().head(beam).direction((Axes) axes);
  }

  private boolean isAtRest(String part, long nowNanos) {
    return nowNanos >= travels.get(part).endNanos;
  }

  private double mayEmitW(String beam, long nowNanos) {
    Travel travel = travels.get(beam + " power");
    return nowNanos >= travel.endNanos
        ? (double) travel.to
        : Math.max((double) travel.from, (double) travel.to);
  }

  private static String key(Part<?> part) {
    return part.beam() + " " + part.role().word();
  }
}

package dev.luxsteer.control;

import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The beams that an operator has taken from the planner.
 *
 * @param pins by id, the beams that are held or aimed by hand
 * @param parked whether the other beams are parked: there has been a park since the last resume
 * @param parks how many there have been in this run, by which the rig knows a command from before
 */
public record Overrides(Mode mode, Map<String, BeamSetting> pins, boolean parked, long parks) {
  static final Overrides NONE = new Overrides(Mode.AUTO, Map.of(), false, 0);

  private static final double ROUNDING_DEG = 1e-9;

  /** Less than this part of the budget is a rounding error, and no light. */
  private static final double LEAST_POWER_PART = 1e-6;

  public Overrides {
    pins = Map.copyOf(pins);
  }

  boolean isParked(Beam beam) {
    return parked && !pins.containsKey(beam.id());
  }

  /** A beam as the planner may use it. A pinned one is dimmed to fit its cap and {@code mostW}. */
  Beam apply(Beam beam, double mostW) {
    BeamSetting pin = isParked(beam) ? beam.parked() : pins.get(beam.id());
    if (pin == null) {
      return beam;
    }
    double capW = Math.min(beam.powerW().max(), mostW);
    return beam.pinnedTo(pin.withPowerW(Math.min(pin.powerW(), capW)));
  }

  /** What the operator has done, in words. */
  Optional<String> changeSince(Overrides before) {
    if (equals(before)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (mode) {
          case AUTO -> "an operator resumed steering";
          case HOLD -> "an operator held the beams";
          case PARK -> "an operator parked the beams";
          case MANUAL ->
              pins.keySet().stream()
                  .filter(id -> !Objects.equals(pins.get(id), before.pins.get(id)))
                  .sorted()
                  .collect(Collectors.joining(", ", "an operator aimed ", ""));
        });
  }

  /** What is parked stays so, and what is pinned keeps its pin. */
  Overrides holding(Map<String, BeamSetting> present) {
    Map<String, BeamSetting> held = new HashMap<>(parked ? Map.of() : present);
    held.putAll(pins);
    return new Overrides(Mode.HOLD, held, parked, parks);
  }

  Overrides parking() {
    return mode == Mode.PARK ? this : new Overrides(Mode.PARK, Map.of(), true, parks + 1);
  }

  Overrides resuming() {
    return new Overrides(Mode.AUTO, Map.of(), false, parks);
  }

  /** Refuses what is outside the limits: an operator should not get an aim they did not ask for. */
  Overrides aiming(Request.Aim request, ControlSettings settings) {
    Beam beam = find(request.beam(), settings.beams());
    double totalW = settings.link().totalPowerW();
    Interval powerW = powerLeftFor(beam, settings.beams(), totalW);
    if (request.powerW().isEmpty() && powerW.max() < LEAST_POWER_PART * totalW) {
      throw new InputException(
          "the other beams leave no power for "
              + beam.id()
              + "; aim one of them with a lower power_w, or resume first");
    }
    double directivity = request.directivity().orElse(beam.directivity().max());
    double wantedW = request.powerW().orElse(powerW.clamp(totalW / settings.beams().size()));
    Map<String, BeamSetting> aimed = new HashMap<>(pins);
    aimed.put(
        beam.id(),
        new BeamSetting(
            direction(beam, request),
            within("directivity", directivity, beam.directivity()),
            within("power_w", wantedW, powerW)));
    return new Overrides(Mode.MANUAL, aimed, parked, parks);
  }

  static Beam find(String id, List<Beam> beams) {
    List<String> ids = beams.stream().map(Beam::id).toList();
    if (!ids.contains(id)) {
      throw new InputException("no beam " + Text.quote(id) + "; " + Text.suggestion(id, ids));
    }
    return beams.get(ids.indexOf(id));
  }

  private static Vec3 direction(Beam beam, Request.Aim request) {
    Vec3 aim =
        (request.isPoint() ? request.target().minus(beam.position()) : request.target()).unit();
    if (!aim.isFinite() || aim.equals(Vec3.ZERO)) {
      throw new InputException("that point gives " + beam.id() + " no direction");
    }
    double tiltDeg = aim.angleToDeg(beam.rest());
    if (tiltDeg > beam.maxTiltDeg() + ROUNDING_DEG) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "that aim is %.1f degrees from rest, and %s reaches %.1f",
              tiltDeg,
              beam.id(),
              beam.maxTiltDeg()));
    }
    return aim;
  }

  private Interval powerLeftFor(Beam beam, List<Beam> beams, double totalPowerW) {
    double takenW =
        beams.stream()
            .filter(other -> !other.equals(beam))
            .mapToDouble(other -> apply(other, totalPowerW).powerW().min())
            .sum();
    double mostW = Math.max(0, Math.min(beam.powerW().max(), totalPowerW - takenW));
    return new Interval(Math.min(beam.powerW().min(), mostW), mostW);
  }

  private static double within(String name, double value, Interval range) {
    if (!range.contains(value)) {
      throw new InputException(
          name
              + " is out of range; use "
              + Text.number(range.min())
              + " to "
              + Text.number(range.max()));
    }
    return value;
  }
}

package dev.luxsteer.rig;

import dev.luxsteer.optics.BeamSetting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Notices devices that have come to rest, but not on what they were commanded. */
final class PlanCheck {
  /** Between two steps of a ramp, and just after a command, they are at rest for a moment. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static final double AIM_DEG = 0.05;
  private static final double PART = 1e-3;

  private List<String> differences = List.of();
  private Duration lasted = Duration.ZERO;

  /** Call at intervals. A beam that is not ready has a cause of its own to show. */
  void observe(List<BeamOutputs> beams, List<BeamSetting> commanded, Duration sinceLast) {
    List<String> found = new ArrayList<>();
    if (beams.stream().noneMatch(BeamOutputs::isMoving)) {
      for (int i = 0; i < commanded.size(); i++) {
        BeamOutputs beam = beams.get(i);
        BeamSetting planned = commanded.get(i);
        beam.restingOn()
            .flatMap(actual -> difference(actual, planned))
            .ifPresent(text -> found.add(beam.id() + " is not on its plan: its " + text));
      }
    }
    differences = found;
    lasted = found.isEmpty() ? Duration.ZERO : lasted.plus(sinceLast);
  }

  /** One line for each beam that has stayed off its setting. */
  List<String> problems() {
    return lasted.compareTo(PATIENCE) < 0 ? List.of() : differences;
  }

  private static Optional<String> difference(BeamSetting actual, BeamSetting planned) {
    double offDeg = actual.aim().angleToDeg(planned.aim());
    return offDeg <= AIM_DEG
        ? difference("directivity", actual.directivity(), planned.directivity())
            .or(() -> difference("power_w", actual.powerW(), planned.powerW()))
        : Optional.of(String.format(Locale.ROOT, "aim is off by %.2f degrees", offDeg));
  }

  private static Optional<String> difference(String name, double actual, double planned) {
    return Math.abs(actual - planned) <= PART * planned
        ? Optional.empty()
        : Optional.of(String.format(Locale.ROOT, "%s is %.4g, not %.4g", name, actual, planned));
  }
}

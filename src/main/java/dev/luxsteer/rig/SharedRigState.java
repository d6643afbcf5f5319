package dev.luxsteer.rig;

import dev.luxsteer.rig.safety.LightGuard;
import dev.luxsteer.rig.settings.BeamDevices;
import dev.luxsteer.rig.settings.RigSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that the control thread and the link workers share, under one lock that is never held while a
 * device is spoken to or a listener is called. It has no clock and no thread of its own.
 */
final class SharedRigState {
  private final List<BeamOutputs> beams = new ArrayList<>();
  private final LightGuard guard;
  private final PlanCheck planCheck = new PlanCheck();
  private final Runnable onChange;
  private final Consumer<Boolean> wakeWorkers;
  private @Nullable RigCommand command;
  private Headline announced;

  private record Headline(
      long settledSequence, boolean interlockOpen, List<BeamOutputs.Condition> beams) {}

  /**
   * @param leftLit the beams whose dimmers an earlier run may have left on
   * @param wakeWorkers called when dimmers may have work, with true if optics may have too
   */
  SharedRigState(
      RigSettings settings, Set<String> leftLit, Runnable onChange, Consumer<Boolean> wakeWorkers) {
    this.onChange = onChange;
    this.wakeWorkers = wakeWorkers;
    guard =
        new LightGuard(
            settings.devices().stream()
                .mapToDouble(beam -> beam.power().isPresent() ? beam.beam().powerW().max() : 0)
                .toArray());
    guard.interlock(settings.interlockGpio().isPresent());
    for (BeamDevices devices : settings.devices()) {
      beams.add(
          new BeamOutputs(devices, guard, beams.size(), leftLit.contains(devices.beam().id())));
    }
    coordinate();
    announced = headline();
  }

  /** Every output. Aim comes first, because it is what users wait for. */
  List<OutputState<?>> outputs() {
    return beams.stream()
        .flatMap(beam -> beam.outputs().stream())
        .sorted(Comparator.comparing(output -> output.part().role()))
        .toList();
  }

  void command(RigCommand next) {
    synchronized (this) {
      guard.renew(next.permit());
      if (next.equals(command)) {
        return;
      }
      command = next;
      for (int i = 0; i < beams.size(); i++) {
        beams.get(i).want(next.settings().get(i));
      }
      coordinate();
    }
    wakeWorkers.accept(true);
    announce();
  }

  /** Call at intervals, whatever the control cycle does. */
  void age(Duration sinceLast) {
    change(
        () -> {
          guard.age(sinceLast);
          planCheck.observe(beams, command == null ? List.of() : command.settings(), sinceLast);
        });
  }

  /** Has the guard hear of something, and the devices act on it. */
  void tellGuard(Consumer<LightGuard> news) {
    change(() -> news.accept(guard));
  }

  synchronized <T> Optional<T> next(OutputState<T> output) {
    Optional<T> next = output.next();
    if (next.isPresent()) {
      coordinate();
    }
    return next;
  }

  synchronized boolean mustCutIn(OutputState<?> output) {
    return output.mustCutIn();
  }

  synchronized boolean awaitsDark(OutputState<?> output) {
    return output.awaitsDark();
  }

  synchronized void accepted(OutputState<?> output, String rawOutput) {
    output.accepted(rawOutput);
  }

  <T> void settled(OutputState<T> output, T setpoint) {
    change(() -> output.settled(setpoint));
  }

  void failed(List<OutputState<?>> outputs, Health health, String cause) {
    change(() -> outputs.forEach(output -> output.failed(health, cause)));
  }

  /** Gives a cause for those that have not started yet. */
  void slowToStart(List<OutputState<?>> outputs, String cause) {
    change(
        () ->
            outputs.stream()
                .filter(output -> output.health() == Health.STARTING)
                .forEach(output -> output.failed(Health.STARTING, cause)));
  }

  void poweredDown(OutputState<?> output) {
    change(output::poweredDown);
  }

  /** After this, the light that these have not confirmed as off shows as stranded. */
  void abandon(List<OutputState<?>> outputs) {
    change(() -> outputs.forEach(OutputState::abandon));
  }

  /** Whether a beam may be lit, and its dimmer can still be expected to answer. */
  synchronized boolean isDimming(String beamId) {
    return beams.stream().anyMatch(beam -> beam.id().equals(beamId) && beam.isDimming());
  }

  synchronized RigState state() {
    List<BeamState> states = beams.stream().map(BeamOutputs::state).toList();
    return new RigState(
        settledSequence(), guard.isInterlockOpen(), planCheck.problems(), guard.endedBy(), states);
  }

  /** Tells the listener if health, the interlock or the settled command has changed. */
  void announce() {
    boolean changed;
    synchronized (this) {
      Headline now = headline();
      changed = !now.equals(announced);
      announced = now;
    }
    if (changed) {
      onChange.run();
    }
  }

  private void change(Runnable change) {
    boolean opticsWaited;
    synchronized (this) {
      opticsWaited = beams.stream().anyMatch(BeamOutputs::opticsAwaitDark);
      change.run();
      coordinate();
    }
    wakeWorkers.accept(opticsWaited);
    announce();
  }

  /** If the beams ask for more than stranded light leaves of the total, all are dimmed alike. */
  private void coordinate() {
    double freeW = guard.totalW();
    double askedW = 0;
    for (BeamOutputs beam : beams) {
      freeW = Math.max(0, freeW - beam.strandedW());
      askedW += beam.askedW();
    }
    for (BeamOutputs beam : beams) {
      beam.coordinate(askedW > freeW ? freeW / askedW : 1);
    }
  }

  /** Devices that are dark for want of a permit are not on their command. */
  synchronized long settledSequence() {
    return command != null && guard.hasPermit() && beams.stream().allMatch(BeamOutputs::hasArrived)
        ? command.sequence()
        : RigState.UNDER_WAY;
  }

  private Headline headline() {
    return new Headline(
        settledSequence(),
        guard.isInterlockOpen(),
        beams.stream().map(BeamOutputs::condition).toList());
  }
}

package dev.luxsteer.control;

import dev.luxsteer.input.InputException;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.rig.Devices;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Carries out operators' requests. They skip {@code min_interval_ms}, so they wait in line to keep
 * the light from flickering. A park is never kept waiting or refused, needs no control cycle, and
 * cancels all that came before it. Safe for use from several threads.
 */
public final class Operator {
  private static final long PACE_NANOS = Duration.ofMillis(100).toNanos();
  private static final int MAX_WAITING = 16;
  private static final String STOPPING = "the daemon is stopping";

  private record Ticket(Request request, CompletableFuture<Mode> answer) {}

  private final Devices rig;
  private final Deque<Ticket> waiting = new ArrayDeque<>();
  private Overrides overrides;
  private OptionalLong servedAtNanos = OptionalLong.empty();
  private boolean ended;

  public Operator(Devices rig, boolean parked) {
    this.rig = rig;
    overrides = parked ? Overrides.NONE.parking() : Overrides.NONE;
  }

  public synchronized Overrides overrides() {
    return overrides;
  }

  /** Completes with the mode that the request led to, or fails with the reason for its refusal. */
  public synchronized CompletableFuture<Mode> submit(Request request, long nowNanos) {
    var answer = new CompletableFuture<Mode>();
    if (request instanceof Request.Park) {
      overrides = overrides.parking();
      rig.parked(overrides.parks());
      servedAtNanos = OptionalLong.of(nowNanos);
      refuseAll("cancelled by a park request");
      answer.complete(Mode.PARK);
    } else if (ended || waiting.size() == MAX_WAITING) {
      answer.completeExceptionally(
          new InputException(ended ? STOPPING : "too many requests; ten a second are served"));
    } else {
      waiting.add(new Ticket(request, answer));
    }
    return answer;
  }

  /**
   * Carries out the request whose turn it is, if any.
   *
   * @param present by id, what the beams have been told
   */
  public synchronized void serve(
      ControlSettings settings, Supplier<Map<String, BeamSetting>> present, long nowNanos) {
    if (wakeAtNanos(nowNanos).stream().noneMatch(atNanos -> atNanos - nowNanos <= 0)) {
      return;
    }
    servedAtNanos = OptionalLong.of(nowNanos);
    // It stays in line until it is answered, so that it is refused with the rest if this throws.
    Ticket next = waiting.element();
    try {
      overrides = obey(next.request(), settings, present);
      next.answer().complete(overrides.mode());
    } catch (InputException refusal) {
      next.answer().completeExceptionally(refusal);
    }
    waiting.remove();
  }

  /** When the next one's turn comes, if any waits. */
  public synchronized OptionalLong wakeAtNanos(long nowNanos) {
    return waiting.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(servedAtNanos.orElse(nowNanos - PACE_NANOS) + PACE_NANOS);
  }

  /** No cycle will run again, so all but a park is refused. */
  public synchronized void end() {
    ended = true;
    refuseAll(STOPPING);
  }

  private Overrides obey(
      Request request, ControlSettings settings, Supplier<Map<String, BeamSetting>> present) {
    if (request instanceof Request.Reset reset) {
      List<Beam> all = settings.beams();
      reset
          .beam()
          .map(id -> List.of(Overrides.find(id, all)))
          .orElse(all)
          .forEach(beam -> rig.reset(beam.id()));
      return overrides;
    } else if (request instanceof Request.Aim aim) {
      return overrides.aiming(aim, settings);
    }
    return request instanceof Request.Hold
        ? overrides.holding(present.get())
        : overrides.resuming();
  }

  private void refuseAll(String why) {
    waiting.forEach(ticket -> ticket.answer().completeExceptionally(new InputException(why)));
    waiting.clear();
  }
}

package dev.luxsteer.rig;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.rig.settings.Role;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * The rig's own guard, order and settling, with a stand-in for each link's thread that runs on a
 * stepped clock. Unlike those of a {@link VirtualRig}, its devices start, fail and stop.
 */
public final class SteppedRig implements Devices {
  public static final long NEVER = Long.MAX_VALUE;

  private static final long CHECK_NANOS = Duration.ofMillis(500).toNanos();
  private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();

  /** What is at the other end of the wires. */
  public interface Wiring {
    /** Parts with the same name fail together. */
    String link(Part<?> part);

    <T> Actuator<T> actuator(Part<T> part);

    void check(Part<?> part) throws DeviceException;
  }

  private enum Stage {
    WAITING,
    SERVING,
    DIMMING,
    PARKING,
    STOPPED
  }

  private final SharedRigState shared;
  private final Wiring wiring;
  private final LongSupplier clock;
  private final Collection<Link> links;
  private boolean stirred;
  private boolean closing;
  private long ageAtNanos;

  public SteppedRig(
      RigSettings settings, Leftovers found, Wiring wiring, LongSupplier clock, Runnable onChange) {
    this.wiring = wiring;
    this.clock = clock;
    ageAtNanos = clock.getAsLong() + LinkWatch.PERIOD.toNanos();
    shared = new SharedRigState(settings, found.lit(), onChange, optics -> stirred = true);
    Map<String, Link> byName = new LinkedHashMap<>();
    for (OutputState<?> output : shared.outputs()) {
      Part<?> part = output.part();
      Link link = byName.computeIfAbsent(wiring.link(part), name -> new Link());
      link.outputs.add(output);
      link.drives.add(new Drive<>(shared, output, clock));
      link.latched |=
          found.latched().stream()
              .anyMatch(
                  it -> it.beam().equals(part.beam()) && it.role().equals(part.role().word()));
    }
    links = byName.values();
    links.stream()
        .filter(link -> link.latched)
        .forEach(link -> shared.failed(link.outputs, Health.LATCHED, "from before"));
  }

  /** Does all that is due, and returns when more is. */
  public long work() {
    long nowNanos = clock.getAsLong();
    if (nowNanos >= ageAtNanos) {
      ageAtNanos += LinkWatch.PERIOD.toNanos();
      shared.age(LinkWatch.PERIOD);
    }
    long waitNanos;
    do {
      stirred = false;
      waitNanos = ageAtNanos - nowNanos;
      for (Link link : links) {
        waitNanos = Math.min(waitNanos, link.step(nowNanos));
      }
    } while (stirred || waitNanos == 0);
    return nowNanos + waitNanos;
  }

  public void interlock(boolean open) {
    shared.tellGuard(guard -> guard.interlock(open));
  }

  /** Starts to power down. */
  public void close() {
    end("closed");
    closing = true;
  }

  public boolean isClosed() {
    return closing && links.stream().allMatch(link -> link.stage == Stage.STOPPED);
  }

  @Override
  public RigState state() {
    return shared.state();
  }

  @Override
  public void command(RigCommand command) {
    shared.command(command);
  }

  @Override
  public void reset(String beamId) {
    links.stream()
        .filter(link -> link.outputs.stream().anyMatch(it -> it.part().beam().equals(beamId)))
        .forEach(link -> link.latched = false);
  }

  @Override
  public void parked(long parks) {
    shared.tellGuard(guard -> guard.parked(parks));
  }

  @Override
  public void end(String cause) {
    shared.tellGuard(guard -> guard.end(cause));
  }

  private final class Link {
    final List<OutputState<?>> outputs = new ArrayList<>();
    final List<Drive<?>> drives = new ArrayList<>();
    final Deque<Drive<?>> poweringDown = new ArrayDeque<>();
    Stage stage = Stage.WAITING;
    boolean latched;
    long dueNanos = Long.MIN_VALUE;

    /** Returns the wait until its next step. */
    long step(long nowNanos) {
      try {
        return switch (stage) {
          case WAITING -> connect(nowNanos);
          case SERVING -> closing ? dim() : serve(nowNanos);
          case DIMMING -> awaitDark();
          case PARKING -> park(nowNanos);
          case STOPPED -> NEVER;
        };
      } catch (DeviceException e) {
        fail(e);
        dueNanos = nowNanos + RETRY_NANOS;
        return stage == Stage.SERVING ? dim() : 0;
      }
    }

    private long connect(long nowNanos) throws DeviceException {
      if (closing) {
        shared.abandon(outputs);
        stage = Stage.STOPPED;
      } else if (latched || nowNanos < dueNanos) {
        return latched ? NEVER : dueNanos - nowNanos;
      } else {
        wiring.check(outputs.get(0).part());
        drives.forEach(this::attach);
        stage = Stage.SERVING;
      }
      return 0;
    }

    private <T> void attach(Drive<T> drive) {
      drive.attach(wiring.actuator(drive.part()));
    }

    private long serve(long nowNanos) throws DeviceException {
      if (nowNanos >= dueNanos) {
        wiring.check(outputs.get(0).part());
        dueNanos = nowNanos + CHECK_NANOS;
      }
      long waitNanos = dueNanos - nowNanos;
      for (Drive<?> drive : drives) {
        if (drive.isDueToPowerUp()) {
          drive.powerUp();
        }
        waitNanos = Math.min(waitNanos, drive.advance());
      }
      return waitNanos;
    }

    private long dim() {
      drives.stream()
          .filter(drive -> drive.part().role() == Role.POWER && powerDown(drive))
          .forEach(poweringDown::add);
      stage = Stage.DIMMING;
      return 0;
    }

    private long awaitDark() {
      long waitNanos = poweringDown.stream().mapToLong(Drive::floorLeftNanos).max().orElse(0);
      if (waitNanos == 0) {
        poweringDown.forEach(Drive::confirmPoweredDown);
        poweringDown.clear();
        shared.abandon(outputs);
        drives.stream().filter(it -> it.part().role() != Role.POWER).forEach(poweringDown::add);
        stage = Stage.PARKING;
      }
      return waitNanos;
    }

    private long park(long nowNanos) {
      Drive<?> next = poweringDown.peek();
      if (next == null) {
        stage = Stage.WAITING;
        dueNanos = nowNanos + RETRY_NANOS;
      } else if (!next.isDueToPowerDown()) {
        return next.floorLeftNanos() > 0 ? next.floorLeftNanos() : NEVER;
      } else if (powerDown(poweringDown.remove())) {
        next.confirmPoweredDown();
      }
      return 0;
    }

    private boolean powerDown(Drive<?> drive) {
      try {
        drive.powerDown();
        return true;
      } catch (DeviceException e) {
        if (e.latches() && !closing) {
          fail(e);
        }
        return false;
      }
    }

    private void fail(DeviceException e) {
      latched |= e.latches();
      shared.failed(outputs, latched ? Health.LATCHED : Health.FAULT, e.getMessage());
    }
  }
}

package dev.luxsteer.rig;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.RigSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The rig's own ordering, ramps and settling times on a clock that the caller steps, with no
 * threads and no devices. Every part starts ready, at rest and dark.
 */
public final class VirtualRig implements Devices {
  /** Hears of each setpoint as a device would. */
  public interface Observer {
    /** It has powered up, and rests at a setpoint. */
    default void started(Part<?> part, Object setpoint) {}

    default void sent(Part<?> part, Object setpoint, long atNanos) {}
  }

  private final SharedRigState shared;
  private final Observer observer;
  private final List<VirtualPart<?>> parts = new ArrayList<>();
  private long nowNanos;
  private long waitNanos = Drive.IDLE;
  private boolean stirred;

  public VirtualRig(RigSettings settings, long startNanos) {
    this(settings, startNanos, new Observer() {});
  }

  public VirtualRig(RigSettings settings, long startNanos, Observer observer) {
    this.observer = observer;
    nowNanos = startNanos;
    shared = new SharedRigState(settings, Set.of(), () -> {}, optics -> stirred = true);
    shared.tellGuard(guard -> guard.interlock(false));
    shared.outputs().forEach(output -> parts.add(new VirtualPart<>(output)));
    parts.forEach(VirtualPart::recover);
  }

  @Override
  public void command(RigCommand command) {
    shared.command(command);
    work();
  }

  @Override
  public RigState state() {
    return shared.state();
  }

  /** Whether a part then works again is for {@link #setHealth} to say. */
  @Override
  public void reset(String beamId) {}

  @Override
  public void parked(long parks) {
    shared.tellGuard(guard -> guard.parked(parks));
    work();
  }

  @Override
  public void end(String cause) {
    shared.tellGuard(guard -> guard.end(cause));
    work();
  }

  /** The same as that of {@link #state}, and cheaper. */
  public long settledSequence() {
    return shared.settledSequence();
  }

  /** When a device next has something to do. */
  public OptionalLong wakeAtNanos() {
    return waitNanos == Drive.IDLE ? OptionalLong.empty() : OptionalLong.of(nowNanos + waitNanos);
  }

  public void advanceTo(long atNanos) {
    while (waitNanos <= atNanos - nowNanos) {
      nowNanos += waitNanos;
      work();
    }
    waitNanos = waitNanos == Drive.IDLE ? waitNanos : waitNanos - (atNanos - nowNanos);
    nowNanos = atNanos;
  }

  public void interlock(boolean open) {
    shared.tellGuard(guard -> guard.interlock(open));
    work();
  }

  /** Fails a part, or makes it ready again. A part that is not there is passed over. */
  public void setHealth(String beam, String role, Health health, String cause) {
    for (VirtualPart<?> part : parts) {
      if (part.output.part().beam().equals(beam) && part.output.part().role().word().equals(role)) {
        if (health != Health.READY) {
          shared.failed(List.of(part.output), health, cause);
        } else if (part.output.health() != Health.READY) {
          part.recover();
        }
      }
    }
    work();
  }

  private void work() {
    do {
      stirred = false;
      waitNanos = Drive.IDLE;
      for (VirtualPart<?> part : parts) {
        waitNanos = Math.min(waitNanos, part.advance());
      }
    } while (stirred || waitNanos == 0);
  }

  private final class VirtualPart<T> implements Actuator<T> {
    private final OutputState<T> output;
    private final Drive<T> drive;

    VirtualPart(OutputState<T> output) {
      this.output = output;
      drive = new Drive<>(shared, output, () -> nowNanos);
    }

    /** A real part counts as ready when its first setpoint has settled, so that time has passed. */
    void recover() {
      drive.attachRunning(this);
      T first = output.assumeStarted();
      observer.started(output.part(), first);
      shared.settled(output, first);
    }

    long advance() {
      try {
        return output.health() == Health.READY ? drive.advance() : Drive.IDLE;
      } catch (DeviceException e) {
        throw new IllegalStateException("a virtual part cannot fail", e);
      }
    }

    @Override
    public String set(T setpoint) {
      observer.sent(output.part(), setpoint, nowNanos);
      return "";
    }

    @Override
    public Arrival arrival() {
      return Arrival.ON_TARGET;
    }

    @Override
    public void powerUp() {}

    @Override
    public void powerDown(double settleMs) {}
  }
}

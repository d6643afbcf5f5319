package dev.luxsteer.soak;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.rig.settings.Part;
import dev.luxsteer.rig.settings.Role;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;

/** One device as it really is, known only by what it was told. It outlives any daemon. */
final class Hardware {
  enum Order {
    POWER_UP,
    SET,
    POWER_DOWN
  }

  /** Hears of an order before it is carried out. */
  interface Watcher {
    void ordered(Hardware device, Order order, Object setpoint);

    void refused(Hardware device, boolean latches);
  }

  final Part<?> part;
  final String link;
  private final LongSupplier clock;
  private final Watcher watcher;
  private Optional<DeviceException> fault = Optional.empty();
  private long faultAtNanos;
  private long lagNanos;
  private double fromW;
  private Object to;
  private long orderedAtNanos = Long.MIN_VALUE / 2;
  private long restsAtNanos = Long.MIN_VALUE / 2;
  private boolean working;

  Hardware(Part<?> part, LongSupplier clock, Watcher watcher) {
    this.part = part;
    this.clock = clock;
    this.watcher = watcher;
    // Dynamixel heads share a port, and yet fail one by one.
    link =
        Set.of("simulated", "dynamixel").contains(part.driver())
            ? toString()
            : part.link().address();
    to = safe();
  }

  void setFault(Optional<DeviceException> next) {
    faultAtNanos = fault.isEmpty() ? clock.getAsLong() : faultAtNanos;
    fault = next;
  }

  /** From now on it takes this much longer than its settling time, and says so. */
  void setLag(long nanos) {
    lagNanos = part.role() != Role.POWER && nanos < part.settling().timeoutMs() * 5e5 ? nanos : 0;
  }

  /** A new daemon cannot know when the last one spoke to it. */
  void disconnect() {
    working = false;
    orderedAtNanos = Long.MIN_VALUE / 2;
  }

  boolean hasBeenBrokenFor(long nanos) {
    return fault.isPresent() && clock.getAsLong() - faultAtNanos >= nanos;
  }

  /** Whether it has taken a setpoint since it last failed or was powered up or down. */
  boolean isWorking() {
    return working;
  }

  boolean isAtRest() {
    return clock.getAsLong() >= restsAtNanos;
  }

  boolean isInsideSettlingTime() {
    return clock.getAsLong() - orderedAtNanos < Math.round(part.settling().floorMs() * 1e6);
  }

  long orderedAtNanos() {
    return orderedAtNanos;
  }

  long restsAtNanos() {
    return restsAtNanos;
  }

  Object told() {
    return to;
  }

  double level() {
    return (double) to;
  }

  /** Of a dimmer, which is anywhere between two levels until it has settled. */
  double mayEmitW() {
    return isAtRest() ? level() : Math.max(fromW, level());
  }

  void check() throws DeviceException {
    if (fault.isPresent()) {
      working = false;
      watcher.refused(this, fault.get().latches());
      throw fault.get();
    }
  }

  <T> Actuator<T> actuator() {
    return new Actuator<>() {
      @Override
      public void powerUp() throws DeviceException {
        obey(Order.POWER_UP, safe());
      }

      @Override
      public String set(T setpoint) throws DeviceException {
        obey(Order.SET, setpoint);
        return "";
      }

      @Override
      public Arrival arrival() throws DeviceException {
        check();
        return Arrival.of(isAtRest());
      }

      @Override
      public void powerDown(double settleMs) throws DeviceException {
        obey(Order.POWER_DOWN, safe());
      }
    };
  }

  private void obey(Order order, Object setpoint) throws DeviceException {
    check();
    watcher.ordered(this, order, setpoint);
    fromW = part.role() == Role.POWER ? mayEmitW() : 0;
    to = setpoint;
    working = order == Order.SET;
    restsAtNanos =
        clock.getAsLong() + Math.round(part.settling().floorMs() * 1e6) + (working ? lagNanos : 0);
    // A driver's power-up returns once the device is ready for a setpoint.
    orderedAtNanos = order == Order.POWER_UP ? orderedAtNanos : clock.getAsLong();
  }

  private Object safe() {
    return part.role() == Role.AIM ? Axes.CENTRE : (Object) 0.0;
  }

  @Override
  public String toString() {
    return part.beam() + " " + part.role().word();
  }
}

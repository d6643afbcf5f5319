package dev.luxsteer.device.driver.robotis;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Pause;
import java.util.List;

/** Two servos that aim one beam. The bus's adapter says nothing, so only they can be asked. */
final class DynamixelHead implements Device, Actuator<Axes> {
  private static final int REBOOT_MS = 1000;

  private final DynamixelBus bus;
  private final DynamixelServo pan;
  private final DynamixelServo tilt;

  DynamixelHead(DynamixelBus bus, DynamixelAim settings) {
    this.bus = bus;
    var packets = new DynamixelPackets(bus);
    pan = new DynamixelServo(packets, settings.pan(), settings.profile());
    tilt = new DynamixelServo(packets, settings.tilt(), settings.profile());
  }

  @Override
  public String identify() throws DeviceException {
    return pan.identify() + "; " + tilt.identify();
  }

  /** This is also the traffic that keeps each servo's watchdog quiet. */
  @Override
  public void check() throws DeviceException {
    pan.check();
    tilt.check();
  }

  @Override
  public void reset() throws DeviceException {
    boolean panRebooted = pan.rebootIfInError();
    if (tilt.rebootIfInError() || panRebooted) {
      Pause.millis(REBOOT_MS);
    }
  }

  @Override
  public void powerUp() throws DeviceException {
    pan.prepare();
    tilt.prepare();
    pan.switchOn();
    tilt.switchOn();
  }

  @Override
  public String set(Axes axes) throws DeviceException {
    axes.requireInTravel();
    return "steps " + pan.moveTo(axes.x()) + ", " + tilt.moveTo(axes.y());
  }

  @Override
  public Arrival arrival() throws DeviceException {
    Arrival first = pan.arrival();
    Arrival second = tilt.arrival();
    String between = first.miss().isEmpty() || second.miss().isEmpty() ? "" : ", and ";
    return new Arrival(first.atRest() && second.atRest(), first.miss() + between + second.miss());
  }

  /** Both are parked whatever the other does, and a fault that latches is the one thrown. */
  @Override
  public void powerDown(double settleMs) throws DeviceException {
    DeviceException worst = null;
    for (DynamixelServo servo : List.of(pan, tilt)) {
      try {
        servo.park();
      } catch (DeviceException e) {
        worst = worst == null || (e.latches() && !worst.latches()) ? e : worst;
      }
    }
    if (worst != null) {
      throw worst;
    }
  }

  @Override
  public void close() {
    bus.leave();
  }
}

package dev.luxsteer.device.driver.pwm;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Power;
import dev.luxsteer.device.PwmChannel;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.Table;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Interval;
import java.util.List;
import java.util.Locale;

/**
 * The {@code pwm} driver: a hardware PWM pin into an LED driver's dimming input.
 *
 * @param table from watts to the duty cycle in per cent
 */
public record PwmPower(PwmChannel channel, int frequencyHz, Table table)
    implements Power, DeviceAddress {
  /** Slower dimming can be seen as flicker. */
  private static final int MIN_HZ = 3000;

  /** For the filter that smooths the pulses into a level. */
  private static final double SETTLE_MS = 10;

  public static PwmPower read(Section power, Interval powerW) {
    return new PwmPower(
        PwmChannel.read(power),
        power.integer("frequency_hz", 25_000, MIN_HZ, 1_000_000),
        Table.readFromZero(power.required("table_percent"), powerW.max(), 100));
  }

  @Override
  public DeviceAddress link() {
    return this;
  }

  @Override
  public String address() {
    return channel.name();
  }

  @Override
  public List<String> claims() {
    return List.of(channel.claim());
  }

  @Override
  public SettlingRule settling() {
    return SettlingRule.after(SETTLE_MS);
  }

  @Override
  public Device open(Board board) throws DeviceException {
    return new Dimmer(board.pwm(channel, frequencyHz), table);
  }

  @Override
  public Actuator<Double> on(Device device) {
    return (Dimmer) device;
  }

  private record Dimmer(Board.Pwm pwm, Table table) implements Device, Actuator<Double> {
    @Override
    public String identify() {
      return pwm.describe() + "; what is wired to it cannot answer";
    }

    @Override
    public List<String> warnings() {
      return pwm.warnings();
    }

    @Override
    public void check() throws DeviceException {
      pwm.check();
    }

    @Override
    public void powerUp() throws DeviceException {
      pwm.setDuty(0);
    }

    @Override
    public String set(Double watts) throws DeviceException {
      double percent = table.output(watts);
      pwm.setDuty(percent);
      return String.format(Locale.ROOT, "%.2f %%", percent);
    }

    @Override
    public Arrival arrival() {
      return Arrival.ON_TARGET;
    }

    @Override
    public void powerDown(double settleMs) throws DeviceException {
      pwm.setDuty(0);
    }

    @Override
    public void close() {
      pwm.close();
    }
  }
}

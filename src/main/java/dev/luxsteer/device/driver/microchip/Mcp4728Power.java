package dev.luxsteer.device.driver.microchip;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Power;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.Table;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Interval;
import java.util.List;
import java.util.Locale;

/**
 * The {@code mcp4728} driver: one of a DAC's four outputs into an LED driver's analogue input.
 *
 * @param channel 0 to 3, for A to D
 * @param table from watts to volts
 */
public record Mcp4728Power(Chip link, int channel, Table table) implements Power {
  private static final List<String> CHANNELS = List.of("a", "b", "c", "d");

  /** The chip at an I2C address. */
  public record Chip(int bus, int device) implements DeviceAddress {
    @Override
    public String address() {
      return String.format(Locale.ROOT, "I2C bus %d address 0x%02x", bus, device);
    }

    @Override
    public Device open(Board board) throws DeviceException {
      return new Mcp4728(board.i2c(bus, device));
    }
  }

  public static Mcp4728Power read(Section power, Interval powerW) {
    return new Mcp4728Power(
        new Chip(
            power.integer("i2c_bus", 1, 0, 99), power.integer("i2c_address", 0x60, 0x60, 0x67)),
        CHANNELS.indexOf(power.required("channel").choice(CHANNELS)),
        Table.readFromZero(power.required("table_v"), powerW.max(), 2 * Mcp4728.REFERENCE_V));
  }

  @Override
  public List<String> claims() {
    return List.of(link.address() + " channel " + CHANNELS.get(channel));
  }

  @Override
  public SettlingRule settling() {
    return SettlingRule.after(SettlingRule.USUAL_MS);
  }

  @Override
  public Actuator<Double> on(Device device) {
    Mcp4728 dac = (Mcp4728) device;
    boolean doubled = table.outputs().max() > Mcp4728.REFERENCE_V;
    return new Actuator<>() {
      @Override
      public void powerUp() throws DeviceException {
        set(0.0);
      }

      @Override
      public String set(Double watts) throws DeviceException {
        double volts = table.output(watts);
        dac.write(channel, volts, doubled);
        return String.format(Locale.ROOT, "%.3f V", volts);
      }

      @Override
      public Arrival arrival() {
        return Arrival.ON_TARGET;
      }

      @Override
      public void powerDown(double settleMs) throws DeviceException {
        set(0.0);
      }
    };
  }
}

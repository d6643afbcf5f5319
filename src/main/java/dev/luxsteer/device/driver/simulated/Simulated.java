package dev.luxsteer.device.driver.simulated;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Aim;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Focus;
import dev.luxsteer.device.Limits;
import dev.luxsteer.device.Output;
import dev.luxsteer.device.Power;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.kinematics.Gimbal;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Interval;
import java.util.List;
import java.util.Locale;

/** The {@code simulated} driver: it takes any finite setpoint, and does nothing with it. */
public final class Simulated {
  private Simulated() {}

  public static Aim aim(Section unused) {
    return new SimulatedAim();
  }

  public static Focus focus(Section unused, Interval directivity) {
    return new SimulatedLevel("directivity", directivity);
  }

  public static Power power(Section unused, Interval powerW) {
    return new SimulatedLevel("watts", powerW);
  }

  private interface SimulatedOutput<T> extends Output<T>, Actuator<T> {
    @Override
    default DeviceAddress link() {
      return new Nowhere();
    }

    @Override
    default List<String> claims() {
      return List.of();
    }

    @Override
    default SettlingRule settling() {
      return SettlingRule.after(SettlingRule.USUAL_MS);
    }

    @Override
    default Actuator<T> on(Device device) {
      return this;
    }

    @Override
    default void powerUp() {}

    @Override
    default Arrival arrival() {
      return Arrival.ON_TARGET;
    }

    @Override
    default void powerDown(double settleMs) {}
  }

  private record SimulatedAim() implements Aim, SimulatedOutput<Axes> {
    @Override
    public Kinematics kinematics() {
      return new Gimbal(180, 90);
    }

    @Override
    public String set(Axes axes) throws DeviceException {
      axes.requireInTravel();
      return String.format(Locale.ROOT, "x=%.4f y=%.4f", shown(axes.x()), shown(axes.y()));
    }

    /** Rounded here, so that no zero gets a minus sign. */
    private static double shown(double axis) {
      return Math.round(axis * 1e4) / 1e4;
    }
  }

  private record SimulatedLevel(String name, Interval range)
      implements Focus, Power, SimulatedOutput<Double> {
    @Override
    public String set(Double level) throws DeviceException {
      Limits.require(level, range.min(), range.max(), name);
      return String.format(Locale.ROOT, "%s=%.3f", name, level);
    }
  }

  private record Nowhere() implements DeviceAddress, Device {
    @Override
    public String address() {
      return "simulated";
    }

    @Override
    public Device open(Board board) {
      return this;
    }

    @Override
    public String identify() {
      return "no hardware";
    }

    @Override
    public void check() {}

    @Override
    public void close() {}
  }
}

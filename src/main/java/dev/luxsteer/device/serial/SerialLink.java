package dev.luxsteer.device.serial;

import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.DeviceException;

/** A link over a serial port. */
public interface SerialLink extends DeviceAddress {
  SerialSettings serial();

  /** Shakes hands over an open line. The device that it returns closes the line. */
  Device greet(Line line) throws DeviceException;

  @Override
  default String address() {
    return serial().port().toString();
  }

  @Override
  default Device open(Board board) throws DeviceException {
    Line line = Line.open(serial());
    try {
      return greet(line);
    } catch (DeviceException | RuntimeException e) {
      line.close();
      throw e;
    }
  }
}

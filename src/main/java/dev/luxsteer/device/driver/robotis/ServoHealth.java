package dev.luxsteer.device.driver.robotis;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a servo says of itself. It keeps each error's bit until it is rebooted.
 *
 * @param errors the bits of its Hardware Error Status
 * @param shutdownOn those of them for which it is set to go slack
 */
record ServoHealth(boolean hasTorque, int errors, int shutdownOn) {
  private static final int VOLTAGE = 0x01;
  private static final Map<Integer, String> NAMES =
      Map.of(
          VOLTAGE,
          "supply voltage out of range",
          0x04,
          "too hot",
          0x08,
          "encoder fault",
          0x10,
          "electrical fault",
          0x20,
          "overloaded");

  /** Whether its supply is out of range, or was so for a moment. */
  boolean hadBadVoltage() {
    return (errors & VOLTAGE) != 0;
  }

  /** An XL430 works on through a voltage error, unless it has been set not to. */
  boolean needsReboot() {
    return (errors & (shutdownOn | ~VOLTAGE)) != 0;
  }

  String describeErrors() {
    String names =
        NAMES.entrySet().stream()
            .filter(error -> (errors & error.getKey()) != 0)
            .map(Map.Entry::getValue)
            .sorted()
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "of an unknown kind" : names;
  }
}

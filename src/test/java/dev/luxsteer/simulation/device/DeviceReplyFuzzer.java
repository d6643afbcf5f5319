package dev.luxsteer.simulation.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs a serial driver through its whole life against its emulator, with one reply replaced by the
 * input. The first byte picks the driver, and the second the reply.
 */
public final class DeviceReplyFuzzer {
  private DeviceReplyFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length < 2) {
      return;
    }
    // Makes every wait of a driver end at once.
    Thread.currentThread().interrupt();
    try {
      live(
          SerialSubjects.ALL.get(Math.floorMod(input[0], SerialSubjects.ALL.size())),
          input[1] & 127,
          new String(input, 2, input.length - 2, ISO_8859_1));
    } catch (DeviceException e) {
      if (e.getMessage().chars().anyMatch(Character::isISOControl)) {
        throw new AssertionError("a cause with a control character", e);
      }
    } finally {
      Thread.interrupted();
    }
  }

  private static <T> void live(SerialSubjects.Subject<T> subject, int spoiltReply, String noise)
      throws DeviceException {
    Firmware honest = subject.firmware().apply(violation -> {});
    var replies = new AtomicInteger();
    Device device =
        subject.greet(
            command -> {
              if (command.contains("NaN") || command.contains("Infinity")) {
                throw new AssertionError("sent " + command);
              }
              String reply = honest.answer(command, EmulatedDevice.Fault.NONE, System.nanoTime());
              if (replies.getAndIncrement() != spoiltReply) {
                return reply;
              }
              // Noise alone would hardly ever get past a Dynamixel packet's CRC.
              return honest instanceof DynamixelFirmware && noise.startsWith("U")
                  ? DynamixelFirmware.packet(command.charAt(4), noise)
                  : noise;
            });
    Actuator<T> actuator = subject.output().on(device);
    subject.output().identify(device);
    device.warnings();
    actuator.powerUp();
    actuator.set(subject.setpoint());
    actuator.arrival();
    device.check();
    actuator.powerDown(250);
  }
}

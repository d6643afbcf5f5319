package dev.luxsteer.device.driver.pololu;

import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Limits;
import dev.luxsteer.device.SettlingRule;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.device.serial.SerialLink;
import dev.luxsteer.device.serial.SerialSettings;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Maestro servo controller in its compact protocol. Only queries are answered. */
final class Maestro implements Device {
  static final int MAX_CHANNEL = 23;
  static final Bounds PULSES_US = Bounds.of(64, 4080);

  /** A hobby servo needs about this long for 120°, and the controller cannot see its shaft. */
  static final SettlingRule SETTLING = SettlingRule.after(400);

  private static final byte SET_TARGET = (byte) 0x84;
  private static final byte GET_POSITION = (byte) 0x90;
  private static final byte GET_ERRORS = (byte) 0xA1;
  private static final int STEPS_PER_US = 4;
  private static final List<String> ERRORS =
      List.of(
          "serial signal",
          "serial overrun",
          "serial buffer full",
          "serial CRC",
          "serial protocol",
          "serial timeout",
          "script stack",
          "script call stack",
          "script program counter");

  private final Line line;
  private final Map<Integer, Integer> targets = new HashMap<>();

  /** The controller at a port. */
  record Port(SerialSettings serial) implements SerialLink {
    @Override
    public Device greet(Line line) throws DeviceException {
      var maestro = new Maestro(line);
      maestro.takeErrors(); // Those from before we came are not ours.
      return maestro;
    }
  }

  private Maestro(Line line) {
    this.line = line;
  }

  static SerialSettings readPort(Section output) {
    return SerialSettings.read(output, 115_200);
  }

  @Override
  public String identify() {
    return "answers as a Maestro, which has no id to give";
  }

  /** Any error has sent every servo home, so it concerns all who share the controller. */
  @Override
  public void check() throws DeviceException {
    int errors = line.retried(this::errorsSinceTargets);
    if (errors != 0) {
      throw new DeviceException(
          IntStream.range(0, ERRORS.size())
              .filter(bit -> (errors & 1 << bit) != 0)
              .mapToObj(ERRORS::get)
              .collect(Collectors.joining(", ", "reported an error: ", "")));
    }
  }

  @Override
  public void close() {
    line.close();
  }

  /** Sets a pulse width. A {@link #check} after it shows that it was accepted. */
  String setTarget(int channel, double pulseUs) throws DeviceException {
    Limits.require(pulseUs, PULSES_US.min(), PULSES_US.max(), "pulse width");
    int steps = (int) Math.round(pulseUs * STEPS_PER_US);
    send(channel, steps);
    targets.put(channel, steps);
    return Text.number((double) steps / STEPS_PER_US) + " µs";
  }

  /** False while a speed limit holds the pulse back, and for ever if a stored limit clips it. */
  boolean sendsTarget(int channel) throws DeviceException {
    int position = ask("get position", GET_POSITION, (byte) channel);
    return Math.abs(position - targets.getOrDefault(channel, position)) <= STEPS_PER_US;
  }

  private void send(int channel, int steps) throws DeviceException {
    line.send(new byte[] {SET_TARGET, (byte) channel, (byte) (steps & 0x7F), (byte) (steps >> 7)});
  }

  /** What was lost may be a target, or the one word of an error that sent every servo home. */
  private int errorsSinceTargets() throws DeviceException {
    if (line.isRepeating()) {
      for (Map.Entry<Integer, Integer> target : targets.entrySet()) {
        send(target.getKey(), target.getValue());
      }
    }
    return takeErrors();
  }

  private int takeErrors() throws DeviceException {
    int errors = ask("get errors", GET_ERRORS);
    if (errors >> ERRORS.size() != 0) {
      throw DeviceException.garbled("get errors", Integer.toHexString(errors));
    }
    return errors;
  }

  private int ask(String name, byte... query) throws DeviceException {
    byte[] reply =
        line.retried(
            () -> {
              line.send(query);
              return line.read(name, 2);
            });
    return (reply[0] & 0xFF) | (reply[1] & 0xFF) << 8;
  }
}

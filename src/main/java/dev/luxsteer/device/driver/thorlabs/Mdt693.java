package dev.luxsteer.device.driver.thorlabs;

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
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An MDT693B. Firmware up to 1.06 answers {@code *} before a value and {@code !} for a refusal;
 * from 1.09 it answers {@code >} after a value and {@code CMD_NOT_DEFINED>}. Each reply shows which
 * it is.
 */
final class Mdt693 implements Device {
  static final Bounds VOLTS = Bounds.of(0, 150);

  /** There is no on-target signal, and an open-loop piezo rings and creeps. */
  static final SettlingRule SETTLING = SettlingRule.after(20);

  private static final Pattern FIRMWARE = Pattern.compile("Firmware Version: *([^\r\n]*)");
  private static final Pattern VALUE =
      Pattern.compile("[*\\s]*\\[ *(\\d{1,3}(?:\\.\\d+)?) *][\\s>]*");
  private static final Pattern ACCEPTED = Pattern.compile("\\s*[*>]");
  private static final int QUIET_MS = 100;

  private final Line line;
  private String firmware = "";
  private double limitV;
  private double neededV;

  /** The controller at a port. */
  record Port(SerialSettings serial) implements SerialLink {
    @Override
    public Device greet(Line line) throws DeviceException {
      var controller = new Mdt693(line);
      controller.greet();
      return controller;
    }
  }

  private Mdt693(Line line) {
    this.line = line;
  }

  static SerialSettings readPort(Section output) {
    return SerialSettings.read(output, 115_200);
  }

  @Override
  public String identify() {
    return "MDT693B, firmware " + firmware + ", limited to " + Text.number(limitV) + " V";
  }

  @Override
  public void check() throws DeviceException {
    limitV = Double.parseDouble(exchange("vlimit?", Mdt693::endsQuery, VALUE).group(1));
    require(neededV);
  }

  @Override
  public void close() {
    line.close();
  }

  /** Throws, now and at each later check, unless the rear switch allows a voltage. */
  void require(double volts) throws DeviceException {
    neededV = Math.max(neededV, volts);
    if (neededV > limitV) {
      throw new DeviceException(
          "the rear switch limits it to %s V, but the config uses %s V"
              .formatted(Text.number(limitV), Text.number(neededV)));
    }
  }

  String set(char channel, double volts) throws DeviceException {
    Limits.require(volts, 0, limitV, "volts");
    String command = String.format(Locale.ROOT, "%cvoltage=%.2f", channel, volts);
    exchange(command, text -> text.endsWith("*") || endsWithPrompt(text), ACCEPTED);
    return command;
  }

  private void greet() throws DeviceException {
    line.send("\r");
    line.readUntilQuiet(QUIET_MS);
    String id = askId();
    if (!FIRMWARE.matcher(id).find()) {
      // Another program may have left it imitating an MDT693A.
      line.send("cm=0\r");
      line.readUntilQuiet(QUIET_MS);
      id = askId();
    }
    Matcher version = FIRMWARE.matcher(id);
    if (!version.find()) {
      throw DeviceException.garbled("id?", id);
    }
    firmware = version.group(1).strip();
    line.send("echo=0\r");
    line.readUntil("echo=0", text -> text.contains("[Echo Off]"));
    line.readUntilQuiet(QUIET_MS);
    check();
  }

  /** Old firmware marks no end of this reply. */
  private String askId() throws DeviceException {
    line.send("id?\r");
    return line.readUntil("id?", text -> FIRMWARE.matcher(text).find() || isRefusal(text))
        + line.readUntilQuiet(QUIET_MS);
  }

  private Matcher exchange(String command, Predicate<String> complete, Pattern form)
      throws DeviceException {
    return line.retried(
        () -> {
          line.discardInput(); // Some firmware sends a second prompt.
          line.send(command + "\r");
          String reply = line.readUntil(command, complete);
          if (isRefusal(reply)) {
            throw new DeviceException("refused " + Text.quote(command));
          }
          Matcher parts = form.matcher(reply);
          if (!parts.matches()) {
            throw DeviceException.garbled(command, reply);
          }
          return parts;
        });
  }

  private static boolean endsQuery(String text) {
    return endsWithPrompt(text) || (text.startsWith("*") && text.endsWith("]\r"));
  }

  private static boolean endsWithPrompt(String text) {
    return text.endsWith(">") || text.endsWith("!");
  }

  private static boolean isRefusal(String text) {
    return text.endsWith("!") || text.endsWith("CMD_NOT_DEFINED>");
  }
}

package dev.luxsteer.device.driver.physikinstrumente;

import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GCS 2.0 over a serial line. Only queries are answered, so each command is followed by one. */
final class Gcs implements Device {
  static final List<String> TILT_AXES = List.of("1", "2");

  private static final String NUMBER = "[-+]?(\\d{1,12}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?";
  private static final Pattern ERROR_CODE = Pattern.compile("-?\\d{1,9}");
  private static final Pattern ANY = Pattern.compile(".*", Pattern.DOTALL);
  private static final Pattern BOTH_FLAGS = Pattern.compile("1= *([01])\\s+2= *([01])");
  private static final String READY_QUERY = "\u0007";
  private static final String READY = "\u00B1";
  private static final String STOP = "\u0018";

  private final Line line;
  private boolean servosOn;

  /** The controller tells of an error only once, so one that latches is kept here. */
  private @Nullable DeviceException latched;

  private boolean mayHaveLostAnError;

  private Gcs(Line line) {
    this.line = line;
  }

  static Gcs greet(Line line) throws DeviceException {
    var gcs = new Gcs(line);
    // Ends any half a command, and clears the error that it or an earlier program left.
    line.send("\n");
    gcs.takeError(" from before we connected");
    return gcs;
  }

  @Override
  public String identify() throws DeviceException {
    return ask("*IDN?", ANY).group() + "; stage " + text("CST?", "1");
  }

  @Override
  public void check() throws DeviceException {
    requireNoFault();
    // A controller behind RS-232 can be switched off and on without the port going away.
    if (servosOn && !allTiltAxes("SVO?")) {
      requireNoFault(); // It may have tripped since we asked.
      throw servoOff();
    }
    mayHaveLostAnError = false;
  }

  @Override
  public void close() {
    line.close();
  }

  void tell(String command) throws DeviceException {
    errorOf(command).raise(after(command));
  }

  /** Sends every command even if one is refused, and then throws for the first that was. */
  private void tellAll(List<String> commands) throws DeviceException {
    GcsError first = GcsError.NONE;
    String when = "";
    for (String command : commands) {
      GcsError error = errorOf(command);
      if (first.isNone()) {
        first = error;
        when = after(command);
      }
    }
    first.raise(when);
  }

  private GcsError errorOf(String command) throws DeviceException {
    return line.retried(
        () -> {
          if (line.isRepeating()) {
            takeError(after(command)); // The command would overwrite it.
          }
          begin(command);
          return takeError(after(command));
        });
  }

  private static String after(String command) {
    return " after " + Text.quote(command);
  }

  /** Throws for any error but that of a command which an auto-zero has turned away. */
  void requireNoFault() throws DeviceException {
    GcsError error = takeError("");
    requireNotLatched();
    if (!error.isAutoZeroRunning()) {
      error.raise("");
    }
  }

  /** Throws the first latching error that this connection has read, whatever was done with it. */
  void requireNotLatched() throws DeviceException {
    if (latched != null) {
      throw latched;
    }
  }

  /** Closing the loop again is safe only if it is known not to have tripped. */
  private DeviceException servoOff() {
    return mayHaveLostAnError
        ? DeviceException.latching("a servo has switched off, and the reply that said why was lost")
        : new DeviceException("a servo has switched off; did the controller restart?");
  }

  /** Sends a command that keeps the controller busy until {@link #isReady}. */
  void begin(String command) throws DeviceException {
    line.send(command + "\n");
  }

  boolean isReady() throws DeviceException {
    return line.retried(
        () -> {
          line.send(READY_QUERY);
          return reply("#7").equals(READY);
        });
  }

  void stop() throws DeviceException {
    takeError(""); // Stopping overwrites it with an error of its own.
    line.send(STOP);
    takeError("");
  }

  /** Never axis 3: closing its loop damages an S-335. */
  void closeLoops() throws DeviceException {
    for (String axis : TILT_AXES) {
      tell("SVO " + axis + " 1");
    }
    servosOn = true;
  }

  /** Servos off and 0 V on both axes, also while the controller keeps reporting a fault. */
  void openLoopsAndDischarge() throws DeviceException {
    servosOn = false;
    tellAll(List.of("SVO 1 0", "SVO 2 0", "SVA 1 0", "SVA 2 0"));
  }

  /** One round trip for both axes, since each may cost a USB adapter's latency. */
  boolean allTiltAxes(String query) throws DeviceException {
    Matcher flags = ask(query + " 1 2", BOTH_FLAGS);
    return flags.group(1).equals("1") && flags.group(2).equals("1");
  }

  boolean flag(String query, String axis) throws DeviceException {
    return value(query, axis, "[01]").equals("1");
  }

  double number(String query, String axis) throws DeviceException {
    return Double.parseDouble(value(query, axis, NUMBER));
  }

  String text(String query, String axis) throws DeviceException {
    return value(query, axis, "(?s).*");
  }

  /**
   * Reads the last error, which clears it.
   *
   * @param when what to add to its description, should it latch
   */
  GcsError takeError(String when) throws DeviceException {
    var error =
        line.retried(
            () -> {
              mayHaveLostAnError |= line.isRepeating();
              return new GcsError(Integer.parseInt(ask("ERR?", ERROR_CODE).group()));
            });
    if (latched == null && error.latches()) {
      latched = DeviceException.latching(error.describe() + when);
    }
    return error;
  }

  private String value(String query, String axis, String form) throws DeviceException {
    return ask(query + " " + axis, Pattern.compile(axis + "=\\s*(" + form + ")")).group(1);
  }

  private Matcher ask(String query, Pattern form) throws DeviceException {
    return line.retried(
        () -> {
          line.send(query + "\n");
          String reply = reply(query);
          Matcher parts = form.matcher(reply);
          if (!parts.matches()) {
            throw DeviceException.garbled(query, reply);
          }
          return parts;
        });
  }

  /** A space before a line feed means that more lines follow. */
  private String reply(String query) throws DeviceException {
    return line.readUntil(query, text -> text.endsWith("\n") && !text.endsWith(" \n")).strip();
  }
}

package dev.luxsteer.device.driver.optotune;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Limits;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The simple serial mode of an MR-E-2 or MR-E-3: lines of ASCII, each one answered. */
final class Mre implements Device, Actuator<Axes> {
  private static final Logger LOG = LoggerFactory.getLogger(Mre.class);
  private static final String NO_STATUS =
      "gives no status that we can read, so overheating goes unseen and only settle_ms times its moves";

  /** Bare hexadecimal, or with 0x and perhaps a label before it. */
  private static final Pattern STATUS = Pattern.compile("(?:[ -~]*0[xX])?([0-9a-fA-F]{1,10})");

  private static final double STEPS = 10_000;

  // The live bits. The history bits are ignored, since nothing is known to clear them.
  private static final int HEAD_MISSING = 1;
  private static final int HEAD_HOT = 1 << 1;
  private static final int MIRROR_HOT = 1 << 2;
  private static final int EEPROM_INVALID = 1 << 3;
  private static final int NOT_STABLE = 1 << 4;
  private static final int CURRENT_LIMIT = 1 << 5;
  private static final int MEAN_CURRENT_LIMIT = 1 << 6;

  private final Line line;
  private final String address;
  private StatusReply statusReply = StatusReply.UNTRIED;

  /** Only an MR-E-3's replies to {@code status} are on record, so an MR-E-2's may be any text. */
  private enum StatusReply {
    UNTRIED,
    READABLE,
    UNREADABLE
  }

  private Mre(Line line, String address) {
    this.address = address;
    this.line = line;
  }

  static Mre greet(Line line, String address) throws DeviceException {
    var mre = new Mre(line, address);
    // Half a command that a killed program left behind spoils the first try.
    if (!mre.ask("start").equalsIgnoreCase("OK")) {
      line.readUntilQuiet(100);
      mre.tell("start");
    }
    return mre;
  }

  @Override
  public String identify() throws DeviceException {
    String id = ask("getid");
    return id.equalsIgnoreCase("NO") ? "an MR-E driver that gives no id" : id;
  }

  @Override
  public List<String> warnings() {
    return statusReply == StatusReply.UNREADABLE ? List.of(NO_STATUS) : List.of();
  }

  @Override
  public void check() throws DeviceException {
    if (statusReply == StatusReply.UNREADABLE) {
      tell("start"); // Shows at least that it is there.
    }
    healthyStatus();
  }

  @Override
  public void powerUp() throws DeviceException {
    tell("acknowledge");
    warnings().forEach(warning -> LOG.warn("{}: {}", address, warning));
  }

  @Override
  public String set(Axes axes) throws DeviceException {
    // The device would pull a target outside the circle to its edge without a word.
    Limits.require(axes.radius(), 0, 1, "deflection");
    double x = Math.rint(axes.x() * STEPS);
    double y = Math.rint(axes.y() * STEPS);
    if (x * x + y * y > STEPS * STEPS) {
      x = (long) (axes.x() * STEPS);
      y = (long) (axes.y() * STEPS);
    }
    String command = "xy=" + decimal(x) + ";" + decimal(y);
    tell(command);
    return command;
  }

  @Override
  public Arrival arrival() throws DeviceException {
    return Arrival.of((healthyStatus() & (NOT_STABLE | CURRENT_LIMIT)) == 0);
  }

  @Override
  public void powerDown(double settleMs) throws DeviceException {
    set(Axes.CENTRE);
  }

  @Override
  public void close() {
    line.close();
  }

  /** Four decimals, with no minus sign on a zero. */
  private static String decimal(double steps) {
    return BigDecimal.valueOf((long) steps, 4).toPlainString();
  }

  /** The status bits; none from a unit whose first two replies were both some other text. */
  private long status() throws DeviceException {
    for (int tries = 0; tries < 2 && statusReply != StatusReply.UNREADABLE; tries++) {
      String reply = ask("status");
      Matcher hex = STATUS.matcher(reply);
      if (hex.matches()) {
        statusReply = StatusReply.READABLE;
        return Long.parseLong(hex.group(1), 16);
      }
      if (statusReply == StatusReply.READABLE
          || reply.equals("ERROR")
          || !reply.matches("[ -~]+")) {
        throw refusal("status", reply);
      }
      line.readUntilQuiet(100); // It may have more lines.
    }
    statusReply = StatusReply.UNREADABLE;
    return 0;
  }

  private long healthyStatus() throws DeviceException {
    long status = line.retried(this::status);
    if ((status & MIRROR_HOT) != 0) {
      throw DeviceException.latching("the mirror is too hot");
    }
    if ((status & HEAD_HOT) != 0) {
      throw DeviceException.latching("the mirror's head board is too hot");
    }
    if ((status & MEAN_CURRENT_LIMIT) != 0) {
      throw DeviceException.latching("the mean coil current is at its limit");
    }
    if ((status & HEAD_MISSING) != 0) {
      throw new DeviceException("the mirror head is not connected to its driver");
    }
    if ((status & EEPROM_INVALID) != 0) {
      throw new DeviceException("the mirror's EEPROM is invalid");
    }
    return status;
  }

  private void tell(String command) throws DeviceException {
    line.retried(
        () -> {
          String reply = ask(command);
          if (!reply.equalsIgnoreCase("OK")) {
            throw refusal(command, reply);
          }
          return reply;
        });
  }

  private String ask(String command) throws DeviceException {
    return line.retried(
        () -> {
          line.send(command + "\r\n");
          return line.readUntil(command, reply -> reply.endsWith("\n") && !reply.isBlank()).strip();
        });
  }

  private static DeviceException refusal(String command, String reply) {
    String quoted = Text.quote(command);
    return switch (reply) {
      case "NO" -> new DeviceException("did not recognise " + quoted);
      case "OU" -> new DeviceException("found " + quoted + " above its range");
      case "OL" -> new DeviceException("found " + quoted + " below its range");
      case "ERROR" -> new DeviceException("reported an error for " + quoted);
      default -> DeviceException.garbled(command, reply);
    };
  }
}

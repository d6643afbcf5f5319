package dev.luxsteer.device.driver.optotune;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Span;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.text.Text;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Lens Driver 4, in current mode or focal-power mode. It clamps silently, so we check first. */
final class Lens implements Device, Actuator<Double> {
  private static final Logger LOG = LoggerFactory.getLogger(Lens.class);
  private static final String INCOMPLETE = "not all of the lens's hardware answers";
  private static final String INCOMPLETE_FROM_THE_START =
      INCOMPLETE + ": it has no temperature sensor, or is not plugged in";

  private static final int CODES_PER_DPT = 200;
  private static final int TYPE_A_OFFSET_DPT = 5;
  private static final int CODES_PER_CELSIUS = 16;

  /** The lens's sensor or EEPROM does not answer. Some lenses have none, and work by current. */
  private static final int HARDWARE_INCOMPLETE = 1;

  private static final int EEPROM_BAD = 1 << 1;
  private static final int NO_TEMPERATURE_LIMITS = 1 << 2;
  private static final int POWER_UNREACHABLE = 1 << 3;
  private static final int POWER_INVERSION = 1 << 4;
  private static final int OUTSIDE_SPECIFIED_TEMPERATURE = 1 << 5;
  private static final int OUTSIDE_USER_TEMPERATURE = 1 << 7;

  private final LensFrames frames;
  private final LensFocus settings;
  private boolean holdsFocalPower;
  private boolean wasComplete;
  private @Nullable LensCurrent current;
  private double offsetDpt;

  Lens(LensFrames frames, LensFocus settings) {
    this.frames = frames;
    this.settings = settings;
  }

  @Override
  public String identify() throws DeviceException {
    return "Lens Driver 4, firmware type " + firmwareType();
  }

  @Override
  public List<String> warnings() throws DeviceException {
    List<String> warnings = new ArrayList<>();
    if ((status() & HARDWARE_INCOMPLETE) != 0) {
      warnings.add(INCOMPLETE_FROM_THE_START);
    }
    if (settings.temperatureC().isEmpty()) {
      current()
          .problemWith(settings.table().outputs())
          .ifPresent(problem -> warnings.add("it will not start: it " + problem));
    } else if (current().isLimited()) {
      warnings.add("its software limits, " + current().describe() + ", may clamp table_dpt");
    }
    return warnings;
  }

  @Override
  public void check() throws DeviceException {
    check(status());
  }

  private void check(int status) throws DeviceException {
    int tooHot = OUTSIDE_SPECIFIED_TEMPERATURE | (holdsFocalPower ? OUTSIDE_USER_TEMPERATURE : 0);
    if ((status & HARDWARE_INCOMPLETE) != 0) {
      requireNoNeedOfSensor();
      return; // Without a sensor the temperature bits mean nothing.
    }
    wasComplete = true;
    if ((status & tooHot) != 0) {
      throw DeviceException.latching("the lens is too hot or too cold");
    }
    if (holdsFocalPower
        && (status & (EEPROM_BAD | NO_TEMPERATURE_LIMITS | POWER_UNREACHABLE | POWER_INVERSION))
            != 0) {
      throw new DeviceException(
          String.format(Locale.ROOT, "cannot hold its focal power (status 0x%02x)", status));
    }
  }

  @Override
  public void powerUp() throws DeviceException {
    if (settings.temperatureC().isPresent()) {
      enterFocalPowerMode(settings.temperatureC().get());
    } else {
      enterCurrentMode();
      Optional<String> problem = current().problemWith(settings.table().outputs());
      if (problem.isPresent()) {
        throw new DeviceException(problem.get());
      }
    }
    if ((status() & HARDWARE_INCOMPLETE) != 0) {
      LOG.warn("{}: {}", settings.address(), INCOMPLETE_FROM_THE_START);
    }
  }

  @Override
  public String set(Double directivity) throws DeviceException {
    double output = settings.table().output(directivity);
    if (holdsFocalPower) {
      check(tell("PwDA", (int) Math.round((output + offsetDpt) * CODES_PER_DPT), 0));
    } else {
      check(tell("Aw", current().code(output)));
    }
    return String.format(Locale.ROOT, "%.2f %s", output, holdsFocalPower ? "dpt" : "mA");
  }

  @Override
  public Arrival arrival() {
    return Arrival.ON_TARGET;
  }

  @Override
  public void powerDown(double settleMs) throws DeviceException {
    enterCurrentMode();
    tell("Aw", 0);
  }

  @Override
  public void close() {
    frames.line().close();
  }

  private void requireNoNeedOfSensor() throws DeviceException {
    if (settings.temperatureC().isPresent()) {
      throw new DeviceException(INCOMPLETE + ", which table_dpt needs; is it plugged in?");
    }
    if (wasComplete) {
      // Latched, because a new connection would take it for a lens that never had a sensor.
      throw DeviceException.latching(INCOMPLETE + " any more; was it unplugged?");
    }
  }

  private LensCurrent current() throws DeviceException {
    if (current == null) {
      current = LensCurrent.read(frames);
    }
    return current;
  }

  private void enterCurrentMode() throws DeviceException {
    frames.ask("MwDA", "MDA", 0);
    holdsFocalPower = false;
  }

  private void enterFocalPowerMode(Span temperatureC) throws DeviceException {
    offsetDpt = firmwareType() == 'A' ? TYPE_A_OFFSET_DPT : 0;
    int maxCode = (int) Math.round(temperatureC.max() * CODES_PER_CELSIUS);
    int minCode = (int) Math.round(temperatureC.min() * CODES_PER_CELSIUS);
    frames.ask("PwTA", "PT", 5, maxCode, minCode);
    ByteBuffer range = frames.ask("MwCA", "MCA", 5);
    holdsFocalPower = true;
    requireTableWithin(dioptres(range.getShort(3)), dioptres(range.getShort(1)));
  }

  private double dioptres(int code) {
    return (code - offsetDpt * CODES_PER_DPT) / CODES_PER_DPT;
  }

  private void requireTableWithin(double min, double max) throws DeviceException {
    Interval outputs = settings.table().outputs();
    if (outputs.min() < min || outputs.max() > max) {
      throw new DeviceException(
          "offers only %s to %s dpt; narrow the table"
              .formatted(Text.number(min), Text.number(max)));
    }
  }

  private char firmwareType() throws DeviceException {
    return (char) (frames.ask("H", "H", 1).get() & 0xFF);
  }

  /** Sends a frame that gets no answer, and returns the status, which shows that it was taken. */
  private int tell(String prefix, int... words) throws DeviceException {
    return frames
        .line()
        .retried(
            () -> {
              frames.send(prefix, words);
              return status();
            });
  }

  private int status() throws DeviceException {
    return frames.ask("Sr", "S", 4).get(3) & 0xFF;
  }
}

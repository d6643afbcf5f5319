package dev.luxsteer.device.driver.mirrorcle;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.Board;
import dev.luxsteer.device.Device;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Limits;
import dev.luxsteer.device.Pause;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A PicoAmp: an AD5664R DAC whose outputs A to D are X+, X−, Y+ and Y−. It cannot be read. */
final class PicoAmp implements Device, Actuator<Axes> {
  private static final Logger LOG = LoggerFactory.getLogger(PicoAmp.class);

  private static final int RESET = 0x28_0001;
  private static final int REFERENCE_ON = 0x38_0001;
  private static final int CHANNELS_ON = 0x20_000F;
  private static final int CHANNELS_OFF = 0x20_003F;
  private static final int SOFTWARE_LOAD = 0x30_0000;
  private static final int LOAD_A = 0x00_0000;
  private static final int LOAD_B = 0x01_0000;
  private static final int LOAD_C = 0x02_0000;
  private static final int LOAD_D_AND_UPDATE_ALL = 0x13_0000;
  private static final int MAX_CODE = 0xFFFF;
  private static final int CLOCKS_PER_CUTOFF = 60;

  /** The filter's output is all but still after this many periods of its cutoff. */
  private static final double QUIET_PERIODS = 3;

  private final PicoAmpAim settings;
  private final Board board;
  private final Board.Bus dac;
  private final Board.Pwm clock;
  private HighVoltage voltage = HighVoltage.UNKNOWN;
  private Axes position = Axes.CENTRE;

  private enum HighVoltage {
    UNKNOWN,
    OFF,
    ON
  }

  private PicoAmp(PicoAmpAim settings, Board board, Board.Bus dac, Board.Pwm clock) {
    this.settings = settings;
    this.board = board;
    this.dac = dac;
    this.clock = clock;
  }

  /** Leaves the enable pin alone: claiming it would cut a mirror that a crash left deflected. */
  static PicoAmp open(PicoAmpAim settings, Board board) throws DeviceException {
    PicoAmpAim.Wiring wiring = settings.wiring();
    Board.Pwm clock = null;
    try {
      clock = board.pwm(wiring.clock(), (int) Math.round(CLOCKS_PER_CUTOFF * settings.cutoffHz()));
      return new PicoAmp(settings, board, board.spi(wiring.spiBus(), wiring.chipSelect()), clock);
    } catch (DeviceException e) {
      if (clock != null) {
        clock.close();
      }
      cutIfPossible(board, wiring.enableGpio());
      throw e;
    }
  }

  @Override
  public String identify() throws DeviceException {
    if (!clock.isRunning()) {
      disable(); // Shows that the pin can be had.
    }
    return "its SPI bus is there, and its clock is "
        + clock.describe()
        + "; the amplifier cannot answer";
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(clock.warnings());
    if (clock.isRunning()) {
      warnings.add("its clock runs, so its high voltage may have been left on; run luxsteer park");
    }
    return warnings;
  }

  /**
   * An amplifier that is switched on after us, or loses power, starts blank, and we cannot tell. So
   * it is told everything again, except the reset, which would drop a working one to 0 V.
   */
  @Override
  public void check() throws DeviceException {
    clock.check();
    if (voltage == HighVoltage.ON) {
      setUpDac();
      set(position);
    } else {
      send(SOFTWARE_LOAD); // Changes nothing, and shows that the bus works.
    }
  }

  @Override
  public void powerUp() throws DeviceException {
    centreAndDisable();
    clock.setDuty(50);
    send(RESET);
    setUpDac();
    centreAndWait();
    voltage = HighVoltage.ON;
    board.setPin(settings.wiring().enableGpio(), true);
  }

  @Override
  public String set(Axes axes) throws DeviceException {
    axes.requireInTravel();
    double xV = differenceV(axes.x());
    double yV = differenceV(axes.y());
    send(
        LOAD_A | code(xV / 2),
        LOAD_B | code(-xV / 2),
        LOAD_C | code(yV / 2),
        LOAD_D_AND_UPDATE_ALL | code(-yV / 2));
    position = axes;
    return String.format(Locale.ROOT, "x %.2f V, y %.2f V", xV, yV);
  }

  @Override
  public Arrival arrival() {
    return Arrival.ON_TARGET;
  }

  @Override
  public void powerDown(double settleMs) throws DeviceException {
    centreAndDisable();
    send(RESET, CHANNELS_OFF);
    clock.setDuty(0);
  }

  @Override
  public void close() {
    clock.close();
    dac.close();
  }

  /** Without its bus or clock the mirror cannot be centred, and off is then the safer state. */
  private static void cutIfPossible(Board board, int enableGpio) {
    try {
      board.setPin(enableGpio, false);
    } catch (DeviceException e) {
      LOG.debug("cannot lower the enable pin", e);
    }
  }

  private void setUpDac() throws DeviceException {
    send(REFERENCE_ON, CHANNELS_ON, SOFTWARE_LOAD);
  }

  /** Cutting the voltage bypasses the filter, so a deflected mirror would spring back and ring. */
  private void centreAndDisable() throws DeviceException {
    try {
      if (voltage == HighVoltage.UNKNOWN) {
        clock.setDuty(50);
      }
      if (voltage != HighVoltage.OFF) {
        centreAndWait();
      }
    } finally {
      disable();
    }
  }

  private void disable() throws DeviceException {
    board.setPin(settings.wiring().enableGpio(), false);
    voltage = HighVoltage.OFF;
  }

  /** The filter turns the step into a ramp. */
  private void centreAndWait() throws DeviceException {
    set(Axes.CENTRE);
    Pause.millis(QUIET_PERIODS * 1000 / settings.cutoffHz());
  }

  private double differenceV(double position) throws DeviceException {
    double volts =
        settings.difference().output(Math.abs(position) * settings.kinematics().tiltDeg());
    return position < 0 ? -volts : volts;
  }

  private int code(double fromBiasV) throws DeviceException {
    double code = Math.rint((settings.biasV() + fromBiasV) * MAX_CODE / settings.fullScaleV());
    return (int) Limits.require(code, 0, MAX_CODE, "DAC code");
  }

  /** One transfer a word, because the DAC takes a word only when chip select rises. */
  private void send(int... words) throws DeviceException {
    for (int word : words) {
      dac.write((byte) (word >> 16), (byte) (word >> 8), (byte) word);
    }
  }
}

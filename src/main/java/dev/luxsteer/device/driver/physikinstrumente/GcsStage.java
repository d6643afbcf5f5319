package dev.luxsteer.device.driver.physikinstrumente;

import dev.luxsteer.device.Actuator;
import dev.luxsteer.device.Arrival;
import dev.luxsteer.device.Axes;
import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.Pause;
import dev.luxsteer.device.Span;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A tip and tilt stage, whose unit and midpoint are read from its controller. */
final class GcsStage implements Actuator<Axes> {
  private static final Map<String, Double> UNITS_PER_MRAD =
      Map.of("mrad", 1.0, "µrad", 1000.0, "urad", 1000.0);
  private static final int POLL_MS = 100;
  private static final int AUTO_ZERO_MS = 180_000;
  private static final int VOLTAGE_MS = 2000;
  private static final double VOLTAGE_TOLERANCE_V = 1;
  private static final double RAMP_MS = 250;
  private static final double RAMP_STEP_MS = 10;

  private final Gcs gcs;
  private final GcsAim settings;
  private List<Span> travel = List.of();

  private interface Condition {
    boolean holds() throws DeviceException;
  }

  GcsStage(Gcs gcs, GcsAim settings) {
    this.gcs = gcs;
    this.settings = settings;
  }

  @Override
  public void powerUp() throws DeviceException {
    if (!eventually(AUTO_ZERO_MS, gcs::isReady)) { // A killed daemon's auto-zero goes on.
      throw new DeviceException("the controller stays busy");
    }
    gcs.requireNoFault();
    requireKnownSupply(gcs.text("CST?", "1"));
    travel = List.of(usedTravel("1"), usedTravel("2"));
    if (settings.axis3V().isPresent()) {
      double volts = settings.axis3V().getAsDouble();
      gcs.tell("SVA 3 " + Text.number(volts));
      awaitVoltage("3", volts);
    }
    for (String axis : Gcs.TILT_AXES) {
      if (settings.autoZero() && !gcs.flag("ATZ?", axis)) {
        autoZero(axis);
      }
    }
    gcs.closeLoops();
  }

  @Override
  public String set(Axes axes) throws DeviceException {
    return move(travel.get(0).at(axes.x()), travel.get(1).at(axes.y()));
  }

  @Override
  public Arrival arrival() throws DeviceException {
    boolean there = gcs.allTiltAxes("ONT?");
    if (!there) {
      gcs.check(); // A loop that has tripped must latch, and not pass for a slow one.
    }
    return Arrival.of(there);
  }

  @Override
  public void powerDown(double settleMs) throws DeviceException {
    try {
      park(settleMs);
    } finally {
      gcs.requireNotLatched(); // Whatever else went wrong, this must not be lost.
    }
  }

  private void park(double settleMs) throws DeviceException {
    gcs.stop(); // An auto-zero may be under way.
    try {
      if (gcs.allTiltAxes("SVO?")) {
        rampToCentre(Math.max(RAMP_STEP_MS, settleMs));
      }
    } finally {
      discharge();
    }
  }

  private void discharge() throws DeviceException {
    gcs.openLoopsAndDischarge();
    if (settings.axis3V().isPresent() && !isS335(gcs.text("CST?", "1"))) {
      // The tilt voltages must not be left above the fixed one.
      for (String axis : Gcs.TILT_AXES) {
        awaitVoltage(axis, 0);
      }
      gcs.tell("SVA 3 0");
    }
  }

  private void requireKnownSupply(String stage) throws DeviceException {
    if (stage.startsWith("S-330") && settings.axis3V().isEmpty()) {
      throw DeviceException.latching("an S-330 needs its fixed voltage; set axis3_v");
    }
    if (isS335(stage) && settings.axis3V().isPresent()) {
      throw DeviceException.latching("axis 3 of an S-335 must be left alone; remove axis3_v");
    }
  }

  private static boolean isS335(String stage) {
    return stage.startsWith("S-335");
  }

  private Span usedTravel(String axis) throws DeviceException {
    String unit = gcs.text("PUN?", axis);
    Double perMrad = UNITS_PER_MRAD.get(unit.toLowerCase(Locale.ROOT));
    if (perMrad == null) {
      throw new DeviceException("axis " + axis + " is in " + Text.quote(unit) + ", not an angle");
    }
    double min = gcs.number("TMN?", axis);
    double max = gcs.number("TMX?", axis);
    double spare = max - min - settings.travelMrad() * perMrad;
    if (spare < -1e-9 * perMrad) {
      throw new DeviceException(
          "axis %s travels only %s mrad; lower travel_mrad"
              .formatted(axis, Text.number((max - min) / perMrad)));
    }
    return new Span(min + Math.max(0, spare) / 2, max - Math.max(0, spare) / 2);
  }

  /** It sweeps the whole range, so a failed one is not repeated unasked. */
  private void autoZero(String axis) throws DeviceException {
    gcs.tell("SVO " + axis + " 0");
    gcs.begin("ATZ " + axis + " NaN");
    if (!eventually(AUTO_ZERO_MS, () -> gcs.isReady() && isZeroed(axis))) {
      throw DeviceException.latching("axis " + axis + " did not finish its auto-zero");
    }
  }

  private boolean isZeroed(String axis) throws DeviceException {
    String when = " while zeroing axis " + axis;
    GcsError error = gcs.takeError(when);
    if (!error.isNone() && !error.isAutoZeroRunning()) {
      throw DeviceException.latching(error.describe() + when);
    }
    return error.isNone() && gcs.flag("ATZ?", axis);
  }

  private void awaitVoltage(String axis, double volts) throws DeviceException {
    if (!eventually(
        VOLTAGE_MS, () -> Math.abs(gcs.number("VOL?", axis) - volts) < VOLTAGE_TOLERANCE_V)) {
      throw new DeviceException("axis " + axis + " did not reach " + Text.number(volts) + " V");
    }
  }

  private void rampToCentre(double stepMs) throws DeviceException {
    double[] centre = new double[2];
    double[] offset = new double[2];
    for (int i = 0; i < 2; i++) {
      String axis = Gcs.TILT_AXES.get(i);
      centre[i] = (gcs.number("TMN?", axis) + gcs.number("TMX?", axis)) / 2;
      offset[i] = gcs.number("MOV?", axis) - centre[i];
    }
    int steps = (int) Math.ceil(RAMP_MS / stepMs);
    for (int left = steps - 1; left >= 0; left--) {
      move(centre[0] + offset[0] * left / steps, centre[1] + offset[1] * left / steps);
      Pause.millis(stepMs);
    }
  }

  private String move(double first, double second) throws DeviceException {
    String command = String.format(Locale.ROOT, "MOV 1 %.4f 2 %.4f", first, second);
    gcs.tell(command);
    return command;
  }

  private static boolean eventually(int limitMs, Condition condition) throws DeviceException {
    for (int waitedMs = 0; waitedMs < limitMs; waitedMs += POLL_MS) {
      if (condition.holds()) {
        return true;
      }
      Pause.millis(POLL_MS);
    }
    return false;
  }
}

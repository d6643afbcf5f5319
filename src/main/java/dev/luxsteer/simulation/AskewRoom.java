package dev.luxsteer.simulation;

import dev.luxsteer.device.Axes;
import dev.luxsteer.device.kinematics.Kinematics;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.client.MqttLink;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.device.EmulatedDevice;
import java.net.URI;
import java.util.Random;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An emulated mirror that hangs askew, and someone who carries a receiver under it, on the real
 * clock. They hurry, and the receiver reports often, so that a calibration takes about a minute.
 */
public final class AskewRoom implements AutoCloseable {
  private static final long STEP_MS = 10;
  private static final double HASTE = 4;
  private static final ReceiverModem.Timing QUICK =
      new ReceiverModem.Timing(0.06, new Interval(0, 0.02), new Interval(0.1, 0.2));
  private static final Pattern MOVE = Pattern.compile("xy=(\\S+);(\\S+)");

  private final AskewHead head;
  private final Installer installer;
  private final ReceiverModem modem;
  private final LinkBudget link;
  private final double powerW;
  private final MqttLink tags;
  private final Timer clock = new Timer("installer", true);
  private volatile Axes axes = Axes.CENTRE;

  /**
   * @param beam as configured for the access point {@code ap1}; it is always lit at its cap
   * @param mirror an Optotune one
   */
  public AskewRoom(
      URI broker,
      Beam beam,
      Kinematics kinematics,
      LinkBudget link,
      EmulatedDevice mirror,
      Random random) {
    this.link = link;
    powerW = beam.powerW().max();
    head = AskewHead.draw(beam, kinematics, random);
    installer =
        new Installer(new Vec3(beam.position().x(), beam.position().y(), 0.85), HASTE, random);
    modem = new ReceiverModem(link, QUICK, random);
    tags = new MqttLink(MqttSettings.plain(broker), "installer", message -> {});
    mirror.onOrder(command -> follow(command.text()));
    tags.start();
    clock.scheduleAtFixedRate(
        new TimerTask() {
          @Override
          public void run() {
            step(STEP_MS / 1000.0);
          }
        },
        0,
        STEP_MS);
  }

  public AskewHead head() {
    return head;
  }

  public Installer installer() {
    return installer;
  }

  /** Where the mirror was sent last. */
  public Axes axes() {
    return axes;
  }

  @Override
  public void close() {
    clock.cancel();
    tags.close();
  }

  private void follow(String command) {
    Matcher move = MOVE.matcher(command);
    if (move.matches()) {
      axes = new Axes(Double.parseDouble(move.group(1)), Double.parseDouble(move.group(2)));
    }
  }

  private void step(double seconds) {
    installer
        .step(seconds)
        .ifPresent(fix -> tags.sendState("luxsteer/positions", Installer.message(fix)));
    double currentA = powerW * head.gain(axes, installer.receiver(), link);
    modem
        .step(seconds, currentA * currentA / link.noiseA2())
        .forEach(report -> tags.sendState("luxsteer/ap1/link", report));
  }
}

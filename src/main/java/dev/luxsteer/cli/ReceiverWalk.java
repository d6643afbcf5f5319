package dev.luxsteer.cli;

import dev.luxsteer.calibration.Fit;
import dev.luxsteer.calibration.HandRig;
import dev.luxsteer.calibration.signal.LiveSite;
import dev.luxsteer.calibration.signal.ReceiverLog;
import dev.luxsteer.calibration.signal.Survey;
import dev.luxsteer.calibration.signal.SurveyedHead;
import dev.luxsteer.config.Config;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.client.BrokerProbe;
import dev.luxsteer.mqtt.client.MqttLink;
import dev.luxsteer.rig.settings.BeamDevices;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.ExitCode;

/** {@code calibrate --receiver}: joins the devices and the broker to a {@link Survey}. */
final class ReceiverWalk {
  private final Config config;
  private final CalibrateOptions options;
  private final PrintWriter out;
  private final PrintWriter err;
  private final RigSettings rig;
  private final ReceiverLog log;
  private final List<SurveyedHead> all = new ArrayList<>();
  private final Map<SurveyedHead, CalibrationFile> wanted = new LinkedHashMap<>();

  /** Throws {@link InputException} for what would spoil the walk at its end. */
  ReceiverWalk(
      Config config, String receiver, CalibrateOptions options, PrintWriter out, PrintWriter err) {
    this.config = config;
    this.options = options;
    this.out = out;
    this.err = err;
    rig = options.beamId.map(config.rig()::withUndimmed).orElse(config.rig());
    rig.requireDevices();
    if (receiver.isBlank()) {
      throw new InputException("--receiver: give the id that the receiver's tag has");
    } else if (options.output.isPresent() && options.beamId.isEmpty() && rig.beams().size() > 1) {
      throw new InputException("--output is for one beam; choose it with --beam");
    }
    for (BeamDevices devices : rig.devices()) {
      String id = devices.beam().id();
      boolean isWanted = options.beamId.orElse(id).equals(id);
      double mostW = isWanted ? options.powerW(devices.beam(), 1) : devices.beam().powerW().max();
      var head = new SurveyedHead(devices, config.link(), Math.min(mostW, rig.totalPowerW()));
      all.add(head);
      if (isWanted) {
        if (options.powerW.isPresent() && devices.power().isEmpty()) {
          throw new InputException("--power-w: beam " + Text.quote(id) + " has no power device");
        }
        Bounds.POSITIVE.require(options.powerW.isPresent() ? "--power-w" : "max_power_w", mostW);
        wanted.put(head, CalibrationFile.of(config, id, options.output));
      }
    }
    options.charts.ifPresent(ReceiverWalk::makeDirectory);
    log = new ReceiverLog(receiver, config.accessPoint(), this::warn);
  }

  /**
   * Returns the exit code.
   *
   * @param installer gets the lines that say what is going on, and where to go
   */
  int run(Consumer<String> installer) {
    Optional<String> problem = BrokerProbe.problem(config.mqtt(), config.id(), log.topics());
    problem.ifPresent(why -> err.println("luxsteer: MQTT " + config.mqtt().url() + ": " + why));
    if (problem.isPresent() || !HandWork.devicesAnswer(rig, err)) {
      return ExitCode.SOFTWARE;
    }
    walk(installer).ifPresent(why -> err.println("luxsteer: " + why));
    long saved = wanted.keySet().stream().filter(this::conclude).count();
    options.charts.ifPresent(this::draw);
    return saved == wanted.size() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Returns why it ended early, if it did. */
  private Optional<String> walk(Consumer<String> installer) {
    try (HandRig beams = HandWork.start(rig, this, err)) {
      var site = new LiveSite(beams);
      String clientId = "luxsteer-" + config.id() + "-calibrate";
      try (var link =
          new MqttLink(config.mqtt(), clientId, message -> log.accept(message, site.nowS()))) {
        link.subscribeTo(log.topics());
        link.start();
        return new Survey(site, log, all, List.copyOf(wanted.keySet()), this::maxMissM, installer)
            .run(config.feeds().get(0).heightM().orElse(config.room().receiverHeightM()));
      }
    }
  }

  private double maxMissM(SurveyedHead head) {
    return options.maxMissM.orElseGet(head::usualMaxMissM);
  }

  /** Returns whether the head's pose was saved. */
  private synchronized boolean conclude(SurveyedHead head) {
    String name = "beam " + Text.quote(head.beam().id());
    try {
      Fit fit = head.pose();
      out.println();
      out.println("The " + name + ":");
      fit.print(out);
      out.println();
      head.printBeam(out);
      out.println();
      options.maxErrorM.ifPresent(fit::requireClose);
      fit.requireCredible();
      fit.requireSure(maxMissM(head));
      Objects.requireNonNull(wanted.get(head)).save(fit, out);
      return true;
    } catch (InputException e) {
      err.println("luxsteer: nothing was saved for the " + name + ": " + e.getMessage());
      return false;
    }
  }

  /** A failure costs only the charts. */
  private void draw(Path directory) {
    try {
      for (SurveyedHead head : wanted.keySet()) {
        head.draw(directory);
      }
    } catch (IOException e) {
      warn(String.valueOf(InputException.of(directory, e).getMessage()));
    }
  }

  private void warn(String text) {
    err.println("luxsteer: warning: " + text);
  }

  private static void makeDirectory(Path directory) {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw InputException.of(directory, e);
    }
  }
}

package dev.luxsteer.cli;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.daemon.BackgroundDaemon;
import dev.luxsteer.daemon.Service;
import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.client.MqttLink;
import dev.luxsteer.simulation.DemoWorld;
import dev.luxsteer.simulation.Transmitter;
import dev.luxsteer.text.Text;
import dev.luxsteer.web.HttpSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Run the daemon with its own broker, three emulated mirrors and six simulated people.")
final class DemoCommand implements Callable<Integer> {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?)([sm]?)");
  private static final int MAX_ACCESS_POINTS = 9;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop after this long, such as 30, 30s or 5m. Without it, stop with Ctrl-C.")
  private Optional<String> duration = Optional.empty();

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where the live page listens (default: ${DEFAULT-VALUE}).")
  private String listen = HttpSettings.DEFAULT_LISTEN;

  @Option(
      names = "--access-points",
      paramLabel = "N",
      description =
          "Run a floor of up to "
              + MAX_ACCESS_POINTS
              + " that cooperate, with three people for each (default: ${DEFAULT-VALUE}).")
  private int accessPoints = 1;

  @Option(
      names = "--calibrate",
      description = "Show calibrate --receiver instead, on an emulated mirror that hangs askew.")
  private boolean calibrate;

  @Override
  public Integer call() throws IOException {
    if (calibrate) {
      if (spec.commandLine().getParseResult().matchedOptions().size() > 1) {
        throw new InputException("--calibrate goes with no other option");
      }
      return CalibrationDemo.run(spec.commandLine().getOut(), spec.commandLine().getErr());
    }
    HttpSettings http =
        HttpSettings.parse(listen)
            .orElseThrow(() -> new InputException("--listen: " + HttpSettings.FORM));
    Optional<Long> durationMs = duration.map(DemoCommand::milliseconds);
    if (accessPoints < 1 || accessPoints > MAX_ACCESS_POINTS) {
      throw new InputException(
          "--access-points: expected 1 to " + MAX_ACCESS_POINTS + ", not " + accessPoints);
    }
    Service service = Service.catchingSignals(Logging::linesLost);
    try (var world = new DemoWorld(accessPoints)) {
      List<Config> configs =
          world.configs(http).stream().map(yaml -> Config.parse(Path.of("demo"), yaml)).toList();
      introduce(world.brokerUrl());
      durationMs.ifPresent(
          ms ->
              CompletableFuture.delayedExecutor(ms, TimeUnit.MILLISECONDS).execute(service::stop));
      run(service, world, configs);
    }
    return ExitCode.OK;
  }

  private void introduce(URI broker) {
    PrintWriter out = spec.commandLine().getOut();
    if (accessPoints == 1) {
      out.println("Three beams follow six people through the broker at " + broker + ".");
      out.println(
          "They hold tilted receivers and report what they get; u1 turns away for a while.");
      out.println(
          "They browse, call and download. Click one on the live page to start a download.");
      out.println("Each line is a re-steer, or a signal that is lost or back.");
      out.println("Rates are model estimates, summed over the people.");
    } else {
      out.println(
          accessPoints + " access points share a floor through the broker at " + broker + ".");
      out.println("People walk across it and are handed over. Switch one off on the live page.");
      out.println("Each line is a re-steer, a handover, or a signal that is lost or back.");
      out.println("Rates are model estimates, summed over that access point's people.");
    }
  }

  /** The first access point runs on this thread, and the others for as long as it does. */
  private void run(Service service, DemoWorld world, List<Config> configs) {
    var lines = new DemoLines(spec.commandLine().getOut(), accessPoints > 1);
    List<BackgroundDaemon> neighbours = new ArrayList<>();
    try (var handovers =
        new MqttLink(MqttSettings.plain(world.brokerUrl()), "demo-handovers", lines::handedOver)) {
      if (accessPoints > 1) {
        handovers.subscribeTo(List.of("luxsteer/+/handover"));
        handovers.start();
      }
      for (Config config : configs.subList(1, configs.size())) {
        var neighbour = new BackgroundDaemon(config, world, observer(config, world, lines));
        neighbours.add(neighbour);
        world.addSwitch(
            config.id(),
            on -> {
              lines.switched(config.id(), on);
              neighbour.setOn(on);
            });
      }
      Config first = configs.get(0);
      service.run(() -> first, Optional.of(world), observer(first, world, lines));
    } finally {
      // All at once, or the last would be seen to take over from the first.
      neighbours.forEach(neighbour -> neighbour.setOn(false));
      neighbours.forEach(BackgroundDaemon::close);
    }
  }

  private static Consumer<Decision> observer(Config config, DemoWorld world, DemoLines lines) {
    return decision -> {
      world.shine(
          new Transmitter(config.id(), decision.beams(), decision.sequence(), decision.plan()));
      lines.inForce(config, decision);
    };
  }

  private static long milliseconds(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--duration: " + Text.quote(text) + " is not a time like 30, 30s or 5m");
    }
    return Math.round(
        Double.parseDouble(parts.group(1)) * (parts.group(2).equals("m") ? 60_000 : 1000));
  }
}

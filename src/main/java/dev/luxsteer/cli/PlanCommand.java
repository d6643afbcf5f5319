package dev.luxsteer.cli;

import dev.luxsteer.config.Config;
import dev.luxsteer.feed.SceneReader;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.report.PlanJson;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", description = "Print the plan for each scene in a file.")
final class PlanCommand implements Runnable {
  enum Format {
    JSON,
    TABLE
  }

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--format",
      paramLabel = "json|table",
      description = "One JSON line a scene (the default), or tables for people.")
  private Format format = Format.JSON;

  @Parameters(paramLabel = "FILE", description = "One JSON scene, or JSON Lines; - is stdin.")
  private Path scenes = Path.of("");

  @Override
  public void run() {
    Config config = configOption.load();
    var planner = new Planner(config.link(), config.planner());
    PrintWriter out = spec.commandLine().getOut();
    SceneReader.read(
        scenes,
        config.room().receiverHeightM(),
        users -> {
          Plan plan =
              planner.plan(
                  config.beams(),
                  users.stream().map(user -> user.tiedAmong(config.beams())).toList());
          out.println(
              format == Format.JSON ? PlanJson.of(plan) : PlanTable.of(plan, users, config));
        });
  }
}

package dev.luxsteer.bench.network;

import dev.luxsteer.input.Json;
import dev.luxsteer.lab.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs a {@link NetworkRun} in user, network, mount and process namespaces of its own. Nothing in
 * there can reach another host, and the kernel removes its links and processes when it ends.
 */
final class Namespaces {
  private static final List<String> UNSHARE =
      List.of(
          "unshare",
          "--map-root-user",
          "--net",
          "--mount",
          "--pid",
          "--fork",
          "--kill-child",
          "--mount-proc");

  /** It holds the names of the inner namespaces, and the run's files. */
  private static final String OWN_RUN = "mount -t tmpfs tmpfs /run";

  /** What the run needs of the kernel. It also shows whether a container hides too much of /sys. */
  private static final String PROBE =
      """
      ip netns add probe && ip netns exec probe true &&
      ip link add one type veth peer name other && tc qdisc add dev one root htb
      """;

  private static final double START_UP_S = 120;

  private Namespaces() {}

  /** Why the test network cannot run here, if so. */
  static Optional<String> obstacle() {
    Shell.Result result = inside(30, Path.of("/"), "sh", "-c", OWN_RUN + " && " + PROBE);
    return result.code() == 0
        ? Optional.empty()
        : Optional.of(
            "the test network needs namespaces, veth and HTB: " + result.output().strip());
  }

  static Goodput run(Scenario scenario) {
    try {
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      Shell.Result result =
          inside(
              START_UP_S + 3 * scenario.phaseS(),
              Path.of("").toAbsolutePath(),
              "sh",
              "-c",
              OWN_RUN + " && exec \"$@\"",
              "sh",
              java,
              "-XX:+UseSerialGC",
              "-XX:TieredStopAtLevel=1",
              "-XX:-UsePerfData",
              "-Duser.name=root",
              "-Djava.io.tmpdir=/run",
              "-cp",
              System.getProperty("java.class.path"),
              NetworkRun.class.getName(),
              Json.MAPPER.writeValueAsString(scenario));
      if (result.code() != 0) {
        throw new IllegalStateException(scenario + " failed: " + result.output());
      }
      // The reporters may still complain as their namespaces go.
      String goodput =
          result.output().lines().filter(line -> line.startsWith("{")).findFirst().orElseThrow();
      return Json.MAPPER.readValue(goodput, Goodput.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Shell.Result inside(double mostS, Path directory, Object... command) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "env",
                "PATH=" + System.getenv("PATH") + ":/usr/sbin:/sbin",
                "timeout",
                "--signal=KILL",
                mostS));
    words.addAll(UNSHARE);
    words.addAll(List.of(command));
    return Shell.attempt(directory, words.toArray());
  }
}

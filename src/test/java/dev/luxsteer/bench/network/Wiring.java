package dev.luxsteer.bench.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.lab.Shell;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A server and some clients, each in a network namespace, with this one as the router between them.
 * The way down to each client has a capacity, which stands for the light. The way up is free.
 */
final class Wiring {
  static final String SERVER = "server";
  static final String SERVER_ADDRESS = "10.0.0.2";

  /** The name of the link in each client's namespace. Here it has the client's id. */
  static final String LINK = "light0";

  private static final int QUEUE_PACKETS = 100;

  /** Changing a link costs time, so a capacity within this part of the present one is left. */
  private static final double TOLERANCE = 0.01;

  private final Map<String, Double> capacitiesBps = new HashMap<>();
  private final Process control;
  private final PrintStream commands;

  Wiring(List<String> clients) throws IOException {
    var script =
        new StringBuilder("set -e; ip link set lo up; echo 1 >/proc/sys/net/ipv4/ip_forward\n");
    script.append(link(SERVER, 0));
    for (String id : clients) {
      script
          .append(link(id, 1 + clients.indexOf(id)))
          .append(
              """
          tc qdisc add dev %1$s root handle 1: htb default 1
          tc class add dev %1$s parent 1: classid 1:1 htb rate 1mbit quantum 1514
          tc qdisc add dev %1$s parent 1:1 handle 2: pfifo limit 0
          """
                  .formatted(id));
    }
    Shell.run(Path.of("/"), "sh", "-c", script);
    control =
        new ProcessBuilder("tc", "-batch", "-")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .start();
    commands = new PrintStream(control.getOutputStream(), true, UTF_8);
  }

  /** With fixed neighbours, so that an outage does not linger in ARP, and packets as on a wire. */
  private static String link(String name, int subnet) {
    return """
        ip netns add %1$s
        ip link add %1$s address 02:00:00:00:%2$02x:01 type veth peer name %3$s address 02:00:00:00:%2$02x:02 netns %1$s
        ip link set %1$s addrgenmode none
        ip -batch - <<END
        link set %1$s up
        address add 10.0.%2$d.1/24 dev %1$s
        neighbour add 10.0.%2$d.2 lladdr 02:00:00:00:%2$02x:02 dev %1$s
        END
        ip -netns %1$s -batch - <<END
        link set %3$s addrgenmode none gso_max_segs 1
        link set %3$s up
        address add 10.0.%2$d.2/24 dev %3$s
        neighbour add 10.0.%2$d.1 lladdr 02:00:00:00:%2$02x:01 dev %3$s
        route add default via 10.0.%2$d.1
        END
        """
        .formatted(name, subnet, LINK);
  }

  /** A command that runs on the server or on a client. */
  static ProcessBuilder on(String host, Object... command) {
    List<String> words = new ArrayList<>(List.of("ip", "netns", "exec", host));
    words.addAll(Shell.words(command));
    return new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** With no capacity, every packet is lost. */
  void setCapacity(String client, double bps) {
    double wasBps = capacitiesBps.getOrDefault(client, 0.0);
    if (Math.abs(bps - wasBps) <= TOLERANCE * wasBps) {
      return;
    }
    capacitiesBps.put(client, bps);
    if (bps > 0) {
      commands.println(
          "class change dev %s classid 1:1 htb rate %d burst 8k cburst 8k quantum 1514"
              .formatted(client, Math.max(8000, Math.round(bps))));
    }
    if (bps == 0 || wasBps == 0) {
      commands.println(
          "qdisc change dev %s parent 1:1 handle 2: pfifo limit %d"
              .formatted(client, bps == 0 ? 0 : QUEUE_PACKETS));
    }
    if (!control.isAlive()) {
      throw new IllegalStateException("tc has refused a command");
    }
  }

  double capacityBps(String client) {
    return capacitiesBps.getOrDefault(client, 0.0);
  }

  /** By client, all that has gone down to them. */
  static Map<String, Long> sentBytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/net/dev")).stream()
        .skip(2)
        .map(line -> line.strip().split("[: ]+", -1))
        .collect(Collectors.toMap(columns -> columns[0], columns -> Long.parseLong(columns[9])));
  }
}

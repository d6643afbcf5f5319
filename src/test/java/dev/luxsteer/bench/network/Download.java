package dev.luxsteer.bench.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One TCP stream from the server to a client, as the client's iperf3 sees it. */
final class Download {
  private static final double INTERVAL_S = 0.25;
  private static final Pattern RATE =
      Pattern.compile("([\\d.]+)-([\\d.]+) +sec .* ([\\d.]+) Kbits/sec *$");

  /** {@code endNanos} is when iperf3 told of it. */
  private record Received(long endNanos, double seconds, double bps) {}

  private final String client;
  private final int port;
  private final List<Received> received = new CopyOnWriteArrayList<>();
  private long startNanos;

  /** Starts its server, and waits until that listens. */
  Download(String client, int port) throws IOException {
    this.client = client;
    this.port = port;
    Process server =
        Wiring.on(
                Wiring.SERVER,
                "iperf3",
                "--server",
                "--port",
                port,
                "--interval",
                0,
                "--forceflush")
            .start();
    if (server.inputReader(UTF_8).lines().noneMatch(line -> line.contains("listening"))) {
      throw new IOException("iperf3 ended before it listened on port " + port);
    }
  }

  /** It runs until the namespaces end. {@code limitBps} is 0 for as fast as it goes. */
  void start(long limitBps) throws IOException {
    startNanos = System.nanoTime();
    Process process =
        Wiring.on(
                client,
                "iperf3",
                "--client",
                Wiring.SERVER_ADDRESS,
                "--port",
                port,
                "--reverse",
                "--congestion",
                "reno",
                "--time",
                3600,
                "--bitrate",
                limitBps,
                "--length",
                limitBps == 0 ? 16384 : 1400,
                "--pacing-timer",
                20_000,
                "--interval",
                INTERVAL_S,
                "--format",
                "k",
                "--forceflush")
            .start();
    var reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(this::note));
    reader.setDaemon(true);
    reader.start();
  }

  double meanBps(long fromNanos, long toNanos) {
    List<Received> within = within(fromNanos, toNanos);
    double seconds = within.stream().mapToDouble(Received::seconds).sum();
    // A stream that connects late has no intervals until then.
    return within.stream().mapToDouble(it -> it.seconds() * it.bps()).sum()
        / Math.max(seconds, (toNanos - fromNanos) / 1e9 - INTERVAL_S);
  }

  /** The part of a time in which something came. A mean would hide an outage that TCP made up. */
  double flowingPart(long fromNanos, long toNanos) {
    double flowingS =
        within(fromNanos, toNanos).stream()
            .filter(it -> it.bps() > 0)
            .mapToDouble(Received::seconds)
            .sum();
    return Math.min(1, flowingS / ((toNanos - fromNanos) / 1e9));
  }

  /** From its start to the end of the first half second with that rate. */
  double secondsUntil(double bps) {
    return IntStream.range(1, received.size())
        .filter(i -> bps > 0 && received.get(i - 1).bps() + received.get(i).bps() >= 2 * bps)
        .mapToDouble(i -> (received.get(i).endNanos() - startNanos) / 1e9)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private List<Received> within(long fromNanos, long toNanos) {
    return received.stream()
        .filter(it -> it.endNanos() > fromNanos && it.endNanos() <= toNanos)
        .toList();
  }

  private void note(String line) {
    Matcher rate = RATE.matcher(line);
    if (rate.find()) {
      double seconds = Double.parseDouble(rate.group(2)) - Double.parseDouble(rate.group(1));
      received.add(
          new Received(System.nanoTime(), seconds, 1e3 * Double.parseDouble(rate.group(3))));
    }
  }
}

package dev.luxsteer.feedback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.lab.Shell;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example reporter, on text in the format of iw 5.19. The values are made up. */
class IwReporterTest {
  private static final Path REPORTER = Path.of("examples/iw-link-reporter").toAbsolutePath();
  private static final String CONNECTED =
      """
      Connected to 02:00:00:00:00:01 (on wlan0)
      \tSSID: light
      \tfreq: 5180
      \tRX: 123456 bytes (%d packets)
      \tTX: 2345 bytes (17 packets)
      \tsignal: -52 dBm
      %s\ttx bitrate: 8.6 MBit/s HE-MCS 0 HE-NSS 1
      """;

  @TempDir Path directory;

  @Test
  void reportsTheReceiveRateOnlyWhileItIsFresh() throws IOException {
    iwPrints(
        connected(10, "86.0 MBit/s HE-MCS 7 HE-NSS 1"),
        connected(10, "86.0 MBit/s HE-MCS 7 HE-NSS 1"),
        connected(25, "114.7 MBit/s HE-MCS 9 HE-NSS 1"),
        connected(30, "(unknown)"),
        CONNECTED.formatted(40, ""),
        "Not connected.\n");

    Shell.Result result = run("wlan0", "u1");

    assertThat(result.output().lines())
        .containsExactly(
            "{\"id\":\"u1\",\"rate_bps\":86000000}",
            "{\"id\":\"u1\",\"rate_bps\":114700000}",
            "{\"id\":\"u1\",\"rate_bps\":0}",
            "iw-link-reporter: iw cannot read wlan0");
    assertThat(result.code()).isEqualTo(1);
  }

  @Test
  void underSteadyTrafficNoNewFrameIsNoSignalAndAnyIdIsUnderstood() throws IOException {
    String id = "Jo's \"pad\" \\ %d";
    iwPrints(connected(10, "0.9 MBit/s"), connected(10, "0.9 MBit/s"));
    var inbox =
        new ReportInbox(
            LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0)), "ap1", false);
    List<User> present = List.of(User.facingUp(id, 0, 0, 0));
    inbox.take(present);

    run("--steady-traffic", "wlan0", id)
        .output()
        .lines()
        .forEach(line -> inbox.offer(line.getBytes(UTF_8), false, 0));

    assertThat(inbox.take(present))
        .extracting(report -> report.range().hasSignal())
        .containsExactly(true, false);
  }

  @Test
  void saysHowItIsUsed() {
    assertThat(run("wlan0").code()).isEqualTo(2);
    assertThat(run().output()).startsWith("usage: iw-link-reporter ");
  }

  private static String connected(int packets, String rate) {
    return CONNECTED.formatted(packets, "\trx bitrate: " + rate + "\n");
  }

  /** An iw that prints one of these at each call and then fails, and a sleep that does not. */
  private void iwPrints(String... outputs) throws IOException {
    for (int i = 0; i < outputs.length; i++) {
      Files.writeString(directory.resolve("output" + i), outputs[i]);
    }
    script("iw", "[ \"$*\" = 'dev wlan0 link' ] && set -- output* && [ -f $1 ] && cat $1 && rm $1");
    script("sleep", "true");
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(directory.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Shell.Result run(String... arguments) {
    List<Object> command =
        new ArrayList<>(
            List.of("env", "PATH=" + directory + ":" + System.getenv("PATH"), REPORTER));
    command.addAll(List.of(arguments));
    return Shell.attempt(directory, command.toArray());
  }
}

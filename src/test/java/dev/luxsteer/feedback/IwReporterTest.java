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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  private static final String MCS_7 = "86.0 MBit/s HE-MCS 7 HE-NSS 1";

  @TempDir Path directory;
  private int steps;
  private int received;
  private int sent;

  @ParameterizedTest
  @CsvSource({
    "34.4 MBit/s HE-MCS 3 HE-NSS 1 HE-GI 0 HE-DCM 0, 34400000",
    "68.8 MBit/s HE-MCS 3 HE-NSS 2 HE-GI 0 HE-DCM 0, 34400000",
    "122.5 MBit/s 80MHz HE-MCS 3 HE-NSS 1 HE-GI 2, 34400000",
    "260.0 MBit/s VHT-MCS 3 80MHz short GI VHT-NSS 2, 34400000",
    "144.4 MBit/s MCS 15 short GI, 86000000",
    "172.0 MBit/s EHT-MCS 13 EHT-NSS 1, 143400000"
  })
  void theRateIsThatOfTheMcsInTheTable(String shown, long rateBps) throws IOException {
    halfASecond(0, 0, shown);
    halfASecond(100, 0, shown);

    assertThat(run().lines()).containsExactly(report(rateBps));
    assertThat(Modem.IEEE_802_11BB).anyMatch(row -> row.rateBps() == rateBps);
  }

  @Test
  void beaconsAndBroadcastsDoNotMakeAnOldRateFresh() throws IOException {
    halfASecond(0, 0, MCS_7);
    halfASecond(0, 0, MCS_7);
    halfASecond(3, 0, MCS_7);
    halfASecond(0, 4, MCS_7);
    halfASecond(2, 2, MCS_7);
    halfASecond(1, 0, "114.7 MBit/s HE-MCS 9 HE-NSS 1");
    iwSays("echo 'Not connected.'");

    assertThat(run().lines()).containsExactly(report(86_000_000), report(114_700_000), report(0));
  }

  @Test
  void aRateWithoutAnMcsIsPassedOverUnlessItIsWantedRaw() throws IOException {
    for (int step = 0; step < 3; step++) {
      halfASecond(100, 100, "6.0 MBit/s");
    }

    assertThat(run().lines()).singleElement().asString().contains("without an MCS", "--raw-rate");
    assertThat(run("--raw-rate").lines()).containsExactly(report(6_000_000), report(6_000_000));
  }

  @Test
  void itOutlivesAFailedCallAndSaysOnceThatThereIsNoRate() throws IOException {
    iwSays("echo 'command failed: No such file or directory (-2)' >&2; false");
    iwSays("false");
    for (int step = 0; step < 3; step++) {
      halfASecond(100, 0, step == 2 ? "(unknown)" : "");
    }
    halfASecond(100, 0, MCS_7);

    assertThat(run().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("will be tried again: command failed"),
            line -> assertThat(line).contains("shows no receive rate"),
            line -> assertThat(line).isEqualTo(report(86_000_000)));
  }

  @Test
  void underSteadyTrafficNoNewFrameIsNoSignalAndAnyIdIsUnderstood() throws IOException {
    String id = "Jo's \"pad\" \\ %d";
    halfASecond(0, 0, MCS_7);
    halfASecond(2, 2, MCS_7);
    halfASecond(0, 2, MCS_7);
    var inbox =
        new ReportInbox(
            LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0)), "ap1", false);
    List<User> present = List.of(User.facingUp(id, 0, 0, 0));
    inbox.take(present);

    runFor(id, "--steady-traffic")
        .output()
        .lines()
        .forEach(line -> inbox.offer(line.getBytes(UTF_8), false, 0));

    assertThat(inbox.take(present))
        .extracting(report -> report.signal().orElseThrow().hasSignal())
        .containsExactly(true, false);
  }

  @Test
  void trafficGoesWithTheRate() throws IOException {
    halfASecond(0, 0, MCS_7);
    halfASecond(100, 0, MCS_7);
    counters(0, 1000, 0);
    counters(1, 63_500, 0);

    assertThat(run().lines())
        .containsExactly("{\"id\":\"u1\",\"rate_bps\":86000000,\"traffic_bps\":1000000}");
  }

  @Test
  void aLinkThatIsNotWiFiReportsTrafficAloneAndAsksWhenNothingAnswers() throws IOException {
    Files.writeString(directory.resolve("ifindex"), "2");
    int[][] bytesAndPacketsSent = {
      {500, 0}, {625, 1}, {625, 2}, {625, 2}, {625, 3}, {0, 0}, {125, 1}
    };
    for (int[] counts : bytesAndPacketsSent) {
      counters(steps, counts[0], counts[1]);
      iwSays("echo 'Not connected.'");
    }

    assertThat(run().replace("{\"id\":\"u1\",\"traffic_bps\":", "").lines())
        .containsExactly("2000}", "0}", "0}", "0,\"demand_bps\":10000000}", "2000}");
  }

  @ParameterizedTest
  @CsvSource({"10, 1", "14, 0"})
  void onlyARetryAsksForLightAndNotAStrayPacketMuchLater(int halfSecondsApart, int asks)
      throws IOException {
    Files.writeString(directory.resolve("ifindex"), "2");
    for (int step = 0; step <= 1 + halfSecondsApart; step++) {
      counters(step, 500, step == 0 ? 0 : step <= halfSecondsApart ? 1 : 2);
      iwSays("echo 'Not connected.'");
    }

    assertThat(run().lines()).filteredOn(line -> line.contains("demand_bps")).hasSize(asks);
  }

  @Test
  void aClientWithoutACarrierCanStillAsk() throws IOException {
    for (int step = 0; step < 3; step++) {
      counters(step, 500, 7);
      iwSays("echo %d >statistics/tx_dropped; echo 'Not connected.'".formatted(step));
    }

    assertThat(run().lines())
        .last()
        .isEqualTo("{\"id\":\"u1\",\"rate_bps\":0,\"traffic_bps\":0,\"demand_bps\":10000000}");
  }

  @Test
  void aWiredDongleThatIsPluggedInLaterIsNotTakenToBeInShadow() throws IOException {
    iwSays("echo 'command failed: No such device (-19)' >&2; false");
    for (int step = 1; step <= 2; step++) {
      counters(step, 125 * step, 0);
      iwSays("echo 2 >ifindex; echo 'Not connected.'");
    }

    assertThat(run().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("will be tried again"),
            line -> assertThat(line).isEqualTo("{\"id\":\"u1\",\"traffic_bps\":2000}"));
  }

  @Test
  void saysHowItIsUsed() {
    Shell.Result result = Shell.attempt(directory, REPORTER, "wlan0");

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.output()).startsWith("usage: iw-link-reporter ");
  }

  private static String report(long rateBps) {
    return "{\"id\":\"u1\",\"rate_bps\":" + rateBps + "}";
  }

  /** So many data frames come and go. iw counts five beacons on top. */
  private void halfASecond(int in, int out, String rate) throws IOException {
    received += in;
    sent += out;
    String text =
        CONNECTED.formatted(
            received + 5 * steps, rate.isEmpty() ? "" : "\trx bitrate: " + rate + "\n");
    iwSays(
        "echo %d >statistics/rx_packets; echo %d >statistics/tx_packets; echo '%s'"
            .formatted(received, sent, text));
  }

  /** What the kernel has counted by a step. */
  private void counters(int step, int bytesReceived, int packetsSent) throws IOException {
    script(
        "counters" + step,
        "echo %d >statistics/rx_bytes; echo %d >statistics/tx_packets"
            .formatted(bytesReceived, packetsSent));
  }

  private void iwSays(String commands) throws IOException {
    script("step" + steps++, commands);
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(directory.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private String run(String... options) throws IOException {
    return runFor("u1", options).output();
  }

  /**
   * Its sleep takes no time but adds half a second to the uptime, and ends the run after the last
   * step.
   */
  private Shell.Result runFor(String id, String... options) throws IOException {
    Files.createDirectories(directory.resolve("statistics"));
    Files.writeString(directory.resolve("step"), "0");
    script(
        "iw",
        "./counters$(cat step) 2>/dev/null; [ \"$1 $3\" = 'dev link' ] && exec ./step$(cat step)");
    script("cut", "n=$(cat step); echo $((n / 2)).$((n % 2 * 5))0");
    script("sleep", "n=$(($(cat step) + 1)); echo $n >step; [ -f step$n ]");
    List<Object> command =
        new ArrayList<>(
            List.of("env", "PATH=" + directory + ":" + System.getenv("PATH"), REPORTER));
    command.addAll(List.of(options));
    // As the name of an interface, this leads from the kernel's counters to ours.
    command.addAll(List.of("../../.." + directory, id));
    return Shell.attempt(directory, command.toArray());
  }
}

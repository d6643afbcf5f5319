package dev.luxsteer.feedback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportInboxTest {
  private static final LinkBudget TABLE =
      LinkBudget.PAPER.withModem(new Modem(Modem.IEEE_802_11BB, 0));
  private static final List<User> PRESENT =
      List.of(User.facingUp("u1", 1, 1, 1), User.facingUp("7", 2, 2, 1));

  private final ReportInbox inbox = new ReportInbox(TABLE, "ap1", false);

  ReportInboxTest() {
    inbox.take(PRESENT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"id":"u1","sinr_db":12.5}                        | 12.5      | 12.5
          {"id":7,"sinr_db":-3,"rate_bps":0,"more":[1]}     | -3        | -3
          {"id":"u1","sinr_db":-40}                         | -Infinity | -10
          {"id":"u1","rate_bps":51600000,"sinr_db":null}    | 10.9      | 15.1
          {"id":"u1","rate_bps":51500000}                   | 10.9      | 15.1
          {"id":"u1","rate_bps":65e6}                       | 10.9      | 15.1
          {"id":"u1","rate_bps":143.4e6}                    | 28.9      | Infinity
          {"id":"u1","rate_bps":286.8e6}                    | 28.9      | Infinity
          {"id":"u1","rate_bps":0}                          | -Infinity | -0.7
          """)
  void readsAReportAsARangeOfSinr(String payload, double lowDb, double highDb) {
    assertThat(offer(payload, 0)).isTrue();

    SinrRange range = inbox.take(PRESENT).get(0).signal().orElseThrow();
    assertThat(range.lowDb()).isCloseTo(lowDb, within(1e-9));
    assertThat(range.highDb()).isCloseTo(highDb, within(1e-9));
  }

  @Test
  void withoutATableARateIsShannons() {
    assertThat(SinrRange.ofRateBps(40e6, LinkBudget.PAPER).lowDb()).isCloseTo(4.771, within(1e-3));
    assertThat(SinrRange.ofRateBps(0, LinkBudget.PAPER).hasSignal()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                          | MALFORMED
          null                                        | MALFORMED
          [{"id":"u1","sinr_db":1}]                   | MALFORMED
          {"id":"u1","sinr_db":1} x                   | MALFORMED
          {"id":"u1"}                                 | MALFORMED
          {"sinr_db":1}                               | MALFORMED
          {"id":"u1","sinr_db":"high"}                | MALFORMED
          {"id":"u1","sinr_db":1,"sequence":1.5}      | MALFORMED
          {"id":"u1","sinr_db":1,"sequence":"3"}      | MALFORMED
          {"id":"u1","sinr_db":1,"sequence":1e30}     | MALFORMED
          {"id":"u1","sinr_db":NaN}                   | OUT_OF_RANGE
          {"id":"u1","sinr_db":200}                   | OUT_OF_RANGE
          {"id":"u1","sinr_db":-1e999}                | OUT_OF_RANGE
          {"id":"u1","rate_bps":-1}                   | OUT_OF_RANGE
          {"id":"u1","rate_bps":1e12}                 | OUT_OF_RANGE
          {"id":"u1","traffic_bps":-1}                | OUT_OF_RANGE
          {"id":"u1","traffic_bps":NaN}               | OUT_OF_RANGE
          {"id":"u1","traffic_bps":"1"}               | MALFORMED
          {"id":"u1","demand_bps":1e14}               | OUT_OF_RANGE
          {"id":"nobody","sinr_db":1}                 | UNKNOWN_USER
          """)
  void countsWhatItDrops(String payload, ReportOutcome reason) {
    assertThat(offer(payload, 0)).isFalse();

    assertThat(inbox.take(PRESENT)).isEmpty();
    assertThat(inbox.dropped()).containsEntry(reason, 1L);
  }

  @Test
  void dropsRetainedAndOversizedReports() {
    String report = "{\"id\":\"u1\",\"sinr_db\":1}";
    inbox.offer(report.getBytes(UTF_8), true, 0);
    offer(report + " ".repeat(ReportInbox.MAX_BYTES), 0);

    assertThat(inbox.dropped())
        .containsEntry(ReportOutcome.RETAINED, 1L)
        .containsEntry(ReportOutcome.MALFORMED, 1L);
  }

  @Test
  void aFloodCostsOnlyItsSenderAndIsBoundedEvenIfNoCycleRuns() {
    for (long ms = 0; ms < 5000; ms++) {
      offer("{\"id\":\"u1\",\"sinr_db\":1}", ms);
    }
    offer("{\"id\":\"7\",\"sinr_db\":1,\"sequence\":12}", 5000);

    List<LinkReport> taken = inbox.take(PRESENT);
    assertThat(taken).hasSize(21);
    assertThat(taken.get(20).sequence()).hasValue(12);
    assertThat(inbox.dropped()).containsEntry(ReportOutcome.FLOOD, 4980L);
  }

  @Test
  void passesTwentyReportsASecondAfterTheFirstBurst() {
    int passed = 0;
    for (long ms = 0; ms < 5000; ms++) {
      offer("{\"id\":\"u1\",\"sinr_db\":1}", ms);
      passed += inbox.take(PRESENT).size();
    }
    assertThat(passed).isCloseTo(20 + 5 * 20, within(1));
  }

  @Test
  void noDamageToAReportThrowsOrGoesUncounted() {
    var random = new Random(1);
    long passed = 0;
    for (int i = 0; i < 5000; i++) {
      byte[] payload = "{\"id\":\"u1\",\"rate_bps\":51600000,\"sequence\":3}".getBytes(UTF_8);
      payload[random.nextInt(payload.length)] = (byte) random.nextInt(256);
      inbox.offer(
          Arrays.copyOf(payload, payload.length - random.nextInt(2)), false, i * 100_000_000L);
      passed += inbox.take(PRESENT).size();
    }
    long dropped = inbox.dropped().values().stream().mapToLong(Long::longValue).sum();
    assertThat(passed).isPositive();
    assertThat(passed + dropped).isEqualTo(5000);
  }

  private boolean offer(String payload, long atMs) {
    return inbox.offer(payload.getBytes(UTF_8), false, atMs * 1_000_000);
  }
}

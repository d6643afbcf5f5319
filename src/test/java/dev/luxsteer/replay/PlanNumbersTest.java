package dev.luxsteer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.feed.Message;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanNumbersTest {
  private static final long MS = 1_000_000;

  private final PlanNumbers numbers = new PlanNumbers("ap1", false);

  private static Message message(String payload) {
    return new Message("topic", payload.getBytes(UTF_8), false, Instant.EPOCH);
  }

  private String renumbered(String payload, long atMs) {
    return new String(numbers.renumber(message(payload), atMs * MS).payload(), UTF_8);
  }

  @Test
  void aReportNamesThePlanThatTheReplayHadAtTheTime() {
    numbers.recorded(message("{\"sequence\":9000}"), 0);
    numbers.replayed(2, 30 * MS);
    numbers.replayed(3, 980 * MS);
    numbers.recorded(message("{\"sequence\":9001}"), 1000 * MS);

    assertThat(renumbered("{\"sequence\":9000}", 1200)).isEqualTo("{\"sequence\":2}");
    assertThat(renumbered("{\"sequence\":9001}", 1200)).isEqualTo("{\"sequence\":3}");
    assertThat(renumbered("{\"sequence\":3}", 1200)).isEqualTo("{\"sequence\":-1}");
    for (String other : List.of("", "{", "[1]", "{\"id\": 1}", "{\"sequence\":9000} x")) {
      assertThat(renumbered(other, 1200)).isEqualTo(other);
    }
  }

  @Test
  void aRecordingWithoutPlansKeepsItsNumbers() {
    numbers.replayed(2, 0);

    assertThat(renumbered("{\"sequence\":7}", 100)).isEqualTo("{\"sequence\":7}");
  }
}

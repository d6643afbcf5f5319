package dev.luxsteer.accesspoint;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.config.Config;
import dev.luxsteer.input.InputException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportSettingsTest {
  @ParameterizedTest
  @CsvSource({
    "links/+, cannot hold",
    "luxsteer/ap1/plan, for something else",
    "luxsteer/ap1/request/park, for something else",
    "luxsteer-peers/floor/0/0/ap2, for something else",
    "luxsteer/positions, a feed listens there",
  })
  void aTopicThatCannotCarryReportsIsRefused(String topic, String cause) {
    String yaml = "position: [0, 0, 3]\nbeams: [{id: b1}]\nmodem: {report_topic: " + topic + "}";

    assertThatThrownBy(() -> Config.parse(Path.of("ap.yaml"), yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("ap.yaml:3", "modem.report_topic", cause);
  }
}

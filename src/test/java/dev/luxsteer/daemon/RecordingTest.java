package dev.luxsteer.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.recording.RecordSettings;
import dev.luxsteer.replay.Replay;
import dev.luxsteer.replay.ReplayFile;
import dev.luxsteer.replay.file.FileOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final Instant START = Instant.parse("2026-01-01T10:00:00Z");

  @TempDir Path directory;
  private long steadyNanos;
  private final Recording recording = new Recording("ap1", () -> steadyNanos);

  private void recordInto(Path folder, boolean peers) {
    recording.configure(Optional.of(new RecordSettings(folder, 1_000_000, 1_000_000, peers)));
  }

  private void hear(String topic, String payload, Duration clockError) {
    Instant wall = START.plusNanos(steadyNanos).plus(clockError);
    recording.heard(new Message(topic, payload.getBytes(UTF_8), false, wall));
  }

  @ParameterizedTest
  @ValueSource(strings = {"P30D", "PT11S", "PT-0.6S", "P-30D"})
  void aStepOfTheClockChangesNoPlan(Duration step) {
    assertThat(replayedWalk("set", step))
        .hasSizeGreaterThan(5)
        .isEqualTo(replayedWalk("right", Duration.ZERO));
  }

  @Test
  void theNeighboursAreRecordedOnlyOnRequest() throws IOException {
    for (boolean peers : List.of(false, true)) {
      Path folder = directory.resolve("peers-" + peers);
      recordInto(folder, peers);
      hear("luxsteer-peers/floor/0/0/ap2", "{}", Duration.ZERO);
      hear("luxsteer/positions", "[]", Duration.ZERO);
      recording.configure(Optional.empty());

      assertThat(Files.readAllLines(folder.resolve("feeds-000001.jsonl"))).hasSize(peers ? 2 : 1);
    }
  }

  private List<String> replayedWalk(String name, Duration step) {
    recordInto(directory.resolve(name), false);
    for (int fix = 0; fix < 40; fix++) {
      steadyNanos += 100_000_000;
      hear(
          "luxsteer/positions",
          Publisher.fix("u1", 2 + fix / 10.0, 4),
          fix < 20 ? Duration.ZERO : step);
    }
    recording.configure(Optional.empty());

    List<String> seen = new ArrayList<>();
    ReplayFile.run(
        directory.resolve(name),
        List.of(
            Config.parse(Path.of("ap.yaml"), "position: [4, 4, 4]\nbeams: [{id: b1}]")
                .replaySetup()),
        FileOptions.NONE,
        new Replay.Listener() {
          @Override
          public void planInForce(String accessPoint, double timeS, Decision decision) {
            seen.add(timeS + " " + decision.plan());
          }

          @Override
          public void warning(String text) {
            seen.add(text);
          }
        });
    return seen;
  }
}

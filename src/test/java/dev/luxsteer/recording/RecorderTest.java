package dev.luxsteer.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.luxsteer.feed.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final Instant TIME = Instant.parse("2026-01-01T10:00:00.25Z");

  @TempDir Path directory;

  private static Message message(String payload) {
    return new Message("tags", payload.getBytes(UTF_8), false, TIME);
  }

  private static List<String> payloads(Path recording) {
    List<String> found = new ArrayList<>();
    RecordingReader.readDirectory(
        recording, message -> found.add(new String(message.payload(), UTF_8)), found::add);
    return found;
  }

  @Test
  void aLineHasTheMembersOfMosquittoSub() throws IOException {
    try (var recorder = Recorder.start(new RecordSettings(directory, 1000, 1000, false))) {
      recorder.offer(new Message("a/💡", "{\"x\":\n1}".getBytes(UTF_8), true, TIME));
    }
    assertThat(Files.readString(directory.resolve("feeds-000001.jsonl")))
        .isEqualTo(
            """
            {"tst":"2026-01-01T10:00:00.250000+0000","topic":"a/💡","qos":0,"retain":1,\
            "payloadlen":8,"payload":"{\\"x\\":\\n1}"}
            """);
  }

  @Test
  void theNewestMessagesStayWithinTheCapsAcrossRestarts() throws IOException {
    Path notes = Files.writeString(directory.resolve("notes.jsonl"), "x".repeat(5000));
    for (int run = 0; run < 3; run++) {
      try (var recorder = Recorder.start(new RecordSettings(directory, 1000, 3000, false))) {
        IntStream.range(100 * run, 100 * run + 100).forEach(i -> recorder.offer(message("" + i)));
      }
    }
    List<Long> sizes = RecordFiles.in(directory).stream().map(f -> f.toFile().length()).toList();
    assertThat(sizes).hasSize(3).allMatch(size -> size <= 1000);
    List<String> kept = payloads(directory);
    assertThat(kept)
        .hasSizeGreaterThan(18)
        .isEqualTo(IntStream.range(300 - kept.size(), 300).mapToObj(i -> "" + i).toList());
    assertThat(notes).exists();
  }

  @Test
  void aFailingDiskShowsInTheStatusAndRecordingResumes() throws IOException {
    Path blocked = Files.createFile(directory.resolve("record"));
    try (var recorder = Recorder.start(new RecordSettings(blocked, 1000, 3000, false))) {
      recorder.offer(message("lost"));
      await().until(() -> recorder.status().dropped() == 1);
      assertThat(recorder.status().problem()).contains("record: a file of that name is in the way");
      Files.delete(blocked);
      recorder.offer(message("kept"));
      await().until(() -> recorder.status().equals(new RecorderStatus(1, 1, "")));
    }
    assertThat(payloads(blocked)).containsExactly("kept");
  }

  @Test
  void aDeletedFileIsReplaced() throws IOException {
    Path file = directory.resolve("feeds-000001.jsonl");
    try (var recorder = Recorder.start(new RecordSettings(directory, 100_000, 100_000, false))) {
      recorder.offer(message("before"));
      await().until(() -> recorder.status().written() == 1);
      Files.delete(file);
      await()
          .untilAsserted(
              () -> {
                recorder.offer(message("after"));
                assertThat(file).exists();
              });
    }
    assertThat(payloads(directory)).containsOnly("after");
  }

  @Test
  void aMessageThatFitsNoFileIsCounted() {
    var recorder = Recorder.start(new RecordSettings(directory, 1000, 3000, false));
    recorder.offer(message("x".repeat(1000)));
    recorder.close();
    assertThat(recorder.status().dropped()).isEqualTo(1);
    assertThat(recorder.status().problem()).contains("larger than max_file_mb");
  }
}

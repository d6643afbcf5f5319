package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A park outlives a crash whatever the disk does. No fault here rests on permissions, which root
 * ignores.
 */
class StateFileIT extends OnTheBench {
  private static final String UNSAVED =
      "{\"status\":\"ok\",\"data\":{\"mode\":\"park\",\"saved\":false}}";

  private String config;
  private Path file;
  private Path draft;

  @BeforeEach
  void prepare() throws Exception {
    config = Lab.EXACT + lab.mqtt("commands: true");
    Path directory = Files.createDirectory(lab.directory().resolve("state"));
    Map<String, String> environment = Map.of("STATE_DIRECTORY", directory.toString());
    file = StateFile.of("ap1", lab.configure(config).toString(), environment).path();
    draft = Path.of(file + ".new");
    startBroker();
  }

  @Test
  void aParkThatTheDiskRefusesIsWrittenOnceItCanBe() throws Exception {
    DaemonProcess daemon = startLit();
    Files.createDirectory(draft);
    JsonNode response = parkInTheDark(daemon, "Is a directory");

    Files.delete(draft);

    assertParkOutlivesAKill(daemon);
    assertThat(response).hasToString(UNSAVED);
  }

  @Test
  void aParkIsAnsweredWhileTheDiskHangsAndWrittenAfterwards() throws Exception {
    DaemonProcess daemon = startLit();
    Shell.makeFifo(draft);
    JsonNode response = parkInTheDark(daemon, "the disk does not answer");

    // Reading the FIFO lets the write return, which then finds its draft gone.
    Shell.run(lab.directory(), "timeout", "30", "cat", Files.move(draft, Path.of(draft + ".old")));

    assertParkOutlivesAKill(daemon);
    assertThat(response).hasToString(UNSAVED);
  }

  @Test
  void aParkIsOnDiskWhenItsResponseSaysSo() throws Exception {
    startLit();

    tags.request("park");

    assertThat(modem.awaitResponse("park")).hasToString(UNSAVED.replace("false", "true"));
    assertThat(file).content().contains("\"parked\":true");
  }

  @Test
  void aStateDirectoryThatCannotBeReadCountsAsAPark() throws Exception {
    Files.delete(file.getParent());
    Files.createFile(file.getParent());
    assertStartsParked();
    modem.awaitProblem("a park would not outlive a crash: " + file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{}",
        "{\"version\":2,\"parked\":false,\"latched\":[],\"lit\":[]}",
        "{\"version\":1,\"parked\":false,\"latched\":[{\"beam\":\"b1\"}],\"lit\":[]}"
      })
  void aStateFileThatCannotBeUnderstoodCountsAsAPark(String text) throws Exception {
    Files.writeString(file, text);
    assertStartsParked();
  }

  @Test
  void aStateFileThatWouldNeverAnswerCountsAsAPark() throws Exception {
    Shell.makeFifo(file);
    assertStartsParked();
  }

  private DaemonProcess startWithAUser() throws Exception {
    DaemonProcess daemon = lab.run(config);
    modem.awaitState("online");
    tags.place("u1", 2, 3);
    return daemon;
  }

  /** Returns once the daemon has nothing more to write. */
  private DaemonProcess startLit() throws Exception {
    DaemonProcess daemon = startWithAUser();
    modem.awaitServing("u1");
    assertThat(daemon.dimmersW()).containsExactly(1.0);
    awaitOnDisk("\"lit\":[\"b1\"]");
    return daemon;
  }

  private JsonNode parkInTheDark(DaemonProcess daemon, String diskProblem) throws Exception {
    tags.request("park");
    JsonNode response = modem.awaitResponse("park");
    Lab.eventually().untilAsserted(() -> assertThat(daemon.dimmersW()).containsExactly(0.0));
    modem.awaitProblem("a park would not outlive a crash: " + file);
    modem.awaitProblem(diskProblem);
    assertThat(file).content().contains("\"parked\":false");
    return response;
  }

  private void assertParkOutlivesAKill(DaemonProcess daemon) throws Exception {
    awaitOnDisk("\"parked\":true");
    modem.awaitNoProblem();
    daemon.close();
    modem.awaitState("offline");
    assertStartsParked();
  }

  private void awaitOnDisk(String text) {
    Lab.eventually().untilAsserted(() -> assertThat(file).content().contains(text));
  }

  private void assertStartsParked() throws Exception {
    DaemonProcess daemon = startWithAUser();
    JsonNode status =
        modem.awaitStatus(
            s -> s.path("users").asInt() == 1 && s.at("/beams/0/health").asText().equals("ready"));
    assertThat(status.path("mode").asText()).isEqualTo("park");
    assertThat(daemon.dimmersW()).containsExactly(0.0);
  }
}

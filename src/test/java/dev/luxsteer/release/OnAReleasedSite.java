package dev.luxsteer.release;

import static dev.luxsteer.lab.DaemonProcess.LAUNCHER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Runs the packaged program on a copy of a release's files, and only from outside. */
abstract class OnAReleasedSite extends OnTheBench {
  /** Copies what a release's folders hold into the lab's directory. */
  void copy(Release release, String... folders) {
    for (String folder : folders) {
      Shell.run(lab.directory(), "cp", "-r", release.file(folder) + "/.", ".");
    }
  }

  /** Gives a copied config the lab's broker, with more {@code mqtt} keys, and starts it. */
  DaemonProcess start(String name, String mqttKeys) throws IOException {
    Path config = lab.directory().resolve(name);
    Files.writeString(config, lab.mqtt(mqttKeys), StandardOpenOption.APPEND);
    return lab.start(LAUNCHER, "run", "--config", config);
  }

  JsonNode awaitHealth(String health) {
    return modem.awaitStatus(status -> status.at("/beams/0/health").asText().equals(health));
  }

  /** Waits for the response, and for a status that shows the mode in it. */
  void request(String name, String body) throws IOException {
    String topic = "luxsteer/ap1/response/" + name;
    int earlier = modem.all(topic).size();
    tags.publish("luxsteer/ap1/request/" + name, body.replace('\'', '"'));
    Lab.eventually().until(() -> modem.all(topic).size() > earlier);
    JsonNode mode = modem.all(topic).get(earlier).at("/data/mode");
    modem.awaitStatus(status -> mode.isMissingNode() || status.path("mode").equals(mode));
  }

  /** In the recording of 0.1.0: one user or more from each format and each default topic. */
  static void assertServesTheUsersOfEveryFormat(JsonNode plan) {
    assertThat(plan.path("users").findValuesAsText("id"))
        .contains("zoë", "4b7e", "4b7f", "4b80", "26911", "phone", "ac:23")
        .contains("cart-2", "cart-3", "rover", "badge", "u1")
        .doesNotContain("leaver", "watch", "denied");
  }

  List<JsonNode> jsonLines(String file) throws IOException {
    return Json.MAPPER
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(lab.directory().resolve(file).toFile())
        .readAll();
  }

  /** Runs a script in which {@code $0} is the launcher. */
  String sh(String script) {
    return Shell.run(lab.directory(), "sh", "-ec", script, LAUNCHER);
  }
}

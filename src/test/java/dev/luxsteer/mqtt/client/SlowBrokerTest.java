package dev.luxsteer.mqtt.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.input.Section;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.mqtt.MqttSettings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SlowBrokerTest extends OnTheBench {
  @Test
  void statesThatPileUpHoldUpNoAnswerAndNoHandoverIsLost() throws Exception {
    startBroker();
    MqttSettings settings =
        Section.parse(
            Path.of("ap.yaml"), lab.mqtt(""), root -> MqttSettings.read(root.section("mqtt")));
    MqttLink link = lab.keep(new MqttLink(settings, "slow", message -> {}));
    link.start();
    Lab.eventually().until(() -> link.status().connected());

    lab.broker().freeze();
    for (int n = 1; n <= 1000; n++) {
      link.sendState("luxsteer/ap1/status", "" + n);
      if (n % 5 == 0) {
        link.send("luxsteer/ap1/handover", "" + n);
      }
    }
    lab.broker().thaw();

    modem.await("luxsteer/ap1/status", number -> number.asInt() == 1000);
    assertThat(modem.all("luxsteer/ap1/handover")).hasSize(200);
    assertThat(modem.all("luxsteer/ap1/status"))
        .as("one was in flight, and the newest followed")
        .hasSizeLessThanOrEqualTo(2);
  }
}

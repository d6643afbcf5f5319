package dev.luxsteer.mqtt.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.lab.Lab;
import dev.luxsteer.mqtt.MqttSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** Against servers that are worse than any broker. */
class MqttLinkTest {
  private static MqttLink linkTo(ServerSocket server, String clientId) {
    var link =
        new MqttLink(
            MqttSettings.plain(URI.create("tcp://127.0.0.1:" + server.getLocalPort())),
            clientId,
            message -> {});
    link.start();
    return link;
  }

  private static void assertNoThreadsLeftOf(String clientId) {
    Lab.eventually()
        .untilAsserted(
            () ->
                assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().contains(clientId)));
  }

  @Test
  void aServerThatHangsUpAtOnceStrandsNoThread() throws IOException {
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        MqttLink link = linkTo(server, "hung-up-on")) {
      for (int attempt = 0; attempt < 3; attempt++) {
        server.accept().close();
      }
      assertThat(link.status().connected()).isFalse();
      assertThat(link.status().problem()).isNotEmpty();
    }
    assertNoThreadsLeftOf("hung-up-on");
  }

  @Test
  void closingDuringAConnectStrandsNoThread() throws IOException {
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      MqttLink link = linkTo(server, "never-answered");
      try (Socket silent = server.accept()) {
        assertThat(silent.getInputStream().read()).isEqualTo(0x10);
        link.close();
        assertNoThreadsLeftOf("never-answered");
      }
    }
  }
}

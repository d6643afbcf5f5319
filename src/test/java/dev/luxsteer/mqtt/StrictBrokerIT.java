package dev.luxsteer.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.HiveMq;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Against HiveMQ, which closes the connection on a forbidden publish. */
class StrictBrokerIT extends OnTheBench {
  private HiveMq broker;

  @BeforeEach
  void startHiveMq() throws Exception {
    broker = lab.keep(new HiveMq(Files.createDirectory(lab.directory().resolve("hivemq"))));
    modem = lab.subscriber(broker.port());
    tags = lab.publisher(broker.port());
  }

  @Test
  void eachForbiddenTopicIsNamedAndSwitchingItOffEndsTheProblem() throws Exception {
    broker.forbid(topic -> topic.startsWith("homeassistant/") || topic.contains("/response/"));
    DaemonProcess daemon = run("home_assistant: true, commands: true");
    modem.awaitProblem(
        "closes the connection on a message to homeassistant/+/luxsteer_ap1/+/config");
    assertFollowsTo(2, 3);
    modem.awaitServing("u1");

    tags.publish("luxsteer/ap1/request/resume", "{}");
    modem.awaitProblem("a message to luxsteer/ap1/response/+");
    tags.publish("luxsteer/ap1/request/park", "{}");
    modem.awaitStatus(status -> status.path("mode").asText().equals("park"));
    assertThat(daemon.terminate()).isZero();
    modem.awaitState("offline");

    daemon = run("home_assistant: false");
    modem.awaitNoProblem();
    assertThat(connections(daemon)).isOne();
  }

  @Test
  void discoveryThatIsOnlyPartlyAllowedIsGivenUpToo() throws Exception {
    broker.forbid(topic -> topic.startsWith("homeassistant/button/"));
    run("home_assistant: true, commands: true");

    modem.awaitProblem("a message to homeassistant/+/luxsteer_ap1/+/config");
    assertFollowsTo(2, 3);
    modem.awaitServing("u1");
  }

  @Test
  void aForbiddenWillOrPlanIsNamedAndComesOnceItIsAllowed() throws Exception {
    broker.forbid(topic -> topic.startsWith("luxsteer/ap1/"));
    DaemonProcess daemon = run("");
    daemon.awaitLog("or the last will on luxsteer/ap1/status");

    broker.forbid("luxsteer/ap1/plan"::equals);
    modem.awaitProblem("a message to luxsteer/ap1/plan; allow that in its access list");
    modem.awaitState("online");
    assertFollowsTo(2, 3);

    broker.forbid(topic -> false);
    modem.awaitServing("u1");
    modem.awaitNoProblem();
  }

  private DaemonProcess run(String keys) throws IOException {
    return lab.run(
        Lab.EXACT + "mqtt: {url: 'tcp://127.0.0.1:%d', %s}".formatted(broker.port(), keys));
  }

  private static long connections(DaemonProcess daemon) {
    return daemon.log().lines().filter(line -> line.contains("Connected to")).count();
  }
}

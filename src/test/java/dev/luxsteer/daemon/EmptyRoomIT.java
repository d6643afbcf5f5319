package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Subscriber;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** People whose receivers lose sight of the beams before they leave must take the light along. */
class EmptyRoomIT extends OnTheBench {
  private static final String CONFIG =
      """
      link: {fov_deg: 60}
      feeds: [{format: native, smoothing: false, timeout_s: 600, error_m: 0.1}]
      """;

  private final Queue<Subscriber.Arrival> arrivals = new ConcurrentLinkedQueue<>();
  private DaemonProcess daemon;

  @BeforeEach
  void start() throws Exception {
    lab.addMirror();
    daemon = startAll(CONFIG);
    modem.onArrival(arrivals::add);
  }

  @Test
  void theLightFollowsPeopleInAndOutAndThenGoesOff() throws Exception {
    walk("u1", 4, 0, 4);
    awaitLightFor("u1");
    tags.place("u2", 3, 2);
    awaitLightFor("u1", "u2");
    leave("u2");
    awaitLightFor("u1");

    // The beams leave the field of view at x = 9.5.
    walk("u1", 4, 4, 11);
    awaitUnserved();
    leave("u1");

    assertEndsDarkAfterTruePlans();
  }

  @Test
  void theLightGoesOffAfterSomeoneWhoTurnedTheReceiverDown() throws Exception {
    tags.place("u1", 5, 4);
    awaitLightFor("u1");

    tags.publish(
        "luxsteer/positions", "{\"id\":\"u1\",\"x\":5,\"y\":4,\"z\":0.85,\"normal\":[0,0,-1]}");
    awaitUnserved();
    leave("u1");

    assertEndsDarkAfterTruePlans();
  }

  /** Along x, with a fix every 20 cm, as briskly as the cycle can follow. */
  private void walk(String id, double y, double fromX, double toX) {
    var steps = DoubleStream.iterate(fromX, x -> x < toX + 0.1, x -> x + 0.2).iterator();
    Lab.eventually()
        .pollInterval(Duration.ofMillis(60))
        .until(
            () -> {
              tags.place(id, steps.nextDouble(), y);
              return !steps.hasNext();
            });
  }

  private void leave(String id) throws IOException {
    tags.publish("luxsteer/positions", "{\"id\":\"%s\",\"gone\":true}".formatted(id));
  }

  private void awaitUnserved() {
    modem.awaitPlan(plan -> plan.at("/users/0/beam").isNull());
  }

  /** These users are served, by the whole budget, and each dimmer is where the plan says. */
  private void awaitLightFor(String... ids) {
    Lab.eventually()
        .untilAsserted(
            () -> {
              List<Double> plannedW = powersW(modem.awaitServing(ids));
              assertThat(plannedW.get(0) + plannedW.get(1)).isCloseTo(1, within(0.01));
              assertThat(daemon.dimmersW())
                  .zipSatisfy(
                      plannedW,
                      (told, planned) -> assertThat(told).isCloseTo(planned, within(1e-3)));
            });
  }

  private void assertEndsDarkAfterTruePlans() throws Exception {
    assertThat(powersW(modem.awaitServing())).as("the empty room's plan").containsExactly(0.0, 0.0);
    assertThat(daemon.dimmersW()).containsExactly(0.0, 0.0);
    modem.awaitNoProblem();

    List<Subscriber.Arrival> plans =
        arrivals.stream().filter(arrival -> arrival.topic().endsWith("/plan")).toList();
    assertThat(plans).hasSizeGreaterThanOrEqualTo(3).allMatch(lab::mirrorsRestedOn);
    assertThat(plans)
        .flatMap(plan -> plan.payload().findParents("slots"))
        .as("a beam that serves nobody is dark")
        .noneMatch(beam -> beam.path("slots").isEmpty() && beam.path("power_w").asDouble() > 0);
  }

  private static List<Double> powersW(JsonNode plan) {
    return plan.findValues("power_w").stream().map(JsonNode::asDouble).toList();
  }
}

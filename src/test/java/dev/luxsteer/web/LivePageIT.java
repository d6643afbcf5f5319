package dev.luxsteer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.lab.Browser;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Rooms;
import dev.luxsteer.simulation.Conditions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** The page in Chromium. */
class LivePageIT extends OnTheBench {
  /** The daemon sees the demo's people through tags with a lasting error. */
  private static final double BIAS_M = 2.5 * Conditions.HANDHELD.biasM();

  /** The demo plans up to about 10 Mbit/s for u5 when idle, and about 100 when busy. */
  private static final double BETWEEN_IDLE_AND_BUSY_BPS = 3e7;

  @Test
  void showsThePlanAndKeepsAnIdMadeOfHtmlAsText() throws Exception {
    String html = "<img src=x onerror=alert(1)>";
    DaemonProcess daemon = startAll(Lab.EXACT);
    Browser page = lab.browser(daemon.page());
    page.awaitTexts("#users-note", "Nobody is here.");

    tags.place(html, 6, 6);
    tags.publish("luxsteer/positions", "<b>bold</b>");
    double rateBps = modem.awaitServing(html).path("sum_rate_bps").asDouble();
    page.awaitTexts("#steered", String.format(Locale.ROOT, "%.1f", rateBps / 1e6));
    page.awaitTexts(".rate .id, .slot span", html, html);
    page.awaitTexts(".feed .pill", "1 fix", "1 dropped: malformed");
    assertThat(page.texts("#last-move").get(0)).endsWith(html + " arrived");
    assertThat(page.texts("#devices code").get(0)).contains("0.5328");
    assertThat(page.texts("main img, .feed .note b, button")).isEmpty();
    assertThat(page.complaints()).isEmpty();

    // +y is up, so the user and the light are in the top right quarter.
    String opacity = "return signal.getContext('2d').getImageData(%s, 1, 1).data[3]";
    assertThat((Long) page.script(opacity.formatted("90, 30"))).isGreaterThan(100);
    assertThat((Long) page.script(opacity.formatted("30, 90"))).isZero();

    daemon.close();
    page.awaitTexts("#mode", "offline");
  }

  @ParameterizedTest(name = "spill {0}")
  @ValueSource(doubles = {0, 0.48})
  void itsOwnFormulaAgreesWithTheModel(double spill) throws Exception {
    String optics = "link: {fov_deg: 40, responsivity_a_per_w: 0.6}\nmodem: {rates: 802.11bb}\n";
    startBroker();
    Path config = lab.configure(Lab.EXACT + optics);
    Files.writeString(
        config, Files.readString(config).replace("id: b1,", "id: b1, spill: " + spill + ","));
    DaemonProcess daemon = lab.start(DaemonProcess.LAUNCHER, "run", "--config", config);
    modem.awaitState("online");
    tags.place("u1", 5.5, 4.8);
    JsonNode beam = modem.awaitServing("u1").at("/beams/0");
    Browser page = lab.browser(daemon.page());

    List<?> cells =
        (List<?>)
            page.script(
                """
    return (async () => {
      const { snr, hasLink } = await import("/channel.js");
      const { litBeams } = await import("/signal.js");
      const state = await (await fetch("/api/state")).json();
      return Array.from({ length: 1600 }, (_, i) => {
        const ratio = snr(litBeams(state)[0], (i % 40) / 5, Math.floor(i / 40) / 5, state);
        return [ratio, hasLink(ratio, state)];
      });
    })()""");

    LinkBudget link = Config.load(config).link();
    Beam head = Rooms.beams(1).get(0).withShape(new BeamShape(spill));
    var setting =
        new BeamSetting(
            Vec3.fromAngles(
                beam.path("elevation_deg").asDouble(), beam.path("azimuth_deg").asDouble()),
            beam.path("directivity").asDouble(),
            beam.path("power_w").asDouble());
    Set<String> kinds = new HashSet<>();
    for (int i = 0; i < 1600; i++) {
      User flat = User.facingUp("", (i % 40) / 5.0, Math.floorDiv(i, 40) / 5.0, 0.85);
      double snr = link.snr(head, setting, flat);
      List<?> cell = (List<?>) cells.get(i);
      assertThat(((Number) cell.get(0)).doubleValue()).isCloseTo(snr, within(1e-9 * snr));
      assertThat(cell.get(1)).isEqualTo(link.rateBps(snr) > 0);
      kinds.add(snr == 0 ? "out of view" : link.rateBps(snr) == 0 ? "too weak" : "linked");
    }
    assertThat(kinds).hasSize(3);
  }

  @Test
  void showsErrorsOutagesAndMeasuredBesidePlanned() throws Exception {
    DaemonProcess daemon = startAll(Lab.EXACT + "link: {fov_deg: 50}\nmodem: {reports: true}\n");
    Browser page = lab.browser(daemon.page());
    tags.publish(
        "luxsteer/positions",
        "[{\"id\":\"u1\",\"x\":4,\"y\":4,\"z\":0.85,\"error_m\":0.2},"
            + Publisher.fix("u2", 7.9, 7.9)
            + "]");

    page.awaitTexts(".rate[data-key=u2] b", "unserved");
    page.awaitTexts(".person[data-outage=unserved] text", "u2");
    double radius =
        Double.parseDouble(page.element(".person[data-key=u1] .error").getDomAttribute("r"));
    assertThat(8 * radius / page.element("#map").getRect().getWidth())
        .isCloseTo(0.49, within(0.01));

    // On the axis, with 1 W and a directivity of 15, the model gives 31.2 dB.
    tags.publish("luxsteer/ap1/link", "{\"id\":\"u1\",\"sinr_db\":29}");
    tags.publish("luxsteer/ap1/link", "{}");
    page.awaitTexts(".rate[data-key=u1] .link", "got 29 dB, planned 31");
    page.awaitTexts("#reports .pill", "1 used", "1 dropped: malformed");

    Lab.eventually()
        .untilAsserted(
            () -> {
              tags.publish("luxsteer/ap1/link", "{\"id\":\"u1\",\"rate_bps\":0}");
              assertThat(
                      page.texts(".person[data-outage=blocked] text, .rate[data-key=u1] b, .slot"))
                  .containsExactly("u1", "blocked", "u1", "idle");
            });
    assertThat(page.complaints()).isEmpty();
  }

  @Test
  void showsWhoIsBusyAndUsedBesideAvailable() throws Exception {
    DaemonProcess daemon = startAll(Lab.EXACT + "modem: {reports: true}\n");
    Browser page = lab.browser(daemon.page());
    tags.place("u1", 4, 4);
    tags.place("u2", 5, 4);

    Lab.eventually()
        .pollInterval(Duration.ofMillis(200))
        .untilAsserted(
            () -> {
              tags.publish("luxsteer/ap1/link", "{\"id\":\"u1\",\"traffic_bps\":9e7}");
              tags.publish("luxsteer/ap1/link", "{\"id\":\"u2\",\"traffic_bps\":1e5}");
              assertThat(page.texts(".rate .activity, .rate .traffic"))
                  .containsExactly("busy", "90.0 of", "idle", "0.1 of");
            });

    assertThat(page.texts(".person[data-activity=busy] text")).containsExactly("u1");
    List<String> metrics = daemon.get("/metrics").body().lines().toList();
    assertThat(metrics)
        .contains("luxsteer_users_busy 1.0")
        .anyMatch(line -> line.startsWith("luxsteer_beam_available_bps{"));
    assertThat(
            metrics.stream()
                .filter(line -> line.startsWith("luxsteer_beam_used_bps{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))))
                .sum())
        .isEqualTo(9.01e7);
    assertThat(page.complaints()).isEmpty();
  }

  @Test
  void onAPhoneALongIdLeavesRoomForTheBar() throws Exception {
    String id = "aa:bb:cc:dd:ee:ff";
    DaemonProcess daemon = startAll(Lab.EXACT + "modem: {reports: true}\n");
    Browser page = lab.browser(daemon.page());
    tags.place(id, 4, 4);
    Lab.eventually()
        .pollInterval(Duration.ofMillis(200))
        .untilAsserted(
            () -> {
              tags.publish("luxsteer/ap1/link", "{\"id\":\"" + id + "\",\"traffic_bps\":1.2e8}");
              assertThat(page.texts(".rate .traffic")).containsExactly("120.0 of");
            });

    for (int widthPx : List.of(390, 360, 320)) {
      page.narrowTo(widthPx);
      Rectangle bar = page.element(".rate .bars").getRect();
      assertThat(bar.getWidth()).as("the bar at %d px", widthPx).isGreaterThan(40);
      assertThat(page.element(".rate .baseline").getRect().getX())
          .as("the last figure stays beside the bar at %d px", widthPx)
          .isGreaterThan(bar.getX() + bar.getWidth());
    }
  }

  @Test
  void inTheDemoAClickStartsADownloadThatTheLightFollows() throws Exception {
    DaemonProcess demo = lab.start(DaemonProcess.LAUNCHER, "demo", "--listen", "127.0.0.1:0");
    Browser page = lab.browser(demo.page());
    page.awaitTexts(".rate[data-key=u5] .activity", "idle");
    Callable<Double> plannedBps = () -> demo.state().at("/plan/users/4/rate_bps").doubleValue();
    Lab.eventually().until(plannedBps, bps -> bps < BETWEEN_IDLE_AND_BUSY_BPS);

    page.mouse().click(page.element(".person[data-key=u5] .dot")).perform();

    page.awaitTexts(".rate[data-key=u5] .activity", "busy");
    // Traffic alone proves little, since the modem lends idle time even to an idle user.
    Lab.eventually().until(plannedBps, bps -> bps > BETWEEN_IDLE_AND_BUSY_BPS);
    Lab.eventually().until(() -> demo.state().at("/usage/4/traffic_bps").asDouble() > 1e7);
    assertThat(page.complaints()).isEmpty();
  }

  @Test
  void inTheDemoSomeoneIsBlockedAndComesBack() throws Exception {
    DaemonProcess demo = lab.start(DaemonProcess.LAUNCHER, "demo", "--listen", "127.0.0.1:0");
    Browser page = lab.browser(demo.page());
    page.element(".rate[data-key=u4] .turn").click();
    page.awaitTexts(".rate[data-key=u4] b", "blocked");
    demo.awaitLog("u4 reports no signal");

    page.element(".rate[data-key=u4] .turn").click();
    page.awaitTexts(".rate[data-key=u4][data-outage=''] .id", "u4");
    demo.awaitLog("u4 is served again");
  }

  @Test
  void inTheDemoPeopleAndMirrorsCanBeHandled() throws Exception {
    DaemonProcess demo = lab.start(DaemonProcess.LAUNCHER, "demo", "--listen", "127.0.0.1:0");
    Browser page = lab.browser(demo.page());
    page.awaitTexts(".rate .id", "u1", "u2", "u3", "u4", "u5", "u6");

    page.element(".rate[data-key=u2] .remove").click();
    page.awaitTexts(".rate .id", "u1", "u3", "u4", "u5", "u6");
    WebElement map = page.element("#map");
    int pixelsPerM = map.getRect().getWidth() / 8;
    page.mouse().moveToElement(map, -3 * pixelsPerM, 3 * pixelsPerM).doubleClick().perform();
    page.awaitTexts(".rate .id", "u1", "u3", "u4", "u5", "u6", "u7");

    page.mouse()
        .clickAndHold(page.element(".person[data-key=u7] .dot"))
        .moveToElement(map, 3 * pixelsPerM, -3 * pixelsPerM)
        .release()
        .perform();
    Lab.eventually()
        .untilAsserted(
            () -> {
              JsonNode dragged = demo.state().at("/users/5");
              assertThat(dragged.path("x").asDouble()).isCloseTo(7, within(0.15 + BIAS_M));
              assertThat(dragged.path("y").asDouble()).isCloseTo(7, within(0.15 + BIAS_M));
            });

    // Three busy people far apart need all three beams. These stay seated, never turn away as u1
    // does, and are not yet due for a download of their own, which a click would stop.
    assertThat(demo.act("{\"action\":\"move\",\"id\":\"u5\",\"x\":1.5,\"y\":4}")).isEqualTo(200);
    for (String id : List.of("u4", "u5", "u7")) {
      page.element(".rate[data-key=" + id + "] .download").click();
    }

    WebElement plug = page.element("tr[data-key='b2 aim'] button");
    plug.click();
    page.awaitTexts(".frame[data-key=b2] .slot", "idle");
    Lab.eventually().until(() -> page.texts("#problems").get(0).startsWith("b2: "));
    page.awaitTexts("tr[data-key='b2 aim'] button", "Plug in");
    page.awaitTexts(
        ".rate:is([data-key=u4], [data-key=u5], [data-key=u7]) .activity", "busy", "busy", "busy");
    plug.click();
    page.awaitTexts("#problems li");
    page.awaitTexts("tr[data-key='b2 aim'] .pill", "ready");
    Lab.eventually().until(() -> !page.texts(".frame[data-key=b2] .slot:not(.idle)").isEmpty());
    assertThat(page.complaints()).isEmpty();

    assertThat(demo.terminate()).isZero();
    // A re-steer names one reason, and a walker or a report may get in before any but a fault.
    assertThat(demo.log()).contains(" arrived", "b2 failed", "unsteered LED");
  }
}

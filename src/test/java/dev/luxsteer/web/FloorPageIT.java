package dev.luxsteer.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.Browser;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Shell;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.PeerTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;

/** The floor view in Chromium, and the demo of a floor. */
class FloorPageIT extends OnTheBench {
  private static final String ON_A_FLOOR = Lab.EXACT + "peers: {group: g}\n";
  private static final String HTML = "<img src=x onerror=alert(1)>";

  private long sequence;

  /** Speaks for a neighbour whose one beam points straight down, and spills a little. */
  private void speak(String id, double x, double y, double powerW, String users, String handovers)
      throws IOException {
    tags.publish(
        new PeerTopics("g").state(id, new Vec3(x, y, 4)),
        """
        {"version":1,"boot":"a","sequence":%d,"silence_ms":5000,"total_power_w":1,
         "position":[%2$s,%3$s,4],"sees":[],"users":[%5$s],"handovers":[%6$s],
         "beams":[{"id":"b1","serves":true,"position":[%2$s,%3$s,4],"aim":[0,0,-1],"rest":[0,0,-1],
           "directivity":15,"power_w":%4$s,"max_tilt_deg":0,"directivity_range":[15,15],
           "power_range_w":[%4$s,%4$s],"spill":0.1}]}"""
            .formatted(++sequence, x, y, powerW, users, handovers));
  }

  /** Neighbours must keep speaking to count as alive. */
  private static void whileRepeating(ThrowingRunnable neighbours, ThrowingRunnable check) {
    Lab.eventually()
        .untilAsserted(
            () -> {
              neighbours.run();
              check.run();
            });
  }

  @Test
  void aloneThereIsNoFloor() throws Exception {
    DaemonProcess daemon = startAll("");
    Browser page = lab.browser(daemon.page().resolve("#floor"));

    page.awaitTexts("#users-note", "Nobody is here.");
    assertThat(page.texts("#views, #points-card")).isEmpty();
    assertThat(daemon.state().has("floor")).isFalse();
    assertThat(daemon.get("/metrics").body()).doesNotContain("luxsteer_peer");
  }

  @Test
  void showsHeadsOwnersAndHandoversWithIdsAsText() throws Exception {
    DaemonProcess daemon = startAll(ON_A_FLOOR);
    Browser page = lab.browser(daemon.page());
    tags.place("u1", 4, 4);
    modem.awaitServing("u1");
    page.awaitTexts("#views a", "Floor", "This access point");
    page.element("#views a").click();

    String user =
        """
        {"id":"%s","term":2,"progress":"served","beam":"b1","error_m":0,
         "position":[12,5,0.85],"normal":[0,0,1]}"""
            .formatted(HTML);
    String handover =
        "{\"user\":\"%s\",\"from\":\"ap1\",\"reason\":\"blocked\",\"age_ms\":0}".formatted(HTML);
    whileRepeating(
        () -> speak("ap2", 12, 4, 1, user, handover),
        () -> {
          assertThat(page.texts(".head:not(.dark) text")).containsExactly("ap1", "ap2");
          assertThat(page.texts(".point .name, .chip")).containsExactly("ap1", "u1", "ap2", HTML);
          assertThat(page.texts(".handover :is(.user, .name, .reason), #arrivals text"))
              .containsExactly("ap1 → ap2", HTML, "ap1", "ap2", "was blocked");
          assertThat(page.texts("#footprints polygon, #owners line")).hasSize(4);
          assertThat(daemon.state().at("/floor/access_points/1/beams/0/spill").asDouble())
              .isEqualTo(0.1);
          assertThat(page.texts("main img, button")).isEmpty();
          assertThat(daemon.get("/metrics").body()).contains("luxsteer_peers 1.0");
        });

    tags.publish(new PeerTopics("g").state("ap3", new Vec3(4, 8, 4)), "{");
    page.awaitTexts(".point .pill", "this one", "silent");
    page.awaitTexts(".head.dark text, .chip", "ap2", "u1");
    assertThat(page.complaints()).isEmpty();

    List<String> metrics = daemon.get("/metrics").body().lines().toList();
    assertThat(metrics)
        .contains(
            "luxsteer_peers 0.0",
            "luxsteer_handovers_total 0.0",
            "luxsteer_peer_message_drops_total{reason=\"malformed\"} 1.0");
    String manual = Files.readString(Path.of("docs/live-page.md"));
    assertThat(metrics)
        .filteredOn(line -> line.startsWith("luxsteer_"))
        .map(line -> line.replaceAll("^luxsteer_|[{ ].*", ""))
        .contains("peer_messages_total")
        .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
  }

  @Test
  void aNeighboursLightDimsTheRoomsMap() throws Exception {
    DaemonProcess daemon = startAll(ON_A_FLOOR);
    Browser page = lab.browser(daemon.page());
    tags.place("u1", 4, 4);
    String opacity = "return signal.getContext('2d').getImageData(%d, 60, 1, 1).data[3]";
    String underNeighbour = opacity.formatted(75);
    Lab.eventually().until(() -> (Long) page.script(underNeighbour) > 150);

    // At (5, 4) its light is over twice ours, which leaves under -6 dB.
    whileRepeating(
        () -> speak("ap2", 5, 4, 1, "", ""),
        () -> {
          assertThat((Long) page.script(underNeighbour)).isLessThan(20);
          assertThat((Long) page.script(opacity.formatted(45))).isGreaterThan(100);
        });
  }

  @Test
  void theViewFitsThirtyFiveHeads() throws Exception {
    DaemonProcess daemon = startAll(ON_A_FLOOR);
    Browser page = lab.browser(daemon.page().resolve("#floor"));
    String headsInSight =
        """
        const frame = map.getBoundingClientRect();
        return [...document.querySelectorAll(".head:not(.dark)")]
          .map((head) => head.getBoundingClientRect())
          .filter((box) => box.left > frame.left && box.right < frame.right
            && box.top > frame.top && box.bottom < frame.bottom).length""";

    whileRepeating(
        () -> {
          for (int i = 0; i < 34; i++) {
            speak("n" + i, -6 + 4 * (i % 6), -6 + 4 * Math.floorDiv(i, 6), 1, "", "");
          }
        },
        () -> assertThat(page.script(headsInSight)).isEqualTo(35L));
    assertThat(page.complaints()).isEmpty();
  }

  @Test
  void inTheDemoTheUsersOfOneThatIsSwitchedOffAreTakenOver() throws Exception {
    DaemonProcess demo =
        lab.start(
            DaemonProcess.LAUNCHER, "demo", "--access-points", "4", "--listen", "127.0.0.1:0");
    // The walkers' handovers would soon push a takeover off the page's list.
    for (String walker : List.of("u3", "u6", "u9", "u12")) {
      assertThat(demo.act("{\"action\":\"remove\",\"id\":\"" + walker + "\"}")).isEqualTo(200);
    }
    Browser page = lab.browser(demo.page());
    page.awaitTexts("#floor-counts", "4 heard, 8 users");
    page.awaitTexts(".point .switch", "Switch off", "Switch off", "Switch off");
    assertThat(demo.act("{\"action\":\"off\",\"id\":\"ap1\"}")).isEqualTo(400);

    // Close to ap4, and just within the reach of ap2.
    assertThat(demo.act("{\"action\":\"move\",\"id\":\"u2\",\"x\":6,\"y\":5.1}")).isEqualTo(200);
    // During a handover two list u2, and the old owner would simply keep them.
    page.awaitTexts(".point:has(.chip[data-key=u2]) .name", "ap4");
    page.element(".point[data-key=ap4] .switch").click();
    page.awaitTexts(".point[data-key=ap4] :is(.pill, .chip)", "switched off");
    page.awaitTexts("#floor-counts", "3 heard, 8 users");
    Lab.eventually()
        .untilAsserted(
            () -> {
              assertThat(demo.log())
                  .containsSubsequence("ap4  is switched off", "takes u2 from ap4 (takeover)");
              assertThat(page.texts(".handover :is(.user, .from, .reason)"))
                  .containsSequence("u2", "ap4", "lost their owner");
            });

    page.element(".point[data-key=ap4] .switch").click();
    page.awaitTexts("#floor-counts", "4 heard, 8 users");
    page.element(".point[data-key=ap4] .chip");
    JsonNode floor = demo.state().path("floor");
    assertThat(floor.at("/access_points/0/id").asText()).isEqualTo("ap1");
    assertThat(page.complaints()).isEmpty();

    // u7 and u8 sit under ap3, so it steers without any walker.
    Lab.eventually()
        .untilAsserted(() -> assertThat(demo.log()).containsPattern("s  ap3  .* steered "));
    assertThat(demo.terminate()).isZero();
    assertThat(demo.log()).doesNotContain("ERROR");
  }

  @Test
  void theDemoRefusesAFloorThatItCannotRun() {
    Shell.Result result =
        Shell.attempt(lab.directory(), DaemonProcess.LAUNCHER, "demo", "--access-points", "10");

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.output()).contains("--access-points: expected 1 to 9, not 10");
  }
}

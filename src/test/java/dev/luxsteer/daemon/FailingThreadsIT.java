package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.Lab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The light goes out, and stays out, whichever of the daemon's threads hangs or throws. */
class FailingThreadsIT {
  private final RuntimeException bug = new ArithmeticException("a bug");

  private Lab lab;
  private EmbeddedService service;

  @BeforeEach
  void start() throws Exception {
    lab = new Lab();
    service = new EmbeddedService(lab);
  }

  @AfterEach
  void closeLab() throws Exception {
    lab.close();
  }

  @Test
  void aParkNeedsNoControlCycle() throws Exception {
    service.holdControlThread();

    JsonNode response = service.park();

    service.awaitCut();
    assertThat(response.path("data")).hasToString("{\"mode\":\"park\",\"saved\":true}");
    assertRunsOnOnceReleased();
  }

  @Test
  void theInterlockNeedsNoControlCycle() throws Exception {
    service.holdControlThread();

    service.pi.setInputs(false);

    service.awaitCut();
    assertRunsOnOnceReleased();
  }

  @Test
  void aStopNeedsNeitherTheControlThreadNorTheMainOne() throws Exception {
    service.holdControlThread();
    service.mainThread.set();
    service.mainThread.awaitCatch();

    service.stop();

    service.awaitCut();
    service.queue("hold");
    assertRefusedHold(service);
    service.mainThread.release();
    assertThat(service.awaitEnd()).isEmpty();
  }

  @Test
  void aCycleThatThrowsEndsTheLightAndTheRun() throws Exception {
    service.holdControlThread();
    service.queue("hold");

    service.controlThread.fail(bug);

    assertFailsInTheDark(service, "a control cycle failed: ", "a bug");
    assertRefusedHold(service);
    assertRestartsAs(service, "auto", "latched");
  }

  @Test
  void aParkOutlivesACycleThatThrows() throws Exception {
    service.holdControlThread();
    service.tags.request("park");
    service.queue("hold");

    service.controlThread.fail(bug);

    assertFailsInTheDark(service, "a control cycle failed: ", "a bug");
    assertRestartsAs(service, "park", "latched");
  }

  /** A lit and a parked service stall side by side, so that the ten seconds pass only once. */
  @Test
  void aCycleThatStallsEndsTheLightAndTheRunButNoPark() throws Exception {
    var otherLab = new Lab();
    lab.keep(otherLab::close);
    var parked = new EmbeddedService(otherLab);
    parked.holdControlThread();
    parked.tags.request("park");
    service.holdControlThread();
    service.queue("hold");

    assertFailsInTheDark(service, "no control cycle has finished for 10 s");
    assertFailsInTheDark(parked, "no control cycle has finished for 10 s");

    assertRefusedHold(service);
    assertRestartsAs(service, "auto", "latched");
    assertRestartsAs(parked, "park", "latched");
  }

  @Test
  void aParkAndALatchOutliveAMainThreadThatThrowsButNotAStop() throws Exception {
    service.park();

    service.mainThread.set();
    service.mainThread.fail(bug);

    assertThat(service.awaitEnd()).containsSame(bug);
    assertRestartsAs(service, "park", "latched");

    service.stop();

    assertThat(service.awaitEnd()).isEmpty();
    assertRestartsAs(service, "auto", "ready");
  }

  /** So it was not the stall that put the light out. */
  private void assertRunsOnOnceReleased() throws Exception {
    service.controlThread.release();
    service.tags.request("resume");
    assertThat(service.modem.awaitResponse("resume").at("/data/mode").asText()).isEqualTo("auto");
  }

  private static void assertFailsInTheDark(EmbeddedService service, String... cause) {
    service.awaitCut();
    assertThat(service.awaitEnd().orElseThrow()).hasMessageContainingAll(cause);
  }

  private static void assertRefusedHold(EmbeddedService service) {
    assertThat(service.modem.awaitResponse("hold").path("error").asText())
        .isEqualTo("the daemon is stopping");
  }

  private static void assertRestartsAs(EmbeddedService service, String mode, String healthOfB2) {
    JsonNode status = service.restart();
    assertThat(status.path("mode").asText()).isEqualTo(mode);
    assertThat(status.findValuesAsText("health")).containsExactly("ready", healthOfB2);
  }
}

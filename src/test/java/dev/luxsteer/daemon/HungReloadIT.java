package dev.luxsteer.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.lab.DaemonProcess;
import dev.luxsteer.lab.Lab;
import dev.luxsteer.lab.NotifySocket;
import dev.luxsteer.lab.OnTheBench;
import dev.luxsteer.lab.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A config that never answers holds up nothing but its own reload. */
class HungReloadIT extends OnTheBench {
  private NotifySocket systemd;
  private DaemonProcess daemon;
  private Path config;

  @BeforeEach
  void hangAReloadWhileLit() throws Exception {
    systemd = lab.keep(new NotifySocket(lab.directory(), lab.directory() + "/notify"));
    daemon = startAll(Lab.EXACT, "env", "NOTIFY_SOCKET=" + systemd.name());
    tags.place("u1", 2, 3);
    modem.awaitServing("u1");
    assertThat(daemon.dimmersW()).containsExactly(1.0);

    config = lab.directory().resolve("luxsteer.yaml");
    Shell.makeFifo(config);
    daemon.signal("HUP");
    systemd.await("RELOADING=1");
  }

  @Test
  void sigtermDoesNotWaitForIt() {
    assertThat(daemon.terminate()).isZero();

    // The last plan shows any light that a dimmer has not confirmed as off.
    JsonNode plan = modem.awaitServing();
    assertThat(plan.at("/beams/0/power_w").asDouble(-1)).isZero();
    mirror.assertCentred();
    assertThat(daemon.log()).as("it never gave up on the reload").doesNotContain("old config");
  }

  @Test
  void steeringGoesOnAndALaterReloadWorks() throws Exception {
    assertFollowsTo(6, 5);
    assertThat(daemon.log()).as("the reload still hangs").doesNotContain("old config");

    modem.awaitProblem("reload failed: the config could not be read in 10 s");
    systemd.await("RELOADING=1", "READY=1");

    Files.delete(config);
    lab.configure(Lab.EXACT + "link: {total_power_w: 0.25}");
    daemon.signal("HUP");
    Lab.eventually().until(() -> daemon.dimmersW().equals(List.of(0.25)));
    modem.awaitNoProblem();
  }
}

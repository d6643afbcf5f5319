package dev.luxsteer.feedback;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.Host;
import dev.luxsteer.accesspoint.VirtualAccessPoint;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.lab.Publisher;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.VirtualRig;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/**
 * A whole access point on a virtual clock, with users who stand still and report twice a second.
 */
final class ReportedRoom {
  private static final long MS = 1_000_000;

  final List<Decision> plans = new ArrayList<>();
  private final VirtualAccessPoint virtual;
  private final Map<String, DoubleSupplier> reporters = new TreeMap<>();
  private long nowMs;
  private VirtualRig rig;

  /**
   * @param beams the members of each beam besides its id and its simulated devices
   */
  ReportedRoom(String moreConfig, int settleMs, String... beams) {
    var yaml = new StringBuilder("position: [4, 4, 4]\nbeams:\n");
    for (int n = 0; n < beams.length; n++) {
      yaml.append(
          "  - {id: b%d, aim: {driver: simulated, settle_ms: %d},".formatted(n + 1, settleMs));
      yaml.append(" focus: {driver: simulated}, power: {driver: simulated}, " + beams[n] + "}\n");
    }
    yaml.append("feeds: [{format: native, smoothing: false, timeout_s: 10000}]\n" + moreConfig);
    yaml.append(moreConfig.contains("modem:") ? "" : "\nmodem: {reports: true}");
    Config config = Config.parse(Path.of("test"), yaml.toString());
    virtual =
        new VirtualAccessPoint(
            state -> new AccessPoint(config.accessPoint(), state, false, Host.SILENT),
            startNanos -> rig = new VirtualRig(config.rig(), startNanos),
            0,
            (nowNanos, result) -> result.output().inForce().ifPresent(plans::add));
  }

  void place(String id, double x, double y) {
    send("luxsteer/positions", Publisher.fix(id, x, y));
  }

  void remove(String id) {
    send("luxsteer/positions", "{\"id\":\"" + id + "\",\"gone\":true}");
  }

  void report(String id, String members) {
    send("luxsteer/ap1/link", "{\"id\":\"" + id + "\"," + members + "}");
  }

  void failAim(String beamId) {
    rig.setHealth(beamId, "aim", Health.FAULT, "unplugged");
  }

  void keepReporting(String id, DoubleSupplier sinrDb) {
    reporters.put(id, sinrDb);
  }

  void stopReporting(String id) {
    reporters.remove(id);
  }

  void run(double seconds) {
    for (long endMs = nowMs + Math.round(1000 * seconds); nowMs < endMs; ) {
      if (nowMs % 500 == 0) {
        reporters.forEach((id, sinrDb) -> report(id, "\"sinr_db\":" + sinrDb.getAsDouble()));
      }
      nowMs += 50;
      virtual.runUntil(nowMs * MS);
    }
  }

  Decision inForce() {
    return virtual.accessPoint().controlState().inForce();
  }

  long moves() {
    return virtual.accessPoint().controlState().moves();
  }

  FeedbackState state() {
    AccessPoint accessPoint = virtual.accessPoint();
    return accessPoint.linkReports(accessPoint.controlState()).orElseThrow();
  }

  Plan.UserRate rate(String id) {
    return inForce().plan().users().stream().filter(u -> u.id().equals(id)).findAny().orElseThrow();
  }

  double share(String id) {
    return inForce().plan().beams().stream()
        .flatMap(beam -> beam.slots().stream())
        .filter(slot -> slot.users().stream().anyMatch(user -> user.id().equals(id)))
        .mapToDouble(Plan.Slot::share)
        .sum();
  }

  /** The angle between the first beam's aim and a user. */
  double offAxisDeg(String id) {
    Vec3 ray = user(id).position().minus(inForce().beams().get(0).position());
    return ray.angleToDeg(inForce().plan().settings().get(0).aim());
  }

  /** What a user measures under the plan in force if each beam's light is off by some dB. */
  double sinrDb(String id, Map<String, Double> offDb) {
    double signal = 0;
    double disturbance = 1;
    for (int n = 0; n < inForce().beams().size(); n++) {
      Beam beam = inForce().beams().get(n);
      double snr =
          LinkBudget.PAPER.modelSnr(beam, inForce().plan().settings().get(n), user(id))
              * Math.pow(10, offDb.getOrDefault(beam.id(), 0.0) / 10);
      signal += beam.id().equals(rate(id).beam()) ? snr : 0;
      disturbance += beam.id().equals(rate(id).beam()) ? 0 : snr;
    }
    return Math.max(-60, 10 * Math.log10(signal / disturbance));
  }

  private User user(String id) {
    return inForce().users().stream().filter(u -> u.id().equals(id)).findAny().orElseThrow();
  }

  private void send(String topic, String payload) {
    virtual.accept(new Message(topic, payload.getBytes(UTF_8), false, Instant.EPOCH), nowMs * MS);
  }
}

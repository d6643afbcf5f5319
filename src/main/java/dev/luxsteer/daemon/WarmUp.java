package dev.luxsteer.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.accesspoint.Host;
import dev.luxsteer.accesspoint.ReportSettings;
import dev.luxsteer.accesspoint.VirtualAccessPoint;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.ControlSettings;
import dev.luxsteer.control.TriggerSettings;
import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.Room;
import dev.luxsteer.report.PlanMessage;
import dev.luxsteer.rig.VirtualRig;
import dev.luxsteer.tracking.TrackingSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;

/**
 * Plays made-up users through a private, virtual copy of the access point, so that the JIT compiler
 * has done its work before the first real user needs an answer within a settling time.
 */
final class WarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(3);
  private static final int ROUNDS = 300;
  private static final int USERS = 10;

  private final Config config;
  private final Random random = new Random(0);

  private WarmUp(Config config) {
    this.config = config;
  }

  static void inBackground(Config config) {
    var thread = new Thread(new WarmUp(config)::run, "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    AccessPointSettings settings = settings();
    var accessPoint =
        new VirtualAccessPoint(
            rig -> new AccessPoint(settings, rig, false, Host.SILENT),
            startNanos -> new VirtualRig(config.rig(), startNanos),
            0,
            (nowNanos, result) ->
                result.output().inForce().map(PlanMessage::of).ifPresent(JsonNode::toPrettyString));
    String topic = settings.filters().get(0);
    long deadline = System.nanoTime() + LONGEST.toNanos();
    for (int round = 0; round < ROUNDS && System.nanoTime() - deadline < 0; round++) {
      accessPoint.accept(
          new Message(topic, fix(round), false, Instant.now()),
          Duration.ofMillis(400L * round).toNanos());
    }
  }

  /** The real beams and planner, with a feed and a trigger that let every fix through. */
  private AccessPointSettings settings() {
    Path name = Path.of("warm-up");
    return new AccessPointSettings(
        "warm-up",
        false,
        new ReportSettings(false, "", false),
        new ControlSettings(
            config.link(), config.beams(), config.planner(), TriggerSettings.DEFAULT),
        Section.parse(name, "", root -> TrackingSettings.read(root, config.position())),
        Section.parse(
            name,
            "feeds: [{format: native, smoothing: false, timeout_s: 60}]",
            FeedSettings::readAll));
  }

  private byte[] fix(int round) {
    Room room = config.room();
    ArrayNode fixes = Json.MAPPER.createArrayNode();
    fixes
        .addObject()
        .put("id", "u" + round % USERS)
        .put("x", within(room.xM()))
        .put("y", within(room.yM()))
        .put("z", room.receiverHeightM())
        // Every other crowd is exact, since planning under an error has code of its own.
        .put("error_m", round / (2 * USERS) % 2 * 0.1);
    return fixes.toString().getBytes(UTF_8);
  }

  private double within(Interval side) {
    return side.min() + side.width() * random.nextDouble();
  }
}

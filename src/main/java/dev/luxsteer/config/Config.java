package dev.luxsteer.config;

import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.accesspoint.ReportSettings;
import dev.luxsteer.control.ControlSettings;
import dev.luxsteer.control.TriggerSettings;
import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.TextFiles;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.peers.PeerSettings;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.planning.PlannerSettings;
import dev.luxsteer.recording.RecordSettings;
import dev.luxsteer.replay.Setup;
import dev.luxsteer.rig.settings.RigSettings;
import dev.luxsteer.tracking.TrackingSettings;
import dev.luxsteer.web.HttpSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A whole config file; docs/configuration.md describes it. Reading opens no device or socket.
 *
 * @param text what was read from {@code file}
 * @param warnings what is probably a mistake, but no reason to refuse the file
 */
public record Config(
    String id,
    Vec3 position,
    Room room,
    LinkBudget link,
    ReportSettings reports,
    RigSettings rig,
    PlannerSettings planner,
    TriggerSettings trigger,
    TrackingSettings tracking,
    List<FeedSettings> feeds,
    Optional<RecordSettings> record,
    MqttSettings mqtt,
    Optional<HttpSettings> http,
    Optional<PeerSettings> peers,
    Path file,
    String text,
    List<String> warnings) {

  public static Config load(Path file) {
    return loadCopy(file, file);
  }

  /** Reads a copy of {@code file}; relative paths still start where the original is. */
  public static Config loadCopy(Path file, Path copy) {
    return parse(file, TextFiles.read(copy, Section.MAX_CHARACTERS));
  }

  /** Like {@link #load}, for text that stands for the contents of {@code file}. */
  public static Config parse(Path file, String yaml) {
    return Section.parse(file, yaml, root -> read(root, file, yaml));
  }

  /** The beams as the planner sees them, after mounting and calibration. */
  public List<Beam> beams() {
    return rig.beams();
  }

  /** The parts that decide plans. */
  public AccessPointSettings accessPoint() {
    var control = new ControlSettings(link, beams(), planner, trigger, peers);
    return new AccessPointSettings(id, mqtt.commands(), reports, control, tracking, feeds);
  }

  public Setup replaySetup() {
    return new Setup(accessPoint(), rig, yaml -> Reload.of(this, parse(file, yaml)).settings());
  }

  static Config read(Section root, Path file, String text) {
    String id = root.optional("id").map(OpticsReader::id).orElse("ap1");
    Vec3 position = OpticsReader.point(root.required("position"));
    Section modem = root.section("modem");
    LinkBudget link = OpticsReader.link(root.section("link"), modem);
    List<Beam> beams = OpticsReader.beams(root, position, link);
    MqttSettings mqtt = MqttSettings.read(root.section("mqtt"));
    Optional<PeerSettings> peers = PeerSettings.read(root, id, position, mqtt.keepAliveS());
    TrackingSettings tracking = tracking(root, position, peers.isPresent());
    List<FeedSettings> feeds = FeedSettings.readAll(root);
    warnOfSize(root, tracking.maxUsers(), beams.size());
    return new Config(
        id,
        position,
        OpticsReader.room(root.section("room"), position),
        link,
        ReportSettings.read(modem, id, peers.isPresent(), feeds),
        RigSettings.read(root, beams, link.totalPowerW()),
        PlannerSettings.read(root.section("planner")),
        TriggerSettings.read(root.section("trigger")),
        tracking,
        feeds,
        RecordSettings.read(root),
        mqtt,
        HttpSettings.read(root.section("http")),
        peers,
        file,
        text,
        root.warnings());
  }

  private static void warnOfSize(Section root, int users, int beams) {
    if (users * beams > Planner.MOST_PROMPT_LINKS) {
      root.section("tracking")
          .warn(
              "max_users",
              users
                  + " users under "
                  + beams
                  + " beams can take 0.1 s or more to plan for, and longer on a Raspberry Pi, so narrow beams will lag behind people who walk");
    }
  }

  static TrackingSettings tracking(Section root, Vec3 position, boolean onAFloor) {
    TrackingSettings tracking = TrackingSettings.read(root, position);
    return onAFloor ? PeerSettings.limit(root, tracking) : tracking;
  }
}

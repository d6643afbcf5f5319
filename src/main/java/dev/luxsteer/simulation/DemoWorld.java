package dev.luxsteer.simulation;

import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.client.MqttLink;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.simulation.device.EmulatedDevice;
import dev.luxsteer.text.Text;
import dev.luxsteer.web.DemoControls;
import dev.luxsteer.web.HttpSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** Everything outside the daemons: a broker, a mirror on a pseudo-terminal per beam, and people. */
public final class DemoWorld implements DemoControls, AutoCloseable {
  private static final long FIX_PERIOD_MS = 100;
  private static final List<String> BEAMS = List.of("b1", "b2", "b3");

  private final Path scratch = Files.createTempDirectory("luxsteer-demo");
  private final EmbeddedBroker broker = new EmbeddedBroker(scratch);
  private final DemoFloor floor;
  private final Map<Path, EmulatedDevice> mirrors = new LinkedHashMap<>();
  private final Set<String> unplugged = new TreeSet<>();
  private final DemoPeople people;
  private final Timer clock = new Timer("crowd", true);
  private final MqttLink tags =
      new MqttLink(MqttSettings.plain(broker.url()), "demo-tags", message -> {});

  private final Map<String, Transmitter> light = new ConcurrentSkipListMap<>();
  private final Map<String, Consumer<Boolean>> switches = new LinkedHashMap<>();
  private final Set<String> switchedOff = new ConcurrentSkipListSet<>();

  /** A room with one access point, or a floor with several. */
  public DemoWorld(int accessPoints) throws IOException {
    floor = DemoFloor.of(accessPoints);
    people = new DemoPeople(floor);
    for (DemoFloor.Head head : floor.heads()) {
      for (String beam : BEAMS) {
        Path port = port(head, beam);
        mirrors.put(port, EmulatedDevice.start("optotune-mre", port));
      }
    }
    tags.start();
    clock.scheduleAtFixedRate(
        new TimerTask() {
          @Override
          public void run() {
            people
                .step(FIX_PERIOD_MS / 1000.0, shining())
                .forEach(message -> tags.send(message.topic(), message.payload()));
          }
        },
        0,
        FIX_PERIOD_MS);
  }

  /** The light that people get from here on. It does not wait. */
  public void shine(Transmitter accessPoint) {
    light.put(accessPoint.id(), accessPoint);
  }

  /** Gives an access point a power switch on the page. {@code power} must not wait. */
  public synchronized void addSwitch(String accessPoint, Consumer<Boolean> power) {
    switches.put(accessPoint, power);
  }

  public URI brokerUrl() {
    return broker.url();
  }

  /** The config of each access point, as a user would write it. Only the first has a page. */
  public List<String> configs(HttpSettings http) {
    String listen = http.host() + ":" + http.port();
    return floor.heads().stream()
        .map(head -> config(head, head.equals(floor.heads().get(0)) ? listen : "off"))
        .toList();
  }

  private String config(DemoFloor.Head head, String listen) {
    Vec3 at = head.position();
    var yaml = new StringBuilder("id: " + head.id() + "\n");
    yaml.append("position: [%s, %s, %s]\n".formatted(at.x(), at.y(), at.z()));
    if (floor.isShared()) {
      yaml.append("peers: {group: demo}\n");
      yaml.append(
          "room: {x_m: [0, %s], y_m: [0, %s]}\n"
              .formatted(floor.room().xM().max(), floor.room().yM().max()));
    }
    yaml.append("link: {fov_deg: 60}\n");
    yaml.append("modem: {reports: true, report_topic: %s}\n".formatted(floor.reportTopic()));
    yaml.append("feeds: [{format: native, error_m: 0.1}]\n");
    yaml.append("mqtt: {url: '").append(broker.url()).append("', commands: true}\n");
    yaml.append("http: {listen: '").append(listen).append("'}\nbeams:\n");
    for (String beam : BEAMS) {
      yaml.append(
          """
            - id: %s
              aim: {driver: optotune-mre, port: '%s'}
              focus: {driver: simulated}
              power: {driver: simulated}
          """
              .formatted(beam, port(head, beam).toString().replace("'", "''")));
    }
    return yaml.toString();
  }

  @Override
  public void add(double xM, double yM) {
    people.add(xM, yM);
  }

  @Override
  public void move(String id, double xM, double yM) {
    people.move(id, xM, yM);
  }

  @Override
  public void turn(String id) {
    people.turn(id);
  }

  @Override
  public void download(String id) {
    people.download(id);
  }

  @Override
  public void remove(String id) {
    people.remove(id);
  }

  @Override
  public synchronized void setPlugged(String beam, boolean plugged) {
    EmulatedDevice mirror =
        BEAMS.contains(beam) ? mirrors.get(port(floor.heads().get(0), beam)) : null;
    if (mirror == null) {
      throw new InputException("no beam " + Text.quote(beam));
    }
    if (plugged && unplugged.remove(beam)) {
      mirror.plug();
    } else if (!plugged && unplugged.add(beam)) {
      mirror.unplug();
    }
  }

  @Override
  public synchronized Set<String> unplugged() {
    return new TreeSet<>(unplugged);
  }

  @Override
  public synchronized void setSwitchedOn(String accessPoint, boolean on) {
    Consumer<Boolean> power = switches.get(accessPoint);
    if (power == null) {
      throw new InputException("no access point " + Text.quote(accessPoint) + " has a switch");
    }
    if (on ? switchedOff.remove(accessPoint) : switchedOff.add(accessPoint)) {
      power.accept(on);
    }
  }

  @Override
  public synchronized Map<String, Boolean> switches() {
    Map<String, Boolean> on = new LinkedHashMap<>();
    switches.keySet().forEach(id -> on.put(id, !switchedOff.contains(id)));
    return on;
  }

  @Override
  public void close() throws IOException {
    clock.cancel();
    tags.close();
    mirrors.values().forEach(EmulatedDevice::close);
    broker.close();
    Files.deleteIfExists(scratch);
  }

  /** Light goes out with the power, though the daemon takes a moment to stop. */
  private List<Transmitter> shining() {
    return light.values().stream().filter(head -> !switchedOff.contains(head.id())).toList();
  }

  private Path port(DemoFloor.Head head, String beam) {
    return scratch.resolve(floor.isShared() ? head.id() + "-" + beam : beam);
  }
}

package dev.luxsteer.config;

import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.control.ControlSettings;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.recording.RecordSettings;
import dev.luxsteer.rig.settings.RigSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a running daemon makes of a changed config file. Each key applies whole or not at all: what
 * is read relative to a key that waits for a restart is read against the running value.
 *
 * @param text the whole file
 * @param waiting the changes that need a restart
 */
public record Reload(
    AccessPointSettings settings,
    Room room,
    Optional<RecordSettings> record,
    String text,
    List<String> waiting) {

  /** Compares a config with the one that the daemon {@code started} with. */
  public static Reload of(Config started, Config next) {
    return Section.parse(next.file(), next.text(), root -> read(root, started, next.text()));
  }

  private static Reload read(Section root, Config started, String text) {
    Config next = Config.read(root, started.file(), "");
    double totalW = Math.min(started.link().totalPowerW(), next.link().totalPowerW());
    LinkBudget link = started.link().withTotalPowerW(totalW);
    List<Beam> beams =
        started.beams().stream().map(beam -> lowered(beam, next.beams(), totalW)).toList();

    Map<String, Boolean> applies = new LinkedHashMap<>();
    applies.put("id", next.id().equals(started.id()));
    applies.put("position", next.position().equals(started.position()));
    applies.put("link", next.link().withModem(link.modem()).equals(link));
    applies.put(
        "modem",
        next.link().modem().equals(link.modem()) && next.reports().equals(started.reports()));
    applies.put("beams and devices", next.beams().equals(beams) && hasSameDevices(root, started));
    applies.put("mqtt", next.mqtt().equals(started.mqtt()));
    applies.put("http", next.http().equals(started.http()));
    applies.put("peers", next.peers().equals(started.peers()));
    applies.values().removeIf(same -> same);

    return new Reload(
        new AccessPointSettings(
            started.id(),
            started.mqtt().commands(),
            started.reports(),
            new ControlSettings(link, beams, next.planner(), next.trigger(), started.peers()),
            Config.tracking(root, started.position(), started.peers().isPresent()),
            next.feeds()),
        OpticsReader.room(root.section("room"), started.position()),
        next.record(),
        text,
        List.copyOf(applies.keySet()));
  }

  /** Less light is always safe. More may be beyond what the devices were set up for. */
  private static Beam lowered(Beam started, List<Beam> next, double totalW) {
    Interval was = started.powerW();
    Interval wanted =
        next.stream()
            .filter(beam -> beam.id().equals(started.id()))
            .map(Beam::powerW)
            .findFirst()
            .orElse(was);
    double capW = Math.min(totalW, Math.min(was.max(), wanted.max()));
    return started.withPowerW(
        new Interval(Math.min(capW, Math.min(was.min(), wanted.min())), capW));
  }

  /** Devices are set up for a cap, so they are compared under the caps that they started with. */
  private static boolean hasSameDevices(Section root, Config started) {
    List<Beam> beams =
        new ArrayList<>(
            OpticsReader.beams(
                root, OpticsReader.point(root.required("position")), started.link()));
    for (int i = 0; i < beams.size(); i++) {
      beams.set(i, beams.get(i).withPowerW(started.beams().get(i).powerW()));
    }
    try {
      return RigSettings.read(root, beams, started.link().totalPowerW()).equals(started.rig());
    } catch (InputException tableTooShort) {
      return false;
    }
  }
}

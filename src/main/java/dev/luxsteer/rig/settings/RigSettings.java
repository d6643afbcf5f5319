package dev.luxsteer.rig.settings;

import dev.luxsteer.device.DeviceAddress;
import dev.luxsteer.device.kinematics.Head;
import dev.luxsteer.device.serial.SerialLink;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Section;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The devices of every beam, as configured. Equal settings drive the same devices the same way. */
public final class RigSettings {
  private final List<BeamDevices> devices;
  private final double totalPowerW;
  private final Optional<Integer> interlockGpio;

  /** By beam id. Kept out of equality, because the messages name lines of the file. */
  private final Map<String, InputException> missingDevices;

  private RigSettings(
      List<BeamDevices> devices,
      double totalPowerW,
      Optional<Integer> interlockGpio,
      Map<String, InputException> missingDevices) {
    this.devices = List.copyOf(devices);
    this.totalPowerW = totalPowerW;
    this.interlockGpio = interlockGpio;
    this.missingDevices = missingDevices;
  }

  /**
   * Reads the devices' keys and calibration files. It opens no device.
   *
   * @param beams what has been read from the entries of {@code beams}, in their order
   */
  public static RigSettings read(Section root, List<Beam> beams, double totalPowerW) {
    var reader = new RigReader();
    Optional<Integer> interlock =
        root.optional("interlock").map(v -> reader.interlock(v.section()));
    List<Section> sections = root.sections("beams");
    List<BeamDevices> devices = new ArrayList<>();
    Map<String, InputException> missing = new HashMap<>();
    for (int i = 0; i < beams.size(); i++) {
      BeamDevices beam = reader.beam(sections.get(i), beams.get(i));
      devices.add(beam);
      missingDevice(sections.get(i), beam, interlock.isPresent())
          .ifPresent(error -> missing.put(beam.beam().id(), error));
    }
    return new RigSettings(devices, totalPowerW, interlock, missing);
  }

  /** The beams as the planner must see them, after mounting and calibration. */
  public List<Beam> beams() {
    return devices.stream().map(BeamDevices::beam).toList();
  }

  /** Throws unless every beam has the devices that it takes to carry out a plan. */
  public void requireDevices() {
    for (Beam beam : beams()) {
      InputException missing = missingDevices.get(beam.id());
      if (missing != null) {
        throw missing;
      }
    }
  }

  /** These settings with one beam alone. */
  public RigSettings only(String beamId) {
    return new RigSettings(List.of(find(beamId)), totalPowerW, interlockGpio, missingDevices);
  }

  /** The same with those too that shine wherever they point, for want of a dimmer. */
  public RigSettings withUndimmed(String beamId) {
    BeamDevices named = find(beamId);
    List<BeamDevices> kept =
        devices.stream()
            .filter(
                beam -> beam.equals(named) || (beam.aim().isPresent() && beam.power().isEmpty()))
            .toList();
    return new RigSettings(kept, totalPowerW, interlockGpio, missingDevices);
  }

  /** How a beam's aim turns its axes into directions. */
  public Head head(String beamId) {
    return steering(beamId).head();
  }

  /** The file that a beam's pose was read from. */
  public Optional<Path> calibrationFile(String beamId) {
    return steering(beamId).calibrationFile();
  }

  /** The driver at each serial port, in the config's order. */
  public Map<Path, String> serialDrivers() {
    Map<Path, String> drivers = new LinkedHashMap<>();
    links()
        .forEach(
            (link, parts) -> {
              if (link instanceof SerialLink serial) {
                drivers.put(serial.serial().port(), parts.get(0).driver());
              }
            });
    return drivers;
  }

  public List<BeamDevices> devices() {
    return devices;
  }

  public double totalPowerW() {
    return totalPowerW;
  }

  public Optional<Integer> interlockGpio() {
    return interlockGpio;
  }

  /** The parts on each link, in the config's order. */
  public Map<DeviceAddress, List<Part<?>>> links() {
    return devices.stream()
        .flatMap(beam -> beam.parts().stream())
        .collect(Collectors.groupingBy(Part::link, LinkedHashMap::new, Collectors.toList()));
  }

  private MountedHead steering(String beamId) {
    return find(beamId)
        .aim()
        .orElseThrow(() -> new InputException("beam " + Text.quote(beamId) + " has no aim"));
  }

  private BeamDevices find(String beamId) {
    List<String> ids = beams().stream().map(Beam::id).toList();
    if (!ids.contains(beamId)) {
      throw new InputException(
          "no beam " + Text.quote(beamId) + "; " + Text.suggestion(beamId, ids));
    }
    return devices.get(ids.indexOf(beamId));
  }

  private static Optional<InputException> missingDevice(
      Section section, BeamDevices devices, boolean interlocked) {
    if (devices.aim().isEmpty()) {
      return Optional.of(
          section.error(
              "aim", "is required to run; for no hardware, add aim: {driver: simulated}"));
    }
    if (devices.focus().isEmpty() && devices.beam().directivity().width() > 0) {
      return Optional.of(
          section.error(
              "focus",
              "is required for a range of directivity; add it, or give directivity one number"));
    }
    if (devices.power().isEmpty() && interlocked) {
      return Optional.of(
          section.error("power", "is required, or the interlock could not turn this beam off"));
    }
    return Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RigSettings that
        && devices.equals(that.devices)
        && totalPowerW == that.totalPowerW
        && interlockGpio.equals(that.interlockGpio);
  }

  @Override
  public int hashCode() {
    return Objects.hash(devices, totalPowerW, interlockGpio);
  }
}

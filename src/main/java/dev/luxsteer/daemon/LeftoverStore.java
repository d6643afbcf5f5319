package dev.luxsteer.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.DeviceState;
import dev.luxsteer.rig.Health;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.rig.safety.Leftovers;
import dev.luxsteer.rig.settings.Role;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps on disk what must outlive a crash or a power cut: a park, latched faults, and which dimmers
 * may be lit. It writes only what differs from the file.
 */
public final class LeftoverStore {
  private static final Logger LOG = LoggerFactory.getLogger(LeftoverStore.class);
  private static final int VERSION = 1;

  private final StateFile file;
  private final Leftovers found;

  /** Null while that is not known. */
  private @Nullable Leftovers onDisk;

  private volatile String problem = "";

  LeftoverStore(Config config, Map<String, String> environment) {
    file = file(config.id(), config.file(), environment);
    found = load(config.beams().stream().map(Beam::id).collect(Collectors.toSet()));
  }

  /** For {@code luxsteer park}: these beams' dimmers have confirmed that they are off. */
  public static void noteDark(Config config, Set<String> beams) {
    StateFile file = file(config.id(), config.file(), System.getenv());
    try {
      store(file, read(file).withDark(beams));
    } catch (IOException e) {
      LOG.warn("{}: {}", file.path(), InputException.reason(e));
    }
  }

  /** What the last run left. */
  Leftovers found() {
    return found;
  }

  /** Empty unless the file cannot be used. */
  String problem() {
    return problem;
  }

  /** Waits for the disk. Returns whether these are on it; if not, call again. */
  boolean keep(Leftovers leftovers) {
    try {
      if (!leftovers.equals(onDisk)) {
        onDisk = null;
        store(file, leftovers);
        onDisk = leftovers;
      }
      problem = "";
      return true;
    } catch (IOException e) {
      complain(InputException.reason(e));
      return false;
    }
  }

  void complain(String reason) {
    String text = "a park would not outlive a crash: " + file.path() + ": " + reason;
    if (!text.equals(problem)) {
      problem = text;
      LOG.warn("{}", text);
    }
  }

  private static StateFile file(String id, Path config, Map<String, String> environment) {
    return StateFile.of(id, config.toAbsolutePath().normalize().toString(), environment);
  }

  /** What cannot be known is taken to be the worst. */
  private Leftovers load(Set<String> beams) {
    Leftovers leftovers;
    try {
      leftovers = read(file);
    } catch (IOException e) {
      LOG.warn("{}: {}; starting parked", file.path(), InputException.reason(e));
      leftovers = new Leftovers(true, List.of(), beams);
    }
    try {
      file.write(json(leftovers));
      return leftovers;
    } catch (IOException e) {
      complain(InputException.reason(e));
      return new Leftovers(leftovers.parked(), leftovers.latched(), beams);
    }
  }

  /** What a crash would leave now. */
  Leftovers leftoversOf(boolean parked, RigState rig) {
    List<Leftovers.Latch> latched = new ArrayList<>();
    Set<String> lit = new HashSet<>();
    for (BeamState beam : rig.beams()) {
      for (DeviceState device : beam.devices()) {
        if (device.health() == Health.LATCHED) {
          latched.add(new Leftovers.Latch(beam.id(), device.role(), device.cause()));
        }
        boolean unchanged = device.health() == Health.STARTING && found.lit().contains(beam.id());
        if (device.role().equals(Role.POWER.word())
            && (device.health() == Health.READY || beam.stranded().isPresent() || unchanged)) {
          lit.add(beam.id());
        }
      }
    }
    return new Leftovers(parked, latched, lit);
  }

  /**
   * What a run leaves whose rig is closed.
   *
   * @param deliberate whether it was told to stop, and so forgets all but light that is still on
   */
  Leftovers leftoversAtEnd(boolean deliberate, boolean parked, RigState closed) {
    Set<String> lit =
        closed.beams().stream()
            .filter(beam -> beam.stranded().isPresent())
            .map(BeamState::id)
            .collect(Collectors.toSet());
    return deliberate
        ? new Leftovers(false, List.of(), lit)
        : new Leftovers(parked, leftoversOf(parked, closed).latched(), lit);
  }

  private static void store(StateFile file, Leftovers leftovers) throws IOException {
    if (leftovers.equals(Leftovers.NONE)) {
      file.delete();
    } else {
      file.write(json(leftovers));
    }
  }

  private static JsonNode json(Leftovers leftovers) {
    ObjectNode json = Json.object().put("version", VERSION).put("parked", leftovers.parked());
    ArrayNode latched = json.putArray("latched");
    for (Leftovers.Latch latch : leftovers.latched()) {
      latched
          .addObject()
          .put("beam", latch.beam())
          .put("role", latch.role())
          .put("cause", latch.cause());
    }
    new TreeSet<>(leftovers.lit()).forEach(json.putArray("lit")::add);
    return json;
  }

  private static Leftovers read(StateFile file) throws IOException {
    Optional<JsonNode> json = file.read();
    return json.isPresent() ? parse(json.get()) : Leftovers.NONE;
  }

  private static Leftovers parse(JsonNode json) throws IOException {
    if (json.path("version").asInt() != VERSION
        || !json.path("parked").isBoolean()
        || !json.path("latched").isArray()
        || !json.path("lit").isArray()) {
      throw new IOException("not a state file of version " + VERSION);
    }
    List<Leftovers.Latch> latched = new ArrayList<>();
    for (JsonNode latch : json.path("latched")) {
      String role = latch.path("role").asText();
      if (Arrays.stream(Role.values()).noneMatch(known -> known.word().equals(role))) {
        throw new IOException("a latched fault names no known part");
      }
      latched.add(
          new Leftovers.Latch(
              latch.path("beam").asText(), role, Text.printable(latch.path("cause").asText())));
    }
    Set<String> lit = new HashSet<>();
    json.path("lit").forEach(beam -> lit.add(beam.asText()));
    return new Leftovers(json.path("parked").asBoolean(), latched, lit);
  }
}

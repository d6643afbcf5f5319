package dev.luxsteer.config;

import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the records of the {@code optics} package, which itself knows nothing of files. */
final class OpticsReader {
  private static final int MAX_BEAMS = 64;
  private static final Bounds COORDINATE_M = Bounds.of(-1e4, 1e4);
  private static final Bounds DIRECTIVITY = Bounds.of(1, 100_000);

  private OpticsReader() {}

  /** Ids become topic levels and metric labels, so they are kept plain. */
  static String id(Value value) {
    if (!value.text().matches("[\\w.-]{1,64}")) {
      throw value.error(
          Text.quote(value.text()) + " cannot be an id; use up to 64 of A-Z a-z 0-9 _ . -");
    }
    return value.text();
  }

  static Vec3 point(Value value) {
    double[] xyz = value.numbers(3, COORDINATE_M);
    return new Vec3(xyz[0], xyz[1], xyz[2]);
  }

  static LinkBudget link(Section link, Section modem) {

    LinkBudget paper = LinkBudget.PAPER;
    return new LinkBudget(
        link.number("bandwidth_hz", paper.bandwidthHz(), Bounds.of(1, 1e12)),
        link.number("noise_a2_per_hz", paper.noiseA2PerHz(), Bounds.of(1e-30, 1e-6)),
        link.number("receiver_area_m2", paper.receiverAreaM2(), Bounds.of(1e-12, 1)),
        link.number("responsivity_a_per_w", paper.responsivityAPerW(), Bounds.of(1e-6, 1e6)),
        link.number("total_power_w", paper.totalPowerW(), Bounds.of(1e-6, 1e4)),
        link.number("fov_deg", paper.fovDeg(), Bounds.above(0, 90)),
        ModemReader.read(modem));
  }

  /** By default a room of the paper's size, centred under the access point. */
  static Room room(Section room, Vec3 position) {
    return new Room(
        side(room, "x_m", position.x()),
        side(room, "y_m", position.y()),
        room.number("receiver_height_m", Room.PAPER.receiverHeightM(), COORDINATE_M));
  }

  static List<Beam> beams(Section root, Vec3 position, LinkBudget link) {
    List<Value> items = root.required("beams").list();
    if (items.isEmpty() || items.size() > MAX_BEAMS) {
      throw root.error("beams", "list 1 to " + MAX_BEAMS + " beams");
    }
    List<Beam> beams = new ArrayList<>();
    for (Value item : items) {
      Beam beam = beam(item.section(), position, link.totalPowerW());
      if (beams.stream().anyMatch(other -> other.id().equals(beam.id()))) {
        throw item.section().error("id", "another beam is called " + beam.id() + "; rename one");
      }
      beams.add(beam);
      if (beams.stream().mapToDouble(b -> b.powerW().min()).sum()
          > link.totalPowerW() * (1 + 1e-12)) {
        throw item.section()
            .error("min_power_w", "the floors add up to more than link.total_power_w; lower them");
      }
    }
    return beams;
  }

  private static Beam beam(Section beam, Vec3 position, double totalPowerW) {
    double capW = Math.min(totalPowerW, beam.number("max_power_w", totalPowerW, Bounds.POSITIVE));
    return new Beam(
        id(beam.required("id")),
        beam.optional("position").map(OpticsReader::point).orElse(position),
        beam.optional("rest").map(OpticsReader::direction).orElse(Vec3.DOWN),
        beam.number("max_tilt_deg", 50, Bounds.of(0, 90)),
        beam.optional("directivity").map(OpticsReader::directivity).orElse(new Interval(1, 15)),
        new Interval(beam.number("min_power_w", 0, Bounds.of(0, capW)), capW),
        new BeamShape(beam.number("spill", 0, Bounds.of(0, BeamShape.MOST_SPILL))),
        beam.optional("serves").map(OpticsReader::userIds).orElse(Set.of()));
  }

  /** Only a list will do, since "u1, u2" or "anyone" as one id would leave the beam dark. */
  private static Set<String> userIds(Value value) {
    List<Value> ids = value.isList() ? value.list() : List.of();
    if (ids.isEmpty() || ids.size() > Beam.MOST_NAMED) {
      throw value.error(
          "list 1 to "
              + Beam.MOST_NAMED
              + " users, like [u1, u2], or leave it out to serve anyone");
    }
    return ids.stream().map(OpticsReader::userId).collect(Collectors.toSet());
  }

  private static String userId(Value value) {
    String id = value.text();
    if (id.isBlank()) {
      throw value.error("the id is empty");
    } else if (!value.isQuoted() && id.matches(".*[\\s;].*")) {
      value.warn(
          Text.quote(id) + " is read as one id; put commas between ids, or quotes around one");
    }
    return id;
  }

  private static Vec3 direction(Value value) {
    Vec3 vector = point(value);
    if (vector.norm() < 1e-9) {
      throw value.error("has no direction; straight down is [0, 0, -1]");
    }
    return vector.unit();
  }

  private static Interval directivity(Value value) {
    return value.isList() ? range(value, DIRECTIVITY) : Interval.point(value.number(DIRECTIVITY));
  }

  private static Interval side(Section room, String key, double centreM) {
    double halfM = Room.PAPER.xM().width() / 2;
    Interval side =
        room.optional(key)
            .map(value -> range(value, COORDINATE_M))
            .orElse(new Interval(centreM - halfM, centreM + halfM));
    if (side.width() == 0) {
      throw room.error(key, "the two walls are in the same place");
    }
    return side;
  }

  private static Interval range(Value value, Bounds bounds) {
    double[] ends = value.numbers(2, bounds);
    if (ends[0] > ends[1]) {
      throw value.error("write the smaller number first");
    }
    return new Interval(ends[0], ends[1]);
  }
}

package dev.luxsteer.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Simulated people, and the fixes that their tags send. It reads no clock: the same seed and the
 * same calls give the same people. They walk through each other, but never sit on each other.
 */
public final class Crowd {
  private static final double WALL_M = 0.5;
  private static final double ELBOW_ROOM_M = 0.8;
  private static final int TRIES = 20;

  private record Tagged(Person person, Vec3 biasM) {}

  private final Room room;
  private final Conditions conditions;
  private final Random random;
  private final Random fixNoise;
  private final Map<String, Tagged> people = new LinkedHashMap<>();
  private final List<String> gone = new ArrayList<>();
  private int joined;

  /** An empty room. */
  public Crowd(Room room, Conditions conditions, long seed) {
    this.room = room;
    this.conditions = conditions;
    // Random's first draws are much alike for neighbouring seeds.
    var seeds = new SplittableRandom(seed);
    random = new Random(seeds.nextLong());
    fixNoise = new Random(seeds.nextLong());
  }

  /**
   * Seats someone at a free place, and returns their id: u1, u2 and so on.
   *
   * @param meanSitS how long they sit between walks; 0 never rests, and infinity never walks
   */
  public String add(double meanSitS) {
    Vec3 place = freePlace();
    return add(place.x(), place.y(), meanSitS * (1 - random.nextDouble()), meanSitS);
  }

  /** Seats someone at a given place, until their first walk. */
  public String add(double xM, double yM, double firstSitS, double meanSitS) {
    joined++;
    var person = new Person(at(xM, yM), firstSitS, meanSitS, new Random(random.nextLong()));
    people.put("u" + joined, new Tagged(person, scatter(conditions.biasM(), random)));
    return "u" + joined;
  }

  public int size() {
    return people.size();
  }

  boolean has(String id) {
    return people.containsKey(id);
  }

  void require(String id) {
    find(id);
  }

  Vec3 position(String id) {
    return find(id).position();
  }

  public void move(String id, double xM, double yM) {
    find(id).place(at(xM, yM));
  }

  /** Turns someone to face a direction: 0° is +x, and 90° is +y. */
  public void face(String id, double headingDeg) {
    find(id).face(headingDeg);
  }

  public void remove(String id) {
    require(id);
    people.remove(id);
    gone.add(id);
  }

  /** Lets time pass. Keep steps to a tenth of a second or less, since tilts change that fast. */
  public void step(double seconds) {
    people
        .values()
        .forEach(tagged -> tagged.person().step(seconds, conditions.walkMPerS(), this::freePlace));
    if (conditions.grip() == Conditions.Grip.WAVERING) {
      people.values().forEach(tagged -> tagged.person().waver(seconds));
    }
  }

  /** A message for the {@code native} feed. It says nothing of tilt or of its own error. */
  public String fixes() {
    ArrayNode fixes = Json.MAPPER.createArrayNode();
    people.forEach(
        (id, tagged) -> {
          Vec3 errorM = tagged.biasM().plus(scatter(conditions.fixNoiseM(), fixNoise));
          Vec3 fix = tagged.person().position().plus(errorM);
          fixes
              .addObject()
              .put("id", id)
              .put("x", toMillimetre(fix.x()))
              .put("y", toMillimetre(fix.y()))
              .put("z", toMillimetre(fix.z()));
        });
    gone.forEach(id -> fixes.addObject().put("id", id).put("gone", true));
    gone.clear();
    return fixes.toString();
  }

  /** Where everyone really is at this moment. */
  public Truth truth() {
    boolean handheld = conditions.grip() != Conditions.Grip.FLAT;
    Map<String, User> receivers = new LinkedHashMap<>();
    List<Body> bodies = new ArrayList<>();
    people.forEach(
        (id, tagged) -> {
          Person person = tagged.person();
          Vec3 normal = handheld ? person.normal() : Vec3.UP;
          receivers.put(id, new User(id, person.position(), normal));
          bodies.add(person.body());
        });
    return new Truth(receivers, handheld ? bodies : List.of(), conditions.fovDeg());
  }

  private Person find(String id) {
    Tagged tagged = people.get(id);
    if (tagged == null) {
      throw new InputException(Text.quote(id) + " is not one of the demo's people");
    }
    return tagged.person();
  }

  /** In a packed room, the last place tried has to do. */
  private Vec3 freePlace() {
    Vec3 place = anyPlace();
    for (int i = 0; i < TRIES && isTaken(place); i++) {
      place = anyPlace();
    }
    return place;
  }

  private Vec3 anyPlace() {
    return at(
        random.nextDouble(room.xM().min() + WALL_M, room.xM().max() - WALL_M),
        random.nextDouble(room.yM().min() + WALL_M, room.yM().max() - WALL_M));
  }

  private boolean isTaken(Vec3 place) {
    return people.values().stream()
        .anyMatch(tagged -> tagged.person().goal().distanceTo(place) < ELBOW_ROOM_M);
  }

  private Vec3 at(double xM, double yM) {
    return new Vec3(room.xM().clamp(xM), room.yM().clamp(yM), room.receiverHeightM());
  }

  private static Vec3 scatter(double deviationM, Random from) {
    return new Vec3(from.nextGaussian(), from.nextGaussian(), 0).times(deviationM);
  }

  private static double toMillimetre(double metres) {
    return Math.round(metres * 1000) / 1000.0;
  }
}

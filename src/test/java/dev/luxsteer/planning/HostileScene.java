package dev.luxsteer.planning;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** Draws scenes that mix ordinary beams and users with every extreme that a config allows. */
final class HostileScene {
  final LinkBudget link;
  final Objective objective;
  final boolean noma;
  final double minSinr;
  final List<Beam> beams;
  final List<User> users;

  private final Random random;
  private final int mostUsers;

  /** With the paper's beams and modem, and exact positions. */
  final boolean ideal;

  private HostileScene(long seed, int leastBeams, int mostBeams, int mostUsers) {
    // Random's first draws are alike for seeds that are alike.
    random = new Random(new SplittableRandom(seed).nextLong());
    this.mostUsers = mostUsers;
    ideal = random.nextInt(3) == 0;
    double noise = LinkBudget.PAPER.noiseA2PerHz() * pick(1, 1, 1, 1e-6, 1e4);
    LinkBudget paper =
        LinkBudget.PAPER.withNoiseA2PerHz(noise).withTotalPowerW(pick(1, 1, 0.03, 40));
    link = ideal ? paper : paper.withFovDeg(pick(90, 90, 90, 60, 1)).withModem(modem());
    objective = random.nextInt(3) == 0 ? Objective.SUM_RATE : Objective.FAIR;
    noma = random.nextInt(3) > 0;
    minSinr = pick(3, 3, 0, 0.1, 100);
    beams = beams(random.nextInt(leastBeams, mostBeams + 1));
    users = users();
  }

  static HostileScene small(long seed) {
    return new HostileScene(seed, 1, 5, 12);
  }

  /** Mostly with more free beams than are solved at once. */
  static HostileScene large(long seed) {
    return new HostileScene(seed, 8, 20, 60);
  }

  PlannerSettings settings(PlannerKind method) {
    return new PlannerSettings(method, objective, noma, minSinr);
  }

  /** The same beams, of which some have failed or are held by hand. */
  List<Beam> beamsLater() {
    return beams.stream().map(beam -> random.nextInt(4) == 0 ? pinned(beam) : beam).toList();
  }

  List<User> users() {
    List<User> drawn = new ArrayList<>();
    for (int count = random.nextInt(mostUsers + 1); drawn.size() < count; ) {
      Vec3 normal = random.nextInt(4) == 0 ? direction() : Vec3.UP;
      var user = new User("u" + drawn.size(), place(drawn), normal);
      drawn.add(ideal ? user : real(user));
    }
    return drawn;
  }

  private Modem modem() {
    List<List<Modem.Row>> tables =
        List.of(
            List.of(),
            Modem.IEEE_802_11BB,
            List.of(Modem.Row.ofDb(10, 4e5)),
            List.of(
                Modem.Row.ofDb(-30, 1e3), Modem.Row.ofDb(-29.99, 1e6), Modem.Row.ofDb(80, 1e13)));
    return new Modem(tables.get(random.nextInt(tables.size())), pick(0, 0, 0.02, 1));
  }

  /** With any error, gain factors and limits on who may serve them. */
  private User real(User user) {
    String beam = "b" + random.nextInt(beams.size());
    User unsure = user.withErrorM(pick(0, 1e-9, 0.1, 0.1, 1, 100));
    return switch (random.nextInt(8)) {
      case 0 -> unsure.withGainFactors(Map.of(beam, pick(0, 1e-3, 0.5, 10)));
      case 1 -> unsure.servedOnlyBy(Set.of(beam));
      case 2 -> unsure.servedOnlyBy(Set.of("b0", "elsewhere"));
      default -> unsure;
    };
  }

  List<BeamSetting> anySettings() {
    return beams.stream()
        .map(beam -> beam.limit(new BeamSetting(direction(), random.nextDouble(20), pick(0, 0.3))))
        .toList();
  }

  private Vec3 place(List<User> others) {
    Vec3 head = beams.get(0).position();
    return switch (random.nextInt(14)) {
      case 0, 1 -> others.isEmpty() ? head : others.get(random.nextInt(others.size())).position();
      case 2 -> new Vec3(head.x(), head.y(), 0.85);
      case 3 -> head.plus(direction().times(pick(1e-4, 0.01, 3, 50, 1e6)));
      case 4 -> new Vec3(random.nextDouble(8), random.nextDouble(8), head.z() - pick(0, 1e-3));
      default -> Rooms.uniform(random, 1).get(0).position();
    };
  }

  private List<Beam> beams(int count) {
    boolean floorsFillTheBudget = random.nextInt(15) == 0;
    List<Beam> drawn = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      double partW = link.totalPowerW() / count;
      double floorW = partW * (floorsFillTheBudget ? 1 : pick(0, 0, 0, 0.2, 1));
      double capW = Math.max(floorW, partW * pick(count, count, 1.2, 0.5, 0));
      double widest = pick(1, 1, 1, 0, 5, 300);
      var beam =
          new Beam(
              "b" + n,
              Rooms.ACCESS_POINT.plus(direction().times(pick(0, 0, 0, 0.05, 3))),
              random.nextInt(4) == 0 ? direction() : Vec3.DOWN,
              pick(70, 70, 70, 20, 0.01, 0, 90, 180),
              new Interval(widest, widest + pick(14, 14, 0, 2000)),
              new Interval(floorW, capW),
              new BeamShape(ideal ? 0 : pick(0, 0, 1e-6, 0.48, BeamShape.MOST_SPILL)),
              Set.of());
      drawn.add(random.nextInt(12) == 0 ? pinned(beam) : beam);
    }
    return drawn;
  }

  private Beam pinned(Beam beam) {
    BeamSetting setting = beam.limit(new BeamSetting(direction(), random.nextDouble(20), 0));
    return beam.pinnedTo(random.nextBoolean() ? setting : setting.withPowerW(0));
  }

  private Vec3 direction() {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }
}

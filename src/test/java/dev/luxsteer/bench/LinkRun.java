package dev.luxsteer.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.Host;
import dev.luxsteer.accesspoint.VirtualAccessPoint;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.ControlState;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.Room;
import dev.luxsteer.optics.User;
import dev.luxsteer.rig.VirtualRig;
import dev.luxsteer.simulation.Conditions;
import dev.luxsteer.simulation.Crowd;
import dev.luxsteer.simulation.Delivery;
import dev.luxsteer.simulation.Reporters;
import dev.luxsteer.simulation.Transmitter;
import dev.luxsteer.simulation.Truth;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Ten simulated people under one access point with three beams, on a virtual clock. */
final class LinkRun {
  private static final int PEOPLE = 10;
  private static final long TICK_NANOS = 50_000_000;
  private static final double TICK_S = TICK_NANOS / 1e9;

  /** Not scored, so that the start, when nothing is known, does not weigh more than it would. */
  private static final double LEAD_IN_S = 5;

  /** What the access point is told. */
  enum Knowledge {
    /** Noisy, biased fixes. */
    FIXES,
    /** Those, and link reports. */
    REPORTS,
    /**
     * The true spill, the true position and tilt of everyone whom it can reach, and nothing of the
     * others.
     */
    TRUTH
  }

  /**
   * @param rates as {@code modem.rates}; a modem with a table has no NOMA
   * @param spill what the beams really have
   * @param toldSpill what the config says of them
   */
  record Scene(
      String name,
      Conditions conditions,
      double meanSitS,
      String rates,
      double spill,
      double toldSpill) {
    Scene(String name, Conditions conditions, double meanSitS, String rates) {
      this(name, conditions, meanSitS, rates, 0, 0);
    }

    boolean isAsModelled() {
      return conditions.equals(Conditions.AS_MODELLED) && toldSpill == spill;
    }
  }

  /** Sums over all moments and all users whom light could reach then. */
  record Score(long samples, double logRates, double ratesBps, long moves, long alarms) {
    static final Score NONE = new Score(0, 0, 0, 0, 0);

    Score plus(Score other) {
      return new Score(
          samples + other.samples,
          logRates + other.logRates,
          ratesBps + other.ratesBps,
          moves + other.moves,
          alarms + other.alarms);
    }

    double fairBps() {
      return Math.exp(logRates / samples);
    }

    double meanBps() {
      return ratesBps / samples;
    }
  }

  private final Knowledge knowledge;
  private final Config config;
  private final List<Beam> heads;
  private final Crowd crowd;
  private final Reporters reporters;
  private final VirtualAccessPoint virtual;
  private long nowNanos;

  LinkRun(Scene scene, Knowledge knowledge, long seed) {
    this.knowledge = knowledge;
    config = Config.parse(Path.of("bench"), yaml(scene, knowledge));
    heads = config.beams().stream().map(b -> b.withShape(new BeamShape(scene.spill()))).toList();
    crowd = new Crowd(Room.PAPER, scene.conditions(), seed);
    IntStream.range(0, PEOPLE).forEach(k -> crowd.add(scene.meanSitS()));
    reporters = new Reporters(config.link(), config.reports().topic(), seed);
    virtual =
        new VirtualAccessPoint(
            rig -> new AccessPoint(config.accessPoint(), rig, false, Host.SILENT),
            startNanos -> new VirtualRig(config.rig(), startNanos),
            0,
            (atNanos, result) -> {});
  }

  Score run(double seconds) {
    while (nowNanos < LEAD_IN_S * 1e9) {
      tick();
    }
    long movesBefore = state().moves();
    Score score = Score.NONE;
    boolean alarmed = false;
    while (nowNanos < (LEAD_IN_S + seconds) * 1e9) {
      score = score.plus(tick());
      alarmed |= !state().feedback().problems().isEmpty();
    }
    return score.plus(new Score(0, 0, 0, state().moves() - movesBefore, alarmed ? 1 : 0));
  }

  private Score tick() {
    crowd.step(TICK_S);
    Truth truth = crowd.truth();
    if (nowNanos % (2 * TICK_NANOS) == 0) {
      send("luxsteer/positions", knowledge == Knowledge.TRUTH ? told(truth) : crowd.fixes());
    }
    nowNanos += TICK_NANOS;
    virtual.runUntil(nowNanos);

    Decision inForce = state().inForce();
    var light = new Transmitter(config.id(), heads, inForce.sequence(), inForce.plan());
    List<Delivery> deliveries =
        truth.deliveries(List.of(light), config.link(), config.planner().nomaMinSinr());
    if (knowledge == Knowledge.REPORTS) {
      reporters.step(TICK_S, deliveries).forEach(sent -> send(sent.topic(), sent.payload()));
    }
    Score score = Score.NONE;
    for (User user : truth.receivers()) {
      if (truth.sees(user.id(), config.position())) {
        double rateBps =
            deliveries.stream()
                .filter(delivery -> delivery.id().equals(user.id()))
                .mapToDouble(Delivery::rateBps)
                .sum();
        score =
            score.plus(new Score(1, Math.log(rateBps + config.link().floorBps()), rateBps, 0, 0));
      }
    }
    return score;
  }

  private String told(Truth truth) {
    ArrayNode fixes = Json.MAPPER.createArrayNode();
    for (User user : truth.receivers()) {
      ObjectNode fix = fixes.addObject().put("id", user.id());
      if (truth.sees(user.id(), config.position())) {
        fix.put("x", user.position().x()).put("y", user.position().y());
        fix.put("z", user.position().z());
        fix.putArray("normal").add(user.normal().x()).add(user.normal().y()).add(user.normal().z());
      } else {
        fix.put("gone", true);
      }
    }
    return fixes.toString();
  }

  private ControlState state() {
    return virtual.accessPoint().controlState();
  }

  private void send(String topic, String payload) {
    virtual.accept(new Message(topic, payload.getBytes(UTF_8), false, Instant.EPOCH), nowNanos);
  }

  private static String yaml(Scene scene, Knowledge knowledge) {
    Conditions world = scene.conditions();
    boolean told = knowledge == Knowledge.TRUTH;
    // Even the truth ages between plans, so NOMA pairs need the margin that a small error gives.
    double errorM = Math.hypot(told ? 0 : world.biasM(), world.fixNoiseM());
    String devices =
        "aim: {driver: simulated, settle_ms: 5}, focus: {driver: simulated}, power: {driver: simulated}";
    String beam = "spill: " + (told ? scene.spill() : scene.toldSpill()) + ", " + devices;
    return """
        position: [4, 4, 4]
        link: {fov_deg: %s}
        modem: {rates: %s, reports: %b}
        planner: {noma: %b}
        feeds: [{format: native, error_m: %s, smoothing: %b}]
        beams: [{id: b1, %7$s}, {id: b2, %7$s}, {id: b3, %7$s}]
        """
        .formatted(
            world.fovDeg(),
            scene.rates(),
            knowledge == Knowledge.REPORTS,
            scene.rates().equals("shannon"),
            errorM,
            !told,
            beam);
  }
}

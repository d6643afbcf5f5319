package dev.luxsteer.bench.network;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.lab.EmulatedMirror;
import dev.luxsteer.optics.Beam;
import dev.luxsteer.optics.BeamSetting;
import dev.luxsteer.optics.BeamShape;
import dev.luxsteer.optics.User;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Unsteered;
import dev.luxsteer.simulation.Airtime;
import dev.luxsteer.simulation.Delivery;
import dev.luxsteer.simulation.Reporters;
import dev.luxsteer.simulation.Transmitter;
import dev.luxsteer.simulation.Truth;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sets each client's capacity from where the emulated mirrors point and where the people really
 * are. Focus, power and shares are those of the last plan. The beams have a spill, a change of beam
 * cuts the link, and idle time is lent to the busy.
 */
final class SimulatedLight {
  /** Of the order that the fits in docs/benchmarks.md give for real lenses. */
  static final double SPILL = 0.48;

  /** Whoever used this part of their capacity would take more. */
  private static final double FULL = 0.8;

  private final Config config;
  private final List<EmulatedMirror> mirrors;
  private final Wiring wiring;
  private final Reporters receivers;
  private final Map<String, Integer> beamOf = new HashMap<>();
  private final Map<String, Long> linkedAtNanos = new HashMap<>();
  private Map<String, Long> sentBytes = Map.of();
  private long steppedAtNanos = System.nanoTime();

  SimulatedLight(Config config, List<EmulatedMirror> mirrors, Wiring wiring, long seed) {
    this.config = config;
    this.mirrors = mirrors;
    this.wiring = wiring;
    receivers = new Reporters(config.link(), config.reports().topic(), seed);
  }

  /** The heads as they point now, under a plan as it was published. */
  Transmitter steered(JsonNode plan) {
    List<Plan.BeamPlan> beams = new ArrayList<>();
    for (JsonNode beam : plan.path("beams")) {
      List<Plan.Slot> slots = new ArrayList<>();
      for (JsonNode slot : beam.path("slots")) {
        slots.add(
            new Plan.Slot(
                slot.path("share").asDouble(),
                List.of(new Plan.Member(slot.at("/users/0/id").asText(), 1))));
      }
      var setting =
          new BeamSetting(
              mirrors.get(beams.size()).aim(),
              beam.path("directivity").asDouble(),
              beam.path("power_w").asDouble());
      beams.add(new Plan.BeamPlan(beam.path("id").asText(), setting, slots));
    }
    List<Beam> heads =
        config.beams().stream().map(it -> it.withShape(new BeamShape(SPILL))).toList();
    return new Transmitter(
        config.id(), heads, plan.path("sequence").asLong(), new Plan(beams, List.of()));
  }

  /** One fixed LED with the power of all the beams. */
  Transmitter unsteered(Truth truth) {
    Beam led = Unsteered.led(config.link(), config.position(), config.beams());
    return new Transmitter(
        config.id(),
        List.of(led),
        0,
        Unsteered.plan(config.link(), config.position(), config.beams(), truth.receivers()));
  }

  /** Returns what the receivers would now report of their signal. One that is joining is silent. */
  List<Reporters.Sent> step(Transmitter light, Truth truth, long nowNanos) throws IOException {
    double seconds = (nowNanos - steppedAtNanos) / 1e9;
    steppedAtNanos = nowNanos;
    List<Delivery> linked = new ArrayList<>();
    for (Delivery delivery : truth.deliveries(List.of(light), config.link(), 0)) {
      Integer before = beamOf.put(delivery.id(), delivery.beam());
      if (before != null && before != delivery.beam()) {
        linkedAtNanos.put(
            delivery.id(), nowNanos + Math.round(config.link().modem().switchS() * 1e9));
      }
      if (nowNanos - linkedAtNanos.getOrDefault(delivery.id(), nowNanos) >= 0) {
        linked.add(delivery);
      }
    }
    Map<String, Double> wantedBps = wantedBps(seconds);
    Map<String, Double> capacitiesBps = new HashMap<>();
    truth.receivers().forEach(user -> capacitiesBps.put(user.id(), 0.0));
    linked.forEach(
        it -> capacitiesBps.put(it.id(), Airtime.availableBps(it, linked, wantedBps::get)));
    capacitiesBps.forEach(wiring::setCapacity);
    return receivers.step(seconds, linked);
  }

  private Map<String, Double> wantedBps(double seconds) throws IOException {
    Map<String, Long> before = sentBytes;
    sentBytes = Wiring.sentBytes();
    Map<String, Double> wantedBps = new HashMap<>();
    sentBytes.forEach(
        (id, bytes) -> {
          double usedBps = 8 * (bytes - before.getOrDefault(id, bytes)) / seconds;
          wantedBps.put(id, usedBps > FULL * wiring.capacityBps(id) ? User.UNLIMITED : usedBps);
        });
    return wantedBps;
  }
}

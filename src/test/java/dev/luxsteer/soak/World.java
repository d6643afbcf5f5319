package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;

/** The stations, the people, the broker between them, and the clock. */
final class World {
  static final long SECOND = 1_000_000_000;

  private record Delivery(long atNanos, long order, Station to, String topic, String payload) {}

  final Findings findings = new Findings(this::nowNanos);
  final List<Station> stations = new ArrayList<>();
  final Map<String, Person> people = new TreeMap<>();
  private final Draw draw;
  private final Queue<Delivery> deliveries =
      new PriorityQueue<>(
          Comparator.comparingLong(Delivery::atNanos).thenComparingLong(Delivery::order));
  private final Map<String, String> announced = new HashMap<>();
  private long nowNanos;
  private long sent;
  private double lossChance;
  private String lastPeerMessage = "{}";

  World(Draw draw) {
    this.draw = draw;
  }

  void add(ObjectNode file, Config config) {
    stations.add(new Station(file, config, findings, this::nowNanos, this::relay));
  }

  long nowNanos() {
    return nowNanos;
  }

  /** The access point that the last handover of a user named, if the floor can know. */
  Optional<String> lastAnnounced(String user) {
    return Optional.ofNullable(announced.get(user));
  }

  String lastPeerMessage() {
    return lastPeerMessage;
  }

  /** A network that loses messages between the stations also delays and repeats them. */
  void setLossChance(double chance) {
    lossChance = chance;
  }

  void publish(String topic, String payload) {
    stations.forEach(station -> station.deliver(topic, payload));
  }

  void publishFixes() {
    if (!people.isEmpty()) {
      publish("luxsteer/positions", people.values().stream().map(Person::fix).toList().toString());
    }
  }

  /** It stops early at a violation. */
  void run(long nanos) {
    long endNanos = nowNanos + nanos;
    stations.forEach(Station::step);
    while (findings.violation().isEmpty()) {
      announced.entrySet().removeIf(it -> mayBeForgotten(it.getKey(), it.getValue()));
      Station next = Collections.min(stations, Comparator.comparingLong(Station::dueNanos));
      Delivery delivery = deliveries.peek();
      boolean delivers = delivery != null && delivery.atNanos() < next.dueNanos();
      long atNanos = delivers ? delivery.atNanos() : next.dueNanos();
      nowNanos = Math.min(atNanos, endNanos);
      if (atNanos > endNanos) {
        return;
      } else if (delivers) {
        deliveries.remove().to().deliver(delivery.topic(), delivery.payload());
        delivery.to().step();
      } else {
        next.step();
      }
    }
  }

  /** A first owner is not announced, and what a daemon announced before its end may be unheard. */
  private boolean mayBeForgotten(String user, String named) {
    return stations.stream().noneMatch(it -> it.plans.entryOf(user).isPresent())
        || stations.stream().anyMatch(it -> it.config.id().equals(named) && it.daemon().isEmpty());
  }

  private void relay(String topic, String payload) {
    if (topic.endsWith("/handover")) {
      JsonNode handover = Draw.json(payload);
      announced.put(handover.path("user").asText(), handover.path("to").asText());
    } else {
      lastPeerMessage = payload;
    }
    for (Station to : stations) {
      int copies = draw.chance(lossChance) ? draw.any(0, 0, 2) : 1;
      for (int copy = 0; copy < copies; copy++) {
        long delayNanos = Math.round(SECOND * draw.between(0.002, 0.002 + lossChance));
        deliveries.add(new Delivery(nowNanos + delayNanos, sent++, to, topic, payload));
      }
    }
  }
}

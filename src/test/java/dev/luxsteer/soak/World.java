package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.config.Config;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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

  private void relay(String topic, String payload) {
    lastPeerMessage = topic.endsWith("/handover") ? lastPeerMessage : payload;
    for (Station to : stations) {
      int copies = draw.chance(lossChance) ? draw.any(0, 0, 2) : 1;
      for (int copy = 0; copy < copies; copy++) {
        long delayNanos = Math.round(SECOND * draw.between(0.002, 0.002 + lossChance));
        deliveries.add(new Delivery(nowNanos + delayNanos, sent++, to, topic, payload));
      }
    }
  }
}

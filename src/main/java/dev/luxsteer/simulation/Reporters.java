package dev.luxsteer.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;

/**
 * The link reports that simulated receivers send: twice a second, each in its own rhythm, noisy,
 * late and now and then lost. A modem with a table knows only its rate, and any other its SINR in
 * whole dB. It reads no clock.
 */
public final class Reporters {
  private static final double PERIOD_S = 0.5;
  private static final double NOISE_DB = 2;
  private static final Interval LATE_S = new Interval(0.05, 0.3);
  private static final double LOST = 0.05;

  /** Under this a receiver finds no signal to measure. */
  private static final double SENSITIVITY_DB = -8;

  /** A message to publish. */
  public record Sent(String topic, String payload) {}

  private record Underway(double arrivesS, Sent message) {}

  private final LinkBudget link;
  private final String topic;
  private final Random random;
  private final Map<String, Double> dueS = new HashMap<>();
  private final Queue<Underway> underway =
      new PriorityQueue<>(Comparator.comparingDouble(Underway::arrivesS));
  private double nowS;

  /** All publish on one {@code topic}, and name the access point whose plan they measured. */
  public Reporters(LinkBudget link, String topic, long seed) {
    this.topic = topic;
    this.link = link;
    random = new Random(seed);
  }

  /** Lets time pass while people get these deliveries, and returns the reports that arrive. */
  public List<Sent> step(double seconds, List<Delivery> deliveries) {
    nowS += seconds;
    dueS.values().removeIf(due -> due < nowS - seconds - PERIOD_S);
    for (Delivery delivery : deliveries) {
      String sender = delivery.from().id() + "/" + delivery.id();
      double due = dueS.computeIfAbsent(sender, unused -> nowS + random.nextDouble(PERIOD_S));
      if (due <= nowS) {
        dueS.put(sender, due + PERIOD_S);
        double arrivesS = nowS + random.nextDouble(LATE_S.min(), LATE_S.max());
        if (random.nextDouble() >= LOST) {
          underway.add(new Underway(arrivesS, new Sent(topic, report(delivery))));
        }
      }
    }
    List<Sent> arrived = new ArrayList<>();
    while (!underway.isEmpty() && underway.element().arrivesS() <= nowS) {
      arrived.add(underway.remove().message());
    }
    return arrived;
  }

  private String report(Delivery delivery) {
    double sinrDb = 10 * Math.log10(delivery.sinr()) + NOISE_DB * random.nextGaussian();
    ObjectNode report = Json.object().put("id", delivery.id());
    if (link.modem().hasTable()) {
      report.put("rate_bps", Math.round(Truth.rateBps(Math.pow(10, sinrDb / 10), link)));
    } else if (sinrDb < SENSITIVITY_DB) {
      report.put("rate_bps", 0);
    } else {
      report.put("sinr_db", Math.round(sinrDb));
    }
    return report
        .put("access_point", delivery.from().id())
        .put("sequence", delivery.from().sequence())
        .toString();
  }
}

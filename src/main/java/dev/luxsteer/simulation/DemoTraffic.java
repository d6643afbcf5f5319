package dev.luxsteer.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.User;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** What the demo's people receive, and their reports of it, twice a second. It reads no clock. */
final class DemoTraffic {
  private static final double PERIOD_S = 0.5;

  /** As the example reporter asks, for someone who tries to download and gets nothing. */
  private static final long ASKED_BPS = 10_000_000;

  /** What people begin with, in the order that they join. */
  private static final List<Pastime.Kind> FIRST =
      List.of(
          Pastime.Kind.BROWSING,
          Pastime.Kind.DOWNLOADING,
          Pastime.Kind.BROWSING,
          Pastime.Kind.CALLING,
          Pastime.Kind.BROWSING,
          Pastime.Kind.BROWSING);

  private final String topic;
  private final Random random = new Random(1);
  private final Map<String, Pastime> pastimes = new LinkedHashMap<>();
  private final Map<String, Double> receivedBits = new HashMap<>();
  private double sinceReportS;

  DemoTraffic(String topic) {
    this.topic = topic;
  }

  void add(String id) {
    pastimes.put(id, new Pastime(FIRST.get(pastimes.size() % FIRST.size()), random));
  }

  void remove(String id) {
    pastimes.remove(id);
  }

  void startOrStopDownload(String id) {
    Optional.ofNullable(pastimes.get(id)).ifPresent(Pastime::startOrStopDownload);
  }

  /** Lets time pass while people get these deliveries, and returns the reports that are due. */
  List<Reporters.Sent> step(double seconds, List<Delivery> deliveries) {
    pastimes.values().forEach(pastime -> pastime.step(seconds));
    // In a handover two access points serve a user, whose modem listens to one.
    Map<String, Double> availableBps = new HashMap<>();
    deliveries.forEach(
        it ->
            availableBps.merge(
                it.id(), Airtime.availableBps(it, deliveries, this::wantedBps), Math::max));
    availableBps.forEach(
        (id, bps) -> receivedBits.merge(id, seconds * Math.min(bps, wantedBps(id)), Double::sum));
    sinceReportS += seconds;
    if (sinceReportS < PERIOD_S) {
      return List.of();
    }
    List<Reporters.Sent> reports = pastimes.keySet().stream().map(this::report).toList();
    receivedBits.clear();
    sinceReportS = 0;
    return reports;
  }

  private Reporters.Sent report(String id) {
    double bits = receivedBits.getOrDefault(id, 0.0);
    ObjectNode report =
        Json.object().put("id", id).put("traffic_bps", Math.round(bits / sinceReportS));
    if (bits == 0 && wantedBps(id) == User.UNLIMITED) {
      report.put("demand_bps", ASKED_BPS);
    }
    return new Reporters.Sent(topic, report.toString());
  }

  private double wantedBps(String id) {
    Pastime pastime = pastimes.get(id);
    return pastime == null ? 0 : pastime.wantedBps();
  }
}

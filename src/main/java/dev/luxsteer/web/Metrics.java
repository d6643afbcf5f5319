package dev.luxsteer.web;

import dev.luxsteer.control.ControlState;
import dev.luxsteer.feed.FeedStatus;
import dev.luxsteer.feedback.FeedbackState;
import dev.luxsteer.feedback.Measurement;
import dev.luxsteer.peers.FloorState;
import dev.luxsteer.peers.PeerInbox;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.report.Snapshot;
import dev.luxsteer.report.Usage;
import dev.luxsteer.report.Version;
import dev.luxsteer.rig.BeamState;
import dev.luxsteer.rig.DeviceState;
import dev.luxsteer.rig.Health;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A snapshot as Prometheus metrics. Labels come from the config and from fixed sets of reasons,
 * never from messages, so no sender can add a series.
 */
final class Metrics {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();
  private final Map<String, CounterSnapshot.Builder> counters = new HashMap<>();

  private Metrics() {}

  static byte[] of(Snapshot now) throws IOException {
    var metrics = new Metrics();
    metrics.addControl(now);
    metrics.addUsage(now);
    metrics.addDevices(now);
    metrics.addInput(now);
    now.linkReports().ifPresent(metrics::addLinkReports);
    now.cycle().control().floor().ifPresent(metrics::addFloor);
    now.peerMessages().ifPresent(metrics::addPeerMessages);
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    metrics.gauges.values().forEach(gauge -> all.metricSnapshot(gauge.build()));
    metrics.counters.values().forEach(counter -> all.metricSnapshot(counter.build()));
    var text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, all.build());
    return text.toByteArray();
  }

  private void addControl(Snapshot now) {
    ControlState control = now.cycle().control();

    // A probe is no service, and its rate of 0 would be all that a geometric mean showed.
    var serving =
        new Plan(
            now.plan().beams(),
            now.plan().served().stream().filter(user -> user.rateBps() > 0).toList());
    Runtime runtime = Runtime.getRuntime();
    gauge("build_info", "The release.", 1, "version", Version.NUMBER);
    gauge(
        "heap_used_bytes",
        "Java heap in use.",
        (double) (runtime.totalMemory() - runtime.freeMemory()));
    gauge("problems", "Things that need an operator.", now.problems().size());
    gauge("users", "Users being tracked.", now.cycle().presence().users().size());
    gauge("users_served", "Users whom the plan gives a rate.", serving.users().size());
    gauge("users_left_out", "Users beyond the user limit.", now.cycle().presence().leftOutCount());
    gauge("sum_rate_bps", "Estimated sum rate of the plan in force.", now.plan().sumRateBps());
    gauge(
        "geometric_mean_rate_bps",
        "Its geometric mean over the served users.",
        serving.geometricMeanRateBps());
    gauge(
        "unsteered_sum_rate_bps",
        "Estimated sum rate under one fixed LED.",
        now.unsteeredSumRateBps());
    counter("cycles", "Control cycles completed.", (double) now.cycle().count());
    counter("replans", "Plans made, with or without a move.", (double) control.replans());
    counter("planning_seconds", "Time spent making them.", now.cycle().planningNanos() / 1e9);
    counter(
        "log_lines_lost",
        "Log lines that nobody read in time.",
        (double) now.housekeeping().logLinesLost());
    counter("moves", "Re-steers.", (double) control.moves());
  }

  /** By beam, since a user's id comes from a message. */
  private void addUsage(Snapshot now) {
    List<Usage> usage = now.usage();
    Map<String, String> beamOf = now.plan().beamOfUsers();
    gauge(
        "users_busy",
        "Users who are planned for as downloading.",
        (double) usage.stream().filter(Usage::busy).count());
    for (Plan.BeamPlan beam : now.plan().beams()) {
      List<Usage> served =
          usage.stream().filter(user -> beam.id().equals(beamOf.get(user.id()))).toList();
      gauge(
          "beam_available_bps",
          "Estimated sum rate of the beam's users.",
          served.stream().mapToDouble(Usage::availableBps).sum(),
          "beam",
          beam.id());
      gauge(
          "beam_used_bps",
          "Sum of the traffic that they last reported.",
          served.stream().mapToDouble(user -> user.trafficBps().orElse(0)).sum(),
          "beam",
          beam.id());
    }
  }

  private void addDevices(Snapshot now) {
    gauge(
        "interlock_open",
        "1 while the interlock keeps the beams off.",
        now.rig().interlockOpen() ? 1 : 0);
    for (Plan.BeamPlan beam : now.plan().beams()) {
      gauge(
          "beam_power_watts", "Planned optical power.", beam.setting().powerW(), "beam", beam.id());
    }
    for (BeamState beam : now.rig().beams()) {
      gauge(
          "beam_ready",
          "1 if all of the beam's devices work.",
          beam.health() == Health.READY ? 1 : 0,
          "beam",
          beam.id());
      for (DeviceState device : beam.devices()) {
        String[] labels = {"beam", beam.id(), "role", device.role()};
        counter("device_setpoints", "Setpoints sent.", (double) device.setpoints(), labels);
        counter("device_faults", "Faults seen.", (double) device.faults(), labels);
      }
    }
  }

  private void addInput(Snapshot now) {
    gauge("mqtt_connected", "1 while connected to the broker.", now.broker().connected() ? 1 : 0);
    counter("mqtt_connects", "Connections made to the broker.", (double) now.broker().connects());
    now.broker()
        .drops()
        .forEach(
            (reason, count) ->
                counter(
                    "mqtt_drops",
                    "Messages that reached no feed.",
                    count.doubleValue(),
                    "reason",
                    reason));
    for (FeedStatus feed : now.feeds()) {
      counter("feed_messages", "Messages received.", (double) feed.messages(), "feed", feed.name());
      counter("feed_fixes", "Fixes accepted.", (double) feed.fixes(), "feed", feed.name());
      feed.drops()
          .forEach(
              (reason, count) ->
                  counter(
                      "feed_drops",
                      "Messages and fixes dropped.",
                      count.doubleValue(),
                      "feed",
                      feed.name(),
                      "reason",
                      reason));
    }
    now.recorder()
        .ifPresent(
            recorder -> {
              counter("recording_written", "Messages recorded.", (double) recorder.written());
              counter(
                  "recording_dropped",
                  "Messages that could not be recorded.",
                  (double) recorder.dropped());
            });
  }

  private void addLinkReports(FeedbackState reports) {
    gauge("users_blocked", "Users who report no signal.", reports.blocked().size());
    counter("link_reports_used", "Link reports taken in.", (double) reports.used());
    reports
        .drops()
        .forEach(
            (reason, count) ->
                counter(
                    "link_report_drops",
                    "Link reports dropped.",
                    count.doubleValue(),
                    "reason",
                    reason));
    reports.measurements().stream()
        .filter(user -> user.measuredSinrDb().isPresent())
        .collect(Collectors.groupingBy(Measurement::beam))
        .forEach(this::addSignals);
  }

  private void addSignals(String beam, List<Measurement> users) {
    double measuredDb =
        users.stream().mapToDouble(user -> user.measuredSinrDb().orElseThrow()).sum();
    double plannedDb = users.stream().mapToDouble(Measurement::plannedSinrDb).sum();
    gauge(
        "link_measured_sinr_db",
        "Mean of the latest SINRs that the beam's users report.",
        measuredDb / users.size(),
        "beam",
        beam);
    gauge(
        "link_planned_sinr_db",
        "Mean of what was planned for those reports.",
        plannedDb / users.size(),
        "beam",
        beam);
  }

  private void addFloor(FloorState floor) {
    gauge("peers", "Neighbours that are heard.", floor.roster().peers().size());
    counter("handovers", "Users taken over from a neighbour.", (double) floor.handoverCount());
  }

  private void addPeerMessages(PeerInbox.Counts counts) {
    counter("peer_messages", "Peer messages received.", (double) counts.messages());
    counts
        .drops()
        .forEach(
            (reason, count) ->
                counter(
                    "peer_message_drops",
                    "Peer messages dropped.",
                    count.doubleValue(),
                    "reason",
                    reason));
  }

  private void gauge(String name, String help, double value, String... labels) {
    gauges
        .computeIfAbsent(
            name, unused -> GaugeSnapshot.builder().name("luxsteer_" + name).help(help))
        .dataPoint(
            GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .value(value)
                .labels(Labels.of(labels))
                .build());
  }

  private void counter(String name, String help, double value, String... labels) {
    counters
        .computeIfAbsent(
            name, unused -> CounterSnapshot.builder().name("luxsteer_" + name).help(help))
        .dataPoint(
            CounterSnapshot.CounterDataPointSnapshot.builder()
                .value(value)
                .labels(Labels.of(labels))
                .build());
  }
}

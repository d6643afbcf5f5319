package dev.luxsteer.feedback;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.luxsteer.input.Json;
import dev.luxsteer.optics.Interval;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.Modem;
import dev.luxsteer.optics.User;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Checks link reports as they arrive, holds them for the next control cycle, and counts what became
 * of them. It holds a bounded number for each present user and nothing for anyone else, so no flood
 * can fill memory or crowd out another user's reports. Safe for use from several threads.
 */
public final class ReportInbox {
  static final int MAX_BYTES = 1024;
  static final int MAX_PER_SECOND = 20;

  private static final long SECOND_NANOS = 1_000_000_000;
  private static final Interval SINR_DB = new Interval(Decibels.LEAST, 80);
  private static final ObjectReader JSON =
      Json.MAPPER.readerFor(JsonNode.class).with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final LinkBudget link;
  private final String ownId;
  private final boolean shared;
  private final Interval rateBps;
  private final Map<String, Allowance> senders = new HashMap<>();
  private final List<LinkReport> waiting = new ArrayList<>();
  private final Map<ReportOutcome, Long> counts = new EnumMap<>(ReportOutcome.class);

  /** {@code shared} is whether the reports for other access points come here too. */
  public ReportInbox(LinkBudget link, String ownId, boolean shared) {
    this.link = link;
    this.ownId = ownId;
    this.shared = shared;
    double bestSinr = Decibels.toRatio(SINR_DB.max());
    double shannonBps = link.withModem(Modem.SHANNON).rateBps(bestSinr);
    // A table need not match the bandwidth, and a real modem may pass its top row.
    rateBps = new Interval(0, Math.max(shannonBps, 2 * link.rateBps(bestSinr)));
    for (ReportOutcome outcome : ReportOutcome.values()) {
      counts.put(outcome, 0L);
    }
  }

  /** Takes one message from the link topic, and returns whether it waits for the next cycle. */
  public boolean offer(byte[] payload, boolean retained, long nowNanos) {
    if (retained) {
      return drop(ReportOutcome.RETAINED);
    }
    JsonNode body = parse(payload);
    JsonNode id = body.path("id");

    JsonNode sequence = body.path("sequence");
    JsonNode accessPoint = body.path("access_point");
    if (!(id.isTextual() || id.isIntegralNumber()) || !(isAbsent(sequence) || isWhole(sequence))) {

      return drop(ReportOutcome.MALFORMED);
    }
    Set<ReportOutcome> faults = EnumSet.noneOf(ReportOutcome.class);
    Optional<SinrRange> signal = signal(body, faults);
    OptionalDouble trafficBps = number(body.path("traffic_bps"), User.RATES_BPS, faults);
    OptionalDouble askedBps = number(body.path("demand_bps"), User.RATES_BPS, faults);
    if (signal.isEmpty() && trafficBps.isEmpty() && askedBps.isEmpty()) {
      return drop(faults.stream().findFirst().orElse(ReportOutcome.MALFORMED));
    }
    // A bad value costs only itself.
    faults.stream().findFirst().ifPresent(this::drop);
    if (!isAbsent(accessPoint) && !accessPoint.asText().equals(ownId)) {
      return drop(ReportOutcome.OTHER_ACCESS_POINT);
    }
    // Each access point numbers its own plans.
    boolean namesOurPlan = !isAbsent(sequence) && (!shared || !isAbsent(accessPoint));
    return hold(
        new LinkReport(
            id.asText(),
            signal,
            trafficBps,
            askedBps,
            namesOurPlan ? OptionalLong.of(sequence.longValue()) : OptionalLong.empty(),
            nowNanos));
  }

  /** Hands over the waiting reports, oldest first. From here on, only these users are heard. */
  public synchronized List<LinkReport> take(List<User> present) {
    senders.keySet().retainAll(present.stream().map(User::id).collect(Collectors.toSet()));
    present.forEach(user -> senders.computeIfAbsent(user.id(), id -> new Allowance()));
    senders.values().forEach(allowance -> allowance.waiting = 0);
    List<LinkReport> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }

  /** How many reports this inbox has dropped, with every outcome listed. */
  public synchronized Map<ReportOutcome, Long> dropped() {
    return new EnumMap<>(counts);
  }

  private synchronized boolean hold(LinkReport report) {
    Allowance allowance = senders.get(report.id());
    if (allowance == null) {
      return drop(ReportOutcome.UNKNOWN_USER);
    }
    return allowance.spend(report.atNanos()) ? waiting.add(report) : drop(ReportOutcome.FLOOD);
  }

  private synchronized boolean drop(ReportOutcome reason) {
    counts.merge(reason, 1L, Long::sum);
    return false;
  }

  private Optional<SinrRange> signal(JsonNode body, Set<ReportOutcome> faults) {
    JsonNode sinr = body.path("sinr_db");
    return isAbsent(sinr)
        ? number(body.path("rate_bps"), rateBps, faults).stream()
            .mapToObj(bps -> SinrRange.ofRateBps(bps, link))
            .findAny()
        : number(sinr, SINR_DB, faults).stream().mapToObj(SinrRange::ofSinrDb).findAny();
  }

  /** Empty if the member is absent, or if it adds to the faults. */
  private static OptionalDouble number(
      JsonNode member, Interval allowed, Set<ReportOutcome> faults) {
    if (member.isNumber() && allowed.contains(member.doubleValue())) {
      return OptionalDouble.of(member.doubleValue());
    } else if (!isAbsent(member)) {
      faults.add(member.isNumber() ? ReportOutcome.OUT_OF_RANGE : ReportOutcome.MALFORMED);
    }
    return OptionalDouble.empty();
  }

  private static JsonNode parse(byte[] payload) {
    try {
      return payload.length > MAX_BYTES ? MissingNode.getInstance() : JSON.readValue(payload);
    } catch (IOException notJson) {
      return MissingNode.getInstance();
    }
  }

  private static boolean isAbsent(JsonNode member) {
    return member.isMissingNode() || member.isNull();
  }

  private static boolean isWhole(JsonNode member) {
    return member.canConvertToExactIntegral() && member.canConvertToLong();
  }

  /** A token bucket that holds one second's reports. */
  private static final class Allowance {
    private double spent;
    private long atNanos;
    private int waiting;

    boolean spend(long nowNanos) {
      double earned = Math.abs((double) (nowNanos - atNanos)) / SECOND_NANOS * MAX_PER_SECOND;
      spent = Math.max(0, spent - earned);
      atNanos = nowNanos;
      if (spent + 1 > MAX_PER_SECOND || waiting == MAX_PER_SECOND) {
        return false;
      }
      spent++;
      waiting++;
      return true;
    }
  }
}

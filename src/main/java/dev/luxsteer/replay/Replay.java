package dev.luxsteer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.accesspoint.AccessPoint;
import dev.luxsteer.accesspoint.Events;
import dev.luxsteer.accesspoint.VirtualFloor;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.peers.PeerTopics;
import dev.luxsteer.planning.Planner;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.Presence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The daemon's own access point, or a floor of them, on a virtual clock, with devices that take
 * their configured time to settle. The plans depend on nothing but the messages and the setups.
 */
public final class Replay {
  /** Long enough for the tracker to settle on the last fixes. */
  private static final long RUN_OUT_NANOS = 2_000_000_000;

  private static final int MAX_WARNINGS = 20;

  /** Of any access point, since the clock is that of the whole file. */
  private static final TopicFilter CLOCK_EVENT =
      TopicFilter.of(new Topics("+").event(Events.CLOCK));

  /** Where the results go. */
  public interface Listener {
    void planInForce(String accessPoint, double timeS, Decision decision);

    void warning(String text);
  }

  private final Listener listener;
  private final VirtualClock clock = new VirtualClock(this::warn);
  private final VirtualFloor floor;
  private final Map<String, ReplayedAccessPoint> points = new LinkedHashMap<>();
  private final ReplayedAccessPoint first;
  private final Summary summary;
  private long nowNanos;
  private long sampledAtNanos = -AccessPoint.TICK_NANOS;
  private boolean ended;
  private boolean heardNeighbours;
  private long warnings;

  public Replay(Setup setup, Listener listener) {
    this(List.of(setup), listener);
  }

  /** For one or more access points, with distinct ids. */
  public Replay(List<Setup> setups, Listener listener) {
    this.listener = listener;
    floor = new VirtualFloor(VirtualFloor.Network.LOCAL, new FloorListener());
    setups.forEach(
        setup ->
            points.put(
                setup.accessPoint().id(), new ReplayedAccessPoint(setup, floor, this::warn)));
    first = points.values().iterator().next();
    summary = new Summary(first.accessPoint().feeds(), points.size());
  }

  /** Messages with the same time take effect together. */
  public void accept(Message message) {
    if (CLOCK_EVENT.match(TopicFilter.split(message.topic())).isPresent()) {
      setClock(message);
      return;
    }
    long atNanos = clock.advanceTo(message.receivedAt());
    floor.runUntil(atNanos);
    nowNanos = atNanos;
    heardNeighbours |= PeerTopics.isOfAnyGroup(message.topic());
    Optional<Message> rest = Optional.of(message);
    for (ReplayedAccessPoint point : points.values()) {
      rest = rest.flatMap(left -> point.sift(left, atNanos));
    }
    if (rest.isPresent() && !floor.publish(rest.get(), atNanos) && summary.unheard() == 1) {
      warn(whyUnheard(message.topic()));
    }
  }

  /** Lets the last fixes take effect. The end of a recording is no sign that anyone has left. */
  public Summary finish() {
    long lastNanos = nowNanos;
    points.keySet().forEach(id -> floor.change(id, lastNanos, (same, rig) -> {}));
    floor.runUntil(lastNanos + 1);
    observe(lastNanos);
    summary.mark();
    if (points.size() == 1 && first.accessPoint().boot().isPresent() && !heardNeighbours) {
      warn(
          "no neighbour was heard, so it served everyone; give a --config for each access point of the floor, or record with record: {peers: true}");
    }
    ended = true;
    points.values().forEach(point -> point.accessPoint().keepUsers());
    floor.runUntil(lastNanos + RUN_OUT_NANOS);
    floor.finishMoves();
    first
        .accessPoint()
        .linkReports(first.accessPoint().controlState())
        .ifPresent(summary::addLinkReports);
    return summary;
  }

  private void setClock(Message event) {
    try {
      clock.set(Events.step(new String(event.payload(), UTF_8)));
    } catch (InputException e) {
      warn("passed over the event 'clock': " + e.getMessage());
    }
  }

  private String whyUnheard(String topic) {
    return points.values().stream()
        .flatMap(point -> point.whyUnheard(topic).stream())
        .findFirst()
        .orElse(
            "no feed listens to "
                + Text.quote(topic)
                + "; the config's feeds listen to "
                + Text.printable(String.join(", ", first.accessPoint().feeds().topics())));
  }

  private void observe(long atNanos) {
    sampledAtNanos = atNanos;
    Presence here = first.presence();
    if (points.size() > 1) {
      FloorRates rates = FloorRates.of(List.copyOf(points.values()));
      summary.observe(
          atNanos, rates.users().size(), here.leftOutCount(), rates.steered(), rates.unsteered());
      return;
    }
    Setup setup = first.setup();
    summary.observe(
        atNanos,
        here.users().size(),
        here.leftOutCount(),
        Rates.delivered(
            new Planner(setup.link(), setup.planner()),
            setup.beams(),
            first.inForce().plan(),
            here.users()),
        Rates.unsteered(setup.link(), setup.tracking().accessPoint(), setup.beams(), here.users()));
  }

  private void warn(String text) {
    if (++warnings <= MAX_WARNINGS) {
      listener.warning(String.format(Locale.ROOT, "at %.1f s: %s", nowNanos / 1e9, text));
    } else if (warnings == MAX_WARNINGS + 1) {
      listener.warning("further warnings are not shown");
    }
  }

  private final class FloorListener implements VirtualFloor.Listener {
    @Override
    public void cycled(String id, AccessPoint.Result result) {
      if (result.atNanos() < 0) {
        return;
      }
      nowNanos = result.atNanos();
      Objects.requireNonNull(points.get(id)).cycled(result);
      result.output().handovers().forEach(summary::count);
      result
          .output()
          .inForce()
          .ifPresent(
              decision -> {
                summary.count(id, decision);
                listener.planInForce(id, nowNanos / 1e9, decision);
              });
      // A floor has many cycles a tick, and is costly to score.
      if (!ended
          && (points.size() == 1 || nowNanos - sampledAtNanos >= AccessPoint.TICK_NANOS / 4)) {
        observe(nowNanos);
      }
    }

    @Override
    public void warning(String id, String text) {
      warn(points.size() > 1 ? id + ": " + text : text);
    }
  }
}

package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.feed.Message;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.rig.Devices;
import dev.luxsteer.rig.VirtualRig;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Virtual access points on one virtual clock, with a broker between them that carries their real
 * messages to whoever has subscribed.
 */
public final class VirtualFloor {
  /** They have found each other by time 0. */
  private static final long HEAD_START_NANOS = Duration.ofSeconds(2).toNanos();

  private static final int MAX_ROUTES = 10_000;

  /** What happens to a message that an access point has published, on its way to one subscriber. */
  public interface Network {
    /** A broker on the same wired network. */
    Network LOCAL = (topic, subscriber) -> List.of(Duration.ofMillis(2));

    /** The delay of each copy that arrives; none if it is lost. */
    List<Duration> delays(String topic, String subscriber);
  }

  /** Hears what the access points do. */
  public interface Listener {
    default void cycled(String id, AccessPoint.Result result) {}

    default void published(String topic, String payload, long atNanos) {}

    default void warning(String id, String text) {}
  }

  /** A delivery, or with no message a step. The order settles ties, so that runs repeat. */
  private record Event(long atNanos, long order, Member member, @Nullable Message message) {}

  private static final class Member {
    final VirtualAccessPoint virtual;
    final List<TopicFilter> filters;
    @Nullable Event nextStep;

    Member(VirtualAccessPoint virtual) {
      this.virtual = virtual;
      filters = virtual.accessPoint().settings().filters().stream().map(TopicFilter::of).toList();
    }

    boolean hasAMoveToMake() {
      return virtual.isBusy() && virtual.accessPoint().settings().control().peers().isEmpty();
    }

    String id() {
      return virtual.accessPoint().settings().id();
    }
  }

  private final Network network;
  private final Listener listener;
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final Map<String, List<Member>> routes = new HashMap<>();
  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::atNanos).thenComparingLong(Event::order));
  private long nowNanos = -HEAD_START_NANOS;
  private long order;

  public VirtualFloor(Network network, Listener listener) {
    this.network = network;
    this.listener = listener;
  }

  /**
   * Starts an access point now, in place of any with its id. Start the first ones before time 0.
   */
  public AccessPoint start(AccessPointSettings settings, LongFunction<VirtualRig> rigAt) {
    String id = settings.id();
    Host host =
        Host.withoutDisk(
            (topic, payload) -> send(id, topic, payload), text -> listener.warning(id, text));
    return start(id, rig -> new AccessPoint(settings, rig, false, host), rigAt);
  }

  /** The same for one of ours that {@link AccessPoint#restart restarts} on the new rig. */
  public AccessPoint start(
      String id, Function<Devices, AccessPoint> accessPointOn, LongFunction<VirtualRig> rigAt) {
    kill(id);
    endSilence(nowNanos);
    var member =
        new Member(
            new VirtualAccessPoint(
                accessPointOn, rigAt, nowNanos, (atNanos, result) -> listener.cycled(id, result)));
    members.put(id, member);
    routes.clear();
    schedule(member);
    return member.virtual.accessPoint();
  }

  /** Ends an access point without a word to its neighbours. */
  public void kill(String id) {
    members.remove(id);
    routes.clear();
  }

  /** Those that are running, in the order of their start. */
  public List<AccessPoint> accessPoints() {
    return members.values().stream().map(member -> member.virtual.accessPoint()).toList();
  }

  /** Publishes a message from outside, which arrives at once. Returns whether anyone took it. */
  public boolean publish(Message message, long atNanos) {
    endSilence(atNanos);
    boolean heard = false;
    for (Member member : subscribers(message.topic())) {
      heard |= member.virtual.accept(message, atNanos) != AccessPoint.Reception.UNHEARD;
      schedule(member);
    }
    return heard;
  }

  /** See {@link VirtualAccessPoint#change}. */
  public void change(String id, long atNanos, BiConsumer<AccessPoint, VirtualRig> change) {
    endSilence(atNanos);
    Member member = members.get(id);
    if (member != null) {
      member.virtual.change(atNanos, change);
      // A reload may have changed what it listens to.
      members.put(id, new Member(member.virtual));
      routes.clear();
      schedule(Objects.requireNonNull(members.get(id)));
    }
  }

  /** Does all that is due before a time. */
  public void runUntil(long atNanos) {
    for (Event event = events.peek();
        event != null && event.atNanos() < atNanos;
        event = events.peek()) {
      events.remove();
      nowNanos = event.atNanos();
      Member member = members.get(event.member().id());
      if (member != null && event.message() != null) {
        member.virtual.relay(event.message(), nowNanos);
        schedule(member);
      } else if (member != null && event.equals(member.nextStep)) {
        member.nextStep = null;
        member.virtual.step();
        schedule(member);
      }
    }
    nowNanos = atNanos;
  }

  /**
   * Runs on until no move is under way or waits. Those with peers never rest, and are not waited
   * for.
   */
  public void finishMoves() {
    while (members.values().stream().anyMatch(Member::hasAMoveToMake)) {
      runUntil(events.element().atNanos() + 1);
    }
  }

  private void endSilence(long atNanos) {
    runUntil(atNanos);
    for (Member member : members.values()) {
      member.virtual.endSilence(atNanos);
      schedule(member);
    }
  }

  private void schedule(Member member) {
    long atNanos = member.virtual.nextStepNanos();
    if (member.nextStep == null || member.nextStep.atNanos() != atNanos) {
      member.nextStep = new Event(atNanos, order++, member, null);
      events.add(member.nextStep);
    }
  }

  private void send(String from, String topic, String payload) {
    // What it says while it is being started is from before its time.
    if (members.containsKey(from)) {
      listener.published(topic, payload, nowNanos);
      var message = new Message(topic, payload.getBytes(UTF_8), false, Instant.EPOCH);
      for (Member member : subscribers(topic)) {
        for (Duration delay : network.delays(topic, member.id())) {
          events.add(new Event(nowNanos + delay.toNanos(), order++, member, message));
        }
      }
    }
  }

  private List<Member> subscribers(String topic) {
    if (routes.size() == MAX_ROUTES) {
      routes.clear();
    }
    return routes.computeIfAbsent(
        topic,
        unused -> {
          List<String> levels = TopicFilter.split(topic);
          return members.values().stream()
              .filter(
                  member ->
                      member.filters.stream().anyMatch(filter -> filter.match(levels).isPresent()))
              .toList();
        });
  }
}

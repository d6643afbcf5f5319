package dev.luxsteer.accesspoint;

import dev.luxsteer.control.ControlCycle;
import dev.luxsteer.control.ControlState;
import dev.luxsteer.control.CycleInput;
import dev.luxsteer.control.CycleOutput;
import dev.luxsteer.control.Operator;
import dev.luxsteer.control.Request;
import dev.luxsteer.feed.Feeds;
import dev.luxsteer.feed.Message;
import dev.luxsteer.feedback.FeedbackState;
import dev.luxsteer.feedback.ReportInbox;
import dev.luxsteer.mqtt.api.Requests;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.peers.PeerInbox;
import dev.luxsteer.peers.Roster;
import dev.luxsteer.rig.Devices;
import dev.luxsteer.rig.RigCommand;
import dev.luxsteer.rig.RigState;
import dev.luxsteer.tracking.Presence;
import dev.luxsteer.tracking.Tracker;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * Sorts messages by topic, gathers what they say into the control cycle's input, and runs the
 * cycle. The daemon drives it with a broker, a rig and the real clock, and a replay with a file, a
 * virtual rig and a virtual clock.
 *
 * <p>One thread may call {@link #accept}, another {@link #cycle}, and a third the rest. Any may
 * call {@link #end}.
 */
public final class AccessPoint {
  /** The longest time between two cycles. */
  public static final long TICK_NANOS = Duration.ofMillis(100).toNanos();

  /** What became of a message. */
  public enum Reception {
    /** Nothing here listens to its topic. */
    UNHEARD,
    /** It is this access point's own output, heard through a wide filter. */
    ECHO,
    /** It is of no use here, and came on a topic that the floor shares. */
    PASSED_OVER,
    TAKEN,
    /** Taken, and a cycle should run now. */
    NEWS
  }

  /**
   * A finished cycle, whose command is on its way to the devices. {@link #publish} it.
   *
   * @param presence with only those users whom this access point is responsible for
   * @param wakeAtNanos when the next cycle is due even without news; empty if only a tick is
   */
  public record Result(
      long atNanos, CycleOutput output, Presence presence, OptionalLong wakeAtNanos) {}

  private final Topics topics;
  private final Feeds feeds;
  private final Requests requests;
  private final ReportInbox reports;
  private final Host host;
  private Optional<FloorLink> floor;

  /** Differs from one process to the next. No decision depends on it. */
  private String boot;

  private Devices rig;
  private Operator operator;
  private ControlCycle cycle;
  private Presence presence = new Presence(List.of(), List.of(), 0);
  private boolean keepingUsers;
  private volatile AccessPointSettings settings;
  private volatile Tracker tracker;

  /**
   * Starts with nobody present.
   *
   * @param parked whether to start with the beams parked
   */
  public AccessPoint(AccessPointSettings settings, Devices rig, boolean parked, Host host) {
    this.settings = settings;
    this.host = host;
    topics = new Topics(settings.id());
    tracker = new Tracker(settings.tracking());
    feeds = new Feeds(settings.feeds(), tracker, host.warnings());
    requests = new Requests(topics, host.sender(), host.warnings());
    reports =
        new ReportInbox(settings.control().link(), settings.id(), settings.reports().shared());
    begin(rig, parked);
  }

  /** Never throws, and waits for no I/O. A park has put the light out by the time it returns. */
  public Reception accept(Message message, long nowNanos) {
    String topic = message.topic();
    if (topics.isOutput(topic)) {
      return Reception.ECHO;
    } else if (floor.isPresent() && floor.get().listensTo(topic)) {
      return floor.get().accept(message, settings.tracking().area().radiusM(), nowNanos);
    } else if (topics.isRequest(topic)) {
      if (!settings.commands()) {
        return Reception.UNHEARD;
      }
      requests.accept(message, nowNanos, request -> submit(request, nowNanos));
      return Reception.NEWS;
    } else if (settings.reports().heard() && topic.equals(settings.reports().topic())) {
      // The next tick is soon enough, and a flood of reports then costs no cycles.
      boolean held = reports.offer(message.payload(), message.retained(), nowNanos);
      return held || !settings.reports().shared() ? Reception.TAKEN : Reception.PASSED_OVER;
    } else if (feeds.accept(message, nowNanos)) {
      return Reception.NEWS;
    }
    return feeds.listensTo(topic) ? Reception.TAKEN : Reception.UNHEARD;
  }

  /** If this throws, call {@link #end}. */
  public Result cycle(long nowNanos, RigState devices) {
    AccessPointSettings now = settings;
    operator.serve(now.control(), cycle::settings, nowNanos);
    OptionalLong joinAtNanos = feeds.join(nowNanos);
    Presence tracked = tracker.snapshot(nowNanos, cycle.state().horizonS());
    if (!keepingUsers || tracked.users().size() >= presence.users().size()) {
      presence = tracked;
    }
    CycleOutput output =
        cycle.step(
            new CycleInput(
                nowNanos,
                now.control(),
                presence.users(),
                now.reports().heard() ? reports.take(presence.users()) : List.of(),
                floor.map(link -> link.inbox().roster(nowNanos)).orElse(Roster.NONE),
                devices,
                operator.overrides()),
            this::command);
    OptionalLong wakeAtNanos =
        Stream.of(output.wakeAtNanos(), operator.wakeAtNanos(nowNanos), joinAtNanos)
            .flatMapToLong(OptionalLong::stream)
            .min();
    var own = new Presence(output.users(), presence.leftOut(), presence.leftOutCount());
    return new Result(nowNanos, output, own, wakeAtNanos);
  }

  /** Puts the light out for good, and refuses the requests that no cycle will serve. */
  public void end(String cause) {
    rig.end(cause);
    operator.end();
  }

  /** Whether there has been a park since the last resume, whether or not a cycle has seen it. */
  public boolean isParked() {
    return operator.overrides().parked();
  }

  /** Tells the neighbours what they need to know of a cycle, and announces its handovers. */
  public void publish(Result result) {
    floor.ifPresent(link -> link.publish(result.output(), result.atNanos()));
  }

  /** The process's mark, if it is on a floor. */
  public Optional<String> boot() {
    return floor.map(link -> boot);
  }

  /** What became of the neighbours' messages, if it is on a floor. */
  public Optional<PeerInbox.Counts> peerMessages(long nowNanos) {
    return floor.map(link -> link.inbox().counts(nowNanos));
  }

  /** For the thread that runs the cycles. */
  public ControlState controlState() {
    return cycle.state();
  }

  /** What link reports had shown by some cycle, with all drops so far; empty if none are heard. */
  public Optional<FeedbackState> linkReports(ControlState control) {
    return settings.reports().heard()
        ? Optional.of(control.feedback().plus(reports.dropped()))
        : Optional.empty();
  }

  /** Takes on a reloaded config. A cycle should run next. */
  public void reconfigure(AccessPointSettings next) {
    Tracker nextTracker =
        next.tracking().equals(settings.tracking()) ? tracker : new Tracker(next.tracking());
    feeds.reconfigure(next.feeds(), nextTracker);
    tracker = nextTracker;
    settings = next;
  }

  /** From now on nobody times out. For the end of a replay. */
  public void keepUsers() {
    keepingUsers = true;
  }

  /** Forgets users and plans as a new process would, but keeps its counts. For a replay. */
  public AccessPoint restart(Devices newRig, boolean parked) {
    tracker.retainOnly(Set.of());
    begin(newRig, parked);
    return this;
  }

  private void begin(Devices newRig, boolean parked) {
    rig = newRig;
    boot = HexFormat.of().toHexDigits(new SplittableRandom().nextLong());
    floor =
        settings
            .control()
            .peers()
            .map(peers -> new FloorLink(peers, boot, host.sender(), host.warnings()));
    operator = new Operator(rig, parked);
    cycle = new ControlCycle(settings.control(), operator.overrides(), rig.state(), boot);
  }

  private RigState command(RigCommand command) {
    rig.command(command);
    return rig.state();
  }

  private CompletableFuture<Requests.Outcome> submit(Request request, long nowNanos) {
    return operator
        .submit(request, nowNanos)
        .thenCompose(
            mode ->
                host.keeper().apply(request).thenApply(saved -> new Requests.Outcome(mode, saved)));
  }

  public AccessPointSettings settings() {
    return settings;
  }

  public Feeds feeds() {
    return feeds;
  }
}

package dev.luxsteer.calibration.signal;

import dev.luxsteer.accesspoint.AccessPointSettings;
import dev.luxsteer.feed.FeedSettings;
import dev.luxsteer.feed.Feeds;
import dev.luxsteer.feed.Message;
import dev.luxsteer.feedback.LinkReport;
import dev.luxsteer.feedback.ReportInbox;
import dev.luxsteer.feedback.SinrRange;
import dev.luxsteer.input.Value;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.ServiceArea;
import dev.luxsteer.tracking.Tracker;
import dev.luxsteer.tracking.TrackingSettings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What has been heard of one receiver: its fixes and its link reports. Safe for several threads.
 */
public final class ReceiverLog {
  private static final int MAX_KEPT = 20_000;
  private static final int MAX_OTHERS_NAMED = 5;

  /** A link report, and when it arrived. */
  record Heard(double timeS, SinrRange range) {
    static final SinrRange NO_SIGNAL = new SinrRange(Double.NEGATIVE_INFINITY, 0);

    boolean hasSignal() {
      return Double.isFinite(range.lowDb());
    }
  }

  private record Located(double timeS, Vec3 position) {}

  private final String id;
  private final String reportTopic;
  private final ServiceArea area;
  private final ReportInbox inbox;
  private final List<User> onlyReceiver;
  private final Tracker steady;
  private final Tracker exact;
  private final Feeds steadyFeeds;
  private final Feeds exactFeeds;
  private final Deque<Heard> reports = new ArrayDeque<>();
  private final Deque<Located> fixes = new ArrayDeque<>();
  private double darkDb = Double.NEGATIVE_INFINITY;

  /** With a signal or without. */
  private boolean hasReported;

  /** The tracker tells whether the receiver moves, and the fixes themselves where it lies. */
  public ReceiverLog(String id, AccessPointSettings settings, Consumer<String> warnings) {
    this.id = id;
    reportTopic = settings.reports().topic();
    inbox = new ReportInbox(settings.control().link(), settings.id(), settings.reports().shared());
    onlyReceiver = List.of(User.facingUp(id, 0, 0, 0));
    inbox.take(onlyReceiver);
    TrackingSettings given = settings.tracking();
    var tracking =
        new TrackingSettings(
            given.accessPoint(), given.storey(), given.area(), TrackingSettings.USER_CEILING, 0);
    area = given.area();
    steady = new Tracker(tracking);
    exact = new Tracker(tracking);
    steadyFeeds = new Feeds(settings.feeds(), steady, warnings);
    exactFeeds =
        new Feeds(
            settings.feeds().stream().map(FeedSettings::unsmoothed).toList(), exact, again -> {});
  }

  /** The filters to subscribe to. */
  public List<String> topics() {
    return Stream.concat(steadyFeeds.topics().stream(), Stream.of(reportTopic)).toList();
  }

  public synchronized void accept(Message message, double nowS) {
    if (message.topic().equals(reportTopic)) {
      inbox.offer(message.payload(), message.retained(), nanos(nowS));
      List<LinkReport> taken = inbox.take(onlyReceiver);
      hasReported |= !taken.isEmpty();
      taken.stream()
          .flatMap(report -> report.signal().stream())
          .forEach(
              signal ->
                  keep(
                      reports,
                      new Heard(nowS, signal.lowDb() > darkDb ? signal : Heard.NO_SIGNAL)));
      return;
    }
    steadyFeeds.accept(message, nanos(nowS));
    exactFeeds.accept(message, nanos(nowS));
    find(exact, nowS)
        .map(User::position)
        .filter(position -> fixes.isEmpty() || !fixes.getLast().position().equals(position))
        .ifPresent(position -> keep(fixes, new Located(nowS, position)));
  }

  /** Whether its tag would be followed at a place. */
  boolean covers(Vec3 place) {
    return area.contains(place, false);
  }

  /** Empty if its tag has not been heard, or has timed out. */
  synchronized Optional<User> tracked(double nowS) {
    steadyFeeds.join(nanos(nowS));
    return find(steady, nowS);
  }

  /** The fixes since a time; or the last one, since a tag at rest may keep silent. */
  synchronized List<Vec3> fixesSince(double timeS) {
    List<Vec3> since =
        fixes.stream().filter(fix -> fix.timeS() >= timeS).map(Located::position).toList();
    return since.isEmpty() && !fixes.isEmpty() ? List.of(fixes.getLast().position()) : since;
  }

  /** Oldest first. */
  synchronized List<Heard> reportsAfter(double timeS) {
    Deque<Heard> after = new ArrayDeque<>();
    for (Iterator<Heard> back = reports.descendingIterator(); back.hasNext(); ) {
      Heard report = back.next();
      if (report.timeS() <= timeS) {
        break;
      }
      after.addFirst(report);
    }
    return List.copyOf(after);
  }

  /** From now on, a report of no more than this is one of no signal. */
  synchronized void setDarkDb(double mostDb) {
    darkDb = mostDb;
  }

  /** Why no position is known, in words. */
  synchronized String describeSilentTag(double nowS) {
    String topics = Text.printable(String.join(", ", steadyFeeds.topics()));
    if (!fixes.isEmpty()) {
      return "the tag "
          + Text.quote(id)
          + " has fallen silent on "
          + topics
          + ", or has left tracking.area";
    }
    List<String> others =
        steady.snapshot(nanos(nowS)).users().stream()
            .limit(MAX_OTHERS_NAMED)
            .map(user -> Text.quote(user.id()))
            .toList();
    return "no position of the tag "
        + Text.quote(id)
        + " has come on "
        + topics
        + (others.isEmpty()
            ? "; is it on, and inside tracking.area? Some report only when they are moved"
            : "; the tags heard are " + String.join(", ", others));
  }

  /** Why no report of a signal is known, in words; empty if there has been one. */
  synchronized Optional<String> describeNoReports() {
    if (!reports.isEmpty()) {
      return Optional.empty();
    }
    String dropped =
        inbox.dropped().entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getValue() + " as " + Value.word(count.getKey()))
            .collect(Collectors.joining(", "));
    String whose = Text.quote(id) + " have come on " + Text.printable(reportTopic);
    String others = dropped.isEmpty() ? "" : "; others were dropped: " + dropped;
    if (hasReported) {
      return Optional.of(
          "only reports of traffic for "
              + whose
              + ", and a scan needs sinr_db or rate_bps; iw shows a rate only while frames come, as under ping"
              + others);
    }
    return Optional.of(
        "no link reports for "
            + whose
            + (others.isEmpty() ? "; is its reporter running, and the light on?" : others));
  }

  private Optional<User> find(Tracker tracker, double nowS) {
    return tracker.snapshot(nanos(nowS)).users().stream()
        .filter(user -> user.id().equals(id))
        .findAny();
  }

  private static <T> void keep(Deque<T> newest, T item) {
    newest.addLast(item);
    if (newest.size() > MAX_KEPT) {
      newest.removeFirst();
    }
  }

  private static long nanos(double seconds) {
    return Math.round(seconds * 1e9);
  }
}

package dev.luxsteer.replay;

import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.FeedStatus;
import dev.luxsteer.feed.Feeds;
import dev.luxsteer.feedback.FeedbackState;
import dev.luxsteer.peers.Handover;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Adds up what happens in a replay. Rates are averaged over the time when someone is present. */
public final class Summary {
  /** Less is printed as 0.0 Mbit/s, and a ratio to it would mean nothing. */
  private static final double LEAST_SHOWN_BPS = 5e4;

  private static final long UNDONE_NANOS = Duration.ofSeconds(2).toNanos();

  private final int accessPoints;
  private final Feeds feeds;
  private final Timeline timeline = new Timeline();
  private Optional<FeedbackState> linkReports = Optional.empty();
  private final Deque<Handover> recentHandovers = new ArrayDeque<>();
  private final BeamChanges beamChanges = new BeamChanges();
  private long handovers;
  private long undone;
  private long unheard;
  private long plans;
  private long moves;
  private int mostUsers;
  private int mostLeftOut;
  private double timeS;
  private double occupiedS;
  private boolean occupied;
  private Rates steered = Rates.ZERO;
  private Rates unsteered = Rates.ZERO;
  private Rates steeredBits = Rates.ZERO;
  private Rates unsteeredBits = Rates.ZERO;

  /** On a floor, the counts of messages are those of the first access point's {@code feeds}. */
  Summary(Feeds feeds, int accessPoints) {
    this.feeds = feeds;
    this.accessPoints = accessPoints;
  }

  void count(Handover handover) {
    handovers++;
    recentHandovers.removeIf(old -> handover.atNanos() - old.atNanos() >= UNDONE_NANOS);
    undone +=
        recentHandovers.stream()
            .filter(old -> old.user().equals(handover.user()) && old.from().equals(handover.to()))
            .count();
    recentHandovers.add(handover);
  }

  /** Counts a message that no feed listens to, and returns how many there have been. */
  long unheard() {
    return ++unheard;
  }

  void addLinkReports(FeedbackState reports) {
    linkReports = Optional.of(reports);
  }

  void count(String accessPoint, Decision decision) {
    beamChanges.add(accessPoint, decision.plan());
    plans++;
    moves += decision.moved() ? 1 : 0;
  }

  /** What is seen now holds until the next call. */
  void observe(long nowNanos, int users, int leftOut, Rates steeredNow, Rates unsteeredNow) {
    double heldS = nowNanos / 1e9 - timeS;
    timeS = nowNanos / 1e9;
    occupiedS += occupied ? heldS : 0;
    steeredBits = steeredBits.plus(steered, heldS);
    unsteeredBits = unsteeredBits.plus(unsteered, heldS);

    occupied = users > 0;
    steered = steeredNow;
    unsteered = unsteeredNow;
    mostUsers = Math.max(mostUsers, users);
    mostLeftOut = Math.max(mostLeftOut, leftOut);
    if (timeline.isDue(timeS)) {
      mark();
    }
  }

  /** Adds the present totals to the charts. */
  void mark() {
    timeline.add(new Totals(timeS, moves, steeredBits, unsteeredBits, drops()));
  }

  /** Writes rates.png, re-steers.png and drops.png. */
  public void draw(Path directory) throws IOException {
    timeline.draw(directory);
  }

  /** For people. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    List<FeedStatus> status = feeds.status();
    long messages = status.stream().mapToLong(FeedStatus::messages).sum();
    long fixes = status.stream().mapToLong(FeedStatus::fixes).sum();
    lines.add(
        row(
            "Replayed",
            decimal(timeS)
                + " s, "
                + (messages + unheard)
                + " messages, "
                + fixes
                + " fixes used"));
    lines.add(row("Users", "at most " + mostUsers + " at once, and " + mostLeftOut + " left out"));
    lines.add(row("Re-steers", withPace(moves) + ", in " + plans + " plans"));
    lines.add(row("Changes of beam", withPace(beamChanges.count())));
    if (accessPoints > 1) {
      lines.add(
          row(
              "Handovers",
              handovers
                  + " among "
                  + accessPoints
                  + " access points, "
                  + undone
                  + " undone within 2 s"));
    }
    Rates mean = occupiedS > 0 ? Rates.ZERO.plus(steeredBits, 1 / occupiedS) : steered;
    Rates baseline = occupiedS > 0 ? Rates.ZERO.plus(unsteeredBits, 1 / occupiedS) : unsteered;
    lines.add(rate("Sum rate", mean.sumBps(), baseline.sumBps()));
    lines.add(rate("Geometric mean", mean.fairScoreBps(), baseline.fairScoreBps()));
    linkReports.ifPresent(
        reports -> {
          lines.add(row("Link reports", reports.used() + " used"));
          reports.drops().entrySet().stream()
              .filter(drop -> drop.getValue() > 0)
              .forEach(drop -> lines.add(row("  " + drop.getKey(), "" + drop.getValue())));
        });
    SortedMap<String, Long> drops = drops();
    lines.add(row("Drops", "" + drops.values().stream().mapToLong(Long::longValue).sum()));
    drops.forEach((reason, count) -> lines.add(row("  " + reason, "" + count)));
    status.stream()
        .filter(feed -> !feed.lastProblem().isEmpty())
        .forEach(
            feed ->
                lines.add(
                    row("Last problem", Text.printable(feed.name()) + ": " + feed.lastProblem())));
    return lines;
  }

  private String withPace(long count) {
    return count + (timeS < 1 ? "" : " (" + decimal(60 * count / timeS) + " a minute)");
  }

  private SortedMap<String, Long> drops() {
    SortedMap<String, Long> drops = new TreeMap<>();
    feeds
        .status()
        .forEach(feed -> feed.drops().forEach((why, n) -> drops.merge(why, n, Long::sum)));
    if (unheard > 0) {
      drops.put("no_feed", unheard);
    }
    return drops;
  }

  private String rate(String label, double steeredBps, double unsteeredBps) {
    String ratio = "";
    if (unsteeredBps >= LEAST_SHOWN_BPS) {
      ratio = String.format(Locale.ROOT, " (%.2f times)", steeredBps / unsteeredBps);
    } else if (steeredBps < LEAST_SHOWN_BPS && mostUsers > 0) {
      ratio = "; the users are out of reach";
    }
    return row(
        label,
        decimal(steeredBps / 1e6)
            + " Mbit/s, against "
            + decimal(unsteeredBps / 1e6)
            + (accessPoints > 1 ? " under unsteered LEDs" : " under an unsteered LED")
            + ratio);
  }

  private static String row(String label, String text) {
    return String.format(Locale.ROOT, "%-17s %s", label, text);
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}

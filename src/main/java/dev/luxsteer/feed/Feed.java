package dev.luxsteer.feed;

import dev.luxsteer.feed.check.ConfigDoubts;
import dev.luxsteer.feed.check.Plausibility;
import dev.luxsteer.feed.check.Selection;
import dev.luxsteer.feed.decoder.Decoder;
import dev.luxsteer.feed.decoder.DropException;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.NativeDecoder;
import dev.luxsteer.feed.decoder.Payloads;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.feed.mapping.AxisDecoder;
import dev.luxsteer.feed.mapping.AxisJoiner;
import dev.luxsteer.optics.User;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.Fix;
import dev.luxsteer.tracking.Timeout;
import dev.luxsteer.tracking.Tracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;

/** Takes one feed's messages through decoding and every check, to the tracker. */
final class Feed {
  private final FeedSettings settings;
  private final Tracker tracker;
  private final Tags tags;
  private final Decoder decoder;
  private final List<String> decoderDoubts = new ArrayList<>();
  private final Optional<AxisJoiner<Message>> joiner;
  private final Plausibility plausibility;
  private final ConfigDoubts doubts;
  private final FeedCounters counters;

  Feed(FeedSettings settings, Tracker tracker, Tags tags, Consumer<String> log) {
    this.settings = settings;
    this.tracker = tracker;
    this.tags = tags;
    counters = new FeedCounters(settings, log);
    decoder = settings.decoder().start(decoderDoubts::add);
    joiner =
        decoder instanceof AxisDecoder axes
            ? Optional.of(new AxisJoiner<>(axes))
            : Optional.empty();
    plausibility = new Plausibility(settings.frame(), tracker.settings());
    doubts =
        new ConfigDoubts(
            settings.selection(), settings.format() == Format.JSON ? decoder.details() : Set.of());
  }

  FeedSettings settings() {
    return settings;
  }

  FeedCounters counters() {
    return counters;
  }

  /** Returns whether the served users may have changed. */
  boolean accept(Topic topic, Message message, long nowNanos) {
    counters.message();
    Consumer<DropException> drops = drop -> counters.drop(drop, message.topic(), nowNanos);
    boolean changed = false;
    try {
      String payload = Payloads.text(message.payload(), Message.MAX_PAYLOAD_BYTES);
      if (joiner.isPresent()) {
        changed = join(nowNanos);
        joiner.get().add(topic, payload, message.withoutPayload(), nowNanos);
        return true; // The cycle must learn when to come back for it.
      }
      for (Reading reading : decoder.read(topic, payload, drops)) {
        changed |= applyOrDrop(reading, message, nowNanos);
      }
    } catch (DropException drop) {
      drops.accept(drop);
    }
    decoderDoubts.forEach(doubt -> counters.warn(doubt, doubt, nowNanos));
    decoderDoubts.clear();
    return changed;
  }

  /** Applies the coordinates that have waited long enough for each other, and says if any had. */
  boolean join(long nowNanos) {
    List<AxisJoiner.Joined<Message>> due = joiner.map(it -> it.take(nowNanos)).orElse(List.of());
    due.forEach(joined -> applyOrDrop(joined.reading(), joined.message(), nowNanos));
    return !due.isEmpty();
  }

  /** How long until there is something to {@link #join}. */
  OptionalLong joinInNanos(long nowNanos) {
    return joiner.map(it -> it.waitNanos(nowNanos)).orElse(OptionalLong.empty());
  }

  private boolean applyOrDrop(Reading reading, Message message, long nowNanos) {
    try {
      return apply(reading, message, nowNanos);
    } catch (DropException drop) {
      counters.drop(drop, message.topic(), nowNanos);
      return false;
    }
  }

  /** Takes an earlier fix, perhaps another feed's, as if it had come to this feed as it is now. */
  void retake(LastFix fix) {
    if (settings.decoder().equals(fix.feed().decoder())
        && settings.match(TopicFilter.split(fix.message().topic())).isPresent()) {
      try {
        apply(fix.reading(), fix.message(), fix.atNanos());
      } catch (DropException drop) {
        counters.drop(drop.reason());
      }
    }
  }

  private boolean apply(Reading reading, Message message, long nowNanos) {
    if (!settings.selection().wants(reading)) {
      throw DropReason.ID_FILTERED.because("the id is not wanted");
    }
    String id = userId(reading);
    Tag tag = tags.get(settings.name(), id);
    if (reading instanceof Reading.Position position) {
      return locate(new LastFix(settings, id, position, message, nowNanos), tag);
    }
    if (reading instanceof Reading.Away && tag.history().isAnchored()) {
      throw DropReason.NOT_A_POSITION.because("an anchored tag is never away");
    }
    counters.sound(nowNanos);
    tag.leave();
    return tracker.remove(id);
  }

  /** Once two issuers share an id, both go by ISSUER/ID, whichever of them was heard first. */
  private String userId(Reading reading) {
    String plain = settings.idPrefix() + reading.id();
    Tag tag = tags.get(settings.name(), plain);
    if (!tag.isSharedWith(reading)) {
      return plain;
    }
    Optional<LastFix> first = tag.lastFix();
    if (tag.isShared() && first.isPresent() && !first.get().reading().issuer().isEmpty()) {
      tag.leave();
      tracker.remove(plain);
      retake(first.get());
    }
    return settings.idPrefix() + reading.issuer() + "/" + reading.id();
  }

  private boolean locate(LastFix heard, Tag tag) {
    Reading.Position reading = heard.reading();
    long nowNanos = heard.atNanos();
    Selection selection = settings.selection();
    doubts.raisedBy(reading).forEach(doubt -> counters.warn(doubt, doubt, nowNanos));
    if (!selection.isFromSource(reading)) {
      throw DropReason.OTHER_SOURCE.because("its coordinates are another zone's");
    }
    long ageNanos = settings.ageNanos(reading, heard.message());
    double errorM =
        Math.min(reading.errorM().orElse(settings.errorM()), FeedSettings.ERROR_M.max());
    User user =
        settings
            .frame()
            .place(heard.userId(), reading)
            .withErrorM(errorM)
            .withDemandBps(demandBps(heard));
    Vec3 position = settings.frame().served(user.position());
    Vec3 before = tag.history().point();
    plausibility.requireNoFalseOrigin(reading, before, settings.format().originRule());
    if (!selection.isGoodEnough(reading)) {
      throw DropReason.LOW_QUALITY.because("its quality is too low");
    }
    plausibility.requireInRange(reading, position);
    tag.lastFix()
        .flatMap(last -> SharedIds.doubt(last, heard, errorM))
        .ifPresent(doubt -> warnOnce(heard, tag, "shared", doubt));
    long measuredAtNanos = measuredAtNanos(heard, tag);
    tag.remember(heard);
    if (!selection.isOnFloor(reading)) {
      return dismiss(heard, DropReason.OTHER_FLOOR.because("it is on another floor"));
    }
    if (plausibility.mayBeDegrees(reading, position)) {
      String where = plausibility.describe(reading, position);
      if (Plausibility.creeps(reading, before)) {
        return dismiss(
            heard,
            DropReason.DEGREES.because(
                where
                    + ", and barely moves: these are probably degrees of longitude and latitude"));
      }
      if (!tracker.settings().area().isBounded()) {
        counters.warn(
            "far",
            where
                + ": check that these are not degrees of longitude and latitude, and set tracking.area",
            nowNanos);
      }
    }
    if (settings.format().isRanged() && !reading.anchored() && tag.history().isFrozen()) {
      warnOnce(
          heard,
          tag,
          "frozen",
          "has had exactly the same position for minutes: the positioning system may be frozen");
    }
    Timeout timeout = settings.timeout(tag.history()).less(ageNanos);
    return track(
        new Fix(user, settings.frame().heightM(), measuredAtNanos, settings.smoothing(), timeout),
        heard,
        tag);
  }

  /** A bad demand costs only itself, since the position is still good. */
  private double demandBps(LastFix heard) {
    if (heard.reading().hasBadDemand()) {
      counters.drop(
          DropReason.OUT_OF_RANGE.because(NativeDecoder.BAD_DEMAND),
          heard.message().topic(),
          heard.atNanos());
      return User.UNLIMITED;
    }
    return heard.reading().demandBps().orElse(User.UNLIMITED);
  }

  private long measuredAtNanos(LastFix heard, Tag tag) {
    try {
      return tag.history().accept(heard.reading(), settings.frame(), heard.atNanos());
    } catch (DropException drop) {
      // A vehicle's state and visualization overtake each other as a matter of course.
      boolean overtaken =
          settings.format() == Format.VDA5050
              && tag.lastFix()
                  .filter(last -> !last.message().topic().equals(heard.message().topic()))
                  .isPresent();
      throw overtaken ? DropReason.DUPLICATE.because("another topic had it first") : drop;
    }
  }

  private boolean dismiss(LastFix heard, DropException drop) {
    counters.drop(drop, heard.message().topic(), heard.atNanos());
    return tracker.remove(heard.userId());
  }

  private boolean track(Fix fix, LastFix heard, Tag tag) {
    Tracker.Outcome outcome = tracker.update(fix, heard.atNanos());
    counters.sound(heard.atNanos());
    switch (outcome) {
      case SERVED -> counters.fix();
      case IMPOSSIBLE_HEIGHT -> {
        counters.fix();
        warnOnce(
            heard,
            tag,
            "height",
            height(fix)
                + ", under the floor or at the ceiling: set height_m, or room.receiver_height_m and tracking.area.z_m if the height is true");
      }
      case UPSTAIRS -> {
        counters.drop(DropReason.OTHER_FLOOR);
        warnOnce(
            heard,
            tag,
            "upstairs",
            height(fix)
                + ", and taken to be upstairs: set height_m if that is wrong, or tracking.area.z_m if it is right");
      }
      case OUTLIER -> counters.drop(DropReason.OUTLIER);
      case LEFT_AREA, OUTSIDE_AREA -> counters.drop(DropReason.OUTSIDE_AREA);
      case OVER_LIMIT -> {
        counters.drop(DropReason.USER_LIMIT);
        counters.warn(
            "limit",
            Text.quote(heard.userId()) + " is left out by tracking.max_users",
            heard.atNanos());
      }
    }
    return outcome != Tracker.Outcome.OUTSIDE_AREA
        && outcome != Tracker.Outcome.UPSTAIRS
        && outcome != Tracker.Outcome.OVER_LIMIT;
  }

  private static String height(Fix fix) {
    return String.format(Locale.ROOT, "is reported at z = %.2f m", fix.user().position().z());
  }

  private void warnOnce(LastFix heard, Tag tag, String kind, String text) {
    if (tag.isNews(kind)) {
      counters.warn(kind, Text.quote(heard.userId()) + " " + text, heard.atNanos());
    }
  }
}

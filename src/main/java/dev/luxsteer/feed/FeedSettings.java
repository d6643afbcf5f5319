package dev.luxsteer.feed;

import dev.luxsteer.feed.check.Frame;
import dev.luxsteer.feed.check.Selection;
import dev.luxsteer.feed.check.TagHistory;
import dev.luxsteer.feed.decoder.Decoder;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.NativeDecoder;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.feed.decoder.TopicFilter;
import dev.luxsteer.input.Bounds;
import dev.luxsteer.input.LengthUnit;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.Timeout;
import dev.luxsteer.tracking.TrackingSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One entry of the {@code feeds} list.
 *
 * @param name tells it from the other feeds in logs and metrics
 * @param idPrefix keeps its ids apart from theirs
 * @param errorM the standard deviation on x and on y of a fix that states none
 * @param timeoutIsFixed whether it was configured; if not, it follows each tag's pace
 * @param trustRetained whether to take a retained fix that cannot be shown to be fresh
 */
public record FeedSettings(
    String name,
    Format format,
    List<TopicFilter> topics,
    Decoder decoder,
    Frame frame,
    Selection selection,
    String idPrefix,
    double errorM,
    boolean smoothing,
    long timeoutNanos,
    boolean timeoutIsFixed,
    boolean trustRetained) {
  static final Bounds ERROR_M = Bounds.of(0, 100);

  private static final int MAX_FEEDS = 32;

  /** How far a sender's clock may run ahead of ours for its retained fix to count as fresh. */
  private static final Duration CLOCK_TOLERANCE = Duration.ofSeconds(5);

  /** The configured feeds, or the native one if there are none. */
  public static List<FeedSettings> readAll(Section root) {
    double heightM = TrackingSettings.receiverHeightM(root);
    Optional<Value> listed = root.optional("feeds");
    if (listed.isEmpty()) {
      return List.of(read(root.section("feeds"), Format.NATIVE, heightM, List.of()));
    }
    List<Section> sections = root.sections("feeds");
    if (sections.isEmpty() || sections.size() > MAX_FEEDS) {
      throw listed.get().error("list 1 to " + MAX_FEEDS + " feeds, or remove the key");
    }
    List<FeedSettings> feeds = new ArrayList<>();
    for (Section feed : sections) {
      feeds.add(read(feed, feed.choice("format", Format.NATIVE), heightM, feeds));
    }
    return List.copyOf(feeds);
  }

  private static FeedSettings read(
      Section feed, Format format, double receiverHeightM, List<FeedSettings> earlier) {
    Frame frame = Frame.read(feed, format.units(), receiverHeightM);
    Decoder decoder = format.decoder(feed, frame);
    return new FeedSettings(
        name(feed, format, earlier.stream().map(FeedSettings::name).toList()),
        format,
        topics(feed, format),
        decoder,
        frame,
        Selection.read(feed, format.minQuality(), decoder.details()),
        feed.text("id_prefix", ""),
        feed.number("error_m", format.errorM(), ERROR_M),
        feed.flag("smoothing", true),
        Math.round(1e9 * feed.number("timeout_s", format.timeoutS(), Bounds.of(0.01, 1e9))),
        feed.optional("timeout_s").isPresent(),
        feed.flag("trust_retained", false));
  }

  private static String name(Section feed, Format format, List<String> taken) {
    String usual = Value.word(format);
    for (int n = 2; taken.contains(usual); n++) {
      usual = Value.word(format) + "-" + n;
    }
    String name = feed.text("name", usual);
    if (taken.contains(name)) {
      throw feed.error("name", "another feed is called " + Text.quote(name));
    }
    return name;
  }

  private static List<TopicFilter> topics(Section feed, Format format) {
    List<TopicFilter> topics =
        feed.optional("topic")
            .map(value -> value.oneOrMany().stream().map(TopicFilter::read).toList())
            .orElseGet(() -> format.topics().stream().map(TopicFilter::of).toList());
    if (topics.isEmpty()) {
      throw feed.error("topic", "this feed needs a topic; add one");
    }
    return topics;
  }

  /** The height that replaces every z, if there is one. */
  public OptionalDouble heightM() {
    return frame.heightM();
  }

  /** The same feed, with each fix taken as it is. */
  public FeedSettings unsmoothed() {
    return new FeedSettings(
        name,
        format,
        topics,
        decoder,
        frame,
        selection,
        idPrefix,
        errorM,
        false,
        timeoutNanos,
        timeoutIsFixed,
        trustRetained);
  }

  Optional<Topic> match(List<String> levels) {
    return topics.stream().flatMap(filter -> filter.match(levels).stream()).findFirst();
  }

  Timeout timeout(TagHistory tag) {
    if (timeoutIsFixed) {
      return Timeout.fixed(timeoutNanos);
    }
    if (tag.isAnchored()) {
      return Timeout.fixed(Long.MAX_VALUE); // It is published once.
    }
    Timeout paced = tag.timeout(timeoutNanos);
    return format.reportsOnEvents() ? Timeout.fixed(paced.restingNanos()) : paced;
  }

  /** A live fix is new whatever its time says. A retained one has to prove that it is fresh. */
  long ageNanos(Reading.Position reading, Message message) {
    if (!message.retained() || trustRetained || (reading.anchored() && !timeoutIsFixed)) {
      return 0;
    }
    Instant time = reading.time();
    if (time == null) {
      throw DropReason.STALE_RETAINED.because(
          "a retained fix with no time may be of any age; set trust_retained to take it");
    }
    Instant now = message.receivedAt();
    if (time.isAfter(now.plus(CLOCK_TOLERANCE)) || !time.isAfter(now.minusNanos(timeoutNanos))) {
      throw DropReason.STALE_RETAINED.because(
          "the retained fix is from " + time + ", and it is " + now);
    }
    return Math.max(0, Duration.between(time, now).toNanos());
  }

  /**
   * A feed for the rows of a trace, which come as native fixes on {@code topic}. It has the
   * settings of the first native feed, or else of the first feed.
   */
  public static FeedSettings forTrace(
      List<FeedSettings> feeds, String topic, Optional<LengthUnit> units) {
    FeedSettings model =
        feeds.stream()
            .filter(feed -> feed.format == Format.NATIVE)
            .findFirst()
            .orElse(feeds.get(0));
    return new FeedSettings(
        "trace",
        Format.NATIVE,
        List.of(TopicFilter.of(topic)),
        new NativeDecoder(),
        model.frame.withUnits(units.orElse(model.frame.units())),
        model.selection,
        model.idPrefix,
        model.errorM,
        model.smoothing,
        model.timeoutNanos,
        model.timeoutIsFixed,
        model.trustRetained);
  }
}

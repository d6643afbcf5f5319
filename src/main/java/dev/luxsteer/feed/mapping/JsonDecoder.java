package dev.luxsteer.feed.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.feed.decoder.Decoder;
import dev.luxsteer.feed.decoder.Detail;
import dev.luxsteer.feed.decoder.DropException;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Members;
import dev.luxsteer.feed.decoder.PositionBuilder;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.feed.decoder.TopicId;
import dev.luxsteer.feed.mapping.FieldMap.Field;
import dev.luxsteer.input.Section;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Any other JSON, or text, mapped by the installer.
 *
 * @param idsPerTopic whether each topic gives out its own ids
 * @param complete whether a list has everyone whom its topic knows of
 * @param required an entry is a fix only if all of these hold
 * @param gone an entry says that its tag has left if one of these holds
 * @param zeroIsGone whether x = y = 0 says so too, as in a radar's empty slot
 * @param metresPerUnit of the coordinates, and so of the error
 */
public record JsonDecoder(
    Shape shape,
    TopicId topicId,
    boolean idsPerTopic,
    boolean complete,
    List<Condition> required,
    List<Condition> gone,
    boolean zeroIsGone,
    double metresPerUnit)
    implements Decoder {
  /**
   * What one message holds.
   *
   * @param saysEmpty whether something beside the list says that all have gone
   */
  record Listing(List<MappedEntry> entries, boolean saysEmpty) {}

  public static Decoder read(Section feed, double metresPerUnit) {
    Optional<Value> suffixes = feed.optional("axis_suffixes");
    boolean zeroIsGone = feed.flag("zero_is_gone", false);
    if (suffixes.isPresent()) {
      return AxisDecoder.read(suffixes.get().section(), zeroIsGone, metresPerUnit);
    }
    FieldMap fields = FieldMap.read(feed);
    TopicId topicId = TopicId.read(feed);
    boolean idsPerTopic = feed.flag("ids_per_topic", false);
    if (fields.has(Field.ID) && topicId.level() != 0 && !idsPerTopic) {
      throw feed.error(
          "id_level",
          "fields.id already says where the id is; keep one of them, or add ids_per_topic: true to use both");
    }
    return new JsonDecoder(
        new Shape(fields, feed.optional("pattern").map(TextPattern::read)),
        topicId,
        idsPerTopic,
        feed.flag("complete", false),
        Condition.readAll(feed, "require"),
        Condition.readAll(feed, "gone"),
        zeroIsGone,
        metresPerUnit);
  }

  @Override
  public List<Reading> read(Topic topic, String payload, Consumer<DropException> drops) {
    return decode(topic, list(payload).entries(), drops);
  }

  @Override
  public Set<Detail> details() {
    return shape.fields().details();
  }

  @Override
  public Decoder start(Consumer<String> doubts) {
    return new ListFollower(this, doubts);
  }

  Listing list(String payload) {
    JsonNode message = shape.message(payload);
    boolean saysEmpty = gone.stream().anyMatch(condition -> condition.holdsBeside(message));
    if (saysEmpty && !shape.hasList(message)) {
      return new Listing(List.of(), true);
    }
    List<MappedEntry> entries = shape.entries(payload, message);
    if (entries.isEmpty() && shape.pattern().isPresent() && message.isMissingNode() && !complete) {
      DropReason reason = payload.isBlank() ? DropReason.NOT_A_POSITION : DropReason.MALFORMED;
      throw reason.because("the pattern finds nothing in " + Text.quote(payload));
    }
    boolean allGone =
        entries.stream().allMatch(entry -> gone.stream().anyMatch(it -> it.holdsFor(entry)));
    return new Listing(entries, saysEmpty && allGone);
  }

  List<Reading> decode(Topic topic, List<MappedEntry> entries, Consumer<DropException> drops) {
    return Decoder.each(entries, entry -> decode(topic, entry), drops);
  }

  /** Whether or not their entries hold a fix. */
  Set<String> idsIn(Topic topic, List<MappedEntry> entries) {
    return Decoder.each(entries, entry -> new Reading.Gone(id(topic, entry)), drop -> {}).stream()
        .map(Reading::id)
        .collect(Collectors.toSet());
  }

  private Reading decode(Topic topic, MappedEntry entry) {
    if (gone.stream().anyMatch(condition -> condition.holdsFor(entry))) {
      return new Reading.Gone(id(topic, entry));
    }
    for (Condition condition : required) {
      if (!condition.holdsFor(entry)) {
        throw DropReason.NO_FIX.because(condition.describe(entry));
      }
    }
    FieldMap fields = shape.fields();
    boolean inMetres = fields.has(Field.ERROR_M);
    Reading.Position fix =
        new PositionBuilder(
                id(topic, entry), fields.require(Field.X, entry), fields.require(Field.Y, entry))
            .z(fields.find(Field.Z, entry))
            .normal(Members.normal(fields.find(Field.NORMAL, entry)))
            .time(fields.find(Field.TIME, entry))
            .quality(fields.find(Field.QUALITY, entry))
            .measuredError(
                fields.find(inMetres ? Field.ERROR_M : Field.ERROR, entry),
                inMetres ? 1 : metresPerUnit)
            .floor(fields.find(Field.FLOOR, entry))
            .source(fields.find(Field.SOURCE, entry))
            .build();
    return zeroIsGone && fix.x() == 0 && fix.y() == 0 ? new Reading.Gone(fix.id()) : fix;
  }

  private String id(Topic topic, MappedEntry entry) {
    Optional<String> own =
        shape.fields().has(Field.ID)
            ? Optional.of(Members.id(shape.fields().require(Field.ID, entry)))
            : entry.key().map(Members::id);
    return own.map(id -> idsPerTopic ? Members.id(topicId.of(topic) + "/" + id) : id)
        .orElseGet(() -> topicId.of(topic));
  }
}

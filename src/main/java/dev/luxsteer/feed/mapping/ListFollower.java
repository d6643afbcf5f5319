package dev.luxsteer.feed.mapping;

import dev.luxsteer.feed.decoder.Decoder;
import dev.luxsteer.feed.decoder.Detail;
import dev.luxsteer.feed.decoder.DropException;
import dev.luxsteer.feed.decoder.DropReason;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.feed.decoder.Topic;
import dev.luxsteer.feed.mapping.FieldMap.Field;
import dev.luxsteer.optics.Vec3;
import dev.luxsteer.text.Text;
import dev.luxsteer.tracking.TrackingSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A running {@link JsonDecoder}. It remembers each topic's last list, and so can tell who has left:
 * whoever is missing from a list that is complete. One without ids always is.
 */
final class ListFollower implements Decoder {
  private static final int MAX_TOPICS = 256;
  private static final int MAX_IDS = 10_000;

  private final JsonDecoder decoder;
  private final Consumer<String> doubts;

  /** By topic id, least recently heard first: where each id last was. */
  private final Map<String, Map<String, Vec3>> lastLists = new LinkedHashMap<>();

  private final List<Condition> neverFound = new ArrayList<>();
  private long entries;

  ListFollower(JsonDecoder decoder, Consumer<String> doubts) {
    this.decoder = decoder;
    this.doubts = doubts;
    neverFound.addAll(decoder.gone());
    neverFound.addAll(decoder.required());
  }

  @Override
  public Set<Detail> details() {
    return decoder.details();
  }

  @Override
  public List<Reading> read(Topic topic, String payload, Consumer<DropException> drops) {
    JsonDecoder.Listing listing = decoder.list(payload);
    listing.entries().forEach(this::lookForConditions);
    List<DropException> dropped = new ArrayList<>();
    List<Reading> readings = decoder.decode(topic, listing.entries(), dropped::add);
    dropped.forEach(drops);
    // A message of which nothing was understood may be of another kind, and is no empty list.
    if (readings.isEmpty()
        && dropped.stream()
            .anyMatch(drop -> !decoder.complete() || drop.reason() != DropReason.NO_FIX)) {
      return readings;
    }
    List<Reading.Position> fixes = positions(readings);
    boolean hasIds =
        decoder.shape().fields().has(Field.ID)
            || listing.entries().stream().anyMatch(entry -> entry.key().isPresent());
    if (hasIds && !decoder.complete() && decoder.gone().isEmpty()) {
      return readings;
    } else if (hasIds) {
      Set<String> listed = decoder.idsIn(topic, listing.entries());
      boolean complete = decoder.complete() || listing.saysEmpty();
      return remember(
          decoder.topicId().of(topic), readings, id -> !complete || listed.contains(id));
    }
    return SlotNames.isOneTrack(fixes, decoder.metresPerUnit())
        ? readings
        : withoutIds(topic, fixes);
  }

  private List<Reading> withoutIds(Topic topic, List<Reading.Position> fixes) {
    String id = decoder.topicId().of(topic);
    Map<String, Vec3> before = lastLists.computeIfAbsent(id, unused -> Map.of(id, Vec3.ZERO));
    return remember(id, SlotNames.assign(id, before, fixes), any -> false);
  }

  /**
   * Returns the readings, and the farewells of those from earlier lists who have left.
   *
   * @param stays whether someone is still there, though these readings have no fix of them
   */
  private List<Reading> remember(String sender, List<Reading> readings, Predicate<String> stays) {
    Map<String, Vec3> before =
        new LinkedHashMap<>(Objects.requireNonNullElse(lastLists.remove(sender), Map.of()));
    readings.forEach(reading -> before.remove(reading.id()));
    Map<String, Vec3> now = new LinkedHashMap<>();
    positions(readings).forEach(fix -> now.put(fix.id(), fix.point()));
    List<Reading> all = new ArrayList<>(readings);
    before.forEach(
        (id, point) -> {
          if (stays.test(id) && now.size() < TrackingSettings.USER_CEILING) {
            now.put(id, point);
          } else if (!stays.test(id)
              && lastLists.values().stream().noneMatch(other -> other.containsKey(id))) {
            all.add(new Reading.Gone(id));
          }
        });
    lastLists.put(sender, now);
    while (lastLists.size() > MAX_TOPICS
        || lastLists.values().stream().mapToInt(Map::size).sum() > MAX_IDS) {
      lastLists.remove(lastLists.keySet().iterator().next());
    }
    return all;
  }

  private void lookForConditions(MappedEntry entry) {
    neverFound.removeIf(condition -> !entry.find(condition.field()).isMissingNode());
    if (++entries == Detail.FIXES_TO_WAIT) {
      for (Condition condition : neverFound) {
        doubts.accept(
            "the field %s of %s has found nothing so far, in an entry or beside its list; check its spelling"
                .formatted(
                    Text.quote(condition.field().path().toString()),
                    decoder.gone().contains(condition) ? "gone" : "require"));
      }
    }
  }

  private static List<Reading.Position> positions(List<Reading> readings) {
    return readings.stream()
        .filter(Reading.Position.class::isInstance)
        .map(Reading.Position.class::cast)
        .toList();
  }
}

package dev.luxsteer.feed.check;

import dev.luxsteer.feed.decoder.Detail;
import dev.luxsteer.feed.decoder.Reading;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notices from a feed's fixes that its config may not do what was meant. Each doubt comes once. */
public final class ConfigDoubts {
  private final Selection selection;
  private final Map<Detail, String> awaited = new EnumMap<>(Detail.class);
  private final Map<Detail, String> firstNames = new EnumMap<>(Detail.class);
  private final Set<Detail> doubted = EnumSet.noneOf(Detail.class);
  private long fixes;

  /** {@code mapped} are the details that the config itself points to. */
  public ConfigDoubts(Selection selection, Set<Detail> mapped) {
    this.selection = selection;
    mapped.forEach(detail -> awaited.put(detail, "fields." + Value.word(detail)));
    awaited.putAll(selection.keys());
  }

  /** The doubts that a fix raises, in words. */
  public List<String> raisedBy(Reading.Position fix) {
    List<String> doubts = new ArrayList<>();
    awaited.keySet().removeIf(detail -> detail.isIn(fix));
    if (++fixes == Detail.FIXES_TO_WAIT) {
      awaited.forEach(
          (detail, key) ->
              doubts.add(
                  key
                      + " has had no effect, because no fix has stated a usable "
                      + Value.word(detail)));
    }
    if (selection.isOnFloor(fix) && selection.isFromSource(fix)) {
      mixes(Detail.FLOOR, fix.floor()).ifPresent(doubts::add);
      mixes(Detail.SOURCE, fix.source()).ifPresent(doubts::add);
    }
    return doubts;
  }

  private Optional<String> mixes(Detail detail, @Nullable String name) {
    if (name == null || selection.keys().containsKey(detail)) {
      return Optional.empty();
    }
    String first = firstNames.computeIfAbsent(detail, unused -> name);
    if (Selection.plain(first).equals(Selection.plain(name)) || !doubted.add(detail)) {
      return Optional.empty();
    }
    String key = Value.word(detail);
    return Optional.of(
        "fixes come from the "
            + key
            + "s "
            + Text.quote(first)
            + " and "
            + Text.quote(name)
            + ", and all are taken to be in this room; set "
            + key
            + " to choose");
  }
}

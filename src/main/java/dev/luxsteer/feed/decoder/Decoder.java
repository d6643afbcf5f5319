package dev.luxsteer.feed.decoder;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The payloads of one positioning system. Decoders are records, so that settings compare equal. */
public interface Decoder {
  /**
   * What a message says. A bad entry goes to {@code drops} and costs only itself; a bad message
   * throws {@link DropException}.
   */
  List<Reading> read(Topic topic, String payload, Consumer<DropException> drops);

  /** What its fixes can state. */
  Set<Detail> details();

  /**
   * The decoder for one running feed, which may remember earlier messages.
   *
   * @param doubts hears, once for each, of settings that the messages suggest are wrong
   */
  default Decoder start(Consumer<String> doubts) {
    return this;
  }

  /** Decodes each entry on its own. */
  static <T> List<Reading> each(
      Iterable<T> entries, Function<T, Reading> decode, Consumer<DropException> drops) {
    List<Reading> readings = new ArrayList<>();
    for (T entry : entries) {
      try {
        readings.add(decode.apply(entry));
      } catch (DropException drop) {
        drops.accept(drop);
      }
    }
    return readings;
  }
}

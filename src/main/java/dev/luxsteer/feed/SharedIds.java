package dev.luxsteer.feed;

import dev.luxsteer.feed.mapping.AxisDecoder;
import dev.luxsteer.text.Text;
import java.util.Locale;
import java.util.Optional;

/** Notices an id that two sensors each give to someone else. */
final class SharedIds {
  private static final double NOISE_M = 1;
  private static final double ERRORS = 4;
  private static final double TOP_SPEED_M_PER_S = 2;

  private SharedIds() {}

  /** In words, if two fixes of one id come from two topics and are too far apart for one tag. */
  static Optional<String> doubt(LastFix last, LastFix next, double errorM) {
    String first = last.message().topic();
    String second = next.message().topic();
    if (first.equals(second) || next.feed().decoder() instanceof AxisDecoder) {
      return Optional.empty();
    }
    double apartM =
        next.reading().point().horizontalDistanceTo(last.reading().point())
            * next.feed().frame().metresPerUnit();
    double reachM =
        NOISE_M + ERRORS * errorM + TOP_SPEED_M_PER_S * (next.atNanos() - last.atNanos()) / 1e9;
    if (apartM <= reachM) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "comes from both %s and %s, %.1f m apart: if these are two people, %sgive each topic a feed with its own id_prefix",
            Text.quote(first),
            Text.quote(second),
            apartM,
            next.feed().format() == Format.JSON ? "set ids_per_topic: true, or " : ""));
  }
}

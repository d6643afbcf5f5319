package dev.luxsteer.input;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as senders and recorders spell them. */
public final class Timestamps {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,20}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

  /** Mosquitto 2.0.11 writes local time, then a stray Z, then the true offset. */
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(?i)(?<date>.{6,40}?)(?:T|,? +|[-_/])(?<h>\\d\\d?):(?<m>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?"
              + "[ \u202F]?(?<half>[AP]M)? ?(?:Z|UTC|GMT)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?");

  /** As seconds this is the year 5138, and as milliseconds 1973, so size tells the unit. */
  private static final BigDecimal MOST_SECONDS = new BigDecimal("1e11");

  private static final int MAX_CHARACTERS = 100;

  private Timestamps() {}

  /**
   * A date and a time, taken as UTC if they have no zone, or seconds, ms, µs or ns since 1970.
   * Empty too for a date like 01/02/2026, which could be either of two.
   */
  public static Optional<Instant> parse(String text) {
    return parse(text, Optional.empty());
  }

  /** Like the other, but reads a date like 01/02/2026 in the given order only. */
  public static Optional<Instant> parse(String text, Optional<DateOrder> order) {
    Optional<BigDecimal> count = number(text);
    return count.isPresent() ? sinceEpoch(count.get()) : dateTime(text.strip(), order);
  }

  /** The number that a text spells, if it is one. */
  public static Optional<BigDecimal> number(String text) {
    String bare = text.strip();
    return NUMBER.matcher(bare).matches() ? Optional.of(new BigDecimal(bare)) : Optional.empty();
  }

  /** That many seconds after 1970; empty if they are too many to be seconds. */
  public static Optional<Instant> ofSeconds(BigDecimal seconds) {
    if (seconds.abs().compareTo(MOST_SECONDS) >= 0) {
      return Optional.empty();
    }
    long whole = seconds.longValue();
    long nanos = seconds.subtract(BigDecimal.valueOf(whole)).movePointRight(9).longValue();
    return Optional.of(Instant.ofEpochSecond(whole, nanos));
  }

  private static Optional<Instant> sinceEpoch(BigDecimal count) {
    Optional<Instant> time = Optional.empty();
    for (int digits = 0; digits <= 9 && time.isEmpty(); digits += 3) {
      time = ofSeconds(count.movePointLeft(digits));
    }
    return time;
  }

  private static Optional<Instant> dateTime(String text, Optional<DateOrder> order) {
    Matcher parts = DATE_TIME.matcher(text);
    if (text.length() > MAX_CHARACTERS || !parts.matches()) {
      return Optional.empty();
    }
    String fraction = Objects.requireNonNullElse(parts.group("fraction"), "");
    int nanos = Integer.parseInt((fraction + "000000000").substring(0, 9));
    String half = parts.group("half");
    int hour =
        half == null
            ? field(parts, "h")
            : field(parts, "h") % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    try {
      var zone = ZoneOffset.of(Objects.requireNonNullElse(parts.group("zone"), "Z"));
      var time = LocalTime.of(hour, field(parts, "m"), field(parts, "s"), nanos);
      return Dates.parse(parts.group("date"), order).map(date -> date.atTime(time).toInstant(zone));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int field(Matcher parts, String group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}

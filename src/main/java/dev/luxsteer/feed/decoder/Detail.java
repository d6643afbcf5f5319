package dev.luxsteer.feed.decoder;

import java.util.function.Predicate;

/** What a fix may state besides x and y. */
public enum Detail {
  Z(fix -> fix.z().isPresent()),
  NORMAL(fix -> fix.normal() != null),
  TIME(fix -> fix.time() != null),
  QUALITY(fix -> fix.quality().isPresent()),
  ERROR(fix -> fix.errorM().isPresent()),
  FLOOR(fix -> fix.floor() != null),
  SOURCE(fix -> fix.source() != null);

  /** What this many fixes have lacked is not going to come. */
  public static final int FIXES_TO_WAIT = 10;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  private final Predicate<Reading.Position> test;

  Detail(Predicate<Reading.Position> test) {
    this.test = test;
  }

  public boolean isIn(Reading.Position fix) {
    return test.test(fix);
  }
}

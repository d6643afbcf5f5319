package dev.luxsteer.soak;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** What the judges of one run have found, and how often each of their checks could be made. */
final class Findings {
  private final LongSupplier clock;
  private final Map<String, Long> checks = new TreeMap<>();
  private Optional<String> violation = Optional.empty();

  Findings(LongSupplier clock) {
    this.clock = clock;
  }

  /** It does not throw, since the product could catch that. The first violation is kept. */
  void require(boolean holds, String rule, Object... details) {
    checks.merge(rule, 1L, Long::sum);
    if (!holds && violation.isEmpty()) {
      violation =
          Optional.of(
              "%s; at %.6f s: %s"
                  .formatted(rule, clock.getAsLong() / 1e9, Arrays.toString(details)));
    }
  }

  Optional<String> violation() {
    return violation;
  }

  Map<String, Long> checks() {
    return checks;
  }
}

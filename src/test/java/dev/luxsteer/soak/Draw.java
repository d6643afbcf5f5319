package dev.luxsteer.soak;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.input.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices of config values: mostly usual ones, and now and then any that is allowed. */
final class Draw {
  private final SplittableRandom random;
  private final double wildChance;

  /** A config with every value at an extreme serves nobody, so each seed has its own share. */
  Draw(SplittableRandom random) {
    this.random = random;
    wildChance = any(0.0, 0.03, 0.1, 0.3);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  boolean isWild() {
    return chance(wildChance);
  }

  double between(double min, double max) {
    return min + (max - min) * random.nextDouble();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  @SafeVarargs
  final <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Usually from the first range. A wild value is either end of the whole one, or between. */
  double value(double usualMin, double usualMax, double min, double max) {
    if (!isWild()) {
      return between(usualMin, usualMax);
    }
    // Evenly in the logarithm, since most ranges span many powers of ten.
    double inside =
        min < 0
            ? between(min, max)
            : Math.exp(between(Math.log(min > 0 ? min : max * 1e-6), Math.log(max)));
    return any(min, max, Math.max(min, Math.min(max, inside)));
  }

  /** Gives a key a {@link #value}, or leaves it to its default. */
  void number(
      ObjectNode into, String key, double usualMin, double usualMax, double min, double max) {
    if (chance(0.7)) {
      into.put(key, value(usualMin, usualMax, min, max));
    }
  }

  /** For a key whose whole range is usual. */
  void number(ObjectNode into, String key, double min, double max) {
    number(into, key, min, max, min, max);
  }

  void whole(ObjectNode into, String key, int usual, int min, int max) {
    if (chance(0.7)) {
      into.put(key, Math.round(value(usual, usual, min, max)));
    }
  }

  void flag(ObjectNode into, String key, double chanceOfTrue) {
    into.put(key, chance(chanceOfTrue));
  }

  static ArrayNode list(double... numbers) {
    ArrayNode list = Json.MAPPER.createArrayNode();
    Arrays.stream(numbers).forEach(list::add);
    return list;
  }

  /** JSON, whose strings may have single quotes. */
  static JsonNode json(String text) {
    try {
      return Json.MAPPER.reader().with(JsonReadFeature.ALLOW_SINGLE_QUOTES).readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package dev.luxsteer.soak;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Runs a range of seeds on every core. Run it with bin/simulate. */
public final class Seeds {
  static final Path KEPT = Path.of("target/simulation");

  private final Map<Long, String> violations = new TreeMap<>();
  private final Map<String, Long> checks = new TreeMap<>();

  Seeds(long first, long count) {
    var next = new AtomicLong(first);
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            core ->
                LongStream.generate(next::getAndIncrement)
                    .takeWhile(seed -> seed < first + count)
                    .forEach(this::run));
  }

  /** The arguments are the number of seeds, and the first. */
  public static void main(String[] args) {
    if (args.length > 2 || !Arrays.stream(args).allMatch(word -> word.matches("\\d{1,15}"))) {
      System.err.println("usage: simulate [SEEDS [FIRST_SEED]]");
      System.exit(2);
    }
    long count = args.length > 0 ? Long.parseLong(args[0]) : 10_000;
    var seeds = new Seeds(args.length > 1 ? Long.parseLong(args[1]) : 0, count);
    seeds.checks.forEach((rule, times) -> System.out.printf("%,14d  %s%n", times, rule));
    seeds.violations.values().forEach(System.out::println);
    System.out.printf("%d seeds, %d with a violation%n", count, seeds.violations.size());
    System.exit(seeds.violations.isEmpty() ? 0 : 1);
  }

  /** Each says how to repeat it. */
  Collection<String> violations() {
    return violations.values();
  }

  /** By rule, how often it was checked. */
  Map<String, Long> checks() {
    return checks;
  }

  /** Writes each station's config and what it heard, beside any calibrations. */
  static void writeRecordings(Simulation simulation) throws IOException {
    for (Station station : simulation.stations()) {
      Path config = Files.writeString(station.config.file(), station.config.text());
      Files.write(config.resolveSibling(station.config.id() + ".jsonl"), station.recording());
    }
  }

  private void run(long seed) {
    try {
      Path directory = KEPT.resolve("seed-" + seed);
      delete(directory);
      var simulation = new Simulation(seed, Files.createDirectories(directory));
      Findings findings = simulation.run();
      if (findings.violation().isPresent()) {
        writeRecordings(simulation);
      } else {
        delete(directory);
      }
      add(seed, findings, directory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void add(long seed, Findings findings, Path directory) {
    findings.checks().forEach((rule, times) -> checks.merge(rule, times, Long::sum));
    findings
        .violation()
        .map(
            what ->
                "Seed %1$d: %2$s%n  Repeat it with bin/simulate 1 %1$d. Its configs and recordings are in %3$s."
                    .formatted(seed, what, directory))
        .ifPresent(text -> violations.put(seed, text));
  }

  private static void delete(Path directory) throws IOException {
    if (Files.exists(directory)) {
      try (Stream<Path> files = Files.walk(directory)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}

package dev.luxsteer.bench;

import java.util.List;
import java.util.Locale;

/** What the price of a change of beam is worth to a {@link SeatedCrowd}. */
final class SwitchBenchmark {
  private static final int ROOMS = 20;
  private static final double SECONDS = 180;

  private SwitchBenchmark() {}

  public static void main(String[] args) {
    System.out.println(
        "| Top γ | Modem | Price | Changes a minute, seated | Walking | Score, Mbit/s |");
    System.out.println("|---|---|---|---|---|---|");
    print(15, "shannon");
    print(60, "802.11bb");
  }

  private static void print(int directivity, String rates) {
    for (boolean priced : List.of(false, true)) {
      SeatedCrowd.Result result = SeatedCrowd.run(directivity, rates, priced, ROOMS, SECONDS);
      System.out.printf(
          Locale.ROOT,
          "| %d | %s | %s | %.2f | %.2f | %.2f |%n",
          directivity,
          rates,
          priced ? "counted" : "ignored",
          result.seatedChangesPerMin(),
          result.walkingChangesPerMin(),
          result.fairScoreBps() / 1e6);
    }
  }
}

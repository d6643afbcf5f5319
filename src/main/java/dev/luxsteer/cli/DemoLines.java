package dev.luxsteer.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.luxsteer.config.Config;
import dev.luxsteer.control.Decision;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.planning.Plan;
import dev.luxsteer.planning.Unsteered;
import dev.luxsteer.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** What the demo prints as it goes. No method waits: a paused terminal must not pause steering. */
final class DemoLines {
  private final PrintWriter out;
  private final boolean floor;
  private final long startNanos = System.nanoTime();

  /** Those whose last line, from any access point, said that they have no signal. */
  private final Set<String> toldBlocked = ConcurrentHashMap.newKeySet();

  private final Executor printer =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(100),
          new ThreadPoolExecutor.DiscardPolicy());

  /** On a {@code floor}, each line names its access point. */
  DemoLines(PrintWriter out, boolean floor) {
    this.out = out;
    this.floor = floor;
  }

  /** Blocking has lines of its own, since an idle user is seldom worth a move. */
  void inForce(Config config, Decision decision) {
    if (decision.moved()) {
      print(config.id(), () -> rates(config, decision));
    }
    Set<String> blocked = decision.blocked();
    for (Plan.UserRate user : decision.plan().users()) {
      // In the dark a blocked user is forgotten, so only a rate shows a comeback.
      if (blocked.contains(user.id()) && toldBlocked.add(user.id())) {
        print(config.id(), () -> Text.printable(user.id()) + " reports no signal");
      } else if (user.rateBps() > 0 && toldBlocked.remove(user.id())) {
        print(config.id(), () -> Text.printable(user.id()) + " is served again");
      }
    }
  }

  void switched(String accessPoint, boolean on) {
    print(accessPoint, () -> on ? "is switched on" : "is switched off");
  }

  /** Prints a message from a handover topic. */
  void handedOver(Message announcement) {
    try {
      JsonNode json = Json.MAPPER.readTree(announcement.payload());
      print(
          json.path("to").asText(),
          () ->
              "takes %s from %s (%s)"
                  .formatted(word(json, "user"), word(json, "from"), word(json, "reason")));
    } catch (IOException e) {
      // Anyone may publish on the demo's broker, and this came from no access point.
    }
  }

  private void print(String accessPoint, Supplier<String> text) {
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    String name = floor ? Text.printable(accessPoint) + "  " : "";
    printer.execute(
        () -> out.println(String.format(Locale.ROOT, "%6.1f s  %s%s", seconds, name, text.get())));
  }

  private static String word(JsonNode json, String key) {
    return Text.printable(json.path(key).asText());
  }

  private static String rates(Config config, Decision decision) {
    double steered = decision.plan().sumRateBps();
    double unsteered =
        Unsteered.plan(config.link(), config.position(), config.beams(), decision.users())
            .sumRateBps();
    return String.format(
        Locale.ROOT,
        "%-22s steered %5.1f Mbit/s   unsteered LED %5.1f Mbit/s%s",
        Text.printable(decision.reason()),
        steered / 1e6,
        unsteered / 1e6,
        unsteered > 0 ? String.format(Locale.ROOT, "  %4.1fx", steered / unsteered) : "");
  }
}

package dev.luxsteer.mqtt.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.control.Mode;
import dev.luxsteer.control.Request;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.InputException;
import dev.luxsteer.input.Json;
import dev.luxsteer.input.Value;
import dev.luxsteer.text.LogLimit;
import dev.luxsteer.text.Text;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Answers {@code request/NAME} on {@code response/NAME}, as zigbee2mqtt does. */
public final class Requests {
  /**
   * What an obeyed request led to.
   *
   * @param parkSaved whether a park is on disk, and so would outlive a crash
   */
  public record Outcome(Mode mode, boolean parkSaved) {}

  private final Topics topics;
  private final BiConsumer<String, String> sender;
  private final Consumer<String> warnings;
  private final LogLimit logLimit = new LogLimit();

  public Requests(Topics topics, BiConsumer<String, String> sender, Consumer<String> warnings) {
    this.warnings = warnings;
    this.topics = topics;
    this.sender = sender;
  }

  public void accept(
      Message message, long nowNanos, Function<Request, CompletableFuture<Outcome>> handler) {
    String name = message.topic().substring(topics.request("").length());
    // A retained request is an old one, and would be obeyed again at every connect.
    if (message.retained() || !name.matches("[\\w-]{1,32}")) {
      String why = message.retained() ? "it is retained" : "that is no request name";
      logLimit
          .admit("Ignored the request " + Text.quote(name) + ": " + why, nowNanos)
          .ifPresent(warnings);
      return;
    }
    JsonNode body = Json.object();
    CompletableFuture<Outcome> outcome;
    try {
      body = RequestParser.body(message.payload());
      outcome = handler.apply(RequestParser.parse(name, body));
    } catch (InputException e) {
      outcome = CompletableFuture.failedFuture(e);
    }
    answer(name, body.path("transaction"), outcome);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The answer is the end of the chain.
  private void answer(String name, JsonNode transaction, CompletableFuture<Outcome> outcome) {
    outcome.whenComplete(
        (done, error) -> {
          ObjectNode response = Json.object().put("status", error == null ? "ok" : "error");
          ObjectNode data = response.putObject("data");
          if (error == null) {
            data.put("mode", Value.word(done.mode()));
            if (done.mode() == Mode.PARK) {
              data.put("saved", done.parkSaved());
            }
          } else {
            Throwable cause = error instanceof CompletionException ? error.getCause() : error;
            response.put("error", Objects.requireNonNull(cause).getMessage());
          }
          if (!transaction.isMissingNode()) {
            response.set("transaction", transaction);
          }
          sender.accept(topics.response(name), response.toString());
        });
  }
}

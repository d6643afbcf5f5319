package dev.luxsteer.accesspoint;

import dev.luxsteer.control.Request;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What an access point needs of the process that it runs in. None of these may block.
 *
 * @param sender takes the topic and payload of each message to publish
 * @param warnings takes complaints about messages, which come at a limited rate
 * @param keeper hears of each request that was obeyed, and says in time whether a park is on disk
 */
public record Host(
    BiConsumer<String, String> sender,
    Consumer<String> warnings,
    Function<Request, CompletableFuture<Boolean>> keeper) {

  /** For an access point that nobody listens to. */
  public static final Host SILENT = withoutDisk((topic, payload) -> {}, warning -> {});

  static Host withoutDisk(BiConsumer<String, String> sender, Consumer<String> warnings) {
    return new Host(sender, warnings, request -> CompletableFuture.completedFuture(false));
  }
}

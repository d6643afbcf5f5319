package dev.luxsteer.mqtt.client;

import dev.luxsteer.feed.Message;
import dev.luxsteer.mqtt.transport.PacketGuard;
import dev.luxsteer.text.LogLimit;
import dev.luxsteer.text.Text;
import java.time.Instant;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands on what arrives, and counts the messages that are dropped. */
final class Inbox implements Connection.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

  private final Consumer<Message> receiver;
  private final Runnable onLoss;
  private final SortedMap<String, Long> drops = new ConcurrentSkipListMap<>();
  private final LogLimit logLimit = new LogLimit();

  Inbox(Consumer<Message> receiver, Runnable onLoss) {
    this.receiver = receiver;
    this.onLoss = onLoss;
  }

  SortedMap<String, Long> drops() {
    return new TreeMap<>(drops);
  }

  @Override
  public void arrived(String topic, byte[] payload, boolean retained) {
    try {
      receiver.accept(new Message(topic, payload, retained, Instant.now()));
    } catch (RuntimeException e) {
      // Paho would close the connection, and a retained message would then close the next one.
      count("internal_error", topic, Text.printable(e.toString()));
    }
  }

  @Override
  public void dropped(PacketGuard.Drop reason, String topic) {
    String detail =
        switch (reason) {
          case TOO_LARGE -> "it is larger than " + Message.MAX_PAYLOAD_BYTES / 1024 + " KiB";
          case UNREADABLE_TOPIC ->
              "the topic holds an emoji or a control character; rename the tag";
        };
    count(reason.name().toLowerCase(Locale.ROOT), topic, detail);
  }

  @Override
  public void lost() {
    onLoss.run();
  }

  void count(String reason, String topic, String detail) {
    drops.merge(reason, 1L, Long::sum);
    logLimit
        .admit("Dropped a message on " + Text.quote(topic) + ": " + detail, System.nanoTime())
        .ifPresent(LOG::warn);
  }
}

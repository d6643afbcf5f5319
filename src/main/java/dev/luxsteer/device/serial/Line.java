package dev.luxsteer.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.luxsteer.device.DeviceException;
import dev.luxsteer.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Commands and replies over a wire, bounded in time and size. Text is Latin-1, one character a
 * byte.
 */
public final class Line implements AutoCloseable {
  private static final int REPLY_TIMEOUT_MS = 1000;
  private static final int MAX_REPLY_BYTES = 1024;

  /** The rest of a damaged reply may still be on its way. */
  private static final int DAMAGE_ENDS_MS = 5;

  /** For a cable to one box, which seldom loses anything, but may have a slow box at its end. */
  private static final List<Integer> TWO_TRIES_MS = List.of(250, 750);

  private final Wire wire;
  private long sentAtNanos;
  private int timeoutMs = REPLY_TIMEOUT_MS;
  private int tries;

  /** Commands and the reading of their replies. Carrying it out twice must do no harm. */
  public interface Exchange<T> {
    T run() throws DeviceException;
  }

  public Line(Wire wire) {
    this.wire = wire;
  }

  /** Opens a port, and drops whatever was waiting in it. */
  public static Line open(SerialSettings serial) throws DeviceException {
    var line = new Line(SerialWire.open(serial));
    try {
      line.discardInput();
      return line;
    } catch (DeviceException | RuntimeException e) {
      line.close();
      throw e;
    }
  }

  /** Carries out an exchange, and once more if something is lost in transit. */
  public <T> T retried(Exchange<T> exchange) throws DeviceException {
    return retried(TWO_TRIES_MS, exchange);
  }

  /**
   * Tries an exchange until nothing is lost in transit. One inside another is repeated only with
   * it, so that a command is never parted from the query that confirms it.
   *
   * @param timeoutsMs how long each try waits for a reply
   */
  public <T> T retried(List<Integer> timeoutsMs, Exchange<T> exchange) throws DeviceException {
    if (tries > 0) {
      return exchange.run();
    }
    DeviceException first = null;
    try {
      for (int nextMs : timeoutsMs) {
        tries++;
        timeoutMs = nextMs;
        try {
          return first == null ? exchange.run() : repeat(exchange, timeoutsMs.get(0));
        } catch (DeviceException e) {
          if (!e.isLostInTransit()) {
            throw e;
          }
          first = first == null ? e : first;
        }
      }
      throw Objects.requireNonNull(first, "no tries");
    } finally {
      tries = 0;
      timeoutMs = REPLY_TIMEOUT_MS;
    }
  }

  /** Whether the exchange under way has lost something, such as an error that is told only once. */
  public boolean isRepeating() {
    return tries > 1;
  }

  /** The first reply may only be late. Then a second follows, and must not pass for the next. */
  private <T> T repeat(Exchange<T> exchange, int usualMs) throws DeviceException {
    readUntilQuiet(DAMAGE_ENDS_MS);
    T result = exchange.run();
    readUntilQuiet(usualMs + (int) ((System.nanoTime() - sentAtNanos) / 1_000_000));
    return result;
  }

  /** Sends a command, and starts the time that its whole reply may take. */
  public void send(byte[] command) throws DeviceException {
    wire.write(command);
    sentAtNanos = System.nanoTime();
  }

  public void send(String command) throws DeviceException {
    send(command.getBytes(ISO_8859_1));
  }

  /** Reads until the text so far is a complete reply to the named command. */
  public String readUntil(String command, Predicate<String> complete) throws DeviceException {
    String reply = "";
    while (!complete.test(reply)) {
      long leftMs = timeoutMs - (System.nanoTime() - sentAtNanos) / 1_000_000;
      int next = reply.length() < MAX_REPLY_BYTES ? wire.read((int) Math.max(0, leftMs)) : -1;
      if (next < 0) {
        throw reply.isEmpty()
            ? DeviceException.lost("no reply to " + Text.quote(command))
            : DeviceException.garbled(command, reply);
      }
      reply += (char) next;
    }
    return reply;
  }

  /** Reads a binary reply, which may hold any byte, by its length. */
  public byte[] read(String command, int length) throws DeviceException {
    return readUntil(command, reply -> reply.length() == length).getBytes(ISO_8859_1);
  }

  /** Reads a reply that has no end marker, or whatever is left of one. */
  public String readUntilQuiet(int quietMs) throws DeviceException {
    var text = new StringBuilder();
    long startNanos = System.nanoTime();
    for (int next; (next = wire.read(quietMs)) >= 0; ) {
      text.append((char) next);
      long tookMs = (System.nanoTime() - startNanos) / 1_000_000;
      if (text.length() > 8 * MAX_REPLY_BYTES || tookMs > 2 * REPLY_TIMEOUT_MS) {
        throw new DeviceException("sends without being asked; is this the right port?");
      }
    }
    return text.toString();
  }

  public void discardInput() throws DeviceException {
    readUntilQuiet(0);
  }

  @Override
  public void close() {
    wire.close();
  }
}

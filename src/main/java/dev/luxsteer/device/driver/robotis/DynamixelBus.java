package dev.luxsteer.device.driver.robotis;

import dev.luxsteer.device.DeviceException;
import dev.luxsteer.device.serial.Line;
import dev.luxsteer.device.serial.SerialSettings;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One cable of servos. Each head on it has its own thread, so that one head's fault leaves the
 * others alone. They share the open port, and take turns at it packet by packet.
 */
final class DynamixelBus {
  /** ROBOTIS's SDK gives up after about 35 ms. This leaves room for a USB adapter's latency. */
  private static final int REPLY_MS = 80;

  private static final int TRIES = 4;

  /** The longest packet and its reply, with their start and stop bits. */
  private static final int EXCHANGE_BITS = 10 * (14 + 25);

  /** A port can be open only once in a process. */
  private static final Map<SerialSettings, DynamixelBus> BY_PORT = new ConcurrentHashMap<>();

  private final SerialSettings serial;
  private final Lock turn = new ReentrantLock(true);
  private final Set<Integer> silentIds = new HashSet<>();
  private @Nullable Line line;
  private int heads;

  /** What to do with the line during a turn. */
  interface Exchange<T> {
    T run(Line line) throws DeviceException;
  }

  private DynamixelBus(SerialSettings serial) {
    this.serial = serial;
  }

  /** Opens the port unless another head has. Each head that joins must {@link #leave}. */
  static DynamixelBus join(SerialSettings serial) throws DeviceException {
    DynamixelBus bus = BY_PORT.computeIfAbsent(serial, DynamixelBus::new);
    bus.turn.lock();
    try {
      bus.openLine();
      bus.heads++;
      return bus;
    } finally {
      bus.turn.unlock();
    }
  }

  /** For one head, which has a line to itself. */
  static DynamixelBus over(Line line, SerialSettings serial) {
    var bus = new DynamixelBus(serial);
    bus.line = line;
    bus.heads = 1;
    return bus;
  }

  void leave() {
    turn.lock();
    try {
      if (--heads == 0) {
        closeLine();
      }
    } finally {
      turn.unlock();
    }
  }

  /**
   * Motors make the bus noisy, so a packet that is lost or damaged either way is sent again. A
   * servo that has stayed silent gets one try until it answers, so that it does not hold up the
   * others.
   */
  <T> T exchange(int id, Exchange<T> exchange) throws DeviceException {
    turn.lock();
    try {
      Line open = openLine();
      open.discardInput();
      int timeoutMs = REPLY_MS + 1000 * EXCHANGE_BITS / serial.baud();
      int tries = silentIds.remove(id) ? 1 : TRIES;
      return open.retried(Collections.nCopies(tries, timeoutMs), () -> exchange.run(open));
    } catch (DeviceException e) {
      if (e.isLostInTransit()) {
        silentIds.add(id);
      } else {
        closeLine(); // The port itself has failed, and other heads must not keep it open.
      }
      throw e;
    } finally {
      turn.unlock();
    }
  }

  private Line openLine() throws DeviceException {
    if (line == null) {
      line = Line.open(serial);
    }
    return line;
  }

  private void closeLine() {
    if (line != null) {
      line.close();
      line = null;
    }
    silentIds.clear();
  }
}

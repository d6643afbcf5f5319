package dev.luxsteer.lab;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Loopback ports for servers that must be told theirs. A port that the kernel chose is its own
 * again once closed, and may go to anyone before the server binds it. So these lie below the
 * kernel's range, and are handed out in turn.
 */
final class Ports {
  private static final int FIRST = 20_000;
  private static final int COUNT = 12_000;

  /** Starts at random, so that two test runs on one machine keep apart. */
  private static int turn = ThreadLocalRandom.current().nextInt(COUNT);

  private Ports() {}

  static synchronized int next() throws IOException {
    for (int tries = 0; tries < COUNT; tries++) {
      turn = (turn + 1) % COUNT;
      if (isFree(FIRST + turn)) {
        return FIRST + turn;
      }
    }
    throw new BindException("No free loopback port from " + FIRST + " on");
  }

  private static boolean isFree(int port) throws IOException {
    try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (BindException taken) {
      return false;
    }
  }
}

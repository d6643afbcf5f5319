package dev.luxsteer.bench.network;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One run of the test network. Ten people sit in an office, and all receive a trickle.
 *
 * @param room chooses the seats and the tags' errors
 * @param busy how many download. The last of them starts late, so that the answer can be timed.
 * @param phaseS the time before the late download, for it to take hold, and for measuring
 */
record Scenario(long room, Light light, Told told, int busy, double phaseS) {
  static final int PEOPLE = 10;

  enum Light {
    JOINT,
    PAPER,
    UNSTEERED
  }

  /** What the daemon knows besides the fixes. */
  enum Told {
    NOTHING,
    TRAFFIC,
    TRAFFIC_AND_SIGNAL,
    TRAFFIC_AND_SPILL
  }

  List<String> ids() {
    return IntStream.rangeClosed(1, PEOPLE).mapToObj(k -> "u" + k).toList();
  }
}

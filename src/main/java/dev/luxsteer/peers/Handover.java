package dev.luxsteer.peers;

import java.time.Duration;

/**
 * A user's change of access point, complete from the moment that the new one's light is on them.
 *
 * @param atNanos on our own clock
 */
public record Handover(String user, String from, String to, Reason reason, long atNanos) {
  /** How long the live page shows one. */
  public static final long SHOWN_NANOS = Duration.ofSeconds(30).toNanos();

  /** Why it was made. The names are published. */
  public enum Reason {
    /** The floor as a whole gains by it. */
    GAIN,
    /** The user reported no signal from the old one. */
    BLOCKED,
    /** The old one fell silent, was parked, lost its beams or no longer tracked them. */
    TAKEOVER
  }
}

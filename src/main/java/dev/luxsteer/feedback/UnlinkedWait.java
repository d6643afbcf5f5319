package dev.luxsteer.feedback;

/**
 * Someone who has no link cannot show traffic, so now and then they are assumed to want more. That
 * may swing a head, so the wait doubles whenever the light that it brought them went unused.
 */
final class UnlinkedWait {
  private static final long FIRST_NANOS = 15_000_000_000L;
  private static final long LONGEST_NANOS = 8 * FIRST_NANOS;

  private long lastsNanos = FIRST_NANOS;
  private long beganAtNanos;
  private boolean hasRunOut;

  UnlinkedWait(long nowNanos) {
    beganAtNanos = nowNanos;
  }

  /** Call it each cycle. It begins anew when it has run out. */
  boolean runsOut(boolean hasLink, long nowNanos) {
    boolean runsOut = !hasLink && nowNanos - beganAtNanos >= lastsNanos;
    beganAtNanos = hasLink || runsOut ? nowNanos : beganAtNanos;
    hasRunOut |= runsOut;
    return runsOut;
  }

  void lightWasWanted() {
    lastsNanos = FIRST_NANOS;
    hasRunOut = false;
  }

  void lightWentUnused() {
    lastsNanos = Math.min(LONGEST_NANOS, hasRunOut ? 2 * lastsNanos : lastsNanos);
    hasRunOut = false;
  }
}

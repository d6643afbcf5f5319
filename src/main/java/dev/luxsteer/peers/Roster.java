package dev.luxsteer.peers;

import java.util.List;

/**
 * Who is alive at one moment.
 *
 * @param peers the living neighbours, nearest first
 * @param hasListened whether we have listened for long enough to know who owns whom
 * @param deaf whether our own messages have stopped coming back from the broker
 */
public record Roster(List<Peer> peers, boolean hasListened, boolean deaf) {
  /** For an access point that is on no floor. */
  public static final Roster NONE = new Roster(List.of(), true, false);
}

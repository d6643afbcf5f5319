package dev.luxsteer.control;

import dev.luxsteer.feedback.FeedbackState;
import dev.luxsteer.peers.FloorState;
import java.util.Map;
import java.util.Optional;

/**
 * What the control cycle has put in force so far.
 *
 * @param available whether any beam works and may shine
 * @param inForce the newest decision whose devices have settled
 * @param replans decisions made, with or without a move
 * @param horizonS how long an aim lasts at the present pace, from its decision to the next one
 * @param trafficBps by id, what those who report their traffic have last received
 */
public record ControlState(
    Mode mode,
    boolean available,
    Decision inForce,
    Optional<LastMove> lastMove,
    long moves,
    long replans,
    double horizonS,
    FeedbackState feedback,
    Map<String, Double> trafficBps,
    Optional<FloorState> floor) {

  static ControlState atStart(Mode mode, Decision first, FeedbackState feedback) {
    return new ControlState(
        mode, false, first, Optional.empty(), 0, 0, 0, feedback, Map.of(), Optional.empty());
  }

  /** Why and when the optics were last told to move. */
  public record LastMove(String reason, long atNanos) {}
}

package dev.luxsteer.feedback;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What one user's receiver measured. It has at least one of the three.
 *
 * @param signal its own signal
 * @param trafficBps what it has received since its last report
 * @param askedBps what it would like to receive, which a counter cannot show without a link
 * @param sequence the plan that the signal was measured under, if the sender knows
 * @param atNanos when it arrived
 */
public record LinkReport(
    String id,
    Optional<SinrRange> signal,
    OptionalDouble trafficBps,
    OptionalDouble askedBps,
    OptionalLong sequence,
    long atNanos) {}

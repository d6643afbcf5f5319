package dev.luxsteer.bench.network;

import java.util.List;

/**
 * What iperf3 received in a {@link Scenario}.
 *
 * @param busyBps each download's mean while it was measured
 * @param trickleShare the part of the time since the late download began in which the idle users
 *     received something
 * @param riseS from the start of the late download until it first had 80 % of its mean; infinite if
 *     it got nothing
 */
record Goodput(List<Double> busyBps, double trickleShare, double riseS) {
  double sumBps() {
    return busyBps.stream().mapToDouble(Double::doubleValue).sum();
  }
}

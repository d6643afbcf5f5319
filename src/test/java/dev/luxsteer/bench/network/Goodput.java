package dev.luxsteer.bench.network;

import java.util.List;

/**
 * What iperf3 received in a {@link Scenario}.
 *
 * @param busyBps each download's mean while it was measured
 * @param trickleShare the part of their trickle that the idle users got meanwhile
 * @param riseS from the start of the late download until it first had 80 % of that mean; infinite
 *     if it got nothing
 */
record Goodput(List<Double> busyBps, double trickleShare, double riseS) {
  double sumBps() {
    return busyBps.stream().mapToDouble(Double::doubleValue).sum();
  }
}

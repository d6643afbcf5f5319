package dev.luxsteer.report;

import java.util.OptionalDouble;

/**
 * What one user of the plan in force wants and uses, beside what they could have.
 *
 * @param demandBps as the plan was made for; {@link User#UNLIMITED} if they take all that they can
 *     get
 * @param trafficBps as last reported
 * @param availableBps their rate in the plan
 */
public record Usage(
    String id, boolean busy, double demandBps, OptionalDouble trafficBps, double availableBps) {}

package dev.luxsteer.simulation;

import dev.luxsteer.optics.Beam;
import dev.luxsteer.planning.Plan;
import java.util.List;

/**
 * One access point's light.
 *
 * @param heads in the order of the plan's beams, with the spill that they really have, which the
 *     plan may not have known of
 * @param plan only its settings and slots count, never the rates that it claims
 */
public record Transmitter(String id, List<Beam> heads, long sequence, Plan plan) {}

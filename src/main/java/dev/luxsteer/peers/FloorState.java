package dev.luxsteer.peers;

import java.util.List;

/**
 * What one access point knows of its floor.
 *
 * @param handovers the latest that it has completed itself, oldest first
 * @param handoverCount how many it has completed since the start
 */
public record FloorState(Roster roster, List<Handover> handovers, long handoverCount) {}

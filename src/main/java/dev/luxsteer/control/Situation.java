package dev.luxsteer.control;

import dev.luxsteer.feedback.Demand;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.peers.Neighbourhood;

/** All that a plan is made for. */
record Situation(
    ControlSettings settings, Availability available, Demand demand, Neighbourhood neighbours) {
  LinkBudget link() {
    return settings.link().withTotalPowerW(available.budgetW());
  }
}

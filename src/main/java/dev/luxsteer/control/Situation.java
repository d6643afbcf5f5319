package dev.luxsteer.control;

import dev.luxsteer.feedback.Clients;
import dev.luxsteer.optics.LinkBudget;
import dev.luxsteer.optics.User;
import dev.luxsteer.peers.Neighbourhood;
import java.util.List;

/** All that a plan is made for. */
record Situation(
    ControlSettings settings,
    Availability available,
    Clients clients,
    Neighbourhood neighbours,
    Associations associations) {

  /** With changes of beam free. */
  Situation(
      ControlSettings settings, Availability available, Clients clients, Neighbourhood neighbours) {
    this(settings, available, clients, neighbours, Associations.FREE);
  }

  Situation with(Associations newAssociations) {
    return new Situation(settings, available, clients, neighbours, newAssociations);
  }

  LinkBudget link() {
    return settings.link().withTotalPowerW(available.budgetW());
  }

  /** Those who pull the beams, as the planner should see them. */
  List<User> steered() {
    return associations.of(clients.steered());
  }
}

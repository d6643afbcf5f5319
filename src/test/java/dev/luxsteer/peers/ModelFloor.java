package dev.luxsteer.peers;

import dev.luxsteer.peers.Claim.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One state of a few access points and one user, and all that can happen next.
 *
 * <p>A message reaches each neighbour at any time or never, so any number are lost. A neighbour
 * hears the sender as it is by then, unless a disturbance has held a copy back. That copy may come
 * at any time, out of order and again after other messages.
 *
 * @param lastNamed by the last announcement; empty before the first
 * @param unaware those who have heard nothing from it since, and did not offer it the user
 * @param offerers by access point, whose offer it took, unless that one has given it up since
 */
record ModelFloor(
    List<ModelPoint> points,
    Optional<Held> held,
    int disturbancesLeft,
    String lastNamed,
    Set<String> unaware,
    Map<String, String> offerers) {

  record Held(String from, Ownership.Word message) {}

  /** A next state, and in words how it comes about. */
  record Move(String how, ModelFloor next) {}

  /** They have all heard each other, and the user has just appeared. */
  static ModelFloor of(int count, int disturbances) {
    List<String> ids = IntStream.range(0, count).mapToObj(n -> "ap" + n).toList();
    List<ModelPoint> points = new ArrayList<>();
    for (String id : ids) {
      Map<String, Ownership.Word> table = new HashMap<>();
      ids.stream()
          .filter(peer -> !peer.equals(id))
          .forEach(
              peer ->
                  table.put(
                      peer, new Ownership.Word(peer + ".0", Optional.empty(), Optional.empty())));
      points.add(new ModelPoint(id, 0, true, Ownership.NONE, table));
    }
    return new ModelFloor(points, Optional.empty(), disturbances, "", Set.of(), Map.of());
  }

  /**
   * What goes on happening once all is calm: messages arrive, plans serve, vacancies are filled.
   */
  List<Move> ordinaryMoves() {
    List<Move> moves = new ArrayList<>();
    for (ModelPoint point : points) {
      if (point.owns()) {
        moves.add(new Move(point.id() + " serves", after(point.plan(Progress.SERVED))));
      } else if (points.stream().noneMatch(ModelPoint::owns)) {
        moves.add(new Move(point.id() + " claims", after(point.claimIfVacant())));
      }
      for (ModelPoint peer : others(point)) {
        moves.add(
            new Move(
                point.id() + " hears " + peer.id(), hearing(point, peer.id(), peer.message())));
      }
    }
    moves.removeIf(move -> move.next().equals(this));
    return moves;
  }

  List<Move> disturbances() {
    List<Move> moves = new ArrayList<>();
    for (ModelPoint point : disturbancesLeft == 0 ? List.<ModelPoint>of() : points) {
      String id = point.id();
      moves.add(new Move(id + " parks or resumes", after(point.toggleAbility())));
      if (point.owns()) {
        moves.add(
            new Move(id + " finds no light for the user", after(point.plan(Progress.UNSERVED))));
        moves.add(new Move(id + " times out", after(point.idle(Ownership.ANSWER_NANOS + 1))));
      } else if (points.stream().anyMatch(ModelPoint::owns)) {
        moves.add(
            new Move(id + " claims before it has heard of an owner", after(point.claimIfVacant())));
      }
      if (mayRestart(point)) {
        moves.add(new Move(id + " restarts", after(point.restarted().idle(0))));
      }
      if (held.isEmpty() && disturbancesLeft > 1) {
        var copy = Optional.of(new Held(id, point.message()));
        moves.add(
            new Move(
                id + " has a message held back",
                new ModelFloor(points, copy, disturbancesLeft, lastNamed, unaware, offerers)));
      }
      for (ModelPoint peer : others(point)) {
        moves.add(new Move(id + " gives up " + peer.id(), givingUp(point, peer.id())));
        if (point.table().containsKey(peer.id())
            && point
                .ownership()
                .claim()
                .filter(it -> it.progress() != Progress.PENDING)
                .isPresent()) {
          moves.add(new Move(id + " offers to " + peer.id(), after(point.offerTo(peer.id()))));
        }
      }
      held.filter(copy -> !copy.from().equals(id))
          .ifPresent(
              copy ->
                  moves.add(
                      new Move(
                          id + " gets the held message",
                          after(point.hear(copy.from(), Optional.of(copy.message()))))));
    }
    moves.removeIf(move -> move.next().equals(this));
    moves.replaceAll(move -> new Move(move.how(), move.next().disturbed()));
    return moves;
  }

  /** Nobody could correct an announcement that they had no way of suspecting. */
  private boolean mayRestart(ModelPoint point) {
    return points.stream().allMatch(it -> it.restarts() == 0)
        && (!lastNamed.equals(point.id()) || unaware.isEmpty());
  }

  private ModelFloor disturbed() {
    // With no disturbance left, the rest is never read, and would only tell equal states apart.
    return disturbancesLeft == 1
        ? new ModelFloor(points, Optional.empty(), 0, lastNamed, Set.of(), Map.of())
        : new ModelFloor(points, held, disturbancesLeft - 1, lastNamed, unaware, offerers);
  }

  private ModelFloor hearing(ModelPoint point, String peer, Ownership.Word message) {
    ModelFloor next = after(point.hear(peer, Optional.of(message)));
    Set<String> stillUnaware = new HashSet<>(unaware);
    stillUnaware.removeIf(id -> id.equals(point.id()) && peer.equals(lastNamed));
    Map<String, String> newOfferers = new HashMap<>(next.offerers);
    boolean accepted = !point.owns() && next.points.get(points.indexOf(point)).owns();
    if (accepted
        && disturbancesLeft > 0
        && others(point).stream()
            .anyMatch(it -> it.id().equals(peer) && it.table().containsKey(point.id()))) {
      newOfferers.put(point.id(), peer);
    }
    return new ModelFloor(
        next.points, held, disturbancesLeft, lastNamed, stillUnaware, newOfferers);
  }

  private ModelFloor givingUp(ModelPoint point, String peer) {
    ModelFloor next = after(point.hear(peer, Optional.empty()));
    Map<String, String> trusting = new HashMap<>(next.offerers);
    trusting.remove(peer, point.id());
    return new ModelFloor(next.points, held, disturbancesLeft, lastNamed, unaware, trusting);
  }

  private ModelFloor after(ModelPoint.Stepped step) {
    ModelPoint point = step.point();
    List<ModelPoint> next =
        points.stream().map(it -> it.id().equals(point.id()) ? point : it).toList();
    Map<String, String> stillOwning = new HashMap<>(offerers);
    stillOwning.keySet().removeIf(id -> id.equals(point.id()) && !point.owns());
    if (!step.announced()) {
      return new ModelFloor(next, held, disturbancesLeft, lastNamed, unaware, stillOwning);
    }
    Set<String> deaf =
        others(point).stream()
            .map(ModelPoint::id)
            .filter(id -> disturbancesLeft > 0 && !id.equals(offerers.get(point.id())))
            .collect(Collectors.toSet());
    stillOwning.remove(point.id());
    return new ModelFloor(next, held, disturbancesLeft, point.id(), deaf, stillOwning);
  }

  private List<ModelPoint> others(ModelPoint point) {
    return points.stream().filter(it -> !it.id().equals(point.id())).toList();
  }
}

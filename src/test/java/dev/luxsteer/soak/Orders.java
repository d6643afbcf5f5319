package dev.luxsteer.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What an operator has asked and been told, and so may count on. */
final class Orders {
  private final Findings findings;
  private final Map<Integer, JsonNode> unanswered = new TreeMap<>();
  private final Set<String> aimed = new HashSet<>();
  private boolean parked;
  private boolean saved;
  private boolean automatic = true;
  private int transactions;

  Orders(Findings findings) {
    this.findings = findings;
  }

  /** Notes a request as it is sent, and gives it a transaction. A park counts from now. */
  void send(String name, ObjectNode body) {
    unanswered.put(++transactions, body.put("transaction", transactions));
    if (name.equals("park")) {
      parked = true;
      automatic = false;
      aimed.clear();
    }
  }

  /** Returns the request if it was obeyed. */
  Optional<JsonNode> answered(String name, JsonNode response, boolean diskWorks) {
    JsonNode request = unanswered.remove(response.path("transaction").asInt());
    findings.require(request != null, "only requests are answered, and once", response);
    boolean ok = response.path("status").asText().equals("ok");
    if (name.equals("park")) {
      saved = response.at("/data/saved").asBoolean();
      findings.require(
          ok && (saved || !diskWorks), "a park is obeyed, and saved if it can be", response);
    } else if (ok && name.equals("resume")) {
      parked = false;
      automatic = true;
    } else if (ok && !name.equals("reset")) {
      automatic = false;
      aimed.add(request.path("beam").asText());
    }
    return Optional.ofNullable(request).filter(obeyed -> ok);
  }

  void checkAllAnswered() {
    findings.require(unanswered.isEmpty(), "every request is answered", unanswered);
  }

  /** A daemon has gone. With a broken disk, the next may find an older state. */
  void ended(boolean deliberate, boolean diskWorks) {
    unanswered.clear();
    aimed.clear();
    automatic = diskWorks && (deliberate || !parked);
    parked &= !deliberate && (saved || diskWorks);
  }

  void stateFileIsGarbled() {
    parked = true;
    saved = true;
    automatic = false;
  }

  boolean isParked(String beam) {
    return parked && !aimed.contains(beam);
  }

  /** Whether the planner is sure to steer every beam. */
  boolean isAutomatic() {
    return automatic;
  }
}

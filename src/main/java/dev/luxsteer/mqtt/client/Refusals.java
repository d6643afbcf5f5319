package dev.luxsteer.mqtt.client;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds out what a broker hangs up on. MQTT 3.1.1 has no way to refuse a publish, so HiveMQ and
 * VerneMQ close the connection and say nothing. Whatever was unconfirmed then is a suspect, and is
 * next sent by itself. If that ends two connections in a row, it is held back.
 */
final class Refusals {
  static final int HANG_UPS_TO_BE_SURE = 2;
  private static final long FIRST_HOLD_NANOS = Duration.ofSeconds(15).toNanos();
  private static final int MAX_DOUBLINGS = 5;

  /** How many connections have ended while it alone was unconfirmed, and when the last did. */
  private record Suspect(int hangUps, long atNanos) {
    boolean isRefused() {
      return hangUps >= HANG_UPS_TO_BE_SURE;
    }
  }

  private final Map<Permission, Suspect> suspects = new LinkedHashMap<>();

  /** Returns what is now known to be refused, if this shows it. */
  Optional<Permission> hungUpOn(Set<Permission> unconfirmed, long nowNanos) {
    unconfirmed.forEach(it -> suspects.putIfAbsent(it, new Suspect(0, nowNanos)));
    if (unconfirmed.size() != 1) {
      return Optional.empty();
    }
    Permission only = unconfirmed.iterator().next();
    Suspect suspect =
        suspects.merge(
            only, new Suspect(1, nowNanos), (old, one) -> new Suspect(old.hangUps() + 1, nowNanos));
    return Optional.of(only).filter(unused -> suspect.isRefused());
  }

  void confirmed(Permission permission) {
    suspects.remove(permission);
  }

  /** A broker that has been away may be back with another access list. */
  void forget() {
    suspects.clear();
  }

  void forgetSubscriptionsBut(List<String> wanted) {
    suspects
        .keySet()
        .removeIf(it -> it.use() == Permission.Use.SUBSCRIBE && !wanted.contains(it.topics()));
  }

  boolean isSuspect(Permission permission) {
    return suspects.containsKey(permission);
  }

  /** Each new try may cost the connection, so the tries grow ever rarer. */
  boolean isHeldBack(Permission permission, long nowNanos) {
    Suspect suspect = suspects.get(permission);
    if (suspect == null || !suspect.isRefused()) {
      return false;
    }
    int doublings = Math.min(MAX_DOUBLINGS, suspect.hangUps() - HANG_UPS_TO_BE_SURE);
    return permission.use() == Permission.Use.PUBLISH_IF_ALLOWED
        || nowNanos - suspect.atNanos() < FIRST_HOLD_NANOS << doublings;
  }

  /** One sentence for each that is refused. */
  List<String> problems() {
    return suspects.entrySet().stream()
        .filter(suspect -> suspect.getValue().isRefused())
        .map(suspect -> describe(suspect.getKey()))
        .toList();
  }

  private static String describe(Permission permission) {
    String form =
        switch (permission.use()) {
          case SUBSCRIBE -> "a subscription to %s; allow that in its access list";
          case PUBLISH -> "a message to %s; allow that in its access list";
          case PUBLISH_IF_ALLOWED -> "a message to %s, so none is sent until a restart";
        };
    return "the broker closes the connection on " + form.formatted(permission.topics());
  }
}

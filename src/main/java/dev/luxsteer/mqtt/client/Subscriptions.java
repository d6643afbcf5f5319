package dev.luxsteer.mqtt.client;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Keeps one connection subscribed to the wanted filters, asking again for refused ones. */
final class Subscriptions {
  private static final long RETRY_NANOS = Duration.ofSeconds(5).toNanos();

  /** A new revision renews even the subscriptions that it has in common with the last. */
  record Wanted(long revision, List<String> filters) {}

  private final Connection connection;
  private final Refusals refusals;
  private final Set<String> granted = new TreeSet<>();
  private final Set<String> refused = new TreeSet<>();
  private long revision;
  private long refusedAtNanos;

  Subscriptions(Connection connection, Refusals refusals) {
    this.refusals = refusals;
    this.connection = connection;
  }

  /** Returns the filters that the broker has refused in so many words, as a sentence. */
  Optional<String> update(Wanted wanted, long nowNanos) throws MqttException {
    boolean renew = wanted.revision() != revision;
    revision = wanted.revision();
    if (renew) {
      for (String filter : granted) {
        if (!wanted.filters().contains(filter)) {
          connection.unsubscribe(filter);
        }
      }
      granted.clear();
      refusals.forgetSubscriptionsBut(wanted.filters());
    }
    if (renew || nowNanos - refusedAtNanos > RETRY_NANOS) {
      refused.clear();
    }
    for (String filter : wanted.filters()) {
      var permission = new Permission(Permission.Use.SUBSCRIBE, filter);
      if (granted.contains(filter)
          || refused.contains(filter)
          || refusals.isHeldBack(permission, nowNanos)) {
        continue;
      }
      if (subscribe(permission, nowNanos)) {
        granted.add(filter);
      } else {
        refused.add(filter);
        refusedAtNanos = nowNanos;
      }
    }
    return refused.isEmpty()
        ? Optional.empty()
        : Optional.of("the broker refused the subscription to " + String.join(", ", refused));
  }

  /** Some brokers hang up where they should refuse. */
  private boolean subscribe(Permission permission, long nowNanos) throws MqttException {
    try {
      boolean allowed = connection.subscribe(permission.topics());
      refusals.confirmed(permission);
      return allowed;
    } catch (MqttException e) {
      if (Connection.isHangUp(e)) {
        refusals.hungUpOn(Set.of(permission), nowNanos);
      }
      throw e;
    }
  }
}

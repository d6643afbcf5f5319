package dev.luxsteer.mqtt.client;

import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.transport.Dialer;
import dev.luxsteer.mqtt.transport.Pipe;
import java.util.List;
import java.util.Optional;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Tries the broker once, under a client id of its own, so a running daemon is not disturbed. */
public final class BrokerProbe {
  private BrokerProbe() {}

  /** Connects and subscribes, and returns what went wrong, if anything did. */
  public static Optional<String> problem(MqttSettings settings, String id, List<String> filters) {
    Pipe pipe = new Dialer(settings).newPipe();
    try {
      var connection =
          new Connection(pipe, "luxsteer-" + id + "-probe", new Inbox(message -> {}, () -> {}));
      connection.connect(settings, Optional.empty());
      Optional<String> refusal =
          new Subscriptions(connection, new Refusals())
              .update(new Subscriptions.Wanted(0, filters), System.nanoTime());
      connection.disconnect();
      return refusal;
    } catch (MqttException e) {
      return Optional.of(Connection.explain(e));
    } catch (InputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } finally {
      pipe.close();
    }
  }
}

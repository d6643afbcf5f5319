package dev.luxsteer.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.mqtt.Login;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.transport.GuardedModule;
import dev.luxsteer.mqtt.transport.PacketGuard;
import dev.luxsteer.mqtt.transport.Pipe;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** One Paho client for one attempt to connect. Every call has a time limit. */
public final class Connection {
  /** Paho insists on a URL, but the pipe decides where the bytes go. */
  public static final String UNUSED_URL = "tcp://broker.invalid";

  private static final long TIMEOUT_MS = Pipe.CONNECT_TIMEOUT.toMillis();
  private static final int MAX_IN_FLIGHT = 10_000;
  private static final int REFUSED = 0x80;

  /** Called on Paho's threads, so no method may block or throw. */
  interface Listener {
    void arrived(String topic, byte[] payload, boolean retained);

    void dropped(PacketGuard.Drop reason, String topic);

    void lost();
  }

  private final Pipe pipe;
  private final MqttAsyncClient client;
  private volatile Optional<MqttException> loss = Optional.empty();

  Connection(Pipe pipe, String clientId, Listener listener) throws MqttException {
    this.pipe = pipe;
    BiConsumer<PacketGuard.Drop, String> onDrop = listener::dropped;
    client =
        new MqttAsyncClient(UNUSED_URL, clientId, new MemoryPersistence()) {
          @Override
          protected NetworkModule[] createNetworkModules(String url, MqttConnectOptions options) {
            return new NetworkModule[] {new GuardedModule(pipe, onDrop)};
          }
        };
    client.setCallback(
        new MqttCallback() {
          @Override
          public void messageArrived(String topic, MqttMessage message) {
            listener.arrived(topic, message.getPayload(), message.isRetained());
          }

          @Override
          public void connectionLost(Throwable cause) {
            loss = Optional.of(cause instanceof MqttException e ? e : new MqttException(cause));
            listener.lost();
          }

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {}
        });
  }

  void connect(MqttSettings settings, Optional<Publication> will) throws MqttException {
    var options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    // We send a few at a time, but Paho counts one as in flight until its busy callback thread gets
    // round to the receipt, and ends the connection at its limit.
    options.setMaxInflight(MAX_IN_FLIGHT);
    options.setKeepAliveInterval(settings.keepAliveS());
    settings.login().ifPresent(login -> options.setUserName(login.username()));
    settings
        .login()
        .flatMap(Login::password)
        .map(String::toCharArray)
        .ifPresent(options::setPassword);
    will.ifPresent(w -> options.setWill(w.topic(), w.payload().getBytes(UTF_8), 1, w.retained()));
    client.connect(options).waitForCompletion(2 * TIMEOUT_MS);
  }

  /** Throws the cause if the connection has ended. */
  void check() throws MqttException {
    if (loss.isPresent()) {
      throw loss.get();
    }
  }

  /** False if the broker refuses. */
  boolean subscribe(String filter) throws MqttException {
    IMqttToken token = client.subscribe(filter, 0);
    token.waitForCompletion(TIMEOUT_MS);
    return token.getGrantedQos()[0] != REFUSED;
  }

  void unsubscribe(String filter) throws MqttException {
    client.unsubscribe(filter).waitForCompletion(TIMEOUT_MS);
  }

  /** Waits for the broker's receipts, so that Paho never queues more than these. */
  void publish(List<Publication> messages) throws MqttException {
    List<IMqttToken> receipts = new ArrayList<>();
    for (Publication message : messages) {
      receipts.add(
          client.publish(
              message.topic(), message.payload().getBytes(UTF_8), 1, message.retained()));
    }
    for (IMqttToken receipt : receipts) {
      receipt.waitForCompletion(TIMEOUT_MS);
    }
  }

  /** Says goodbye, so that the broker does not send the will. */
  void disconnect() throws MqttException {
    client.disconnect(0).waitForCompletion(TIMEOUT_MS);
  }

  /** Cuts the line, from any thread. Paho's threads and timer end when they see that. */
  void close() {
    pipe.close();
  }

  /** Whether a call failed because the connection ended, and not because the broker was silent. */
  static boolean isHangUp(MqttException failure) {
    return failure.getReasonCode() != MqttException.REASON_CODE_CLIENT_TIMEOUT
        && failure.getReasonCode() != MqttException.REASON_CODE_WRITE_TIMEOUT;
  }

  /** A failure in words that point to the fix. */
  static String explain(MqttException failure) {
    int code = failure.getReasonCode();
    if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      return "the broker refused the login";
    }
    if (!isHangUp(failure)) {
      return "the broker does not answer";
    }
    String words = failure.getMessage();
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof SSLException) {
        return "TLS failed: " + cause.getMessage();
      } else if (cause instanceof UnknownHostException) {
        return "unknown host";
      } else if (cause instanceof EOFException) {
        return "the broker closed the connection";
      } else if (cause instanceof ConnectException) {
        words = "cannot connect";
      }
      if (cause instanceof IOException && cause.getMessage() != null) {
        words = cause.getMessage();
      }
    }
    return String.valueOf(words);
  }
}

package dev.luxsteer.mqtt.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.luxsteer.feed.Message;
import dev.luxsteer.input.InputException;
import dev.luxsteer.mqtt.MqttSettings;
import dev.luxsteer.mqtt.transport.Dialer;
import dev.luxsteer.report.BrokerStatus;
import dev.luxsteer.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection to the broker that mends itself. One thread owns connecting, subscribing and
 * sending, because Paho's automatic reconnect covers neither the first attempt nor subscriptions.
 * No method but {@link #close} waits for the network.
 */
public final class MqttLink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttLink.class);
  private static final long FIRST_RETRY_MS = 250;
  private static final long LAST_RETRY_MS = 4000;
  private static final long FAREWELL_MS = 2000;

  private final MqttSettings settings;
  private final String clientId;
  private final Sender sender;
  private final Dialer dialer;
  private final Inbox inbox;
  private final Outbox outbox = new Outbox();
  private final Refusals refusals = new Refusals();
  private final Semaphore work = new Semaphore(0);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicLong connects = new AtomicLong();
  private final Thread thread = new Thread(this::run, "mqtt");

  private volatile Subscriptions.Wanted filters = new Subscriptions.Wanted(0, List.of());
  private volatile Optional<Connection> current = Optional.empty();
  private volatile boolean connected;
  private volatile String problem = "";

  /** {@code receiver} is called on Paho's thread, and must not block. */
  public MqttLink(MqttSettings settings, String clientId, Consumer<Message> receiver) {
    this(settings, clientId, Sender.PLAIN, receiver);
  }

  public MqttLink(
      MqttSettings settings, String clientId, Sender sender, Consumer<Message> receiver) {
    this.settings = settings;
    this.clientId = clientId;
    this.sender = sender;
    this.dialer = new Dialer(settings);
    this.inbox = new Inbox(receiver, work::release);
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Subscribes afresh, which brings retained messages again; and so on every later connection. */
  public void subscribeTo(List<String> newFilters) {
    filters = new Subscriptions.Wanted(filters.revision() + 1, List.copyOf(newFilters));
    work.release();
  }

  /** Sends a message that is not retained, as soon as there is a connection. */
  public void send(String topic, String payload) {
    add(new Publication(topic, payload, Publication.Kind.EVENT));
  }

  /** Sends a message that is not retained, unless a newer one comes first or there is no broker. */
  public void sendState(String topic, String payload) {
    add(new Publication(topic, payload, Publication.Kind.STATE));
  }

  /** Sets a retained topic, now and on every later connection. */
  public void retain(String topic, String payload) {
    add(new Publication(topic, payload, Publication.Kind.RETAINED));
  }

  public BrokerStatus status() {
    return new BrokerStatus(connected, problem, connects.get(), inbox.drops());
  }

  /** Sends what is waiting, then the will, and disconnects; gives up after two seconds. */
  @Override
  public void close() {
    closing.countDown();
    work.release();
    try {
      if (connected) {
        thread.join(FAREWELL_MS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    current.ifPresent(Connection::close);
  }

  private void add(Publication message) {
    outbox
        .add(message)
        .ifPresent(old -> inbox.count("not_sent", old.topic(), "too many wait for the broker"));
    work.release();
  }

  private void run() {
    long retryMs = FIRST_RETRY_MS;
    try {
      do {
        long startedNanos = System.nanoTime();
        attempt();
        // A connection that ends at once, as when two clients share an id, must back off too.
        boolean lasted =
            connected && System.nanoTime() - startedNanos > MILLISECONDS.toNanos(LAST_RETRY_MS);
        retryMs = lasted ? FIRST_RETRY_MS : Math.min(2 * retryMs, LAST_RETRY_MS);
        connected = false;
      } while (!closing.await(retryMs, MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void attempt() throws InterruptedException {
    boolean admitted = false;
    try {
      var connection = new Connection(dialer.newPipe(), clientId, inbox);
      current = Optional.of(connection);
      connection.connect(settings, sender.will());
      admitted = true;
      serve(connection);
    } catch (MqttException e) {
      if (!admitted) {
        refusals.forget();
      }
      report(Connection.explain(e) + willHint(e));
    } catch (InputException e) {
      report(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      report(e.toString());
    } finally {
      current.ifPresent(Connection::close);
    }
  }

  private void serve(Connection connection) throws MqttException, InterruptedException {
    var subscriptions = new Subscriptions(connection, refusals);
    outbox
        .restart()
        .forEach(lost -> inbox.count("not_sent", lost.topic(), "the broker never confirmed it"));
    // Subscribing comes first, so that whoever sees us online can count on being heard.
    subscribe(subscriptions);
    connects.incrementAndGet();
    connected = true;
    LOG.info("Connected to {}", settings.url());
    while (closing.getCount() > 0) {
      work.drainPermits();
      connection.check();
      subscribe(subscriptions);
      if (!sendNext(connection) && closing.getCount() > 0) {
        work.tryAcquire(1000, MILLISECONDS);
      }
    }
    sayFarewell(connection);
  }

  private void sayFarewell(Connection connection) throws MqttException {
    boolean more = true;
    while (more) {
      more = sendNext(connection);
    }
    connection.publish(sender.will().stream().toList());
    connection.disconnect();
  }

  private void subscribe(Subscriptions subscriptions) throws MqttException {
    List<String> problems = new ArrayList<>();
    subscriptions.update(filters, System.nanoTime()).ifPresent(problems::add);
    problems.addAll(refusals.problems());
    report(problems.toArray(String[]::new));
  }

  private boolean sendNext(Connection connection) throws MqttException {
    long nowNanos = System.nanoTime();
    Predicate<Publication> heldBack = message -> refusals.isHeldBack(permission(message), nowNanos);
    outbox
        .dropEvents(heldBack)
        .forEach(event -> inbox.count("not_sent", event.topic(), "the broker forbids it"));
    List<Publication> next =
        outbox.take(heldBack, message -> refusals.isSuspect(permission(message)));
    Set<Permission> used = next.stream().map(this::permission).collect(Collectors.toSet());
    try {
      connection.publish(next);
    } catch (MqttException e) {
      if (Connection.isHangUp(e)) {
        refusals.hungUpOn(used, System.nanoTime()).ifPresent(sender::refused);
      }
      throw e;
    }
    used.stream().filter(it -> !awaitsOtherTopics(it, next)).forEach(refusals::confirmed);
    outbox.confirm();
    return !next.isEmpty();
  }

  /**
   * An access list may allow only some of a permission's topics, so one does not clear the rest.
   */
  private boolean awaitsOtherTopics(Permission permission, List<Publication> sent) {
    Set<String> topics = sent.stream().map(Publication::topic).collect(Collectors.toSet());
    return refusals.isSuspect(permission)
        && outbox.holds(it -> permission(it).equals(permission) && !topics.contains(it.topic()));
  }

  private Permission permission(Publication message) {
    return sender.permissionFor(message.topic());
  }

  /** HiveMQ checks the will's topic at once, and has no other word for that. */
  private String willHint(MqttException failure) {
    return sender
        .will()
        .filter(will -> failure.getReasonCode() == MqttException.REASON_CODE_NOT_AUTHORIZED)
        .map(will -> ", or the last will on " + will.topic())
        .orElse("");
  }

  /** A broker that stays away is logged once, not at every attempt. */
  private void report(String... causes) {
    String shown = Stream.of(causes).map(Text::printable).collect(Collectors.joining("; "));
    if (!shown.isEmpty() && !shown.equals(problem) && closing.getCount() > 0) {
      LOG.warn("MQTT {}: {}", settings.url(), shown);
    }
    problem = shown;
  }
}

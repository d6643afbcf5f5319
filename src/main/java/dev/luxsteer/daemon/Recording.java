package dev.luxsteer.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.luxsteer.accesspoint.Events;
import dev.luxsteer.feed.Message;
import dev.luxsteer.input.Json;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.peers.PeerTopics;
import dev.luxsteer.recording.RecordSettings;
import dev.luxsteer.recording.Recorder;
import dev.luxsteer.recording.RecorderStatus;
import dev.luxsteer.rig.RigState;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Records what the daemon hears, and what else happens to it, if the config asks for that. */
final class Recording {
  /** More than a pause between the stamp on a message and its recording would explain. */
  private static final Duration LEAST_STEP = Duration.ofMillis(250);

  private final Topics topics;
  private final LongSupplier steadyNanos;

  /** The wall clock's time when the steady clock read 0. It changes only if that clock is set. */
  private Optional<Instant> origin = Optional.empty();

  private volatile Optional<RecordSettings> settings = Optional.empty();
  private volatile Optional<Recorder> recorder = Optional.empty();

  /** The control thread's: the devices as last recorded, or nothing before the start is. */
  private JsonNode devices = MissingNode.getInstance();

  Recording(String id, LongSupplier steadyNanos) {
    this.steadyNanos = steadyNanos;
    topics = new Topics(id);
  }

  void configure(Optional<RecordSettings> next) {
    if (!next.equals(settings)) {
      recorder.ifPresent(Recorder::close);
      settings = next;
      recorder = next.map(Recorder::start);
    }
  }

  void heard(Message message) {
    if (!PeerTopics.isOfAnyGroup(message.topic())
        || settings.filter(RecordSettings::peers).isPresent()) {
      recorder.ifPresent(present -> write(present, message));
    }
  }

  void planInForce(long sequence) {
    event(Events.PLAN, Json.object().put("sequence", sequence).toString());
  }

  void reloaded(String configText) {
    event(Events.RELOAD, configText);
  }

  /** Call before each cycle, with what it is about to see. */
  void observe(RigState rig, boolean parked) {
    if (recorder.isEmpty()) {
      devices = MissingNode.getInstance();
      return;
    }
    ObjectNode now = Events.devices(rig);
    if (devices.isMissingNode()) {
      // A recording that a reload switches on begins like a start, too.
      event(Events.START, now.deepCopy().put("parked", parked).toString());
    } else if (!now.equals(devices)) {
      event(Events.DEVICES, now.toString());
    }
    devices = now;
  }

  Optional<RecorderStatus> status() {
    return recorder.map(Recorder::status);
  }

  private synchronized void write(Recorder to, Message message) {
    Instant now = message.receivedAt().minusNanos(steadyNanos.getAsLong());
    Duration step = Duration.between(origin.orElse(now), now);
    boolean stepped = step.abs().compareTo(LEAST_STEP) > 0;
    if (stepped) {
      String payload =
          Json.object().put("step_s", step.getSeconds() + step.getNano() / 1e9).toString();
      to.offer(
          new Message(
              topics.event(Events.CLOCK), payload.getBytes(UTF_8), false, message.receivedAt()));
    }
    origin = origin.filter(any -> !stepped).or(() -> Optional.of(now));
    to.offer(message);
  }

  private void event(String name, String payload) {
    heard(new Message(topics.event(name), payload.getBytes(UTF_8), false, Instant.now()));
  }
}

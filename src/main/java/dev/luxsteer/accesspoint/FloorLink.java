package dev.luxsteer.accesspoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.luxsteer.control.CycleOutput;
import dev.luxsteer.feed.Message;
import dev.luxsteer.mqtt.api.Topics;
import dev.luxsteer.peers.Handover;
import dev.luxsteer.peers.PeerCodec;
import dev.luxsteer.peers.PeerInbox;
import dev.luxsteer.peers.PeerSettings;
import dev.luxsteer.peers.PeerTopics;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** An access point's messages to and from the neighbours on its floor. */
final class FloorLink {
  private final PeerSettings settings;
  private final Topics topics;
  private final PeerInbox inbox;
  private final BiConsumer<String, String> sender;

  FloorLink(
      PeerSettings settings,
      String boot,
      BiConsumer<String, String> sender,
      Consumer<String> warnings) {
    this.settings = settings;
    this.sender = sender;
    topics = new Topics(settings.id());
    inbox = new PeerInbox(settings, boot, warnings);
  }

  PeerInbox inbox() {
    return inbox;
  }

  boolean listensTo(String topic) {
    return settings.topics().covers(topic) || topic.equals(topics.boot());
  }

  AccessPoint.Reception accept(Message message, double reachM, long nowNanos) {
    if (message.topic().equals(topics.boot())) {
      inbox.sawBoot(new String(message.payload(), UTF_8), nowNanos);
      return AccessPoint.Reception.ECHO;
    } else if (settings.topics().isFar(message.topic(), settings.position(), reachM)) {
      return AccessPoint.Reception.PASSED_OVER;
    }
    boolean news = inbox.accept(message.topic(), message.payload(), message.retained(), nowNanos);
    if (PeerTopics.sender(message.topic()).equals(settings.id())) {
      return AccessPoint.Reception.ECHO;
    }
    return news ? AccessPoint.Reception.NEWS : AccessPoint.Reception.TAKEN;
  }

  /** Announcements go first, so that a neighbour who corrects one is sure to come after it. */
  void publish(CycleOutput output, long nowNanos) {
    long sequence = output.state().inForce().sequence();
    for (Handover handover : output.handovers()) {
      sender.accept(
          topics.handover(), PeerCodec.write(handover).put("sequence", sequence).toString());
    }
    String topic = settings.topics().state(settings.id(), settings.position());
    output
        .forPeers()
        .ifPresent(state -> sender.accept(topic, PeerCodec.write(state, nowNanos).toString()));
  }
}
